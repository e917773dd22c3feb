// The calls are those of ProbLog, python-nnf and flamapy.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, openSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeStandIns } from '../../../server/src/files/stand-ins';
import { circuitText } from '../../../server/src/formats/circuit/write-circuit';
import { compileDecisions } from '../../../server/src/pipeline/compile-decisions';
import { caseText, CLI, workspace } from '../../support/command-line';
import { open } from '../../support/core';
import { CUT_BUDGETS, randomFormula } from '../../support/engines';
import { holds, modelsOf, modelsOfClauses, nodesOf, range, readNnf, structureOf } from '../../support/oracle';
import { threeCnf } from '../../support/three-cnf';
import { cnfText, forSeeds, someLiterals } from '../../support/tseitin-samples';

const BIN = "it's a $folder";
const GATES = caseText('two-ands.cnf');

function linked(files = {}) {
  const space = workspace(files);
  expect(space.run(['link', BIN]).status).toBe(0);
  // With no Node on PATH.
  const call = (name, ...args) =>
    spawnSync(name, args, { cwd: space.folder, encoding: 'utf8', env: { PATH: space.path(BIN) } });
  return { ...space, call };
}

/** Adds and multiplies as ProbLog does, which gives the model count only if the circuit is smooth over all variables. */
function naiveCount(text) {
  const [header, ...lines] = text.trimEnd().split('\n');
  expect(header.split(' ').slice(0, 2)).toEqual(['nnf', `${lines.length}`]);
  const values = [];
  for (const [kind, ...rest] of lines.map((line) => line.split(' '))) {
    if (kind === 'L') values.push(1);
    else if (kind === 'A') values.push(rest.slice(1).reduce((product, child) => product * values[child], 1));
    else values.push(rest.slice(2).reduce((sum, child) => sum + values[child], 0));
  }
  return values.at(-1);
}

