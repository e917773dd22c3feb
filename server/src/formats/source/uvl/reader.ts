// Feature models in the Universal Variability Language, at its Boolean level. A feature is a variable, and a product a model.
import type { Problem } from '../../../base/problem';
import type { ProblemList } from '../../../base/problem-list';
import { encode } from '../../../formula/encode';
import { type Formula, givenName } from '../../../formula/formula';
import { type DefaultWeight, withDefaultWeight } from '../../formula/weight-reader';
import type { LineScanner } from '../../line-scanner';
import { compose } from './composition';
import { type ImportFolder, withImports } from './imports';
import { UvlFile } from './syntax';
import { Lines } from './tokens';

const NO_FOLDER: ImportFolder = { read: () => undefined, nameOf: (path) => path };

/** Tells a UVL file by its first line that is no comment. */
export class UvlOpening {
  readonly rows: [row: string, line: number][] = [];
  private readonly lines = new Lines();

  /** Undefined as long as there are only comments. */
  isShownBy(row: string, number: number): boolean | undefined {
    if (this.rows.length === 0 && !/^\s*(\/[/*]|namespace|include|imports|features)/.test(row)) return false;
    const line = this.lines.read(row, number);
    if (!line && this.lines.isBlank) return void this.rows.push([row, number]);
    if (!line) return false;
    if (line.takes('namespace')) return line.isAtName;
    return line.tokens.length === 1 && ['include', 'imports', 'features'].some((word) => line.takes(word));
  }
}

export class UvlReader {
  folder = NO_FOLDER;
  private readonly report = (problem: Problem): void => this.problems.add(problem);
  readonly file = new UvlFile(this.report);

  constructor(
    private readonly scanner: LineScanner,
    private readonly problems: ProblemList,
    private readonly defaultWeight?: DefaultWeight,
  ) {}

  readLine(): void {
    this.file.readRow(this.scanner.wholeLine(), this.scanner.line);
  }

  finish(): Formula {
    const { file, folder, report } = this;
    file.end();
    const written = compose(withImports(file, folder, report), report);
    const { network, features, rules } = written;
    for (const { signal } of rules) network.assertions.push(signal);
    const names = new Map(features.map(({ name, anchor }, index) => [index + 1, givenName(name, anchor.line)]));
    const source = { format: 'uvl', variableCount: features.length, line: file.homeLine };
    return {
      ...encode(network, source, { names, weights: withDefaultWeight(undefined, this.defaultWeight) }),
      written,
    };
  }
}
