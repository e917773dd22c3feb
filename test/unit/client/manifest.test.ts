// VS Code reads the manifest, and a compiler the library's types, so these repeat the registry.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { SOURCES } from '../../../server/src/formats/registry';

const { activationEvents, contributes } = JSON.parse(readFileSync('package.json', 'utf8'));
const conditions = Object.values<any[]>(contributes.menus).flatMap((menu) => menu.map(({ when }) => when ?? ''));

it.each(Object.entries(SOURCES))('the manifest and the types know %s', (language, { extensions }) => {
  expect(activationEvents).toContain(`onLanguage:${language}`);
  expect(contributes.languages.find(({ id }) => id === language).extensions).toContain(`.${extensions[0]}`);
  for (const when of conditions.filter((own) => /resourceLangId.*dnf/.test(own))) expect(when).toContain(language);
  expect(readFileSync('server/src/library/types.ts', 'utf8')).toMatch(new RegExp(`format\\?: 'cnf'.*'${language}'`));
});
