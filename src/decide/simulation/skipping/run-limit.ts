import type { Test } from '../../../core/machine/machine.js';
import { scanCount, stepCount } from '../../../core/machine/test.js';
import { InputError } from '../../../core/support/errors.js';
import type { Skipper } from './skipper.js';
import { grouped, placeOf, reportSlowHold } from './slow-holds.js';

/** Tells whether a run may continue. It may keep state, so runs must not share one. */
export type RunLimit = (skipper: Skipper) => boolean;

/** A test is refused if it would take more scans than this that cannot be skipped. */
export const MAX_UNSKIPPED_SCANS = 50_000_000;

/**
 * The remaining work is estimated each time this many scans have been run. That is long enough for
 * a low-pass filter to settle, after which scans can be skipped.
 */
const TRIAL_SCANS = 1_000_000;

/**
 * An upper estimate of the work, in scans, for a test whose holds and repeated groups can be
 * skipped.
 */
export const usualWork = (test: Test): number => 2000 + 100 * stepCount(test);

export const upTo =
  (work: number): RunLimit =>
  (skipper) =>
    skipper.work < work;

/**
 * Evaluating an operator in the Skipper is about this many times slower than in the scan-by-scan
 * simulator.
 */
const SKIPPING_COST = 8;

/** The fixed cost of a scan, measured in operator evaluations. */
const SCAN_OVERHEAD = 10;

/**
 * Returns a factory of limits, one for each attempt to run the test with skipping. The attempts
 * share one budget: about the time needed to run every scan, which is the caller's fallback. If the
 * test is too long for that fallback, each attempt runs to the end or throws.
 */
export function limitsFor(test: Test, operators: number): () => RunLimit {
  if (scanCount(test) > MAX_UNSKIPPED_SCANS) return () => toTheEnd(test);
  let left = (scanCount(test) * (operators + SCAN_OVERHEAD)) / SKIPPING_COST;
  return () => {
    let counted = 0;
    return (skipper) => {
      left -= (skipper.work - counted) * (skipper.operators + SCAN_OVERHEAD);
      counted = skipper.work;
      return left > 0;
    };
  };
}

/**
 * A limit that never stops a run, but reports progress, and throws if at the current rate more than
 * `MAX_UNSKIPPED_SCANS` scans remain to be run.
 */
function toTheEnd(test: Test & { readonly id?: string }): RunLimit {
  const total = scanCount(test);
  let [work, cycle] = [0, 0];
  return (skipper) => {
    if (skipper.work - work < TRIAL_SCANS) return true;
    const left = ((total - skipper.cycle) * (skipper.work - work)) / (skipper.cycle - cycle);
    const place = placeOf(test);
    const { name } = skipper.obstacle;
    const reason = name
      ? `${name} keeps changing, and not by a constant step`
      : 'no pattern in it repeats exactly';
    if (left > MAX_UNSKIPPED_SCANS) {
      throw new InputError({
        place,
        cause:
          `the wait at scan ${grouped(skipper.cycle)} cannot be skipped, because ${reason}. ` +
          `About ${grouped(Number(left.toPrecision(2)))} scans would have to be run, and the limit is ${grouped(MAX_UNSKIPPED_SCANS)}`,
        remedy:
          test.id === undefined
            ? `Limit the length of generated tests with --budget scans=${TRIAL_SCANS}`
            : 'Shorten the hold, or observe only outputs that do not depend on such a value',
      });
    }
    reportSlowHold(test, skipper.cycle, reason);
    [work, cycle] = [skipper.work, skipper.cycle];
    return true;
  };
}
