import * as vscode from 'vscode';
import { CHOOSE_FORMULA, COUNT, type SummaryParams } from '../../server/src/lsp/protocol';
import { paced } from './paced';
import type { Summaries } from './summaries';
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
export function showSummaries(summaries: Summaries): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('summary', vscode.StatusBarAlignment.Right, 200);
  item.name = 'Tseitin Pruner';
  const faded = vscode.window.createTextEditorDecorationType({ opacity: '0.6' });
  const drawnRows = new WeakMap<vscode.TextEditor, number[]>();

  function refresh(): void {
    const document = vscode.window.activeTextEditor?.document;
    const summary = document && summaries.latest(document)?.summary;
    if (!summary) return item.hide();
    const isCurrent = summaries.current(document) !== undefined;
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
      const fadedRows = summaries.current(editor.document)?.fadedRows;
      if (!fadedRows || drawnRows.get(editor) === fadedRows) continue;
      drawnRows.set(editor, fadedRows);
      editor.setDecorations(
        faded,
        fadedRows.map((row) => editor.document.lineAt(row).range),
      );
    }
  }

  const draw = paced(() => {
    refresh();
    fade();
  });
  return vscode.Disposable.from(
    item,
    faded,
    vscode.window.onDidChangeActiveTextEditor(draw),
    vscode.window.onDidChangeVisibleTextEditors(draw),
    summaries.onDidChange(draw),
  );
}
