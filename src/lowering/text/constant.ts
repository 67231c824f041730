import type { ScalarType } from '../../machine/scalar-type.js';
import type { Value } from '../../machine/sort.js';
import { parseLiteral, valueOfText } from '../../st/literal.js';
import { parseExpression } from '../../st/parser.js';
import { InputError } from '../../support/errors.js';
import type { Context } from '../context.js';
import type { Scope } from '../frame.js';
import { MAX_CALL_DEPTH } from '../limits.js';
import type { Signal } from '../memory/signal.js';
import type { Cell } from '../memory/slot.js';
import { Scan } from '../scan.js';
import { evaluateAs } from './expressions.js';

/** The value of a literal, or of an expression over literals and constants, such as `2 * SIZE`. */
export function evaluateConstant(
  context: Context,
  scope: Scope,
  text: string,
  type: ScalarType,
): Value {
  const plain = valueOfText(text, type);
  if (plain !== undefined) return plain;
  if (parseLiteral(text)) throw new InputError({ cause: `${text} is no value of ${type.name}` });
  const { pendingConstants: pending, terms } = context;
  if (pending.has(text) || pending.size >= MAX_CALL_DEPTH) {
    throw new InputError({ cause: `${text} depends on itself, or on too many other constants` });
  }
  const written = new Map<Cell, Signal>();
  const start = (cell: Cell): Signal => {
    if (cell.role === 'constant' || cell.role === 'transient') {
      return { term: terms.constant(cell.type.sort, cell.initial) };
    }
    throw new InputError({ cause: `${cell.name} is not a constant` });
  };
  const scan = new Scan(context, {
    start,
    read: (cell) => written.get(cell) ?? start(cell),
    write: (cell, signal) => written.set(cell, signal),
  });
  const source = { text, inline: true };
  pending.add(text);
  try {
    return evaluateAs({ scan, scope, source }, parseExpression(source), type).signals[0].term.value;
  } finally {
    pending.delete(text);
  }
}
