// Random feature models, and a second, naive reader of UVL. Neither shares code with the product.
import { holds, range } from './oracle';

const pick = (random, list) => list[random.below(list.length)];
const NAMES = [
  'A',
  'c',
  'p',
  'Type',
  'order',
  'größe',
  "it's",
  '"two words"',
  '"a-b // c"',
  '"or"',
  '"7"',
  'x_1',
  'len',
];
const ATTRIBUTES = [
  'abstract',
  'cost -1.5',
  "note 'a, } /* b'",
  'old "x.y"',
  'list [1, {deep true}]',
  '"constraint" 1',
];

/** From the loosest. */
const OPERATORS: [string, (a, b) => boolean][] = [
  ['<=>', (a, b) => a === b],
  ['=>', (a, b) => !a || b],
  ['|', (a, b) => a || b],
  ['&', (a, b) => a && b],
];

/** With only the brackets that precedence needs, and a few more. */
function randomConstraint(random, names, levels, loosest = 0): [string, (assignment) => boolean] {
  const choice = levels === 0 ? -1 : random.below(6) - 1;
  if (choice < 0) {
    const variable = 1 + random.below(names.length);
    return [names[variable - 1], (assignment) => holds(variable, assignment)];
  }
  if (choice === OPERATORS.length) {
    const [text, meaning] = randomConstraint(random, names, levels - 1, OPERATORS.length);
    return [`!${text}`, (assignment) => !meaning(assignment)];
  }
  const [sign, apply] = OPERATORS[choice];
  const [left, right] = [choice, choice + 1].map((binding) => randomConstraint(random, names, levels - 1, binding));
  const [text, gap] = [[left[0], sign, right[0]].join(pick(random, [' ', ' ', ''])), pick(random, ['', '', '\n'])];
  return [
    choice < loosest || random.below(6) === 0 ? `(${gap}${text})` : text,
    (assignment) => apply(left[1](assignment), right[1](assignment)),
  ];
}

function randomGroup(random, size): [string, number, number] {
  const [least, more] = [random.below(3), random.below(3)];
  return pick(random, [
    ['mandatory', size, size],
    ['optional', 0, size],
    ['optional', 0, size],
    ['or', 1, size],
    ['alternative', 1, 1],
    [`[${least}..${least + more}]`, least, least + more],
    pick(random, [
      [`[${least}..*]`, least, size],
      [`[${least}]`, least, least],
    ]),
  ]);
}

/** `optional` has a pair of feature and parent for each feature that its group does not demand. */
export function randomFeatureModel(random, count = 1 + random.below(random.below(4) ? 8 : 12)) {
  const offset = random.below(NAMES.length);
  const names = range(count).map((at) => NAMES[(at + offset) % NAMES.length]);
  const unit = pick(random, ['\t', '  ', '    ']);
  const rules = [(assignment) => holds(1, assignment)];
  const [rows, optional] = [
    [pick(random, ['', '/* a & b\np cnf 1 1 */', 'namespace n', 'include\n Boolean.*']), 'features'],
    [],
  ];
  const constraint = () => {
    const [text, meaning] = randomConstraint(random, names, 1 + random.below(3));
    rules.push(meaning);
    return text;
  };
  const addRow = (depth, text) => rows.push(unit.repeat(depth) + text + pick(random, ['', '', ' ', ' // a {', '\n']));
  let last = 0;
  function addFeature(depth, size) {
    const variable = ++last;
    const attribute = () =>
      random.below(5)
        ? pick(random, ATTRIBUTES)
        : random.below(2)
          ? `constraint ${constraint()}`
          : `constraints [${constraint()},\n${constraint()}]`;
    const attributes = random.below(3) ? '' : ` {${range(random.below(3)).map(attribute).join(', ')}}`;
    addRow(depth, `${random.below(10) ? '' : 'Boolean '}${names[variable - 1]}${attributes}`);
    for (let left = size - 1; left > 0;) {
      const sizes = [];
      do left -= sizes[sizes.push(random.below(3) ? 1 : 1 + random.below(left)) - 1];
      while (left > 0 && random.below(6));
      const [word, least, most] = randomGroup(random, sizes.length);
      addRow(depth + 1, word);
      const members = sizes.map((own) => addFeature(depth + 2, own));
      if (least < members.length) optional.push(...members.map((member) => [member, variable]));
      rules.push((assignment) => {
        const { length } = members.filter((member) => holds(member, assignment));
        return holds(variable, assignment) ? least <= length && length <= most : length === 0;
      });
    }
    return variable;
  }
  addFeature(1, count);
  if (random.below(4)) rows.push('constraints', ...range(random.below(3)).map(() => unit + constraint()));
  return {
    content: `${rows.join('\n')}\n`,
    names: names.map((name) => name.replaceAll('"', '')),
    models: range(2 ** count)
      .filter((assignment) => rules.every((rule) => rule(assignment)))
      .map((assignment) => range(count, 1).map((variable) => (holds(variable, assignment) ? variable : -variable))),
    optional,
  };
}

