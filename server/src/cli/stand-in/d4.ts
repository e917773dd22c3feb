import { isOption, onlyInput, type Original, refusedOption, type Request, WrongUsage } from './request';

/** They change how D4 and its SAT solver search, but not the function. A switch also comes as `-no-NAME`. */
const TUNING = new Set(
  `optAnd rp rpg eqs cs cr vh ph pv preproc optCache precision reduce-cache frequence-update-limit strategy-reduce-cache
   var-decay cla-decay rnd-freq rnd-seed ccmin-mode phase-saving rnd-init luby rfirst rinc gc-frac`.split(/\s+/),
);

const REFUSED = new Map([
  ['-wFile', "put the weights in the CNF, and use 'tseitin count'"],
  ['-fpv', "put the projection in the CNF, and use 'tseitin count' or 'tseitin prune --project'"],
  ['-query', "use 'tseitin count --assume'"],
  ['-drat', 'no DRAT proof is written'],
  ['-print', 'the formula is not printed'],
]);

function read(words: string[]): Request {
  const modes = new Set<string>();
  let output: string | undefined;
  for (const word of words.filter(isOption)) {
    const [name] = word.split('=', 1);
    if (word === '-mc' || word === '-dDNNF') modes.add(word);
    else if (name === '-out') {
      output = word.slice('-out='.length);
      if (!output) throw new WrongUsage('-out needs a file, as in -out=FILE');
    } else if (!TUNING.has(name.replace(/^-(no-)?/, ''))) throw refusedOption(name, REFUSED);
  }
  const input = onlyInput(words.filter((word) => !isOption(word)));
  if (output && !modes.has('-dDNNF')) throw new WrongUsage('-out needs -dDNNF');
  if (modes.size === 0) throw new WrongUsage('expected -mc or -dDNNF');
  return { input, output };
}

export const d4: Original = {
  usage: 'd4 FILE -mc, or d4 FILE -dDNNF [-out=OUT]',
  format: 'd4',
  read,
  report: ({ modelCount }) => [`s ${modelCount}`],
};
