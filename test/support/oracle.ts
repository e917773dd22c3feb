// Brute force over the text of small files. It shares no code with the product, so the two cannot be wrong alike.

export interface Node {
  kind: 'A' | 'O' | 'L';
  literal?: number;
  children: Node[];
}

/** Bit v - 1 of an assignment is variable v. */
export const holds = (literal, assignment) => ((assignment >> (Math.abs(literal) - 1)) & 1) === (literal > 0 ? 1 : 0);
export const range = (length, first = 0) => Array.from({ length }, (_, index) => first + index);
export const maskOf = (variables) => variables.reduce((mask, variable) => mask | (1 << (variable - 1)), 0);
export const leaf = (literal): Node => ({ kind: 'L', literal, children: [] });

export function rowsOf(text) {
  return text
    .split(/\r\n|\r|\n/)
    .map((line) => line.trim().split(/\s+/))
    .filter(([head]) => head !== '' && !head.startsWith('c'));
}

export function readNnf(text): Node {
  const rows = rowsOf(text);
  if (!/^[oatf]$/.test(rows[0][0])) {
    const nodes: Node[] = [];
    for (const [kind, ...numbers] of rows.filter(([head]) => head !== 'nnf')) {
      const children = numbers.slice(kind === 'O' ? 2 : 1).map((id) => nodes[Number(id)]);
      nodes.push(kind === 'L' ? leaf(Number(numbers[0])) : { kind, children });
    }
    return nodes.at(-1) ?? { kind: 'A', children: [] };
  }
  const declarations = rows.filter(([head]) => /^[oatf]$/.test(head));
  const isCertified = declarations.find(([head]) => /[oa]/.test(head))?.length > 3;
  const nodes = new Map<number, Node>(
    declarations.map(([head, id]) => [Number(id), { kind: /[at]/.test(head) ? 'A' : 'O', children: [] }]),
  );
  for (const row of rows.filter((candidate) => !declarations.includes(candidate))) {
    const [from, to, ...rest] = row.map(Number);
    const literals = rest.slice(isCertified ? 1 : 0, rest.indexOf(0));
    nodes.get(from).children.push({ kind: 'A', children: [...literals.map(leaf), nodes.get(to)] });
  }
  return nodes.get(Number(declarations[0][1]));
}

function memoised<T>(compute: (node: Node) => T) {
  const known = new WeakMap<Node, T>();
  return (node: Node): T => (known.has(node) ? known.get(node) : known.set(node, compute(node)).get(node));
}

export function nodesOf(root: Node) {
  const nodes = new Set([root]);
  for (const node of nodes) for (const child of node.children) nodes.add(child);
  return [...nodes];
}

export const scopeOf = memoised<number>((node) =>
  node.kind === 'L'
    ? maskOf([Math.abs(node.literal)])
    : node.children.reduce((mask, child) => mask | scopeOf(child), 0),
);

/** Gives each node's truth table. */
export function tablesOver(variableCount) {
  const assignments = range(2 ** variableCount);
  const tableOf = memoised<boolean[]>((node) => {
    const tables = node.children.map(tableOf);
    return assignments.map((assignment) =>
      node.kind === 'L'
        ? holds(node.literal, assignment)
        : tables[node.kind === 'A' ? 'every' : 'some']((table) => table[assignment]),
    );
  });
  return tableOf;
}

export const modelsOf = (root, variableCount) =>
  tablesOver(variableCount)(root).flatMap((isModel, assignment) => (isModel ? [assignment] : []));

export const modelsOfClauses = (clauses, variableCount) =>
  range(2 ** variableCount).filter((assignment) =>
    clauses.every((clause) => clause.some((literal) => holds(literal, assignment))),
  );

/** The distinct assignments that are left when the variables are set to false. */
export const without = (models, variables) =>
  [...new Set<number>(models.map((model) => model & ~maskOf(variables)))].sort((a, b) => a - b);

export function structureOf(root: Node, variableCount) {
  const tableOf = tablesOver(variableCount);
  const [ands, ors] = ['A', 'O'].map((kind) => nodesOf(root).filter((node) => node.kind === kind));
  return {
    decomposable: ands.every((node) => node.children.reduce((sum, child) => sum + scopeOf(child), 0) === scopeOf(node)),
    deterministic: ors.every((node) =>
      range(2 ** variableCount).every((at) => node.children.filter((child) => tableOf(child)[at]).length < 2),
    ),
    smooth: ors.every((node) => node.children.every((child) => scopeOf(child) === scopeOf(node))),
  };
}

/** Binary operations after constants are folded, with the nodes that `isTrue` picks set to true first. */
export function sizeOf(root: Node, isTrue: (node: Node) => boolean = () => false) {
  const [TRUE, FALSE]: Node[] = [
    { kind: 'A', children: [] },
    { kind: 'O', children: [] },
  ];
  const fold = memoised<Node>((node) => {
    if (isTrue(node)) return TRUE;
    if (node.kind === 'L') return node;
    const [neutral, absorbing] = node.kind === 'A' ? [TRUE, FALSE] : [FALSE, TRUE];
    const children = node.children.map(fold).filter((child) => child !== neutral);
    if (children.includes(absorbing)) return absorbing;
    return children.length > 1 ? { kind: node.kind, children } : (children[0] ?? neutral);
  });
  return nodesOf(fold(root)).reduce((sum, node) => sum + Math.max(0, node.children.length - 1), 0);
}
