// Finding one's way in a feature model: its names, its outline and its folds.
import {
  type DocumentSymbol,
  type FoldingRange,
  type Location,
  type Position,
  Range,
  SymbolKind,
} from 'vscode-languageserver-types';
import type { WrittenFeatures } from '../../formula/feature-model';
import { lazy } from '../lazy';
import type { LanguageService } from '../service';
import { contains, firstPassing, isBlank, rangeOfSpan, type Text } from '../text';
import { locationOf, uriOfFile } from './feature-places';
import type { Mention, MentionFinder } from './mentions';

/** The protocol's JSON is written by recursion, so deeper features are left out of the outline. */
const DEEPEST_SYMBOL = 100;

function outline({ features }: WrittenFeatures): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const entries = new Map<number, { symbol: DocumentSymbol; ancestors: DocumentSymbol[] }>();
  features.forEach(({ name, span, anchor, group }, index) => {
    const parent = group && entries.get(group.parent);
    const isInsideImport = span.file !== undefined && features[index - 1]?.anchor === anchor;
    if (isInsideImport || (group && (!parent || parent.ancestors.length === DEEPEST_SYMBOL))) return;
    const [range, selectionRange] = [rangeOfSpan(anchor), rangeOfSpan(anchor)];
    const kind = span.file === undefined ? SymbolKind.Property : SymbolKind.Module;
    const symbol = {
      name: isBlank(name) ? `"${name}"` : name,
      detail: group?.word,
      kind,
      range,
      selectionRange,
      children: [],
    };
    const ancestors = parent ? [...parent.ancestors, parent.symbol] : [];
    for (const above of ancestors) above.range.end = selectionRange.end;
    (parent?.symbol.children ?? top).push(symbol);
    entries.set(index + 1, { symbol, ancestors });
  });
  return top;
}

/** An editor no longer folds by indentation once a server gives it ranges. */
function folds(text: Text): FoldingRange[] {
  const [found, open]: [FoldingRange[], { row: number; indent: number }[]] = [[], []];
  for (let row = 0, last = 0; row <= text.rowCount; row++) {
    const indent = row < text.rowCount ? text.row(row).search(/\S/) : 0;
    if (indent < 0) continue;
    while (open.length > 0 && open.at(-1)!.indent >= indent) {
      const startLine = open.pop()!.row;
      if (last > startLine) found.push({ startLine, endLine: last });
    }
    open.push({ row: (last = row), indent });
  }
  return found;
}

export function featureNames(
  text: Text,
  model: WrittenFeatures,
): { mentionsOn: MentionFinder; others: Partial<LanguageService> } {
  const { uri } = text;
  const inOrder = lazy(() =>
    model.mentions.toSorted((a, b) => a.span.line - b.span.line || a.span.column - b.span.column),
  );
  const mentionsOn = (row: number): Mention[] => {
    const all = inOrder();
    const [from, to] = [row, row + 1].map((line) => firstPassing(all.length, (at) => all[at].span.line > line));
    // A token of the editor cannot span lines.
    const onOneRow = all.slice(from, to).filter(({ span }) => span.line === span.endLine);
    return onOneRow.map(({ variable, span }) => ({ variable, range: rangeOfSpan(span) }));
  };
  const variableAt = (position: Position): number | undefined =>
    mentionsOn(position.line).find(({ range }) => contains(range, position))?.variable;
  const references = (position: Position): Location[] => {
    const wanted = variableAt(position);
    return inOrder().flatMap(({ variable, span }) => (variable === wanted ? { uri, range: rangeOfSpan(span) } : []));
  };
  const definition = (position: Position): Location[] => {
    const variable = variableAt(position);
    if (variable) return [locationOf(model, uri, model.features[variable - 1].span)];
    return model.imports
      .filter(({ span }) => contains(rangeOfSpan(span), position))
      .map(({ file }) => ({ uri: uriOfFile(model, uri, file), range: Range.create(0, 0, 0, 0) }));
  };
  return {
    mentionsOn,
    others: {
      definition,
      references,
      highlights: (position) => references(position).map(({ range }) => ({ range })),
      symbols: () => outline(model),
      folds: () => folds(text),
      actions: () => [],
    },
  };
}
