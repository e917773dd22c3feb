import * as vscode from 'vscode';

interface Run {
  identity: string;
  result: Promise<unknown>;
  source: vscode.CancellationTokenSource;
}

/** One command at a time for each subject, from its start through all its questions to its end. */
export class Runs {
  private readonly running = new Map<string, Run>();

  /** One with the same identity is joined, as after a double click. Any other takes the place of the one that runs. */
  start<T>(
    subject: string,
    identity: unknown,
    work: (source: vscode.CancellationTokenSource) => Promise<T>,
  ): Promise<T> {
    const earlier = this.running.get(subject);
    if (earlier?.identity === JSON.stringify(identity)) return earlier.result as Promise<T>;
    earlier?.source.cancel();
    const source = new vscode.CancellationTokenSource();
    const result = Promise.allSettled([earlier?.result])
      .then(() => work(source))
      .finally(() => this.isLatest(subject, source) && this.running.delete(subject));
    this.running.set(subject, { identity: JSON.stringify(identity), result, source });
    return result;
  }

  /** False once another has taken its place. */
  isLatest(subject: string, source: vscode.CancellationTokenSource): boolean {
    return this.running.get(subject)?.source === source;
  }
}
