import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCircle } from './scripts/no-import-circle.mjs';

/** The folders of server/src from the inside out. Each may import only those before it. */
const layers = [
  'base',
  'sat',
  'formula',
  'circuit',
  'choice',
  'formats',
  'compiler',
  'proof',
  'pipeline',
  'language',
  'files',
  'library',
  'python',
  'lsp',
  'cli',
];
const outsideWorld = ['node:*', 'vscode', 'vscode-languageserver', 'vscode-languageserver/*'];

function forbidImports(files, patterns) {
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

const layerRules = layers.map((layer, index) => {
  const outer = [...layers.slice(index + 1), 'client'];
  const patterns = [{ regex: `^(\\.\\./)+(${outer.join('|')})/`, message: 'Imports run from the shells inward.' }];
  if (index < layers.indexOf('files')) {
    patterns.push({ group: outsideWorld, message: 'Only files/, library/ and the shells touch the outside world.' });
  }
  if (layer === 'proof') {
    patterns.push({
      regex: '^\\.\\./(?!base/|sat/|(circuit/circuit|formula/(clauses|hints))(\\.kernel)?$)',
      message: 'The prover shares nothing with the engines but the solver and the layout of the data.',
    });
  }
  return forbidImports([`server/src/${layer}/**`], patterns);
});

export default typescript.config(
  { ignores: ['dist/', '.cache/', '.vscode-test/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['client/src/**', 'server/src/**'],
    plugins: { project: { rules: { 'no-import-circle': noImportCircle } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'project/no-import-circle': 'error',
    },
  },
  { files: ['examples/browser/**'], languageOptions: { globals: globals.browser } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  ...layerRules,
  forbidImports(
    ['client/src/**'],
    [
      {
        regex: '/server/src/(?!(lsp/protocol|formats/registry|language/report/(folder|plot|size-rows|table|units))$)',
        allowTypeImports: true,
        message: 'The client only talks to the server.',
      },
    ],
  ),
);
