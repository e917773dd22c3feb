// Runs inside VS Code's extension host, on a copy of examples/.
/* eslint-disable @typescript-eslint/no-require-imports -- the host loads suites as CommonJS */
const assert = require('node:assert/strict');
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const { gzipSync } = require('node:zlib');
const vscode = require('vscode');

const { executeCommand } = vscode.commands;
const file = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
const read = (name) => readFileSync(file(name).fsPath, 'utf8');
const write = (name, content) => writeFileSync(file(name).fsPath, content);
const flagged = (uri, wanted) => vscode.languages.getDiagnostics(uri).filter(({ code }) => code === wanted);
const sizes = ({ view }) => view.report.steps.slice(0, 3).map(({ size }) => size);

async function eventually(check) {
  for (const deadline = Date.now() + 30_000; ; await sleep(50)) {
    try {
      return await check();
    } catch (failure) {
      if (Date.now() > deadline) throw failure;
    }
  }
}

async function hintsOf(document) {
  const whole = new vscode.Range(0, 0, document.lineCount, 0);
  return (await executeCommand('vscode.executeInlayHintProvider', document.uri, whole)).map(({ label }) =>
    label.trim(),
  );
}

async function artifactIn(name) {
  const { document } = await vscode.window.showTextDocument(file(name));
  await eventually(() => assert.equal(flagged(document.uri, 'tseitin-artifact').length, 1));
  return { document, range: flagged(document.uri, 'tseitin-artifact')[0].range };
}

