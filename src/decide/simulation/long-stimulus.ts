import type { Test } from '../../core/machine/machine.js';
import type { Waits } from '../../core/machine/quantities.js';
import type { Value } from '../../core/machine/sort.js';
import {
  SHORT_TEST_SCANS,
  cutAfter,
  lengthOf,
  piecesOf,
  scanCount,
  splitPieces,
  testOf,
  withRows,
  type Piece,
  type InputRow,
} from '../../core/machine/test.js';
import type { Random } from '../../core/support/random.js';

/** The part of a Stimulus that is needed to generate tests with held and repeated rows. */
export interface StimulusSource {
  readonly waits: Waits;
  readonly variable: readonly number[];
  value(index: number, random: Random, scan?: InputRow): Value;
  scan(random: Random, bias?: number): InputRow;
  changed(scan: InputRow, count: number, random: Random): InputRow;
}

/**
 * Offsets added to the length of a hold that matches a timer's or counter's preset, so that it ends
 * exactly at expiry, just before it, or a few scans after.
 */
const OFFSETS = [-2, -1, 0, 0, 1, 1, 2, 4];

const near = (lengths: readonly number[], random: Random): number =>
  lengths.length > 0 ? Math.max(1, random.pick(lengths) + random.pick(OFFSETS)) : 1;

function nextScan(source: StimulusSource, last: InputRow, random: Random): InputRow {
  const changes = 1 + random.below(1 + random.fraction() ** 2 * source.variable.length);
  return source.changed(last, changes, random);
}

/**
 * A repeated group of two alternating rows, which gives a counter edges to count. Each row lasts
 * one scan or, sometimes, about as long as one of `waits`.
 */
export function pulses(
  source: StimulusSource,
  last: InputRow,
  waits: readonly number[],
  random: Random,
): Piece {
  const once = source.changed(last, 1, random);
  const twice = random.chance(0.3) ? source.changed(once, 1, random) : last;
  const on = twice.every((value, i) => value === last[i]) ? once : twice;
  const body = [on, last].map((scan) => ({
    scan,
    times: random.chance(0.15) ? near(waits, random) : 1,
  }));
  return { body, times: near(source.waits.counts, random) };
}

/**
 * A random next piece: a short hold, a hold as long as a timer or count, pulses for a counter, or a
 * hold of about `mean` scans.
 */
function nextPiece(source: StimulusSource, last: InputRow, mean: number, random: Random): Piece {
  const { timers, counts } = source.waits;
  const scan = nextScan(source, last, random);
  const kind = random.fraction();
  if (kind < 0.15 && counts.length > 0) {
    // Use only short pulses. Long ones drift out of phase with the program's own timers, so the
    // state never repeats and the simulator cannot skip repetitions.
    const short = timers.filter((wait) => wait <= SHORT_TEST_SCANS);
    return pulses(source, random.chance(0.5) ? last : scan, short, random);
  }
  if (kind < 0.4) return { scan, times: 1 + random.below(3) };
  if (kind < 0.7) return { scan, times: near([...timers, ...counts], random) };
  return { scan, times: 1 + Math.floor(-mean * Math.log(1 - random.fraction())) };
}

const lastScanOf = (piece: Piece): InputRow =>
  'scan' in piece ? piece.scan : lastScanOf(piece.body.at(-1)!);

/** A random test of exactly this many scans, in a few dozen rows at most. */
export function longTest(
  source: StimulusSource,
  first: InputRow,
  length: number,
  random: Random,
): Test {
  const mean = length / 8 ** random.fraction();
  const pieces: Piece[] = [];
  for (let [last, left] = [first, length]; left > 0;) {
    const piece = nextPiece(source, last, mean, random);
    pieces.push(piece);
    last = lastScanOf(piece);
    left -= lengthOf([piece]);
  }
  return cutAfter(testOf(pieces), length - 1);
}

type Variation = (test: Test, source: StimulusSource, random: Random) => Test;

const goOn: Variation = (test, source, random) => {
  const mean = source.waits.longest ** Math.sqrt(random.fraction());
  return testOf([...piecesOf(test), nextPiece(source, test.scans.at(-1)!, mean, random)]);
};

const changeLast: Variation = (test, source, random) => {
  const scan = nextScan(source, test.scans.at(-1)!, random);
  return testOf([...splitPieces(piecesOf(test), scanCount(test) - 1)[0], { scan, times: 1 }]);
};

const changeInput: Variation = (test, source, random) => {
  if (source.variable.length === 0) return test;
  const index = random.pick(source.variable);
  const first = random.chance(0.5) ? 0 : random.below(test.scans.length);
  const value = source.value(index, random, test.scans[first]);
  return withRows(
    test,
    test.scans.map((scan, row) => (row < first ? scan : scan.with(index, value))),
  );
};

const changeLength: Variation = (test, { waits }, random) => {
  const pieces = piecesOf(test);
  const at = random.below(pieces.length);
  const lengths = random.chance(0.5) ? [pieces[at].times] : [...waits.timers, ...waits.counts];
  return testOf(pieces.with(at, { ...pieces[at], times: near(lengths, random) }));
};

const VARIATIONS = [goOn, goOn, goOn, changeLast, changeInput, changeLength];

/** A random variation of the test, which may hold and repeat rows. */
export function variedLong(
  test: Test,
  source: StimulusSource,
  random: Random,
  maxScans: number,
): Test {
  let result = test;
  do {
    result = cutAfter(random.pick(VARIATIONS)(result, source, random), maxScans - 1);
  } while (random.chance(0.4));
  return result;
}