export function mutatedFeatureModel(random) {
  const pieces = [...' \t\n\r12()[]{}!&|<=>.,*/"\'Ac\0', '=>', '..', '/*', '*/', 'or', 'constraint ', 'constraints\n'];
  let text = randomFeatureModel(random, 1 + random.below(6)).content;
  for (let left = 1 + random.below(2); left > 0; left--) {
    const [at, other] = [random.below(text.length), random.below(text.length)];
    const middle = ['', pieces[random.below(pieces.length)], text.slice(other, other + random.below(12))][
      random.below(3)
    ];
    text = text.slice(0, at) + middle + text.slice(random.below(12) ? at + random.below(3) : text.length);
    text ||= ' ';
  }
  return text;
}

/** For a text with no fault and no import. */
export function naiveProductCount(text) {
  const [lines, pattern] = [
    [],
    /\/\/[^\r\n]*|\/\*[^]*?\*\/|"[^"\r\n]*"|[\p{L}_][\p{L}\d_#§%?\\';]*|'[^'\r\n]*'|<=>|=>|\d+|[\r\n][ \t]*|\S/gu,
  ];
  let [open, line] = [0, undefined];
  for (const token of `\n${text}`.match(pattern)) {
    if (/^[\r\n]/.test(token)) {
      if (open === 0)
        lines.push(
          (line = { indent: token.slice(1).replace(/ {0,7}\t| {8}/g, '.'.repeat(8)).length, tokens: [], below: [] }),
        );
    } else if (!/^\/[/*]/.test(token)) line.tokens.push(token);
    open += Number(/^[([{]$/.test(token)) - Number(/^[)\]}]$/.test(token));
  }
  const stack = [{ indent: -1, below: [] }];
  for (const own of lines.filter(({ tokens }) => tokens.length > 0)) {
    while (stack.at(-1).indent >= own.indent) stack.pop();
    stack.at(-1).below.push(own);
    stack.push(own);
  }
  const section = (name) => stack[0].below.find(({ tokens }) => tokens[0] === name)?.below ?? [];
  const withAllBelow = (own) => [own, ...own.below.flatMap(withAllBelow)];
  const featuresFrom = (feature) => [feature, ...feature.below.flatMap((group) => group.below.flatMap(featuresFrom))];
  const features = featuresFrom(section('features')[0]);
  const bare = (name) => name.replaceAll('"', '');
  const names = features.map(({ tokens }) =>
    bare(tokens[Number(tokens[0] === 'Boolean' && /^[^{]/.test(tokens[1] ?? ''))]),
  );

  function isTrue(tokens, start, has) {
    let at = start;
    const takes = (sign) => tokens[at] === sign && ++at > 0;
    const level = (binding) => {
      if (binding === OPERATORS.length)
        return takes('!') ? !level(binding) : takes('(') ? [level(0), at++][0] : has(bare(tokens[at++]));
      let value = level(binding + 1);
      while (takes(OPERATORS[binding][0])) value = OPERATORS[binding][1](value, level(binding + 1));
      return value;
    };
    if (!takes('[')) return level(0);
    const values = [];
    while (!takes(']')) values.push([level(0), takes(',')][0]);
    return values.every(Boolean);
  }
  return range(2 ** names.length).filter((assignment) => {
    const has = (name) => holds(names.indexOf(name) + 1, assignment);
    const isChosen = (feature) => holds(features.indexOf(feature) + 1, assignment);
    const fits = (feature, { tokens, below }) => {
      const [{ length }, size] = [below.filter(isChosen), below.length];
      const named = { mandatory: [size, size], optional: [0, size], or: [1, size], alternative: [1, 1] }[tokens[0]];
      const [least, most] = named ?? [tokens[1], tokens.at(-2) === '*' ? size : tokens.at(-2)].map(Number);
      return isChosen(feature) ? least <= length && length <= most : length === 0;
    };
    const obeysAttributes = ({ tokens }) =>
      tokens.every(
        (token, at) =>
          !/^constraints?$/.test(token) || !/[{,]/.test(tokens[at - 1] ?? '') || isTrue(tokens, at + 1, has),
      );
    return (
      isChosen(features[0]) &&
      features.every((feature) => obeysAttributes(feature) && feature.below.every((group) => fits(feature, group))) &&
      section('constraints')
        .flatMap(withAllBelow)
        .every(({ tokens }) => isTrue(tokens, 0, has))
    );
  }).length;
}