const tests = {
  async 'hints follow the edits to a formula, and one setting turns them off'() {
    write('typed.cnf', 'p cnf 3 3\n3 -1 -2 0\n-3 1 0\n');
    const editor = await vscode.window.showTextDocument(file('typed.cnf'));
    const { document } = editor;
    assert.equal(document.languageId, 'dimacs');
    await eventually(() => assert.equal(flagged(document.uri, 'header').length, 1));
    await editor.edit((edit) => edit.insert(new vscode.Position(3, 0), '-3 2 0\nc 1 rain\n'));
    await eventually(async () => assert.ok((await hintsOf(document)).includes('3 ⇔ rain ∧ 2')));
    await eventually(() => assert.equal(flagged(document.uri, 'tseitin-definition').length, 1));
    await document.save();
    const settings = vscode.workspace.getConfiguration('tseitin');
    await settings.update('hints', false, vscode.ConfigurationTarget.Workspace);
    await eventually(async () => assert.deepEqual(await hintsOf(document), []));
    await settings.update('hints', undefined, vscode.ConfigurationTarget.Workspace);
  },

  async 'a header in an untitled buffer is enough for live answers and a report'() {
    const editor = await vscode.window.showTextDocument(await vscode.workspace.openTextDocument());
    const { uri } = editor.document;
    const type = (text) => editor.edit((edit) => edit.insert(new vscode.Position(editor.document.lineCount, 0), text));
    const header = async () => (await hintsOf(await vscode.workspace.openTextDocument(uri)))[0];
    await type('p cnf 2 2\n1 2 0\n');
    await eventually(async () => assert.match(await header(), /^3 models/));
    await type('-1 0\n');
    assert.doesNotMatch((await header()) ?? '', /^3 models/);
    await eventually(async () => {
      const [hover] = await executeCommand('vscode.executeHoverProvider', uri, new vscode.Position(1, 2));
      assert.match(hover.contents[0].value, /Always true/);
    });
    assert.equal((await executeCommand('tseitin.showReport')).view.report.modelCount, '1');
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
  },

  async 'a second command on a file joins the first, or takes its place'() {
    const [first, second] = await Promise.all(
      [0, 1].map(() => executeCommand('tseitin.showReport', file('noisy-or.nnf'))),
    );
    assert.equal(first, second);
    const results = await Promise.all(
      ['showReport', 'prune'].map((name) => executeCommand(`tseitin.${name}`, file('noisy-or.nnf'))),
    );
    assert.deepEqual(
      results.map(({ kind }) => kind),
      ['cancelled', 'done'],
    );
  },

  async 'several files are pruned into one table'() {
    const files = ['first.cnf', 'second.cnf'].map((name) => (write(name, read('two-ands.cnf')), file(name)));
    const { rows } = await executeCommand('tseitin.prune', files[0], files);
    assert.deepEqual(
      rows.map(({ written }) => written),
      ['first.pruned.nnf', 'second.pruned.nnf'],
    );
  },

  async 'a hover tells why a node is an artifact'() {
    const { document, range } = await artifactIn('two-ands.nnf');
    const [hover] = await executeCommand('vscode.executeHoverProvider', document.uri, range.start);
    assert.match(hover.contents[0].value, /4 = 2\^2 models/);
  },

  async 'pruning an artifact is one edit that one undo takes back'() {
    const { document, range } = await artifactIn('two-ands.nnf');
    const before = document.getText();
    const actions = await executeCommand('vscode.executeCodeActionProvider', document.uri, range, 'quickfix', 1);
    assert.match(actions[0].title, /^Prune this artifact/);
    assert.ok(await vscode.workspace.applyEdit(actions[0].edit));
    await eventually(() => assert.equal(flagged(document.uri, 'tseitin-artifact').length, 0));
    await executeCommand('undo');
    await eventually(() => assert.equal(document.getText(), before));
  },

  async 'the command prunes the circuit in front and opens the report'() {
    await artifactIn('two-ands.nnf');
    assert.deepEqual(sizes(await executeCommand('tseitin.prune')), [16, 11, 6]);
    assert.ok(existsSync(file('two-ands.pruned.nnf').fsPath));
    const isReport = ({ input, label }) => input instanceof vscode.TabInputWebview && label === 'Report: two-ands.nnf';
    await eventually(() => assert.ok(vscode.window.tabGroups.all.some(({ tabs }) => tabs.some(isReport))));
  },

  async 'the command works on files that extensions are not given'() {
    write('packed.cnf', read('two-ands.cnf'));
    write('packed.nnf.gz', gzipSync(read('two-ands.nnf')));
    assert.deepEqual(sizes(await executeCommand('tseitin.prune', file('packed.nnf.gz'))), [16, 11, 6]);

    write('huge.cnf', read('two-ands.cnf'));
    write('huge.nnf', read('two-ands.nnf') + `c ${'-'.repeat(1021)}\n`.repeat(51 * 1024));
    await executeCommand('vscode.open', file('huge.nnf'), { viewColumn: vscode.ViewColumn.One });
    await eventually(() => assert.equal(vscode.window.tabGroups.activeTabGroup.activeTab.label, 'huge.nnf'));
    assert.deepEqual(sizes(await executeCommand('tseitin.showReport')), [16, 11, 6]);
    await executeCommand('workbench.action.closeActiveEditor');
  },

  async 'a formula is pruned in the form that the settings ask for, or only compiled'() {
    write('alone.cnf', read('two-ands.cnf'));
    const settings = vscode.workspace.getConfiguration('tseitin');
    await settings.update('output.for', 'ddnnife', vscode.ConfigurationTarget.Workspace);
    assert.equal((await executeCommand('tseitin.prune', file('alone.cnf'))).view.report.modelCount, '7');
    assert.match(read('alone.pruned.nnf'), /^o 1 0/);
    await settings.update('output.for', undefined, vscode.ConfigurationTarget.Workspace);
    await executeCommand('tseitin.compile', file('alone.cnf'));
    await eventually(() => assert.match(vscode.window.activeTextEditor.document.getText(), /^nnf \d+ \d+ 6/));
  },

  async 'a workspace cannot choose the compiler'() {
    const chosen = { 'tseitin.compiler.kind': 'd4', 'tseitin.compiler.path': 'no-such-binary', 'tseitin.timeout': 99 };
    await vscode.workspace.fs.writeFile(file('.vscode/settings.json'), Buffer.from(JSON.stringify(chosen)));
    await eventually(() => assert.equal(vscode.workspace.getConfiguration('tseitin').get('timeout'), 99));
    assert.equal((await executeCommand('tseitin.showReport', file('two-ands.cnf'))).kind, 'done');
  },

  async 'a circuit is paired by command'() {
    write('orphan.nnf', read('two-ands.nnf'));
    await vscode.window.showTextDocument(file('orphan.nnf'));
    await eventually(() => assert.match(flagged(file('orphan.nnf'), 'assumption')[0].message, /no formula/));
    await executeCommand('tseitin.chooseFormula', file('orphan.nnf'), file('two-ands.cnf'));
    await artifactIn('orphan.nnf');
  },

  async 'my.cnf is left alone'() {
    write('my.cnf', '[mysqld]\nport = 3306\n');
    assert.equal((await vscode.workspace.openTextDocument(file('my.cnf'))).languageId, 'ini');
  },

  async 'the example opens fresh, beside the walkthrough'() {
    await executeCommand('workbench.action.closeAllEditors');
    await executeCommand('workbench.action.openWalkthrough', 'tseitin-pruner.tseitin-pruner#start');
    const isInFront = () => assert.match(vscode.window.tabGroups.all[0].activeTab.label, /Walkthrough|Welcome/);
    await eventually(isInFront);
    for (let round = 0; round < 2; round++) {
      await executeCommand('tseitin.openExample');
      const editor = vscode.window.activeTextEditor;
      assert.equal(editor.document.getText(), read('two-ands.nnf'));
      await eventually(() => assert.equal(flagged(editor.document.uri, 'tseitin-artifact').length, 1));
      isInFront();
      await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), 'c mine\n'));
      await editor.document.save();
    }
  },
};

exports.run = async () => {
  const failed = [];
  for (const [name, test] of Object.entries(tests)) {
    try {
      await test();
      console.log(`ok: ${name}`);
    } catch (failure) {
      failed.push(name);
      console.log(`FAILED: ${name}\n${failure.stack}`);
    }
  }
  assert.deepEqual(failed, []);
};
