import * as vscode from 'vscode';
import type { PruneParams } from '../../server/src/lsp/protocol';

type Options = PruneParams['options'];

function outputForm(settings: vscode.WorkspaceConfiguration): Options {
  const tool = settings.get<Options['for'] | 'any'>('output.for', 'any');
  if (tool !== 'any') return { for: tool };
  const format = settings.get<Options['format'] | 'input'>('output.format', 'input');
  const smooth = settings.get<string>('output.smooth', 'input');
  return {
    format: format === 'input' ? undefined : format,
    smooth: smooth === 'input' ? undefined : smooth === 'always',
    renumber: settings.get<boolean>('output.renumber') || undefined,
  };
}

/** What the settings say about pruning `input`. */
export function pruneSettings(input: vscode.Uri): Pick<PruneParams, 'options' | 'timeoutSeconds' | 'compiler'> {
  const settings = vscode.workspace.getConfiguration('tseitin', input);
  // Their scope is `machine`, so a workspace's values never show here.
  const compiler = { kind: settings.get('compiler.kind', 'built-in'), path: settings.get('compiler.path', '') };
  return {
    options: {
      ...outputForm(settings),
      effort: settings.get('effort'),
      memoryMiB: settings.get('compiler.memory'),
      verify: settings.get<boolean>('verify') || undefined,
    },
    timeoutSeconds: settings.get<number>('timeout') || undefined,
    compiler: compiler.kind !== 'built-in' && vscode.workspace.isTrusted ? compiler : undefined,
  };
}
