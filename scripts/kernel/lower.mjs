// Rewrites the TypeScript that the kernel's entry reaches as one AssemblyScript file. `RULES` has where the two differ.
// AssemblyScript refuses whatever else it lacks, which fails the build.
import { basename } from 'node:path';
import ts from 'typescript';
import { hasEffect, isArithmetic, Numbers, operatorOf } from './numbers.mjs';

const { SyntaxKind: Kind } = ts;

export const TYPES = {
  number: 'i32',
  boolean: 'bool',
  undefined: 'null',
  Real: 'f64',
  Int8Array: 'Typed<i8, i32>',
  Uint8Array: 'Typed<u8, i32>',
  Int32Array: 'Typed<i32, i32>',
  Float64Array: 'Typed<f64, f64>',
};
const ASSIGNMENTS = { '=': 'write', '+=': 'add', '-=': 'subtract', '|=': 'or', '&=': 'and', '^=': 'xor' };
const WATCHED = { '+': '$sum', '-': '$difference', '*': '$product' };
const MATH = { max: 'max', min: 'min', abs: 'abs', sign: 'sign', imul: 'imul', clz32: 'clz<i32>' };
/** The prelude has its own versions of what these files export. */
const IN_PRELUDE = ['arrays.ts', 'check-in.ts', 'real.ts'];

/** Of a function's body. V8 inlines nothing itself, but every run pays for compiling the copies, so few are long. */
const inlinedLength = ({ fileName }) => (/\/(sat|search)\/|residual/.test(fileName.split('/src').at(-1)) ? 500 : 160);

export const isData = (node) => ts.isInterfaceDeclaration(node) && node.members.every(ts.isPropertySignature);
const isMethod = (node) => ts.isMethodDeclaration(node) || ts.isGetAccessor(node);

export class Lowering {
  /** Each declaration that is reached, with its text once that is known. */
  texts = new Map();
  names = new Map();
  temporaries = 0;

  /** What the kernel can fail with. The prelude knows the first two by their places. */
  messages = ['an index is out of bounds', 'a number has passed 32 bits'];

  constructor(checker, isChecked) {
    Object.assign(this, { checker, isChecked, numbers: new Numbers(checker) });
  }

  fail(node, cause) {
    const file = node.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    throw new Error(`${file.fileName}:${line + 1}: the kernel cannot take ${cause}`);
  }

  /** Notes that the symbol is used, and gives its name, which no other of the top level has. */
  reach(found) {
    const symbol = found.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(found) : found;
    const declaration = symbol.declarations?.[0];
    const file = declaration?.getSourceFile();
    if (!file || file.isDeclarationFile || IN_PRELUDE.includes(basename(file.fileName))) return symbol.name;
    const statement = ts.findAncestor(declaration, ({ parent }) => ts.isBlock(parent) || ts.isSourceFile(parent));
    const isConstant = ts.isVariableStatement(statement) && ts.isSourceFile(statement.parent);
    const isTop = isConstant || ts.isSourceFile(declaration.parent);
    const reached = isConstant ? statement : declaration;
    const isCode = ts.isFunctionDeclaration(reached) || ts.isClassDeclaration(reached);
    if (isCode && !file.fileName.endsWith('.kernel.ts')) this.fail(reached, 'code from a file not named .kernel.ts');
    if ((isTop || isMethod(declaration)) && !this.texts.has(reached)) this.texts.set(reached, undefined);
    if (isTop && !this.names.has(symbol)) this.names.set(symbol, `${symbol.name}_${this.names.size}`);
    return this.names.get(symbol) ?? symbol.name;
  }

  /** The node's own text, with each child printed. */
  copy(node, start = node.getStart()) {
    const { text } = node.getSourceFile();
    let [printed, at] = ['', start];
    ts.forEachChild(node, (child) => {
      printed += text.slice(at, child.getStart()) + this.print(child);
      at = child.end;
    });
    return printed + text.slice(at, node.end);
  }

  print(node) {
    const rule = RULES[Object.keys(RULES).find((name) => Kind[name] === node.kind)];
    const isShort =
      (ts.isFunctionDeclaration(node) || isMethod(node)) && node.body.getWidth() < inlinedLength(node.getSourceFile());
    return (isShort ? '@inline ' : '') + (rule?.call(this, node) ?? this.copy(node));
  }

  typeOf(node) {
    return this.checker.getBaseTypeOfLiteralType(this.checker.getTypeAtLocation(node));
  }

  /** The array and the index, if the node is an entry of a typed array. */
  entry(node) {
    if (!ts.isElementAccessExpression(node) || !TYPES[this.typeOf(node.expression).symbol?.name]) return undefined;
    return [this.print(node.expression), this.print(node.argumentExpression)];
  }

