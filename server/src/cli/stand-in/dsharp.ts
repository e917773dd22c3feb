import { isOption, onlyInput, type Original, refusedOption, type Request, WrongUsage } from './request';

/** They change how dsharp searches, or whether it adds dead branches for absent literals, but not the function. */
const TUNING = new Set(['-noPP', '-noCA', '-noCC', '-noNCB', '-noIBCP', '-noDynDecomp', '-disableAllLits']);

const REFUSED = new Map([
  ['-priority', 'the circuit would not decide those variables first'],
  ['-Fgraph', 'only -Fnnf writes a circuit'],
  ['-FrA', "there are no statistics of dsharp's kind"],
]);

function seconds(text: string): number {
  if (!(text.trim() && Number(text) >= 0)) throw new WrongUsage(`-t expects seconds, but got '${text}'`);
  // dsharp looks at whole seconds, so with 0 it still finishes an easy formula.
  return Number(text) || 1;
}

function read(words: string[]): Request {
  const request: Omit<Request, 'input'> = {};
  const inputs: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const value = (): string => {
      if (!words[++at]) throw new WrongUsage(`${word} needs a value`);
      return words[at];
    };
    if (word === '-Fnnf') request.output = value();
    else if (word === '-smoothNNF') request.smooth = true;
    else if (word === '-t') request.timeoutSeconds = seconds(value());
    else if (word === '-q') request.isQuiet = true;
    else if (word === '-cs') value();
    else if (!isOption(word)) inputs.push(word);
    else if (!TUNING.has(word)) throw refusedOption(word, REFUSED);
  }
  return { ...request, input: onlyInput(inputs) };
}

export const dsharp: Original = {
  usage: 'dsharp [-Fnnf OUT] [-smoothNNF] [-t SECONDS] [-q] FILE',
  format: 'c2d',
  read,
  report({ variables, modelCount }, { isQuiet }): string[] {
    const counts = [
      `#Variables:\t\t${variables}`,
      `# of solutions:\t\t${modelCount}`,
      `#SAT (full):   \t\t${modelCount}`,
    ];
    return [...(isQuiet ? [] : counts), ...(modelCount === 0n ? ['Theory is unsat.'] : [])];
  },
  timeUp: 'TIMEOUT !',
};