describe.skipIf(process.platform === 'win32')('the stand-ins', () => {
  it.each([
    ['gates', GATES, 7],
    ['free variables', 'p cnf 4 1\n1 2 0\n', 12],
    ['one literal', 'p cnf 1 1\n-1 0\n', 1],
    ['no clause', 'p cnf 3 0\n', 8],
    ['no variable', 'p cnf 0 0\n', 1],
    ['no model', 'p cnf 2 2\n1 0\n-1 0\n', 0],
    ['the empty clause', 'p cnf 2 1\n0\n', 0],
    ['a projection and weights', 'p cnf 3 1\nc p show 1 0\nc p weight 1 0.3 0\nc p weight -1 0.7 0\n1 2 3 0\n', 7],
    ['a long XOR clause', 'p cnf 9 1\nx1 2 3 4 5 6 7 8 9 0\n', 256],
    ['declared helpers', 'p cnf 2 2\nc p auxilliary 2 0\n1 -2 0\n-1 2 0\n', 2],
    ["a preprocessor's factor", 'p cnf 2 1\nc MUST MULTIPLY BY 4 0\n1 2 0\n', 3],
  ])('give the plain count of %s', (_, formula, count) => {
    const { call, read, list, json } = linked({ 'in put': formula, 'out put': '' });
    const smooth = call('dsharp', '-Fnnf', 'out put', '-smoothNNF', '-disableAllLits', 'in put');
    expect([smooth.status, naiveCount(read('out put'))]).toEqual([0, count]);
    expect(smooth.stdout.includes('Theory is unsat')).toBe(count === 0);
    expect(call('dsharp', 'in put').stdout).toContain(`# of solutions:\t\t${count}\n`);
    expect(call('d4', 'in put', '-mc').stdout).toBe(`s ${count}\n`);
    expect(call('d4', 'in put', '-dDNNF', '-out=out put').stdout).toBe(`s ${count}\n`);
    expect(read('out put')).toMatch(/^o 1 0\n/);
    expect(json(['count', 'out put', '--vars', formula.match(/p cnf (\d+)/)[1]]).modelCount).toBe(`${count}`);
    expect(list()).toEqual(['in put', BIN, 'out put']);
  });

  it('keep the outputs of gates, in the file that the caller holds open', () => {
    const { call, path } = linked({ in: GATES, 'out.gz': '' });
    const held = openSync(path('out.gz'), 'r');
    call('dsharp', '-t', '60', '-Fnnf', 'out.gz', 'in');
    expect(new Set(readFileSync(held, 'utf8').match(/(?<=^L -?)\d+/gm)).size).toBe(6);
  });

  it('say when they ignore a projection', () => {
    const { stderr } = linked({ in: 'p cnf 2 1\nc p show 1 0\n1 2 0\n' }).call('d4', 'in', '-mc');
    expect(stderr).toMatch(/warning: this ignores the file's projection/);
  });

  it('print TIMEOUT as dsharp does, and leave the output alone', () => {
    const { call, read } = linked({ in: threeCnf(300, 700), out: '' });
    const { status, stdout } = call('dsharp', '-t', '0.3', '-Fnnf', 'out', 'in');
    expect([status, stdout, read('out')]).toEqual([0, 'TIMEOUT !\n', '']);
  });

  it('ignore what only tunes the originals', () => {
    const { call } = linked({ in: GATES });
    expect(call('dsharp', '-noCA', '-cs', '100', 'in', '-noPP').stdout).toMatch(/solutions:\s+7\n/);
    expect(call('d4', 'in', '-rnd-seed=458834', '-no-rpg', '-vh=VSIDS', '-mc').stdout).toBe('s 7\n');
  });

  it.each([
    ['dsharp -priority 1,2 -Fnnf out in', 2, '-priority is not supported'],
    ['dsharp -Fgraph out in', 2, '-Fgraph is not supported'],
    ['dsharp --version in', 2, 'unknown option --version'],
    ['dsharp in -Fnnf', 2, '-Fnnf needs a value'],
    ['dsharp -t soon in', 2, "-t expects seconds, but got 'soon'"],
    ['dsharp -Fnnf out', 2, 'expected one CNF file'],
    ['d4 in -mc -fpv=shown', 2, '-fpv is not supported'],
    ['d4 in -mc -wFile=weights', 2, '-wFile is not supported'],
    ['d4 in -dDNNF -out=out -drat=proof', 2, '-drat is not supported'],
    ['d4 in -mc -out=out', 2, '-out needs -dDNNF'],
    ['d4 in', 2, 'expected -mc or -dDNNF'],
    ['d4 absent -mc', 1, 'absent: cannot read it'],
    ['d4 in -dDNNF -out=absent/out', 1, 'absent/out: cannot write it'],
    ['d4 terms -mc', 1, 'expected a CNF'],
    ['dsharp -Fnnf out faulty', 1, "faulty:2: expected a literal, found 'two'"],
  ])('refuse %s', (line, status, message) => {
    const { call, path } = linked({ in: GATES, terms: 'p dnf 2 1\n1 2 0\n', faulty: 'p cnf 2 1\n1 two 0\n' });
    const run = call(...line.split(' '));
    expect(run.stderr).toContain(message);
    expect([run.status, run.stdout, existsSync(path('out'))]).toEqual([status, '', false]);
  });

  it('are written again, with a PATH line that a shell takes', () => {
    const { run, shell } = linked({ in: GATES });
    const line = run(['link', BIN]).stdout.match(/export .*/)[0];
    expect(shell(`${line}; d4 in -mc`).stdout).toBe('s 7\n');
  });

  it("replace no one else's file or link, and then write neither", () => {
    const { run, read, list, path } = workspace({ d4: 'the real one' });
    expect(run(['link', '.']).stderr).toMatch(/d4: 'tseitin link' did not write this file/);
    expect([read('d4'), list()]).toEqual(['the real one', ['d4']]);
    rmSync(path('d4'));
    symlinkSync('nowhere', path('dsharp'));
    expect([run(['link', '.']).status, list()]).toEqual([1, ['dsharp']]);
  });

  it('are batch files of plain ASCII on Windows, whose script finds us under any path', () => {
    const { folder, read, path } = workspace({ in: GATES });
    symlinkSync(dirname(CLI), path("José's 100% & more"));
    writeStandIns(folder, 'C:\\100%\\node.exe', path("José's 100% & more/cli.js"), 'win32');
    const [, script, words] = /^"C:\\100%%\\node.exe" -e "([^"%&]*)" (.*) %\*\r\n/m.exec(read('d4.cmd'));
    expect(read('d4.cmd')).toMatch(/^[ -~\r\n]*$/);
    const run = spawnSync(process.execPath, ['-e', script, ...words.split(' '), path('in'), '-mc'], {
      encoding: 'utf8',
    });
    expect(run.stdout).toBe('s 7\n');
  });

  it('skip every comment', () => {
    const comments = 'c ind 1 2 9 0\nc t 12\nc p hard 1 0\nc p weight 1 x 0\nc MUST MULTIPLY it\n';
    expect(linked({ in: `p cnf 3 1\n${comments}1 2 0\n` }).call('d4', 'in', '-mc').stdout).toBe('s 6\n');
  });

  it('are noticed by --compiler, which goes on to a real one', () => {
    const { run, path, write } = linked({ 'a.cnf': GATES, circuit: caseText('two-ands.nnf') });
    const env = { PATH: `${path(BIN)}:${path('later')}:/usr/bin:/bin` };
    const count = () => run(['count', 'a.cnf', '--compiler', 'dsharp'], { env });
    const putLater = (script) => {
      write('later/dsharp', `#!/bin/sh\n${script}\n`);
      chmodSync(path('later/dsharp'), 0o755);
    };
    mkdirSync(path('later'));
    expect(count().stderr).toMatch(/would only call Tseitin Pruner itself/);
    putLater(`exec "${process.execPath}" "${CLI}" as dsharp "$@"`);
    expect(count().stderr).toMatch(/would only call Tseitin Pruner itself/);
    putLater(`cp "${path('circuit')}" "$2"`);
    expect(count().stdout).toBe('models    7\nverified  proved\n');
  });
});

