import type { Connection } from 'vscode-languageserver/node';
import { originOf } from '../documents/origin';
import type { Workspace } from '../documents/workspace';
import { FOLLOW, type FilesParams, ORIGIN, TOUCHED, type UriParams } from '../protocol';

/** Lets the extension follow the files that its report is about, open or not. */
export function serveOrigins(connection: Connection, workspace: Workspace): void {
  const followed = new Map<string, () => void>();
  connection.onRequest(ORIGIN, ({ uri }: UriParams) => originOf(workspace.inputs(uri)));
  connection.onNotification(FOLLOW, ({ uris }: FilesParams) => {
    const wanted = new Set(uris);
    for (const [uri, stop] of followed) if (!wanted.has(uri) && followed.delete(uri)) stop();
    for (const uri of wanted) {
      const tell = (): void => void connection.sendNotification(TOUCHED, { uri } satisfies UriParams);
      if (!followed.has(uri))
        followed.set(
          uri,
          workspace.origins.follow(uri, () => workspace.inputs(uri), tell),
        );
    }
  });
}
