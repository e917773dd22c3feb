// The packed library, bundled as users do with no configuration, in Chromium.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { chromium } from 'playwright-core';
import * as vite from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { findChromium } from '../editor/code-server.mjs';
import { installInto } from '../support/installed';
import { threeCnf } from '../support/three-cnf';

const project = mkdtempSync(join(tmpdir(), 'tseitin-browser-'));
const path = (name) => join(project, name);
const example = (name) => readFileSync(join('examples', name));
const grass = example('sprinkler.cnf');
const FILES = Object.fromEntries(
  Object.entries({
    'bicycle.cnf': example('bicycle.cnf'),
    'noisy-or.cnf': example('noisy-or.cnf'),
    'two-ands.boole': example('two-ands.boole'),
    'tank.boole': example('tank.boole'),
    'e-bike.uvl': example('e-bike.uvl'),
    'either.sdd': readFileSync('test/cases/either.sdd'),
    'enough for a second thread under Node': Buffer.from(threeCnf(60, 130)),
    'UTF-16': Buffer.from(`\ufeff${grass}`, 'utf16le'),
    'gzip of two members': Buffer.concat([gzipSync(grass.subarray(0, 50)), gzipSync(grass.subarray(50))]),
    xz: execFileSync('xz', { input: grass }),
    'faulty syntax': Buffer.from('p cnf 2 1\n1 two 0\n'),
    'faulty gzip, cut short': gzipSync(grass).subarray(0, -3),
    'faulty gzip, with a wrong checksum': gzipSync(grass).map((byte, at, all) => byte ^ +(at === all.length - 6)),
  }).map(([name, bytes]) => [name, [...bytes]]),
);

const PROJECT = {
  'package.json': '{ "type": "module" }',
  'files.json': JSON.stringify(FILES),
  'node.js': `
    import { readFileSync } from 'node:fs';
    import { exercise } from './exercise.js';
    console.log(await exercise(JSON.parse(readFileSync('files.json'))));`,
  'index.html': '<link rel="icon" href="data:,"><script type="module" src="./page.js"></script>',
  'page.js': `
    import * as calls from './exercise.js';
    const inWorker = (files) => new Promise((resolve, reject) => {
      const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
      Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: reject }).postMessage(files);
    });
    globalThis.calls = { ...calls, inWorker };`,
  'worker.js': `
    import { exercise } from './exercise.js';
    onmessage = ({ data }) => exercise(data).catch(String).then(postMessage);`,
};
const EXAMPLE = 'examples/browser';
const quietly = { root: project, configFile: false, logLevel: 'warn' } as const;
const locally = { host: '127.0.0.1', port: 0 };

async function serveFolder(outDir) {
  return vite.preview({ ...quietly, build: { outDir }, preview: locally });
}

const SERVERS = {
  async esbuild() {
    const entryPoints = ['page.js', 'worker.js', `${EXAMPLE}/main.js`];
    const settings = { absWorkingDir: project, entryPoints, bundle: true, format: 'esm', outdir: 'esbuild' } as const;
    expect((await esbuild.build(settings)).warnings).toEqual([]);
    for (const name of ['index.html', `${EXAMPLE}/index.html`, 'examples/bicycle.cnf'])
      cpSync(path(name), path(`esbuild/${name}`));
    return serveFolder('esbuild');
  },
  async 'a build by Vite'() {
    const input = ['index.html', `${EXAMPLE}/index.html`].map(path);
    await vite.build({ ...quietly, logLevel: 'error', build: { outDir: 'vite', rolldownOptions: { input } } });
    return serveFolder('vite');
  },
  "Vite's development server": async () => (await vite.createServer({ ...quietly, server: locally })).listen(),
};

let browser;
let underNode;

beforeAll(async () => {
  cpSync(join(installInto(project), 'examples'), path('examples'), { recursive: true });
  cpSync('test/browser/exercise.js', path('exercise.js'));
  for (const [name, text] of Object.entries(PROJECT)) writeFileSync(path(name), text);
  const printed = execFileSync(process.execPath, ['node.js'], { cwd: project, encoding: 'utf8', maxBuffer: Infinity });
  underNode = JSON.parse(printed);
  const executablePath = findChromium();
  if (!executablePath) throw new Error('The browser tests need chromium on PATH.');
  browser = await chromium.launch({
    executablePath,
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
});

afterAll(async () => {
  await browser?.close();
  rmSync(project, { recursive: true });
});

it('has the right answers under Node to compare with', () => {
  expect(underNode['two-ands.boole'].counts[0].modelCount).toBe('7');
  expect(underNode['tank.boole'].counts[0].weightedCount).toBe('0.00015149205028');
  expect(underNode.xz).toEqual(underNode['gzip of two members']);
  expect(underNode['faulty gzip, cut short'][0].message).toMatch(/damaged or cut short/);
  expect(underNode.explanation.assumed).toEqual([1, 7, 6]);
});

describe.each(Object.keys(SERVERS))('with %s', (bundler) => {
  let server;
  beforeAll(async () => void (server = await SERVERS[bundler]()));
  afterAll(() => server?.close());

  async function open(address = '') {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (thrown) => errors.push(thrown.message)).setDefaultTimeout(120_000);
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto(server.resolvedUrls.local[0] + address);
    return page;
  }

  const call = (page, name, argument?) =>
    page.evaluate(([name, argument]) => globalThis.calls[name](argument), [name, argument]);

  it.each(['exercise', 'inWorker'])('%s gives the same bytes as under Node', async (name) => {
    expect(JSON.parse(await call(await open(), name, FILES))).toEqual(underNode);
  });

  it('says what needs files or an external compiler', async () => {
    const messages = (await call(await open(), 'refusals')).map(([{ message }]) => message);
    expect(messages).toEqual(
      [/pass it to parse/, /take text\(\)/, /external compiler/].map((words) => expect.stringMatching(words)),
    );
  });

  it('lets a timer end pruneAsync', async () => {
    expect(await call(await open(), 'abort', threeCnf(300, 700))).toBe('TimeoutError');
  });

  it('prunes on the page where its policy allows no worker', async () => {
    const page = await open();
    await page.evaluate(() => {
      const policy = { httpEquiv: 'Content-Security-Policy', content: "worker-src 'none'" };
      document.head.append(Object.assign(document.createElement('meta'), policy));
    });
    const results = JSON.parse(await call(page, 'exercise', { 'bicycle.cnf': FILES['bicycle.cnf'] }));
    expect(results['bicycle.cnf']).toEqual(underNode['bicycle.cnf']);
  });

  it('counts bicycles on the example page', async () => {
    const page = await open(`${EXAMPLE}/`);
    const counts = () => page.locator('td:last-child').allTextContents();
    await page.getByText('40 bicycles fit').waitFor();
    await page.getByLabel('motor').selectOption('yes');
    await page.getByLabel('cargo rack').selectOption('yes');
    expect(await page.getByRole('status').textContent()).toBe('4 bicycles fit your choices.');
    expect(await counts()).toEqual(['4', '4', '2', '2', '4', '0', '4']);
    expect(await page.getByLabel('rim brakes').locator('option:disabled').allTextContents()).toEqual(['yes']);
    if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  });
});
