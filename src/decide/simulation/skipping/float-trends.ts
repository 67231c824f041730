import type { Sort } from '../../../core/machine/sort.js';
import {
  MIN_PASSES,
  STEADY,
  UNKNOWN,
  combined,
  mapped,
  moves,
  type Loops,
  type Operation,
  type Slopes,
  type Trend,
} from './trend.js';

/** A relative safety margin, since the error bounds are themselves computed in rounded doubles. */
const SLACK = 2 ** -48;

const digitsOf = ({ bits }: Sort): number => (bits === 32 ? 24 : 53);

/** A magnitude safely above the subnormal range, in which floats lose precision. */
const smallestOf = ({ bits }: Sort): number => (bits === 32 ? 2 ** -100 : 2 ** -900);

/** The rounding error of `a + b` as a double (Knuth's two-sum). */
export function lostIn(a: number, b: number): number {
  const sum = a + b;
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/**
 * The trend of a float operator with an operand that changes from one iteration to the next. It is
 * exact for a sum that stays between two consecutive powers of two. Otherwise it carries an error
 * bound, which is often small enough to decide a comparison.
 */
export function floatTrend(operation: Operation, loops: Loops): Trend {
  const { term, first, second } = operation;
  const [a, b, result] = [Number(operation.a), Number(operation.b), Number(operation.result)];
  const error = (first.error ?? 0) + (second.error ?? 0);
  const scaled = (trend: Trend, factor: number): Trend =>
    rounded(
      term.sort,
      result,
      mapped(trend.slopes, (slope) => slope * factor),
      (trend.error ?? 0) * Math.abs(factor),
      loops,
    );
  switch (term.op) {
    case 'eq':
    case 'same':
    case 'lt':
    case 'le': {
      // A changing operand is finite, so its comparison with an infinity or NaN has a constant
      // result.
      if (!Number.isFinite(a) || !Number.isFinite(b)) return STEADY;
      const slopes = combined(second.slopes, first.slopes, -1);
      return slopes || error ? { passes: keepsSign(b - a, slopes, error, loops) } : STEADY;
    }
    case 'add':
    case 'sub': {
      if (!Number.isFinite(a) || !Number.isFinite(b)) return STEADY;
      const sign = term.op === 'add' ? 1 : -1;
      const slopes = combined(first.slopes, second.slopes, sign);
      const isSumExact = !first.slopes?.some(
        (slope, level) => lostIn(slope, sign * (second.slopes?.[level] ?? 0)) !== 0,
      );
      const exact =
        error === 0 && isSumExact
          ? exactSum(term.sort, result, a, sign * b, slopes, loops)
          : UNKNOWN;
      return exact.passes >= MIN_PASSES ? exact : rounded(term.sort, result, slopes, error, loops);
    }
    case 'abs':
      return {
        slopes: mapped(first.slopes, (slope) => (a < 0 ? -slope : slope)),
        error,
        passes: keepsSign(a, first.slopes, error, loops),
      };
    case 'mul':
      if (moves(first) && moves(second)) return UNKNOWN;
      if ((moves(first) ? b : a) === 0) return STEADY;
      return moves(first) ? scaled(first, b) : scaled(second, a);
    case 'div':
      if (moves(second)) return UNKNOWN;
      return b === 0 ? STEADY : scaled(first, 1 / b);
    case 'convert':
      return term.sort.kind === 'float' ? converted(operation, loops) : UNKNOWN;
    default:
      return UNKNOWN;
  }
}

function keepsSign(value: number, slopes: Slopes, error: number, loops: Loops): number {
  const room = Math.abs(value) * (1 - SLACK) - error * (1 + SLACK);
  if (!(room > 0 && room < Infinity)) return 0;
  return value > 0 ? loops.within(slopes, room, Infinity) : loops.within(slopes, Infinity, room);
}

/**
 * The exact trend of a sum. Floats between consecutive powers of two are evenly spaced, so within
 * that range an increment that is a multiple of the spacing survives rounding unchanged.
 */
function exactSum(
  sort: Sort,
  result: number,
  a: number,
  b: number,
  slopes: Slopes,
  loops: Loops,
): Trend {
  if (!slopes) return STEADY;
  const size = Math.abs(result);
  if (!(size > smallestOf(sort) && size < Number(sort.max) / 4)) return UNKNOWN;
  let power = 2 ** Math.round(Math.log2(size));
  if (power > size) power /= 2;
  const spacing = power * 2 ** (1 - digitsOf(sort));
  // A tie rounds to the even neighbour, so then the increment must be an even number of spacings.
  const isTie = Math.abs(sort.bits === 32 ? a + b - result : lostIn(a, b)) === spacing / 2;
  if (slopes.some((slope) => slope % (isTie ? 2 * spacing : spacing) !== 0)) return UNKNOWN;
  const [inwards, outwards] = [size - power - spacing, 2 * power - size - spacing];
  const passes =
    result > 0 ? loops.within(slopes, inwards, outwards) : loops.within(slopes, outwards, inwards);
  return { slopes, passes };
}

function converted({ term, result, first }: Operation, loops: Loops): Trend {
  const value = Number(result);
  const whole = 2 ** (digitsOf(term.sort) - 1);
  if (term.args[0].sort.kind === 'int' && Math.abs(value) < whole / 2) {
    return {
      slopes: first.slopes,
      passes: loops.within(first.slopes, whole + value, whole - value),
    };
  }
  return rounded(term.sort, value, first.slopes, first.error ?? 0, loops);
}

/**
 * The trend of a result that is rounded in each iteration. It holds only until the value has about
 * doubled, to keep the error bound small relative to it.
 */
function rounded(
  sort: Sort,
  result: number,
  slopes: Slopes,
  inherited: number,
  loops: Loops,
): Trend {
  const [down, up] = loops.reach(slopes);
  const inner = Math.max(Math.abs(result - down), Math.abs(result + up));
  const slope = Math.abs(slopes?.[0] ?? 0);
  const allowance = slope > 0 ? inner + 4 * MIN_PASSES * slope : 0;
  const largest = inner + allowance + inherited + smallestOf(sort);
  if (!(largest < Number(sort.max) / 4)) return UNKNOWN;
  const error = inherited + largest * (2 ** (1 - digitsOf(sort)) + SLACK);
  return { slopes, error, passes: slope > 0 ? Math.floor(allowance / slope) : Infinity };
}
