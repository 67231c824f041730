import { atLatching, readExpression, readSelected, refuseInnerAssignment } from './expressions.js';
import { parseLiteral } from './literal.js';
import type { BinaryOperator, CaseArm, Expression, IfStatement, Statement } from './syntax.js';
import type { Tokens } from './tokens.js';

const CLOSERS = ['ELSIF', 'ELSE', 'END_IF', 'END_CASE', 'END_FOR', 'END_WHILE', 'UNTIL'];

/** Reads statements up to a closing keyword such as END_IF, or until `stop` returns true. */
export function readStatements(tokens: Tokens, stop?: () => boolean): Statement[] {
  return tokens.nested(() => {
    const statements: Statement[] = [];
    while (!tokens.done && !tokens.at(...CLOSERS) && !stop?.()) {
      if (!tokens.accept(';')) statements.push(readStatement(tokens));
    }
    return statements;
  });
}

function readStatement(tokens: Tokens): Statement {
  const { key } = tokens.peek();
  switch (key) {
    case 'IF':
      return readIf(tokens);
    case 'CASE':
      return readCase(tokens);
    case 'FOR':
      return readFor(tokens);
    case 'WHILE':
      return readWhile(tokens);
    case 'REPEAT':
      return readRepeat(tokens);
    case 'JMP':
    case 'GOTO':
      throw tokens.error(`${key} is not supported in ST`);
    default: {
      const statement = readSimple(tokens);
      if (!tokens.done) tokens.expect(';');
      return statement;
    }
  }
}

function readSimple(tokens: Tokens): Statement {
  const first = tokens.peek();
  for (const kind of ['exit', 'continue', 'return'] as const) {
    const isKeyword = tokens.peek(1).key !== ':=' && tokens.accept(kind.toUpperCase());
    if (isKeyword) return { kind, span: tokens.since(first) };
  }
  if (first.kind !== 'word') throw tokens.unexpected('a statement');
  const target = readSelected(tokens);
  if (target.kind === 'call') return target;
  if (tokens.at(':')) throw tokens.error('labels for GOTO or JMP are not supported in ST');
  if (tokens.at('REF')) throw tokens.error('references are not supported');
  if (atLatching(tokens)) return readLatching(tokens, target);
  if (tokens.at('+', '-', '*', '/') && tokens.peek(1).key === '=')
    return readCompound(tokens, target);
  tokens.expect(':=');
  const value = readExpression(tokens);
  refuseInnerAssignment(tokens);
  return { kind: 'assign', target, value, span: tokens.since(first) };
}

/** Parses CODESYS's `a S= b` as `IF b THEN a := TRUE`, and `a R= b` likewise with FALSE. */
function readLatching(tokens: Tokens, target: Expression): Statement {
  const literal = parseLiteral(tokens.next().key === 'S' ? 'TRUE' : 'FALSE')!;
  tokens.expect('=');
  const value: Expression = { kind: 'literal', literal, span: tokens.since(target.span) };
  const condition = readExpression(tokens);
  refuseInnerAssignment(tokens);
  const span = tokens.since(target.span);
  const body: Statement[] = [{ kind: 'assign', target, value, span }];
  return { kind: 'if', arms: [{ condition, body }], otherwise: [], span };
}

/** Parses Siemens's compound assignments, such as `a += b`, as `a := a + b`. */
function readCompound(tokens: Tokens, target: Expression): Statement {
  const { key, start, end } = tokens.next();
  tokens.expect('=');
  const right = readExpression(tokens);
  const span = tokens.since(target.span);
  const operator = key as BinaryOperator;
  const value: Expression = {
    kind: 'binary',
    operator,
    operatorSpan: { start, end },
    left: target,
    right,
    span,
  };
  return { kind: 'assign', target, value, span, isCompound: true };
}

function readWhile(tokens: Tokens): Statement {
  const first = tokens.next();
  const condition = readExpression(tokens);
  tokens.expect('DO');
  const body = readStatements(tokens);
  tokens.expect('END_WHILE');
  return { kind: 'while', condition, body, span: tokens.since(first) };
}

function readRepeat(tokens: Tokens): Statement {
  const first = tokens.next();
  const body = readStatements(tokens);
  tokens.expect('UNTIL');
  const condition = readExpression(tokens);
  tokens.accept(';');
  tokens.expect('END_REPEAT');
  return { kind: 'repeat', condition, body, span: tokens.since(first) };
}

function readIf(tokens: Tokens): Statement {
  const first = tokens.next();
  const arms: IfStatement['arms'][number][] = [];
  do {
    const condition = readExpression(tokens);
    tokens.expect('THEN');
    arms.push({ condition, body: readStatements(tokens) });
  } while (tokens.accept('ELSIF'));
  const elseIf = tokens.at('ELSE') && tokens.peek(1).key === 'IF';
  const otherwise = tokens.accept('ELSE') ? readStatements(tokens) : [];
  if (elseIf && !tokens.at('END_IF')) {
    const remedy = 'ELSE IF begins a new IF, which needs an END_IF of its own. Did you mean ELSIF?';
    throw tokens.error('END_IF is missing', remedy);
  }
  tokens.expect('END_IF');
  return { kind: 'if', arms, otherwise, span: tokens.since(first) };
}

/** Whether a CASE label comes next: a number, or a name followed by a colon, a comma or `..`. */
function atCaseLabel(tokens: Tokens): boolean {
  if (tokens.peek().kind === 'literal' || tokens.at('-', '+')) return true;
  let ahead = 1;
  while (tokens.peek(ahead).key === '.') ahead += 2;
  return tokens.peek().kind === 'word' && [':', ',', '..'].includes(tokens.peek(ahead).key);
}

function readCaseArm(tokens: Tokens): CaseArm {
  const first = tokens.peek();
  const labels = tokens.list(() => ({
    from: readExpression(tokens),
    to: tokens.accept('..') ? readExpression(tokens) : undefined,
  }));
  const span = tokens.since(first);
  tokens.expect(':');
  return { span, labels, body: readStatements(tokens, () => atCaseLabel(tokens)) };
}

function readCase(tokens: Tokens): Statement {
  const first = tokens.next();
  const selector = readExpression(tokens);
  tokens.expect('OF');
  const arms: CaseArm[] = [];
  while (atCaseLabel(tokens)) arms.push(readCaseArm(tokens));
  const otherwise = tokens.accept('ELSE') ? readStatements(tokens) : [];
  tokens.expect('END_CASE');
  return { kind: 'case', selector, arms, otherwise, span: tokens.since(first) };
}

function readFor(tokens: Tokens): Statement {
  const first = tokens.next();
  const counter = readSelected(tokens);
  tokens.expect(':=');
  const from = readExpression(tokens);
  tokens.expect('TO');
  const to = readExpression(tokens);
  const step = tokens.accept('BY') ? readExpression(tokens) : undefined;
  tokens.expect('DO');
  const body = readStatements(tokens);
  tokens.expect('END_FOR');
  return { kind: 'for', counter, from, to, step, body, span: tokens.since(first) };
}