  /** The declarations that stand for `const { a, b: c } = source`. */
  unpack(pattern, source) {
    return pattern.elements.map((element) => {
      const key = (element.propertyName ?? element.name).text;
      this.reach(this.checker.getTypeAtLocation(pattern).getProperty(key));
      if (!ts.isIdentifier(element.name) || element.initializer) this.fail(element, 'this pattern');
      return `${element.name.text} = ${source}.${key}`;
    });
  }

  /** A sum, difference or product of integers, or an assignment of one. Nothing where 32 bits do. */
  arithmetic(node, left, right) {
    const [{ numbers }, [sign]] = [this, operatorOf(node)];
    if (numbers.isReal(node) || !(this.typeOf(node).flags & ts.TypeFlags.Number)) return undefined;
    if (isArithmetic(node) && numbers.isWantedReal(node)) return `(f64(${left}) ${sign} f64(${right}))`;
    if (numbers.isWrapped(node) || !(this.isChecked || numbers.canGrow(node))) return undefined;
    const value = `${WATCHED[sign]}(${left}, ${right})`;
    if (isArithmetic(node)) return value;
    return hasEffect(node.left) ? this.fail(node, 'this target') : `${left} = ${value}`;
  }

  step({ operand, operator }, isPostfix) {
    const change = { [Kind.PlusPlusToken]: 1, [Kind.MinusMinusToken]: -1 }[operator];
    if (!change) return undefined;
    const entry = this.entry(operand);
    const isWatched = this.isChecked && !this.numbers.isReal(operand) && !hasEffect(operand);
    if (!entry && !isWatched) return undefined;
    const place = entry ? '' : this.print(operand);
    const value = entry ? `${entry[0]}.add(${entry[1]}, ${change})` : `(${place} = $sum(${place}, ${change}))`;
    if (!isPostfix) return value;
    return entry ? `(${value} - ${change})` : `$sum(${value}, ${-change})`;
  }
}

