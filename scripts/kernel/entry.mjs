// The kernel's exports: a function for each function of the entry, and for each class and its members of plain data.
import ts from 'typescript';
import { dataFields, isData, Lowering, textOf, TYPES } from './lower.mjs';

const OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts'],
  types: [],
  strict: true,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

/** As base/kernel-memory.ts has it. Nothing for what is not plain data. */
function shapeOf(checker, node) {
  const name =
    node.type?.getText() ?? checker.typeToString(checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(node)));
  if (name === 'void') return 'number';
  if (Object.hasOwn(TYPES, name)) return name;
  const declaration = node.type && checker.getTypeFromTypeNode(node.type).symbol?.declarations[0];
  if (!declaration || !isData(declaration)) return undefined;
  const fields = dataFields(declaration).map((own) => [own.name.text, shapeOf(checker, own)]);
  return fields.every(([, shape]) => shape && shape !== 'boolean') ? fields : undefined;
}

export function lowerEntry(entry, isChecked) {
  const program = ts.createProgram([entry], OPTIONS);
  const checker = program.getTypeChecker();
  const lowering = new Lowering(checker, isChecked);
  const [wrappers, functions, classes] = [[], {}, {}];

  /** False if the declaration takes or gives more than plain data. */
  const expose = (
    name,
    declaration,
    { callee, self, result = declaration.type && lowering.print(declaration.type) },
  ) => {
    const parameters = declaration.parameters ?? [];
    const isConstructor = ts.isConstructorDeclaration(declaration);
    const shapes = [
      isConstructor ? 'number' : shapeOf(checker, declaration),
      ...parameters.map((own) => shapeOf(checker, own)),
    ];
    if (shapes.includes(undefined)) return false;
    if (self && parameters.length > 3) lowering.fail(declaration, 'a public method of more than three parameters');
    const declared = parameters.map(({ type }, at) => `value${at}: ${lowering.print(type)}`);
    const isCall = isConstructor || ts.isFunctionDeclaration(declaration) || ts.isMethodDeclaration(declaration);
    const value = `${callee}${isCall ? `(${parameters.map((_, at) => `value${at}`)})` : ''}`;
    const type = result ?? TYPES[shapes[0]];
    const head = `export function ${name}(${[...(self ? [`self: ${self}`] : []), ...declared]}): ${type}`;
    wrappers.push(`${head} { ${type === 'void' ? '' : 'return'} ${value}; }`);
    functions[name] = shapes;
    return true;
  };

  for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))) {
    const [own, [declaration]] = [lowering.reach(symbol), checker.getAliasedSymbol(symbol).declarations];
    const isClass = ts.isClassDeclaration(declaration);
    const isExposed = isClass
      ? expose(symbol.name, declaration.members.find(ts.isConstructorDeclaration), {
          callee: `new ${own}`,
          result: own,
        })
      : expose(symbol.name, declaration, { callee: own });
    if (!isExposed) lowering.fail(declaration, 'more than plain data from its caller');
    if (!isClass) continue;
    const { methods, fields } = (classes[symbol.name] = { methods: [], fields: [] });
    for (const member of declaration.members) {
      if (!member.name || ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private) continue;
      if (!expose(`${symbol.name}$${member.name.text}`, member, { callee: `self.${member.name.text}`, self: own }))
        continue;
      lowering.reach(member.symbol);
      (ts.isMethodDeclaration(member) ? methods : fields).push(member.name.text);
    }
  }
  return {
    text: `${textOf(lowering, program)}\n${wrappers.join('\n')}`,
    functions,
    classes,
    messages: lowering.messages,
  };
}
