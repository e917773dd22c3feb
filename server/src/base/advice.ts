/** Words of a message that name a flag, each with what the editor says in their place. */
const WAYS = {
  settleVariables: ['the formula or --vars would settle it', 'pairing it with its formula would settle it'],
  giveFormula: [
    'put it beside the circuit, or name it with --cnf',
    "put it beside the circuit, or choose the circuit's formula",
  ],
  giveFormulaOrList: ['name it with --cnf, or list them with --forget', "choose the circuit's formula"],
  giveProjection: ["add a 'c p show' line, or list the variables that go with --forget", "add a 'c p show' line"],
  formulaWithFormula: [
    '--cnf goes with a circuit, but this is a formula',
    'this is a formula under the name of a circuit: end its name in .cnf',
  ],
  project: ['--project', "the command 'Write the projection'"],
  halveWeights: ['use --default-weight 0.5', 'set tseitin.defaultWeight to 0.5'],
  wholeWeights: ['use --default-weight 1', 'set tseitin.defaultWeight to 1'],
  countAsFree: [', or say with --vars that they are free', ', or give it another name if they are free'],
  timeLimit: ['timeout: the time limit', 'the time limit (the setting tseitin.timeout)'],
} as const;

export function advice(way: keyof typeof WAYS): string {
  return WAYS[way][0];
}

export function withoutFlags(message: string): string {
  return Object.values(WAYS).reduce((text, [flag, inTheEditor]) => text.replace(flag, inTheEditor), message);
}