it('the stand-ins write only decisions between two branches, each with its literal', () => {
  const isAsserting = (branch, literal) => [branch, ...branch.children].some((node) => node.literal === literal);
  forSeeds(150, (random) => {
    const clauses = randomFormula(random);
    const xor = random.below(2) ? someLiterals(random, 9, 5 + random.below(3)) : [];
    const cnf = cnfText({ variableCount: 9, clauses }) + (xor.length > 0 ? `x${xor.join(' ')} 0\n` : '');
    const isOdd = (model) => xor.length === 0 || xor.filter((literal) => holds(literal, model)).length % 2 === 1;
    const isSmooth = random.below(2) === 1;
    const circuit = compileDecisions(open(cnf), isSmooth, { monitor: () => {}, budgets: CUT_BUDGETS });
    for (const syntax of ['c2d', 'd4'] as const) {
      const text = circuitText(circuit, syntax);
      const root = readNnf(text);
      expect(modelsOf(root, 9)).toEqual(modelsOfClauses(clauses, 9).filter(isOdd));
      expect(structureOf(root, 9)).toMatchObject({ decomposable: true, ...(isSmooth && { smooth: true }) });
      for (const line of text.match(/^O (?!0 0$).*/gm) ?? []) expect(line).toMatch(/^O [1-9] 2 /);
      for (const { children } of nodesOf(root).filter((node) => node.kind === 'O' && node.children.length > 1)) {
        const decides = (literal) => isAsserting(children[0], literal) && isAsserting(children[1], -literal);
        expect([children.length, range(19, -9).some(decides)]).toEqual([2, true]);
      }
    }
  });
});
