import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { CHOOSE_FORMULA, SUMMARY, type SummaryParams } from '../../server/src/lsp/protocol';
import { inert } from './target';

type Summary = NonNullable<SummaryParams['summary']>;

const LOOKS: Record<Summary['state'], { icon: string; command: string; click: string }> = {
  sound: { icon: 'filter', command: 'tseitin.showReport', click: 'Click for the pruning report.' },
  faulty: { icon: 'error', command: 'workbench.actions.view.problems', click: 'Click to see the problems.' },
  unpaired: { icon: 'question', command: CHOOSE_FORMULA, click: 'Click to choose its formula.' },
};

/** Keeps a status bar item that sums up the file in front. */
export function showSummaries(client: LanguageClient): vscode.Disposable {
  const summaries = new Map<string, Summary | undefined>();
  const item = vscode.window.createStatusBarItem('summary', vscode.StatusBarAlignment.Right, 200);
  item.name = 'Tseitin Pruner';

  function refresh(): void {
    const summary = summaries.get(vscode.window.activeTextEditor?.document.uri.toString() ?? '');
    if (!summary) return item.hide();
    const { icon, command, click } = LOOKS[summary.state];
    item.text = `$(${icon}) ${inert(summary.text)}`;
    item.tooltip = [...summary.details, click].join('\n');
    item.command = command;
    item.show();
  }

  return vscode.Disposable.from(
    item,
    vscode.window.onDidChangeActiveTextEditor(refresh),
    client.onNotification(SUMMARY, ({ uri, summary }: SummaryParams) => {
      if (summary) summaries.set(uri, summary);
      else summaries.delete(uri);
      refresh();
    }),
  );
}
