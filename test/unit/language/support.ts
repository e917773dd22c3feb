import { TextDocument } from 'vscode-languageserver-textdocument';
import { LimitReached } from '../../../server/src/base/monitor';
import { Inquiry } from '../../../server/src/language/evidence/inquiry';
import { findAnswers } from '../../../server/src/language/live/find-answers';
import { open as openInput } from '../../support/core';
import { parseText } from '../../../server/src/formats/parse';
import { openDocument } from '../../../server/src/language/open';
import { Text } from '../../../server/src/language/text';
import { caseText } from '../../support/command-line';

/** (1 ∧ 2) ∨ (3 ∧ 4), with 5 and 6 for the two conjunctions. */
export const TWO_ANDS = caseText('two-ands.cnf');
/** Node 10, on row 11, is the artifact. */
export const TWO_ANDS_C2D = caseText('two-ands.nnf');
/** Node 3, on row 2, is the artifact. */
export const TWO_ANDS_D4 = `${[
  ...['o 1 0', 'o 2 0', 'o 3 0', 't 4 0', 'o 5 0', '5 4 3 -4 0', '5 4 -3 0', '3 4 6 3 4 0', '3 5 -6 0', 'o 6 0'],
  ...['6 4 1 -2 0', '6 4 -1 0', '2 3 5 1 2 0', '2 6 -5 6 3 4 0', '1 2 0'],
].join('\n')}\n`;

export const at = (line, character = 0) => ({ line, character });
export const rows = (first, last = first) => ({ start: at(first), end: at(last) });
export const applyEdits = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);

/** The service of a text, with shorthands. A circuit gets `formula` as its formula. */
export function open(text, formula?, surroundings = {}, evidence = []) {
  const paired = formula && { formula: { ...parseText(formula), name: 'a.cnf' }, formulaUri: 'file:///a.cnf' };
  const document = new Text('file:///a.nnf', text);
  const service = openDocument(document, parseText(text), { ...paired, ...surroundings });
  const actionsAt = (line, character = 0) =>
    service.actions({ start: at(line, character), end: at(line, character) }, true);
  return {
    ...service,
    inquiry: service.roster && new Inquiry(document, service.roster, evidence),
    actionsAt,
    titlesAt: (line, character = 0) => actionsAt(line, character).map(({ title }) => title),
    hoverAt: (line, character = 0) => (service.hover(at(line, character))?.contents as any)?.value,
    hints: () =>
      service
        .inlayHints(rows(0, 1e6))
        .map(({ position, label }) => `${position.line} ${String(label).replace(/^ +/, '')}`),
    withCode: (wanted) => service.diagnostics().filter(({ code }) => code === wanted),
    /** The text after the action whose title matches. */
    after(pattern, line = 0, character = 0) {
      const action = actionsAt(line, character).find(({ title }) => pattern.test(title));
      if (!action) throw new Error(`no action matches ${pattern}`);
      return applyEdits(text, action.edit());
    },
  };
}

/** The service of a text once its answers have come. The budget lasts for so many questions. */
export function answered(text, formula?, questions = Infinity, evidence = []) {
  const late = () => {
    throw new LimitReached('late');
  };
  const nextMonitor = () => (questions-- > 0 ? () => {} : late);
  const service = open(text, formula, {}, evidence);
  service.inquiry.setAnswers(
    findAnswers(openInput(text, { cnf: formula }), { isBudgeted: true, nextMonitor, checks: [] }, () => {}),
  );
  return service;
}
