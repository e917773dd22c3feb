import type { Problem } from '../base/problem';

/** Advice that names a flag, and the editor's way to the same end. */
const IN_THE_EDITOR: [RegExp, string][] = [
  [/--project (writes|forgets)/, "the command 'Write the projection' $1"],
  [/, or list the variables that go with --forget/, ''],
  [/use --default-weight 0\.5/, 'set tseitin.defaultWeight to 0.5'],
  [
    /^timeout: the time limit of (\S+) s ran out while (.*)/,
    'still $2 after $1 s, the limit in the setting tseitin.timeout',
  ],
];

export function forEditor(problem: Problem): Problem {
  const message = IN_THE_EDITOR.reduce((text, [flag, advice]) => text.replace(flag, advice), problem.message);
  return { ...problem, message };
}
