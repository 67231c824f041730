import { power } from './power.js';
import { fit, sameValue, type Sort, type Value } from './sort.js';
import type { Operator } from './term.js';

/**
 * Evaluates an operator; `sort` is the result's sort. The simulator and the solver's encodings must
 * both agree with this.
 */
export function operate(op: Operator, sort: Sort, a: Value, b: Value = 0, c: Value = 0): Value {
  switch (op) {
    case 'not':
      return a ? 0 : 1;
    case 'and':
      return a && b;
    case 'or':
      return a || b;
    case 'ite':
      return a ? b : c;
    case 'eq':
      return a === b ? 1 : 0;
    case 'same':
      return sameValue(a, b) ? 1 : 0;
    case 'lt':
      return a < b ? 1 : 0;
    case 'le':
      return a <= b ? 1 : 0;
    case 'convert':
      return sort.kind === 'float' ? toFloat(sort, a) : toInteger(sort, a, roundHalfToEven);
    case 'truncate':
      return toInteger(sort, a, Math.trunc);
    default:
      if (sort.kind === 'float') return fit(sort, onFloats(op, Number(a), Number(b)));
      if (typeof a === 'number' && typeof b === 'number' && (op === 'div' || op === 'mod')) {
        return b === 0 ? 0 : fit(sort, op === 'div' ? Math.trunc(a / b) : a % b);
      }
      return fit(sort, onIntegers(op, sort, BigInt(a), BigInt(b)));
  }
}

function roundHalfToEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

/** Converts a float to an integer. A value out of range wraps around; NaN and the infinities give 0. */
function toInteger(sort: Sort, value: Value, round: (value: number) => number): Value {
  if (typeof value === 'bigint') return fit(sort, value);
  return fit(sort, Number.isFinite(value) ? round(value) : 0);
}

function toFloat(sort: Sort, value: Value): Value {
  if (typeof value === 'number' || sort.bits === 64) return fit(sort, value);
  // Going through float64 would round twice, so the low bits are first folded into a sticky bit.
  const size = value < 0n ? -value : value;
  const exact = size < 1n << 53n || size % 2048n === 0n ? size : (size & ~2047n) | 2048n;
  return Math.fround(Number(value < 0n ? -exact : exact));
}

/**
 * The proofs rely on none of these operations distinguishing -0 from 0. `pow` has its own
 * implementation, since JavaScript's differs between versions of Node.
 */
const FLOAT_OPERATIONS: Partial<Record<Operator, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => (b === 0 ? 0 : a / b),
  abs: Math.abs,
  sqrt: Math.sqrt,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  exp: Math.exp,
  ln: Math.log,
  log: Math.log10,
  pow: power,
};

function onFloats(op: Operator, a: number, b: number): number {
  const operation = FLOAT_OPERATIONS[op];
  if (!operation) throw new TypeError(`${op} does not apply to floats`);
  return operation(a, b);
}

/** Shifts are logical, and read their distance as unsigned: the width or more gives 0. */
function onIntegers(op: Operator, sort: Sort, a: bigint, b: bigint): bigint {
  const shiftsOut = b < 0n || b >= sort.bits;
  switch (op) {
    case 'add':
      return a + b;
    case 'sub':
      return a - b;
    case 'mul':
      return a * b;
    case 'div':
      return b === 0n ? 0n : a / b;
    case 'mod':
      return b === 0n ? 0n : a % b;
    case 'abs':
      return a < 0n ? -a : a;
    case 'bitAnd':
      return a & b;
    case 'bitOr':
      return a | b;
    case 'bitXor':
      return a ^ b;
    case 'shiftLeft':
      return shiftsOut ? 0n : a << b;
    case 'shiftRight':
      return shiftsOut ? 0n : BigInt.asUintN(sort.bits, a) >> b;
    default:
      throw new TypeError(`${op} does not apply to integers`);
  }
}
