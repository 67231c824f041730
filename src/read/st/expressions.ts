import { parseLiteral } from './literal.js';
import { errorAt } from './source.js';
import { operandsOf, type Argument, type BinaryOperator, type Expression } from './syntax.js';
import type { Tokens } from './tokens.js';

/**
 * The limit on the height of an expression's syntax tree. In a chain such as `a + b + c`, each
 * operator adds a level.
 */
export const MAX_EXPRESSION_HEIGHT = 500;

/**
 * The binary operators by precedence, lowest first. A sign or NOT binds tighter than all of these,
 * and `**` tighter still.
 */
const LEVELS: readonly (readonly string[])[] = [
  ['OR', 'OR_ELSE'],
  ['XOR'],
  ['AND', '&', 'AND_THEN'],
  ['=', '<>'],
  ['<', '>', '<=', '>='],
  ['+', '-'],
  ['*', '/', 'MOD'],
];
export const PRECEDENCE = new Map(LEVELS.flatMap((keys, level) => keys.map((key) => [key, level])));
const SHORT_CIRCUITS = new Map([
  ['AND_THEN', 'AND'],
  ['OR_ELSE', 'OR'],
]);
const KEYWORD =
  /^(IF|THEN|ELSIF|ELSE|CASE|OF|FOR|TO|BY|DO|WHILE|REPEAT|UNTIL|END_(IF|CASE|FOR|WHILE|REPEAT))$/;

const heights = new WeakMap<Expression, number>();

function measured(tokens: Tokens, expression: Expression): Expression {
  const below = operandsOf(expression).reduce((most, e) => Math.max(most, heights.get(e) ?? 0), 0);
  if (below >= MAX_EXPRESSION_HEIGHT) {
    throw tokens.error(`an expression is more than ${MAX_EXPRESSION_HEIGHT} operators deep`);
  }
  heights.set(expression, below + 1);
  return expression;
}

export function readExpression(tokens: Tokens, least = 0): Expression {
  let left = readUnary(tokens, readPower);
  for (;;) {
    const level = PRECEDENCE.get(tokens.peek().key);
    if (level === undefined || level < least) return left;
    left = readBinary(tokens, left, () => readExpression(tokens, level + 1));
  }
}

function readBinary(tokens: Tokens, left: Expression, readRight: () => Expression): Expression {
  const { key, start, end } = tokens.next();
  const operator = (key === '&' ? 'AND' : (SHORT_CIRCUITS.get(key) ?? key)) as BinaryOperator;
  const right = readRight();
  const span = tokens.since(left.span);
  const operands = { left, right, ...(SHORT_CIRCUITS.has(key) && { shortCircuit: true }) };
  return measured(tokens, {
    kind: 'binary',
    operator,
    operatorSpan: { start, end },
    ...operands,
    span,
  });
}

function readUnary(tokens: Tokens, readOperand: (tokens: Tokens) => Expression): Expression {
  if (!tokens.at('NOT', '-', '+')) return readOperand(tokens);
  const { key, start, end } = tokens.next();
  const operand = tokens.nested(() => readUnary(tokens, readOperand));
  if (key === '+') return operand;
  const operatorSpan = { start, end };
  const operator = key === '-' ? '-' : 'NOT';
  const span = tokens.since(operatorSpan);
  return measured(tokens, { kind: 'unary', operator, operatorSpan, operand, span });
}

function readPower(tokens: Tokens): Expression {
  let left = readSelected(tokens);
  while (tokens.at('**')) left = readBinary(tokens, left, () => readUnary(tokens, readSelected));
  return left;
}

/** Whether the next tokens are CODESYS's set or reset assignment, `S=` or `R=`. */
export function atLatching(tokens: Tokens): boolean {
  return tokens.at('S', 'R') && tokens.peek(1).key === '=';
}

/**
 * Rejects an assignment inside an expression, such as `a := b := 1` or `IF (a := b) THEN`, which
 * CODESYS allows.
 */
export function refuseInnerAssignment(tokens: Tokens): void {
  if (!tokens.at(':=') && !atLatching(tokens)) return;
  const remedy = 'Give each assignment a statement of its own.';
  throw tokens.error(
    'an assignment inside another or inside an expression is not supported',
    remedy,
  );
}

function readPrimary(tokens: Tokens): Expression {
  const token = tokens.peek();
  if (tokens.accept('(')) {
    const inner = tokens.nested(() => readExpression(tokens));
    refuseInnerAssignment(tokens);
    tokens.expect(')');
    return measured(tokens, { ...inner, span: tokens.since(token) });
  }
  const span = { start: token.start, end: token.end };
  if (token.kind === 'literal') {
    const literal = parseLiteral(tokens.next().text);
    if (literal) return { kind: 'literal', literal, span };
    throw errorAt(tokens.source, span, `${token.text.slice(0, 40)} is not a valid literal`);
  }
  const isOperator = PRECEDENCE.has(token.key) && tokens.peek(1).key !== '(';
  if (isOperator || KEYWORD.test(token.key)) throw tokens.unexpected('an expression');
  const name = tokens.word('an expression').text;
  return { kind: 'name', name, span, ...(token.key.startsWith('"') && { isGlobal: true }) };
}

/** A primary expression with its members, indices and calls. */
export function readSelected(tokens: Tokens): Expression {
  let base = readPrimary(tokens);
  if (base.kind === 'literal') return base;
  while (tokens.at('.', '[', '(', '^')) base = measured(tokens, readSelector(tokens, base));
  return base;
}

function readSelector(tokens: Tokens, base: Expression): Expression {
  if (tokens.at('^')) throw tokens.error('pointers are not supported');
  if (tokens.accept('[')) {
    const indices = tokens.nested(() => tokens.list(() => readExpression(tokens)));
    tokens.expect(']');
    return { kind: 'index', base, indices, span: tokens.since(base.span) };
  }
  if (tokens.accept('(')) {
    const args = tokens.nested(() => readArguments(tokens));
    return { kind: 'call', callee: base, args, span: tokens.since(base.span) };
  }
  tokens.expect('.');
  const part = /^(?:%X|%([BWD]))?(\d+)$/.exec(tokens.peek().key);
  if (part) {
    tokens.next();
    const size = part[1] as 'B' | 'W' | 'D' | undefined;
    return {
      kind: 'bit',
      base,
      bit: Number(part[2]),
      ...(size && { size }),
      span: tokens.since(base.span),
    };
  }
  const name = tokens.word("a member's name").text;
  return { kind: 'member', base, name, span: tokens.since(base.span) };
}

function readArguments(tokens: Tokens): Argument[] {
  const args = tokens.at(')') ? [] : tokens.list(() => readArgument(tokens));
  tokens.expect(')');
  return args.filter((argument) => argument !== undefined);
}

/**
 * Parses one argument of a call. Undefined for an empty one such as `IN := ,`, which CODESYS's
 * editor generates.
 */
function readArgument(tokens: Tokens): Argument | undefined {
  const negated = tokens.at('NOT') && tokens.peek(2).key === '=>' && tokens.accept('NOT');
  if (![':=', '=>'].includes(tokens.peek(1).key)) {
    return { direction: 'input', value: readExpression(tokens) };
  }
  const name = tokens.word("a parameter's name").text;
  const output = negated ? 'negatedOutput' : 'output';
  const direction = tokens.next().key === ':=' ? 'input' : output;
  return tokens.at(',', ')') ? undefined : { name, direction, value: readExpression(tokens) };
}
