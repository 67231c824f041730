import { PRECEDENCE } from '../../read/st/expressions.js';
import { textOf, type Span, type Splice } from '../../read/st/source.js';
import type { BinaryOperator, Expression } from '../../read/st/syntax.js';
import type { CodeSite, TypedCode } from './sites.js';

export type Binary = Extract<Expression, { kind: 'binary' }>;

const MAX_QUOTED_LENGTH = 80;
const ASSOCIATIVE = ['AND', 'OR', 'XOR'];
const ARITHMETIC = ['+', '-', '*', '/', 'MOD'];

export const levelOf = (operator: string): number => PRECEDENCE.get(operator) ?? Infinity;

export function isNegation(expression: Expression | undefined): boolean {
  return expression?.kind === 'unary' && expression.operator === 'NOT';
}

/** Whether the expression is a binary operation that is not enclosed in parentheses. */
export function isBare(expression: Expression): expression is Binary {
  return expression.kind === 'binary' && expression.span.start === expression.left.span.start;
}

/**
 * A key for comparing expressions: the text in upper case, without white space or enclosing
 * parentheses.
 */
export function keyOf({ source }: TypedCode, { span }: Expression): string {
  const written = textOf(source, span).toUpperCase();
  const text = source.dialect?.quotesNames
    ? written.replace(/#?"([^"]*)"|\s|(?<!\w)#/g, '$1')
    : written.replace(/\s/g, '');
  return /^\(+([^()]*)\)+$/.exec(text)?.[1] ?? text;
}

/** The span's text for a mutant's description: on one line, and truncated if it is long. */
export function quoted({ source }: TypedCode, span: Span): string {
  const text = textOf(source, span).replace(/\s+/g, ' ');
  return text.length > MAX_QUOTED_LENGTH
    ? `${text.slice(0, MAX_QUOTED_LENGTH).trimEnd()}...`
    : text;
}

function parentheses({ span: { start, end } }: Expression): Splice[] {
  return [
    { start, end: start, text: '(' },
    { start: end, end, text: ')' },
  ];
}

/**
 * A splice that replaces the span with `text`. It adds a space on either side where two words would
 * otherwise join.
 */
export function replaced({ source }: TypedCode, { start, end }: Span, text: string): Splice {
  const gap = (...pair: (string | undefined)[]): string =>
    pair.every((one) => one !== undefined && /[\p{L}\d_]/u.test(one)) ? ' ' : '';
  return {
    start,
    end,
    text: gap(source.text[start - 1], text[0]) + text + gap(text.at(-1), source.text[end]),
  };
}

/** Puts NOT before a Boolean expression, or takes away the NOT that it has. */
export function negated(code: TypedCode, expression: Expression): Splice[] {
  if (expression.kind === 'unary') {
    const { start, end } = expression.operatorSpan;
    return [{ start, end: code.source.text[end] === ' ' ? end + 1 : end, text: '' }];
  }
  const { start } = expression.span;
  return [
    replaced(code, { start, end: start }, 'NOT '),
    ...(isBare(expression) ? parentheses(expression) : []),
  ];
}

/**
 * The splices that replace a binary operator. They add parentheses where the new precedence would
 * otherwise regroup the operands.
 */
export function withOperator(
  { code, parent }: CodeSite,
  expression: Binary,
  operator: BinaryOperator,
): Splice[] {
  const level = levelOf(operator);
  // Operators of equal precedence associate to the left. Chained comparisons still get parentheses,
  // for readability.
  const keepsPlace = (inner: number, outer: number, isLeft: boolean): boolean =>
    inner > outer ||
    (inner === outer &&
      (ASSOCIATIVE.includes(operator) || (isLeft && ARITHMETIC.includes(operator))));
  const [left, right] = [expression.left, expression.right].map((operand, i) =>
    isBare(operand) && !keepsPlace(levelOf(operand.operator), level, i === 0)
      ? parentheses(operand)
      : [],
  );
  const outer =
    parent?.kind === 'binary'
      ? levelOf(parent.operator)
      : !parent && code.followsEvent
        ? levelOf('AND')
        : -1;
  const isLeft = parent?.kind === 'binary' && parent.left === expression;
  const [open, close] =
    isBare(expression) && !keepsPlace(level, outer, isLeft) ? parentheses(expression) : [];
  const shortCircuit =
    expression.shortCircuit && { AND: 'AND_THEN', OR: 'OR_ELSE' }[operator as string];
  const inner = [
    ...left,
    replaced(code, expression.operatorSpan, shortCircuit || operator),
    ...right,
  ];
  return open ? [open, ...inner, close] : inner;
}
