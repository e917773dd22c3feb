import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { CHOOSE_FORMULA, COUNT, SUMMARY, type SummaryParams } from '../../server/src/lsp/protocol';
import { inert } from './target';

type Summary = NonNullable<SummaryParams['summary']>;

const LOOKS: Record<Summary['state'] | 'overBudget', { icon: string; command: string; click: string }> = {
  sound: { icon: 'filter', command: 'tseitin.showReport', click: 'Click for the pruning report.' },
  outdated: { icon: 'filter', command: 'tseitin.showReport', click: 'The text is being analysed.' },
  overBudget: { icon: 'play', command: COUNT, click: 'Click to count with no limit.' },
  faulty: { icon: 'error', command: 'workbench.actions.view.problems', click: 'Click to see the problems.' },
  unpaired: { icon: 'question', command: CHOOSE_FORMULA, click: 'Click to choose its formula.' },
};

/** Keeps a status bar item that sums up the file in front, and fades the artifacts that have no diagnostic. */
export function showSummaries(client: LanguageClient): vscode.Disposable {
  const known = new Map<string, SummaryParams>();
  const item = vscode.window.createStatusBarItem('summary', vscode.StatusBarAlignment.Right, 200);
  item.name = 'Tseitin Pruner';
  const faded = vscode.window.createTextEditorDecorationType({ opacity: '0.6' });

  function refresh(): void {
    const document = vscode.window.activeTextEditor?.document;
    const { summary, version } = known.get(document?.uri.toString() ?? '') ?? {};
    if (!summary) return item.hide();
    const isCurrent = version === document!.version && summary.state !== 'outdated';
    const look = !isCurrent
      ? 'outdated'
      : summary.isOverBudget && summary.state === 'sound'
        ? 'overBudget'
        : summary.state;
    const { icon, command, click } = LOOKS[look];
    item.text = `$(${icon}) ${isCurrent ? `${look === 'overBudget' ? 'Count with no limit · ' : ''}${inert(summary.text)}` : '…'}`;
    item.tooltip = [...(isCurrent ? summary.details.map(inert) : []), click].join('\n');
    item.command = command;
    item.show();
  }

  function fade(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const { fadedRows, version } = known.get(editor.document.uri.toString()) ?? {};
      if (fadedRows && version === editor.document.version)
        editor.setDecorations(
          faded,
          fadedRows.map((row) => editor.document.lineAt(row).range),
        );
    }
  }

  return vscode.Disposable.from(
    item,
    faded,
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.window.onDidChangeVisibleTextEditors(fade),
    vscode.workspace.onDidChangeTextDocument(refresh),
    client.onNotification(SUMMARY, (params: SummaryParams) => {
      const { uri, summary, fadedRows, version } = params;
      const earlier = known.get(uri);
      if (summary)
        known.set(uri, {
          ...params,
          fadedRows: fadedRows ?? (earlier?.version === version ? earlier?.fadedRows : undefined),
        });
      else known.delete(uri);
      refresh();
      if (fadedRows) fade();
    }),
  );
}
