// A real VS Code for machines that cannot download one: the npm package code-server holds the workbench and the
// extension host, and Chromium shows it.
import { execFileSync, execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const VERSION = '4.100.3';
// 300 MB, so it is kept outside the checkout and shared by all clones.
const home = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'tseitin-pruner', `code-server-${VERSION}`);
const entry = join(home, 'node_modules/code-server/out/node/entry.js');

export function installCodeServer() {
  const finished = join(home, 'installed');
  if (existsSync(finished)) return;
  console.log(`Installing code-server ${VERSION} into ${home}`);
  rmSync(home, { recursive: true, force: true });
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, 'package.json'), '{ "private": true }\n');
  // `npm run` exports the project's own prefix, which would send these installs into the checkout.
  const env = { ...process.env, npm_config_local_prefix: undefined, npm_config_build_from_source: 'true' };
  const npm = (cwd, command) => execSync(`npm ${command} --no-audit --no-fund`, { cwd, env, stdio: 'inherit' });
  const vscode = join(home, 'node_modules/code-server/lib/vscode');
  npm(home, `install --ignore-scripts code-server@${VERSION}`);
  npm(home, 'rebuild argon2');
  npm(vscode, 'install --omit=dev --ignore-scripts');
  npm(vscode, 'rebuild @vscode/spdlog native-watchdog');
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
  npm(join(vscode, 'extensions'), 'install --omit=dev --ignore-scripts');
  writeFileSync(finished, '');
}

export function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  return ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** Starts the editor with its state under `scratch`, and a browser for it. Call `close` at the end. */
export async function startEditor({ scratch, vsix, settings = {}, restricted = false }) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('The editor tests need chromium on PATH.');
  installCodeServer();

  const userData = join(scratch, 'user-data');
  const extensions = join(scratch, 'extensions');
  mkdirSync(join(userData, 'User'), { recursive: true });
  writeFileSync(join(userData, 'User/settings.json'), JSON.stringify(settings));
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  const common = [entry, '--config', join(scratch, 'config.yaml')];
  common.push('--user-data-dir', userData, '--extensions-dir', extensions);
  if (vsix) execFileSync(process.execPath, [...common, '--install-extension', vsix], { env });

  const flags = ['--auth', 'none', '--bind-addr', '127.0.0.1:0', '--disable-telemetry', '--disable-update-check'];
  if (!restricted) flags.push('--disable-workspace-trust');
  const server = spawn(process.execPath, [...common, ...flags], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const stopServer = () => server.exitCode === null && server.signalCode === null && process.kill(-server.pid);
  process.once('exit', stopServer);
  const host = await listeningAddress(server);

  const browser = await chromium.launch({
    executablePath,
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  const remote = (path) => `vscode-remote://${host}${path}`;
  return {
    browser,
    extensions,
    /** The address of a window on `folder`. `payload` maps workbench options such as `openFile` to paths. */
    address(folder, payload = {}) {
      const pairs = Object.entries(payload).map(([key, path]) => [key, remote(path)]);
      return `http://${host}/?${new URLSearchParams({ folder, payload: JSON.stringify(pairs) })}`;
    },
    async close() {
      await browser.close();
      if (stopServer()) await once(server, 'exit');
    },
  };
}

function listeningAddress(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    server.stdout.on('data', (data) => {
      const found = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec((log += data));
      if (found) resolve(found[1]);
    });
    server.once('exit', () => reject(new Error(`code-server did not start:\n${log}`)));
  });
}
