import { fit, sameValue, type Sort, type Value } from './sort.js';
import type { Term } from './term.js';
import type { Terms } from './terms.js';

/** How far an output may be from its expected value. Only a real has a relative part. */
export interface Tolerance {
  readonly absolute: number;
  /** A fraction of the expected value. */
  readonly relative: number;
}

/** The tolerance of each output. Undefined for an output that must match exactly. */
export type Tolerances = readonly (Tolerance | undefined)[];

/**
 * Widens a tolerance by the float's rounding error, so that 0.4 is within 0.1 of 0.3 in binary as
 * well.
 */
function withRounding(sort: Sort, { absolute, relative }: Tolerance, steps = 1): Tolerance {
  const step = steps * (sort.bits === 32 ? 2 ** -23 : 2 ** -52);
  return { absolute: absolute * (1 + step), relative: relative * (1 + step) + step };
}

/**
 * The allowance for rounding may widen a tolerance by at most this factor. For large floats, it
 * would otherwise exceed the tolerance itself.
 */
const MAX_EXCESS = 1 + 1 / 16;

/**
 * The float farthest from `value` but within `margin` of it. The sign of `margin` gives the
 * direction.
 */
function farthest(sort: Sort, value: number, margin: number): number {
  const nearest = Number(fit(sort, value + margin));
  if (Math.abs(nearest - value) <= Math.abs(margin) || Math.abs(margin) === Infinity)
    return nearest;
  const floats = sort.bits === 32 ? Float32Array.of(nearest) : Float64Array.of(nearest);
  const step = nearest > value === nearest > 0 ? -1 : 1;
  if (nearest === 0) return Math.sign(value) * (sort.bits === 32 ? 2 ** -149 : Number.MIN_VALUE);
  // Step to the adjacent float: floats of one sign are ordered like their bit patterns.
  if (sort.bits === 32) new Int32Array(floats.buffer)[0] += step;
  else new BigInt64Array(floats.buffer)[0] += BigInt(step);
  return floats[0];
}

/** The least and the greatest value within the tolerance of the expected one. */
export function boundsOf(sort: Sort, expected: Value, tolerance: Tolerance): [Value, Value] {
  if (sort.kind === 'float') {
    const value = Number(expected);
    if (!Number.isFinite(value)) return [value, value];
    const marginOf = ({ absolute, relative }: Tolerance): number =>
      absolute + relative * Math.abs(value);
    const margin = Math.min(
      marginOf(withRounding(sort, tolerance)),
      MAX_EXCESS * marginOf(tolerance),
    );
    return [farthest(sort, value, -margin), farthest(sort, value, margin)];
  }
  const [value, margin] = [BigInt(expected), BigInt(Math.floor(tolerance.absolute))];
  const inSort = (bound: bigint): Value =>
    bound < sort.min ? sort.min : bound > sort.max ? sort.max : fit(sort, bound);
  return [inSort(value - margin), inSort(value + margin)];
}

export function passes(sort: Sort, expected: Value, actual: Value, tolerance?: Tolerance): boolean {
  if (sameValue(expected, actual)) return true;
  if (!tolerance) return false;
  const [low, high] = boundsOf(sort, expected, tolerance);
  return low <= actual && actual <= high;
}

/**
 * The condition that `actual` lies outside the bounds. If both `actual` and `low` are NaN, it
 * counts as inside.
 */
export function outside(terms: Terms, actual: Term, low: Term, high: Term): Term {
  const between = terms.and(terms.le(low, actual), terms.le(actual, high));
  return terms.not(terms.or(between, terms.same(actual, low)));
}

/** The condition that `actual` is outside the tolerance of `expected`, given that the two differ. */
export function beyond(terms: Terms, expected: Term, actual: Term, tolerance: Tolerance): Term {
  const { sort } = expected;
  const constant = (value: Value): Term => terms.constant(sort, value);
  const minus = (a: Term, b: Term): Term => terms.numeric('sub', a, b);
  if (sort.kind === 'float') {
    // Each operation below rounds, so the tolerance is widened further than in `boundsOf`. The
    // margin must never be smaller than the one computed there.
    const gap = terms.numeric('abs', minus(actual, expected));
    const exceeds = ({ absolute, relative }: Tolerance): Term => {
      const share = terms.numeric('mul', constant(relative), terms.numeric('abs', expected));
      const margin = terms.numeric('add', constant(absolute), share);
      return terms.not(terms.le(minus(gap, margin), constant(0)));
    };
    const most = MAX_EXCESS * (1 + 2 ** -20);
    const capped = { absolute: most * tolerance.absolute, relative: most * tolerance.relative };
    return terms.or(exceeds(withRounding(sort, tolerance, 4)), exceeds(capped));
  }
  const gap = terms.ite(
    terms.lt(actual, expected),
    minus(expected, actual),
    minus(actual, expected),
  );
  const whole = Math.floor(tolerance.absolute);
  const margin = constant(whole > sort.max ? sort.max : whole);
  const wrapped = sort.signed ? terms.lt(gap, constant(0)) : terms.false;
  return terms.or(terms.lt(margin, gap), wrapped);
}
