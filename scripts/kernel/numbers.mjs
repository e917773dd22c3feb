// Which expressions are doubles in the kernel, and where 32 bits would give another value than JavaScript's.
import ts from 'typescript';

const WHOLE_RESULTS = ['imul', 'clz32', 'sign'];
const RESULTS_AS_GIVEN = ['max', 'min', 'abs'];
/** JavaScript cuts their operands to 32 bits as well. */
const BIT_OPERATOR = /^([&|^]|<<|>>>?)=?$/;
const HASHES = ['Math.imul', 'mix'];

export const operatorOf = (node) => (ts.isBinaryExpression(node) ? node.operatorToken.getText() : '');
export const isArithmetic = (node) => /^[-+*]$/.test(operatorOf(node));
const saysReal = (declaration) => declaration?.type?.getText() === 'Real';

export function hasEffect(node) {
  const isCall = ts.isCallExpression(node) && !node.getText().startsWith('Math.');
  const isStep = [ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken].includes(node.operator);
  return isCall || isStep || /(?<![=!<>])=$/.test(operatorOf(node)) || !!ts.forEachChild(node, hasEffect);
}

export class Numbers {
  constructor(checker) {
    this.checker = checker;
  }

  arrayOf(node) {
    return ts.isElementAccessExpression(node) ? this.checker.getTypeAtLocation(node.expression).symbol?.name : '';
  }

  isDeclaredReal(symbol) {
    const [own] =
      (symbol?.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? [];
    if (!own || own.type) return saysReal(own);
    if (!ts.isBindingElement(own)) return !!own.initializer && this.isReal(own.initializer);
    const pattern = own.parent;
    if (ts.isArrayBindingPattern(pattern))
      return this.isReal(pattern.parent.initializer.elements[pattern.elements.indexOf(own)]);
    return this.isDeclaredReal(
      this.checker.getTypeAtLocation(pattern).getProperty((own.propertyName ?? own.name).text),
    );
  }

  /** Where this errs, AssemblyScript refuses the double that it then gets for an integer. */
  isReal(node) {
    const operator = operatorOf(node);
    if (ts.isNumericLiteral(node)) return /^[\d_]*[.e]/.test(node.getText());
    if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) return this.isReal(node.expression);
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return this.isReal(node.operand);
    if (ts.isConditionalExpression(node)) return this.isReal(node.whenTrue) || this.isReal(node.whenFalse);
    if (ts.isElementAccessExpression(node)) return this.arrayOf(node) === 'Float64Array';
    if (operator === '**') return !(Number(node.left.getText()) ** Number(node.right.getText()) < 2 ** 31);
    if (operator === '/' || (operator === '>>>' && node.right.getText() === '0')) return true;
    if (operator) return /^([-+*%]=?|=|\|\|)$/.test(operator) && (this.isReal(node.left) || this.isReal(node.right));
    if (ts.isCallExpression(node)) {
      const [, name] = /^Math\.(\w+)$/.exec(node.expression.getText()) ?? [];
      if (RESULTS_AS_GIVEN.includes(name)) return node.arguments.some((own) => this.isReal(own));
      return name ? !WHOLE_RESULTS.includes(name) : saysReal(this.checker.getResolvedSignature(node).declaration);
    }
    return (
      /^(Infinity|Math\.\w+|.*\.byteLength)$/.test(node.getText()) ||
      this.isDeclaredReal(this.checker.getSymbolAtLocation(node))
    );
  }

  /** The value goes where a double is wanted, so it is to be worked out as one. */
  isWantedReal(node) {
    const { parent } = node;
    if (ts.isParenthesizedExpression(parent)) return this.isWantedReal(parent);
    if (ts.isReturnStatement(parent)) return saysReal(ts.findAncestor(parent, ts.isFunctionLike));
    if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return saysReal(parent);
    if (/^[-+*]?=$/.test(operatorOf(parent))) return this.isReal(parent.left);
    if (isArithmetic(parent) || operatorOf(parent) === '/') return this.isReal(parent) || this.isWantedReal(parent);
    const at = ts.isCallExpression(parent) ? parent.arguments.indexOf(node) : -1;
    return at >= 0 && saysReal(this.checker.getResolvedSignature(parent).declaration?.parameters[at]);
  }

  /** JavaScript too keeps only the value's lowest 32 bits. It rounds a large product first, though. */
  isWrapped(node) {
    const { parent } = node;
    if (operatorOf(node) === '*' && ![node.left, node.right].some((own) => Number(own.getText()) < 2 ** 21))
      return false;
    if (ts.isParenthesizedExpression(parent) || isArithmetic(parent)) return this.isWrapped(parent);
    if (ts.isCallExpression(parent)) return HASHES.includes(parent.expression.getText());
    const isStored = /^[-+]?=$/.test(operatorOf(parent)) && this.arrayOf(parent.left) === 'Int32Array';
    return isStored || BIT_OPERATOR.test(operatorOf(parent));
  }

  /** The released kernel watches only these, since every check costs time: a running total, and a product of two unknowns. */
  canGrow(node) {
    const { left, right, parent } = node;
    const isConstant = (own) => /^-?[\dA-Z_]+$/.test(own.getText());
    if (parent.incrementor === node || ts.findAncestor(node, ts.isElementAccessExpression)) return false;
    if (operatorOf(node) === '*') return !isConstant(left) && !isConstant(right);
    return (
      !isArithmetic(node) ||
      (operatorOf(parent) === '=' && [left, right].some((own) => own.getText() === parent.left.getText()))
    );
  }
}
