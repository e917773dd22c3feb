import { Argument, type Command } from 'commander';
import { LimitReached, type Monitor } from '../../base/monitor';
import { error, Refusal, refuseOnError } from '../../base/problem';
import { countModels } from '../../circuit/queries/densities';
import { startThread } from '../../files/race-thread';
import { withLimits } from '../../files/limits';
import { parseFile } from '../../files/load';
import { CALLED_BY_US, ONLY_US, STAND_INS, type StandIn } from '../../files/stand-ins';
import { checkInPlacePath, writeInPlace } from '../../files/write-in-place';
import { circuitChunks } from '../../formats/circuit/write-circuit';
import { ignoring } from '../../formats/formula/annotation-reader';
import type { ParsedFormula } from '../../formats/parse';
import { isCnf, ownVariableCount } from '../../formula/formula';
import { compileDecisions } from '../../pipeline/compile-decisions';
import { countSeen } from '../../pipeline/queries/count';
import { Subject } from '../../pipeline/queries/subject';
import { print, printProblems, problemsOf, progress } from '../terminal';
import { d4 } from './d4';
import { dsharp } from './dsharp';
import { type Answer, type Original, type Request, WrongUsage } from './request';

const ORIGINALS: Record<StandIn, Original> = { dsharp, d4 };

/** To the originals every `c` line is a comment, so their counts are plain and over all variables. */
async function readClauses(path: string, monitor: Monitor): Promise<ParsedFormula> {
  const parsed = await parseFile(path, monitor, { skipsComments: true });
  refuseOnError(parsed.problems);
  if (parsed.kind !== 'formula' || !isCnf(parsed.formula))
    throw new Refusal(error('unsupported', "expected a CNF; 'tseitin prune' and 'tseitin count' read other formats"));
  const { weights, shown, ...plain } = parsed.formula;
  const ignored = [weights && ignoring('weights'), shown && ignoring('projection')];
  printProblems([...parsed.problems, ...ignored.flatMap((found) => found ?? [])], path);
  return { kind: 'formula', formula: plain, problems: [] };
}

async function answer(
  { format }: Original,
  { input: path, output, smooth }: Request,
  monitor: Monitor,
): Promise<Answer> {
  if (output !== undefined) await checkInPlacePath(output);
  const input = await readClauses(path, monitor);
  const variables = ownVariableCount(input.formula);
  const context = { monitor, startThread };
  if (output === undefined) {
    const modelCount = countSeen(new Subject(input), { ...context, warn: (found) => printProblems([found], path) });
    return { variables, modelCount };
  }
  const circuit = compileDecisions(input, smooth === true, context);
  await writeInPlace(output, circuitChunks(circuit, format));
  return { variables, modelCount: countModels(circuit, new Uint8Array(variables + 1)) };
}

async function serve(original: Original, request: Request): Promise<void> {
  const { input, timeoutSeconds = Infinity } = request;
  try {
    const monitor = withLimits(progress(input), { timeoutSeconds });
    for (const line of original.report(await answer(original, request, monitor), request)) print(line);
  } catch (thrown) {
    printProblems(problemsOf(thrown), input);
    // The monitor has no limit but that of time.
    if (thrown instanceof LimitReached && original.timeUp) print(original.timeUp);
    else process.exitCode = 1;
  }
}

async function run(name: StandIn, words: string[]): Promise<void> {
  const original = ORIGINALS[name];
  const usage = `Usage: ${original.usage}\nThis is Tseitin Pruner, standing in for ${name}.`;
  if (words.length === 1 && /^(-h|--?help)$/.test(words[0])) return print(usage);
  try {
    if (process.env[CALLED_BY_US]) throw new WrongUsage(`this ${ONLY_US}`);
    await serve(original, original.read(words));
  } catch (thrown) {
    if (!(thrown instanceof WrongUsage)) throw thrown;
    print(`${name}: ${thrown.message}\n${usage}`, process.stderr);
    process.exitCode = 2;
  }
}

/** Keeps the other compiler's arguments from being read as ours. */
export function shieldingArguments(argv: string[]): string[] {
  const isShielded = argv[2] === 'as' && STAND_INS.some((name) => name === argv[3]) && argv[4] !== '--';
  return isShielded ? argv.toSpliced(4, 0, '--') : argv;
}

export function addAsCommand(program: Command): void {
  program
    .command('as')
    .description("compile a CNF with another compiler's arguments and output; every variable is kept")
    .addArgument(new Argument('<compiler>').choices(STAND_INS))
    .argument('[argument...]', 'as that compiler takes them')
    .addHelpText('after', `\n${STAND_INS.map((name) => `  ${ORIGINALS[name].usage}`).join('\n')}`)
    .action(run);
}
