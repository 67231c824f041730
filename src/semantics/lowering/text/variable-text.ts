import { parseLiteral } from '../../../read/st/literal.js';
import { splitName, type NamePath } from '../../../read/st/name-path.js';
import { parseExpression } from '../../../read/st/parser.js';
import type { Source, Span } from '../../../read/st/source.js';
import type { Expression } from '../../../read/st/syntax.js';
import type { Scope } from '../frame.js';

/**
 * Parses the text of a variable box or of a setting. Text that matches a declared name is taken as
 * that variable, even if it is not a valid ST identifier.
 */
export function parseNaming(source: Source, scope: Scope): Expression {
  const name = source.text.trim();
  const span = { start: 0, end: source.text.length };
  if (parseLiteral(name)) return parseExpression(source);
  if (scope.find(name)) return { kind: 'name', name, span };
  const path = source.dialect?.quotesNames && splitName(name, (root) => scope.find(root)?.type);
  return path ? expressionOf(path, span) : parseExpression(source);
}

function expressionOf({ root, selectors }: NamePath, span: Span): Expression {
  const literal = (index: number): Expression => ({
    kind: 'literal',
    literal: { kind: 'number', value: BigInt(index) },
    span,
  });
  return selectors.reduce<Expression>(
    (base, selector) => {
      if (typeof selector === 'string') return { kind: 'member', base, name: selector, span };
      if (typeof selector === 'number') return { kind: 'bit', base, bit: selector, span };
      return { kind: 'index', base, indices: selector.map(literal), span };
    },
    { kind: 'name', name: root, span },
  );
}
