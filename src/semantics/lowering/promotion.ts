import type { BlockDefinition } from '../../core/blocks/definition.js';
import { isOf } from '../../core/blocks/generics.js';
import { TYPES } from '../../core/machine/scalar-type.js';
import { FLOAT64, type Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import type { DataType } from '../../read/diagram/data-type.js';
import type { Datum } from './memory/signal.js';
import { Scan } from './scan.js';
import { callFunction } from './standard-call.js';
import { isScalar } from './types.js';

const ARITHMETIC = new Set(['ADD', 'SUB', 'MUL', 'DIV', 'MOD']);
const COMPARISONS = new Set(['GT', 'GE', 'LT', 'LE', 'EQ', 'NE']);

/**
 * The operators whose low bits are the same at any width, so that widening matters only to a later
 * operator.
 */
const MODULAR = new Set(['ADD', 'SUB', 'MUL']);

const isShort = (type: DataType): boolean =>
  isScalar(type) && isOf(type, 'integer', 'bits') && type.sort.bits < 32;

/** Whether some runtime would keep the result of this block in 32 bits. */
export function mayBeWide(block: string, type: DataType): boolean {
  return ARITHMETIC.has(block) && isShort(type);
}

/**
 * Attaches a 64-bit value to each real literal among REAL operands, for runtimes that compile to C,
 * where such a literal is a double.
 */
export function withLongLiterals(
  scan: Scan,
  operands: readonly Datum[],
  literals: readonly (Value | undefined)[],
): Datum[] {
  return operands.map((operand, i) => {
    const literal = literals[i];
    if (operand.type !== TYPES.REAL || typeof literal !== 'number') return operand;
    const wide = (): Term | undefined =>
      scan.rule('realLiteral') === 'lreal' ? scan.terms.constant(FLOAT64, literal) : undefined;
    return { ...operand, wide };
  });
}

/**
 * Adjusts an operator's result for runtimes that compute in a wider type than the operands'.
 * `result` is the value computed in the operands' own type; it is kept if widening cannot change
 * it.
 */
export function promoted(
  scan: Scan,
  definition: BlockDefinition,
  operands: readonly Datum[],
  result: Datum,
  language: 'text' | 'diagram',
): Datum {
  const { name } = definition;
  const [{ type }] = operands;
  const isReal = type === TYPES.REAL;
  const applies = ARITHMETIC.has(name) || COMPARISONS.has(name);
  if (!applies || !(isReal || isShort(type)) || operands.some((one) => one.type !== type))
    return result;

  const { terms } = scan;
  const wideType = isReal ? TYPES.LREAL : TYPES.DINT;
  const compute = (wides: readonly (Term | undefined)[]): Term => {
    const inputs = operands.map(({ signals }, i) =>
      terms.convert(wides[i] ?? signals[0].term, wideType.sort),
    );
    const outputTypes = [COMPARISONS.has(name) ? TYPES.BOOL : wideType];
    const signature = { definition, inputTypes: inputs.map(() => wideType), outputTypes };
    return callFunction(scan, signature, inputs).step.outputs[0];
  };
  const widesOf = (): (Term | undefined)[] => operands.map((operand) => operand.wide?.());
  const wideInteger = (): Term | undefined => {
    const rule = scan.rule('integers');
    return rule === 'wide' || (rule === 'wide-in-st' && language === 'text')
      ? compute(widesOf())
      : undefined;
  };
  if (!isReal && MODULAR.has(name)) return { ...result, wide: once(wideInteger) };

  const wides = widesOf();
  if (!wides.some(Boolean))
    return isReal || COMPARISONS.has(name) ? result : { ...result, wide: once(wideInteger) };
  const wide = compute(wides);
  const [signal] = result.signals;
  const signals = [{ ...signal, term: terms.convert(wide, signal.term.sort) }];
  return { type: result.type, signals, ...(ARITHMETIC.has(name) && { wide: () => wide }) };
}

function once(make: () => Term | undefined): () => Term | undefined {
  let made: { term: Term | undefined } | undefined;
  return () => (made ??= { term: make() }).term;
}
