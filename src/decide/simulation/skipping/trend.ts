import type { Sort, Value } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';

/**
 * How much a value grows in each pass (iteration) of each of the loops around a scan, the outermost
 * first. Undefined if the value is constant.
 */
export type Slopes = readonly number[] | undefined;

/**
 * How a term's value changes over the passes, relative to its value in the first pass of every
 * loop.
 */
export interface Trend {
  readonly slopes?: Slopes;
  /** A bound on how far rounding may take a float from the linear function that `slopes` defines. */
  readonly error?: number;
  /** The number of passes of the outermost loop for which the trend is valid. */
  readonly passes: number;
}

export const STEADY: Trend = { passes: Infinity };
export const UNKNOWN: Trend = { passes: 0 };

/** The fewest iterations worth skipping, since a skip costs about as much as running this many. */
export const MIN_PASSES = 4;

/** The limit on increments, so that the sum of two is still exact in a double. */
export const MAX_STEP = 2 ** 52;

export const moves = ({ slopes, error }: Trend): boolean => slopes !== undefined || Boolean(error);

export function mapped(slopes: Slopes, change: (slope: number, level: number) => number): Slopes {
  const result = slopes?.map(change);
  return result?.some((slope) => slope !== 0) ? result : undefined;
}

/** `a` plus or minus `b`. */
export function combined(a: Slopes, b: Slopes, sign: 1 | -1): Slopes {
  if (!b) return a;
  const longer = a && a.length > b.length ? a : b;
  return mapped(longer, (_, level) => (a?.[level] ?? 0) + sign * (b[level] ?? 0));
}

/**
 * `to` minus `from`, for integers. The result is clamped to ±`MAX_STEP`, so that it is exact or too
 * small in magnitude.
 */
export function distance(from: Value, to: Value): number {
  const exact =
    typeof from === 'number' && typeof to === 'number'
      ? to - from
      : Number(BigInt(to) - BigInt(from));
  return Math.max(-MAX_STEP, Math.min(MAX_STEP, exact));
}

/**
 * The nested loops around a scan. The inner loops' counts are known, and the methods find how often
 * the outermost can run.
 */
export class Loops {
  readonly counts: number[] = [];

  /**
   * The greatest decrease and the greatest increase of a value during one iteration of the
   * outermost loop, caused by the inner loops.
   */
  reach(slopes: Slopes = []): [number, number] {
    let [down, up] = [0, 0];
    for (let level = 1; level < slopes.length; level++) {
      if (slopes[level] === 0) continue;
      const moved = slopes[level] * (this.counts[level] - 1);
      if (moved < 0) down -= moved;
      else up += moved;
    }
    return [down, up];
  }

  /**
   * The number of iterations of the outermost loop during which a value falls by at most `below`
   * and rises by at most `above`.
   */
  within(slopes: Slopes, below: number, above: number): number {
    const [down, up] = this.reach(slopes);
    if (!(down <= below && up <= above)) return 0;
    const slope = slopes?.[0] ?? 0;
    if (slope === 0) return Infinity;
    return Math.floor(slope > 0 ? (above - up) / slope : (below - down) / -slope) + 1;
  }

  /** The trend of an integer with these slopes, valid until it overflows its sort. */
  unwrapped(sort: Sort, value: Value, slopes: Slopes): Trend {
    if (!slopes) return STEADY;
    const passes = this.within(slopes, distance(sort.min, value), distance(value, sort.max));
    return { slopes, passes };
  }
}

/**
 * An operator's term, its operand values `a` and `b` and its result in the first iteration, and the
 * operands' trends `first` and `second`.
 */
export interface Operation {
  readonly term: Term;
  readonly result: Value;
  readonly a: Value;
  readonly b: Value;
  readonly first: Trend;
  readonly second: Trend;
}
