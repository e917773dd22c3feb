import * as vscode from 'vscode';

/**
 * For work that draws the present state of something. A busy workbench takes messages more slowly than keys bring
 * them, so the work waits until its last run has arrived there, and all calls meanwhile become one.
 */
export function paced(draw: () => void): () => void {
  let [isWanted, isUnderWay] = [false, false];
  async function run(): Promise<void> {
    isUnderWay = true;
    try {
      while (isWanted) {
        isWanted = false;
        draw();
        await vscode.commands.executeCommand('noop');
      }
    } finally {
      isUnderWay = false;
    }
  }
  return () => {
    isWanted = true;
    if (!isUnderWay) void run();
  };
}
