import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver/node';

/** Shorter work shows nothing. */
const QUIET_MS = 200;

/** Shows that work goes on, in a client that can. */
export async function withProgress<T>(
  connection: Connection,
  title: string,
  work: (report: (text: string) => void) => Promise<T>,
): Promise<T> {
  let reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  const begin = async (): Promise<WorkDoneProgressServerReporter> => {
    const created = await connection.window.createWorkDoneProgress();
    created.begin(title);
    return created;
  };
  const timer = setTimeout(() => (reporter = begin().catch(() => undefined)), QUIET_MS);
  try {
    return await work((text) => void reporter?.then((shown) => shown?.report(text)));
  } finally {
    clearTimeout(timer);
    void reporter?.then((shown) => shown?.done());
  }
}