/** A rule that gives nothing leaves its node as it is. */
const RULES = {
  NumberKeyword: () => TYPES.number,
  BooleanKeyword: () => TYPES.boolean,
  UndefinedKeyword: () => TYPES.undefined,
  ReadonlyKeyword: () => '',
  PrivateKeyword: () => '',
  ExportKeyword: () => '',
  NumericLiteral: (node) => (node.getText().startsWith('0x') ? `(${node.text | 0})` : undefined),

  Identifier(node) {
    // Left as it is, it would take the type of its place, and be 0 as an integer.
    if (node.text === 'Infinity' || node.text === 'NaN') return `f64(${node.text})`;
    const symbol = this.checker.getSymbolAtLocation(node);
    return Object.hasOwn(TYPES, node.text) ? TYPES[node.text] : symbol && this.reach(symbol);
  },

  PropertyAccessExpression: ({ expression, name }) => (expression.getText() === 'Math' ? MATH[name.text] : undefined),

  ElementAccessExpression(node) {
    const entry = this.entry(node);
    return entry && `${entry[0]}.read(${entry[1]})`;
  },

  PrefixUnaryExpression(node) {
    return this.step(node, false);
  },

  PostfixUnaryExpression(node) {
    return this.step(node, true);
  },

  BinaryExpression(node) {
    const [operator, right] = [node.operatorToken.getText(), this.print(node.right)];
    const entry = /^([-+*/%&|^]|<<|>>>?|\|\||&&|\?\?)?=$/.test(operator) && this.entry(node.left);
    // JavaScript reads the entry before it works out the right side, which may change it.
    if (entry && ASSIGNMENTS[operator] && operator !== '=' && hasEffect(node.right)) {
      if (hasEffect(node.left)) this.fail(node, 'effects on both sides');
      return `${entry[0]}.write(${entry[1]}, ${entry[0]}.read(${entry[1]}) ${operator[0]} (${right}))`;
    }
    if (entry && ASSIGNMENTS[operator]) return `${entry[0]}.${ASSIGNMENTS[operator]}(${entry[1]}, ${right})`;
    if (entry || operator === '/=') this.fail(node, `'${operator}' here`);
    const left = this.print(node.left);
    if (operator === '/') return `(f64(${left}) / f64(${right}))`;
    if (operator === '|' && right === '0') return `i32(i64(${left}))`;
    if (operator === '>>>' && right === '0') return `f64(u32(${left}))`;
    if (/^[-+*]=?$/.test(operator)) return this.arithmetic(node, left, right) ?? `${left} ${operator} ${right}`;
    if (operator !== '**') return `${left} ${operator} ${right}`;
    if (right === '2') return `(f64(${left}) * f64(${left}))`;
    const power = Number(left) ** Number(right);
    return power < 2 ** 31 ? `${power}` : power ? power.toExponential() : `Math.pow(${left}, ${right})`;
  },

  VariableDeclaration({ name, initializer }) {
    if (ts.isIdentifier(name)) return undefined;
    if (ts.isArrayBindingPattern(name))
      return name.elements.map((own, at) => `${this.print(own)} = ${this.print(initializer.elements[at])}`).join(', ');
    const whole = `whole_${this.temporaries++}`;
    return [`${whole} = ${this.print(initializer)}`, ...this.unpack(name, whole)].join(', ');
  },

  Parameter(node) {
    if (!ts.isIdentifier(node.name)) return `whole_${node.pos}_: ${this.print(node.type)}`;
    const name = `${ts.isParameterPropertyDeclaration(node, node.parent) ? 'public ' : ''}${node.name.text}`;
    const type = node.type ? this.print(node.type) : TYPES[this.checker.typeToString(this.typeOf(node))];
    return `${name}: ${type}${node.initializer ? ` = ${this.print(node.initializer)}` : ''}`;
  },

  Block(node) {
    const patterns = node.parent.parameters?.filter(({ name }) => !ts.isIdentifier(name)) ?? [];
    const unpacked = patterns.flatMap(({ name, pos }) => this.unpack(name, `whole_${pos}_`));
    return unpacked.length > 0 ? `{ const ${unpacked.join(', ')};${this.copy(node, node.getStart() + 1)}` : undefined;
  },

  /** AssemblyScript infers the types of locals, but not of fields. It also wants all set before `this` is used. */
  PropertyDeclaration(node) {
    const { initializer } = node;
    if (!initializer && ts.isTypeReferenceNode(node.type) && node.type.getText() !== 'Real')
      return `${this.copy(node).slice(0, -1)} = changetype<${this.print(node.type)}>(0);`;
    if (node.type) return undefined;
    const type = ts.isNewExpression(initializer)
      ? this.print(initializer.expression)
      : TYPES[this.checker.typeToString(this.typeOf(node))];
    return `${node.name.text}: ${type ?? this.fail(node, 'a field without a type')} = ${this.print(initializer)};`;
  },

  /** AssemblyScript does not see that such a loop is only left by a `return`. */
  ForStatement(node) {
    const isLast = node.parent.statements?.at(-1) === node && node.parent.parent.type?.kind === Kind.NumberKeyword;
    return isLast && !node.condition ? `${this.copy(node)} return unreachable();` : undefined;
  },

  /** A method is there only once something calls it, or an interface asks for it. */
  ClassDeclaration(node) {
    const asked = (node.heritageClauses ?? []).filter(({ token }) => token === Kind.ImplementsKeyword);
    for (const type of asked.flatMap(({ types }) => types))
      for (const { name } of this.typeOf(type).getProperties()) this.reach(this.typeOf(node).getProperty(name));
    const head = [this.print(node.name), ...(node.heritageClauses ?? []).map((clause) => this.print(clause))];
    const fields = node.members.filter((member) => !isMethod(member)).map((member) => this.print(member));
    return `class ${head.join(' ')} {\n${fields.join('\n')}\n`;
  },

  InterfaceDeclaration(node) {
    if (!isData(node)) return undefined;
    const fields = dataFields(node).map(({ name, type }) => `public ${name.text}: ${this.print(type)}`);
    return `@unmanaged class ${this.print(node.name)} { constructor(${fields.join(', ')}) {} }`;
  },

  ObjectLiteralExpression(node) {
    const type = this.checker.getContextualType(node) ?? this.fail(node, 'an object without an interface');
    const { symbol } = type.getNonNullableType();
    const values = dataFields(symbol.declarations[0]).map(({ name }) => {
      const property = node.properties.find((own) => own.name?.text === name.text) ?? this.fail(node, 'this object');
      if (property.initializer) return this.print(property.initializer);
      return this.reach(this.checker.getShorthandAssignmentValueSymbol(property));
    });
    return `new ${this.reach(symbol)}(${values.join(', ')})`;
  },

  TypeAliasDeclaration(node) {
    const isNumber = this.typeOf(node.type).flags & ts.TypeFlags.Number;
    return isNumber ? `type ${this.print(node.name)} = ${TYPES.number};` : undefined;
  },

  ThrowStatement(node) {
    const [message] = node.expression.arguments ?? [];
    // The JavaScript then takes the same steps, and throws what the kernel cannot make.
    if (node.expression.expression?.getText() !== 'Error' || !ts.isStringLiteral(message)) return 'outOfRoom();';
    return `fail(${this.messages.push(message.text) - 1});`;
  },
};

/** The kernel does not see optional fields. */
export function dataFields({ members }) {
  return members.filter(({ questionToken }) => !questionToken);
}

/** The AssemblyScript of all that is reached. A file's statements keep their order. */
export function textOf(lowering, program) {
  const { texts } = lowering;
  for (const node of texts.keys()) texts.set(node, lowering.print(node));
  const whole = (node) => {
    if (!ts.isClassDeclaration(node)) return texts.get(node);
    const methods = node.members.map((member) => (isMethod(member) ? (texts.get(member) ?? '') : ''));
    return `${texts.get(node)}${methods.join('\n')}\n}`;
  };
  return program
    .getSourceFiles()
    .flatMap(({ statements }) => statements.filter((node) => texts.has(node)).map(whole))
    .join('\n');
}
