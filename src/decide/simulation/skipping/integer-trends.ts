import type { Value } from '../../../core/machine/sort.js';
import {
  MAX_STEP,
  STEADY,
  UNKNOWN,
  combined,
  distance,
  mapped,
  type Loops,
  type Operation,
  type Slopes,
  type Trend,
} from './trend.js';

/**
 * The trend of an integer operator with at least one operand that changes from one iteration to the
 * next.
 */
export function integerTrend(operation: Operation, loops: Loops): Trend {
  const { term, result, a, b } = operation;
  const [first, second] = [operation.first.slopes, operation.second.slopes];
  const linear = (slopes: Slopes): Trend => loops.unwrapped(term.sort, result, slopes);
  const scaled = (slopes: Slopes, factor: number): Trend =>
    linear(mapped(slopes, (slope) => slope * factor));
  switch (term.op) {
    case 'eq':
    case 'lt':
      return comparison(term.op, distance(a, b), combined(second, first, -1), loops);
    case 'add':
      return linear(combined(first, second, 1));
    case 'sub':
      return linear(combined(first, second, -1));
    case 'convert':
      return linear(first);
    case 'abs':
      return withSign(a, first, scaled(first, a < 0 ? -1 : 1), loops);
    case 'mul':
      return first && second ? UNKNOWN : scaled(first ?? second, Number(first ? b : a));
    case 'div':
    case 'mod':
      return second ? UNKNOWN : division(operation, Number(b), term.op === 'mod', loops);
    case 'shiftLeft':
    case 'shiftRight':
      if (second) return UNKNOWN;
      if (b < 0 || b >= term.sort.bits) return STEADY;
      if (term.op === 'shiftLeft') return scaled(first, 2 ** Number(b));
      return a < 0 ? UNKNOWN : division(operation, 2 ** Number(b), false, loops);
    case 'bitAnd':
      if (first && second) return UNKNOWN;
      return first ? masked(a, first, b, loops) : masked(b, second, a, loops);
    default:
      return UNKNOWN;
  }
}

/**
 * The trend of a comparison: how long its result stays the same. `gap` is the second operand minus
 * the first, and `slopes` is the gap's change per iteration.
 */
function comparison(op: 'eq' | 'lt', gap: number, slopes: Slopes, loops: Loops): Trend {
  if (!slopes) return STEADY;
  if (gap > 0) return { passes: loops.within(slopes, gap - 1, Infinity) };
  if (op === 'lt') return { passes: loops.within(slopes, Infinity, -gap) };
  return gap === 0 ? UNKNOWN : { passes: loops.within(slopes, Infinity, -gap - 1) };
}

/** Limits `trend` to the iterations in which the operand keeps its sign. */
function withSign(operand: Value, slopes: Slopes, trend: Trend, loops: Loops): Trend {
  const size = Math.abs(distance(0, operand));
  const passes =
    operand < 0 ? loops.within(slopes, Infinity, size) : loops.within(slopes, size, Infinity);
  return { ...trend, passes: Math.min(passes, trend.passes) };
}

/**
 * The trend of a division or remainder by a constant. If the dividend's increment is a multiple of
 * the divisor, only the quotient changes. Otherwise only the remainder changes, and the trend ends
 * when the remainder wraps around.
 */
function division(
  { term, result, a, first: { slopes } }: Operation,
  divisor: number,
  wantsRemainder: boolean,
  loops: Loops,
): Trend {
  const size = Math.abs(divisor);
  if (size === 0) return STEADY;
  if (size > MAX_STEP) return UNKNOWN;
  const rest = mapped(slopes, (slope) => (slope % size === 0 ? 0 : slope));
  const whole = mapped(slopes, (slope) => (slope % size === 0 ? slope / divisor : 0));
  const remainder = Math.abs(Number(BigInt(a) % BigInt(size)));
  const room = [remainder, size - 1 - remainder];
  const passes =
    a < 0 ? loops.within(rest, room[1], room[0]) : loops.within(rest, room[0], room[1]);
  const trend = loops.unwrapped(term.sort, result, wantsRemainder ? rest : whole);
  return withSign(a, slopes, { ...trend, passes: Math.min(passes, trend.passes) }, loops);
}

/**
 * The trend of a bitwise AND with a constant. A mask of the form 2^n - 1 acts as a remainder. With
 * any other mask, the result is constant until a carry reaches the mask's lowest set bit.
 */
function masked(operand: Value, slopes: Slopes, mask: Value, loops: Loops): Trend {
  if (mask < 0 || mask >= MAX_STEP) return UNKNOWN;
  const bits = BigInt(mask);
  if (bits === 0n) return STEADY;
  const period = 2 ** bits.toString(2).length;
  const rest = mapped(slopes, (slope) => (slope % period === 0 ? 0 : slope));
  const isLow = Number(bits) === period - 1;
  const free = isLow ? bits : (bits & -bits) - 1n;
  const low = Number(BigInt(operand) & free);
  return { slopes: isLow ? rest : undefined, passes: loops.within(rest, low, Number(free) - low) };
}
