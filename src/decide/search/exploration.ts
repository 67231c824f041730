import type { Test } from '../../core/machine/machine.js';
import { MAX_EXPANDED_SCANS, SHORT_TEST_SCANS, scanCount } from '../../core/machine/test.js';
import type { Random } from '../../core/support/random.js';
import { isOutOfTime } from '../../core/support/supervision.js';
import { MAX_LANES } from '../simulation/kernels.js';
import { Stimulus } from '../simulation/stimulus.js';
import { varied } from '../simulation/variation.js';
import type { OpenTargets } from './open-targets.js';

const SHORT_LENGTHS = [1, 2, 3, 4, 6, 8, 12, 24];
/** The limit on the total scans in one batch, so that a batch of long tests has fewer of them. */
const SCANS_PER_BATCH = 200_000;
const HELD_TESTS_PER_BATCH = 32;

export const SIMULATION = 'simulation';

/** The receiver of a fuzzer's tests. `open` holds the goals that are not yet reached. */
export interface TestSink {
  readonly open: readonly unknown[];
  /**
   * Runs the tests and returns a measure of progress, such as the number of goals newly reached. 0
   * means none.
   */
  offer(tests: readonly Test[], method: string): number;
}

/** Runs batches of tests until no goal is open, or `patience` batches in a row make no progress. */
export function fuzz(
  sink: TestSink,
  draw: () => readonly Test[],
  patience: number,
  method = SIMULATION,
): void {
  for (let fruitless = 0; fruitless < patience && sink.open.length > 0 && !isOutOfTime();)
    fruitless = sink.offer(draw(), method) > 0 ? 0 : fruitless + 1;
}

/** Draws as many tests as the simulator runs in parallel. */
export const batchOf = (draw: () => Test): Test[] => Array.from({ length: MAX_LANES }, draw);

/** Test lengths, shortest first, up to one in which the slowest timer can run out several times. */
function testLengths(stimulus: Stimulus, maxScans: number): number[] {
  const { timers, counts, longest } = stimulus.waits;
  const waits = [...timers, ...counts.map((count) => 2 * count)];
  const lesser = waits.filter((wait) => wait < stimulus.wait / 8);
  const extremes = lesser.length > 0 ? [Math.min(...lesser), Math.max(...lesser)] : [];
  const long = stimulus.isLong
    ? [...extremes, stimulus.wait, 2 * stimulus.wait, longest].map((wait) => 3 * wait)
    : [1.25, 2.5, 6].map((waits) => Math.ceil(waits * stimulus.wait));
  const lengths = [...SHORT_LENGTHS, ...long.filter((n) => n > 24).sort((a, b) => a - b)];
  return [...new Set(lengths.map((length) => Math.min(length, maxScans)))];
}

/**
 * A test's cost against `SCANS_PER_BATCH`. One with held rows costs about the same whatever its
 * length.
 */
const costOf = (stimulus: Stimulus, length: number): number =>
  stimulus.isLong && length > SHORT_TEST_SCANS ? SCANS_PER_BATCH / HELD_TESTS_PER_BATCH : length;

/**
 * Runs a batch of random tests for each of several lengths from `minScans` to `maxScans`, the
 * shortest first.
 */
export function exploreAtRandom(
  pending: OpenTargets,
  random: Random,
  maxScans: number,
  minScans = 1,
): void {
  const stimulus = Stimulus.of(pending.machine);
  for (const length of testLengths(stimulus, maxScans).filter((scans) => scans >= minScans)) {
    if (pending.open.length === 0 || (length > SHORT_TEST_SCANS && isOutOfTime())) return;
    const count = Math.max(8, Math.min(MAX_LANES, SCANS_PER_BATCH / costOf(stimulus, length)));
    const tests = Array.from({ length: count }, () => stimulus.test(length, random));
    pending.offer(tests, SIMULATION);
  }
}

/** Up to `count` variations of the tests. */
export function variations(
  tests: readonly Test[],
  count: number,
  stimulus: Stimulus,
  random: Random,
  maxScans: number,
): Test[] {
  const wait = stimulus.isLong ? stimulus.waits.longest : stimulus.wait;
  const limit = Math.min(maxScans, 8 * wait + 32);
  const result: Test[] = [];
  for (let scans = 0; result.length < count && scans < SCANS_PER_BATCH * (count / MAX_LANES);) {
    const parent = random.pick(tests);
    result.push(varied(parent, stimulus, random, Math.max(limit, scanCount(parent))));
    scans += Math.min(MAX_EXPANDED_SCANS, costOf(stimulus, scanCount(result[result.length - 1])));
  }
  return result;
}

/**
 * Fuzzes with variations of the tests that have reached a goal. Half of each batch is derived from
 * the most recent of those tests.
 */
export function varyWitnesses(
  pending: OpenTargets,
  stimulus: Stimulus,
  random: Random,
  maxScans: number,
  patience = 2,
): void {
  const { witnesses } = pending;
  const known = witnesses.length;
  const draw = (): Test[] =>
    [witnesses, witnesses.slice(Math.min(known, witnesses.length - 8))].flatMap((parents) =>
      variations(parents, MAX_LANES / 2, stimulus, random, maxScans),
    );
  if (known > 0) fuzz(pending, draw, patience);
}

/**
 * Tries to reach the open goals by simulation: first with random tests, then with variations of
 * those that reached a goal.
 */
export function explore(pending: OpenTargets, random: Random, maxScans: number): void {
  exploreAtRandom(pending, random, maxScans);
  varyWitnesses(pending, Stimulus.of(pending.machine), random, maxScans);
}
