import type { Goal, Machine, Test } from '../../core/machine/machine.js';
import {
  cutAfter,
  expanded,
  isPlain,
  lengthOf,
  periodOf,
  piecesOf,
  scanCount,
  stepCount,
  testOf,
  expandedIfShort,
  type Piece,
} from '../../core/machine/test.js';
import { isOutOfTime } from '../../core/support/supervision.js';
import { AssumedMachine } from '../assumptions/assumed-machine.js';
import type { Target } from '../proof/target.js';
import { GoalSimulator } from '../simulation/hits.js';
import { MAX_SHARED_SCANS, suitsLanes } from '../simulation/lanes.js';
import { scoreTests } from '../generation/reduce.js';

const MAX_ROUNDS = 4;
const VARIANTS_AT_ONCE = 16;
/**
 * In a program with more registers than this, shrinking a witness takes about as long as finding
 * it, so short witnesses are not shrunk in advance.
 */
const FEW_REGISTERS = 48;

/**
 * Makes the first improving variant the current best test, and returns its index, or -1 if none
 * improves.
 */
type Adopt = (variants: readonly (readonly Piece[])[]) => number;

/**
 * Shrinks a test by delta debugging, removing rows and shortening holds while it still reaches
 * every goal. If the test has one row per scan, so does the result.
 */
export function shrunk(test: Test, goals: GoalSimulator): Test {
  if (!isPlain(test)) return expandedIfShort(reduced(test, goals, true));
  const { scans } = test;
  if (scans.length === 1) return test;
  const starts = [...scans.keys()].filter((cycle) => scans[cycle] !== scans[cycle - 1]);
  const rows = starts.map((at, i) => ({
    scan: scans[at],
    times: (starts[i + 1] ?? scans.length) - at,
  }));
  return expanded(reduced(testOf(rows), goals, false));
}

function reduced(test: Test, goals: GoalSimulator, mayMerge: boolean): Test {
  let best = fitted([test], goals)[0] ?? test;
  // Fewer scans are better, then fewer rows. Truncating within a repeated group writes out its last
  // repetition, so a variant can have more rows.
  const isBetter = (variant: Test | undefined): boolean =>
    variant !== undefined &&
    (scanCount(variant) - scanCount(best) || stepCount(variant) - stepCount(best)) < 0;
  const adopt: Adopt = (variants) => {
    // The parallel simulator runs several tests in hardly more time than one.
    const atOnce = suitsLanes(best) ? VARIANTS_AT_ONCE : 1;
    for (let first = 0; first < variants.length; first += atOnce) {
      const tests = fitted(variants.slice(first, first + atOnce).map(testOf), goals);
      const found = tests.findIndex(isBetter);
      if (found < 0) continue;
      best = tests[found]!;
      return first + found;
    }
    return -1;
  };
  /**
   * Tries each edit once. After an edit is adopted, it continues at the same index in the new list
   * of edits.
   */
  const sweep = (editsOf: (pieces: readonly Piece[]) => Piece[][]): void => {
    for (let from = 0, found = 0; found >= 0; from += found)
      found = adopt(editsOf(piecesOf(best)).slice(from));
  };
  for (let round = 0, before; round < MAX_ROUNDS && best !== before; round++) {
    before = best;
    for (let size = Math.ceil(piecesOf(best).length / 2); size > 0; size >>= 1)
      sweep((pieces) => deletions(pieces, size));
    if (mayMerge) sweep(mergers);
    for (let at = 0; at < piecesOf(best).length; at++) shorten(piecesOf(best), at, adopt);
  }
  return best;
}

/**
 * Variants that each delete `size` consecutive pieces. For a long test, only a sample of the
 * positions is tried.
 */
function deletions(pieces: readonly Piece[], size: number): Piece[][] {
  const stride = Math.max(size, Math.ceil(pieces.length / (2 * VARIANTS_AT_ONCE)));
  return Array.from({ length: Math.ceil(pieces.length / stride) }, (_, i) =>
    pieces.toSpliced(i * stride, size),
  ).filter((rest) => rest.length > 0);
}

function mergers(pieces: readonly Piece[]): Piece[][] {
  return pieces
    .slice(1)
    .flatMap((second, at) => merged(pieces[at], second).map((one) => pieces.toSpliced(at, 2, one)));
}

/**
 * Two candidates to replace both pieces: each piece alone, repeated to last at least as long as
 * both.
 */
function merged(a: Piece, b: Piece): Piece[] {
  const length = lengthOf([a, b]);
  return [a, b].map((piece) => ({ ...piece, times: Math.ceil(length / periodOf(piece)) }));
}

/** Searches for the fewest repetitions of one piece, and then for the shortest holds within it. */
function shorten(pieces: readonly Piece[], at: number, adopt: Adopt): void {
  const piece = pieces[at];
  let [low, high] = [0, piece.times];
  /**
   * Tries the repetition counts in order. The first that works becomes the upper bound, and those
   * that failed before it raise the lower bound.
   */
  const tryCounts = (counts: readonly number[]): void => {
    const open = [...new Set(counts)].filter((times) => times > low && times < high);
    const found = adopt(open.map((times) => pieces.with(at, { ...piece, times })));
    if (found >= 0) high = open[found];
    low = Math.max(low, ...(found < 0 ? open : open.slice(0, found)));
  };
  // Most pieces need all their repetitions or hardly any, so try the extremes before bisecting.
  tryCounts([high - 1]);
  tryCounts([1, 2]);
  tryCounts([high - 1]);
  tryCounts([high - 7]);
  const parts = suitsLanes(testOf(pieces)) ? VARIANTS_AT_ONCE + 1 : 2;
  while (high - low > 1) {
    const step = (high - low) / parts;
    tryCounts(Array.from({ length: parts - 1 }, (_, i) => low + Math.ceil((i + 1) * step - 0.5)));
  }
  if (!('body' in piece)) return;
  let { body } = piece;
  for (const part of body.keys()) {
    shorten(body, part, (bodies) => {
      const found = adopt(bodies.map((one) => pieces.with(at, { body: one, times: high })));
      if (found >= 0) body = bodies[found];
      return found;
    });
  }
}

/** Each test cut off once it has reached every goal, or undefined if it never does. */
function fitted(tests: readonly Test[], goals: GoalSimulator): (Test | undefined)[] {
  return scoreTests(tests, (all, visit) => goals.forEachHit(all, visit)).map(({ test, cycles }) =>
    cycles.length === goals.goalCount
      ? cutAfter(
          test,
          cycles.reduce((last, cycle) => Math.max(last, cycle), 0),
        )
      : undefined,
  );
}

/**
 * Shrinks a witness, to make it easier for a person to read. A witness with no held rows, or a very
 * long one, is returned unchanged.
 */
export function readable(machine: Machine, goal: Goal, witness: Test): Test {
  if (isPlain(witness) || scanCount(witness) > MAX_SHARED_SCANS) return witness;
  const assumed = AssumedMachine.of(machine);
  if (!assumed) return shrunk(witness, GoalSimulator.of(machine, [goal]));
  const [{ test, isWhole }] = assumed.allowed([
    readable(assumed.machine, assumed.goal(goal), witness),
  ]);
  return isWhole ? test : witness;
}

/**
 * Shrinks the witnesses that have held rows. In a large program, those short enough to simulate
 * scan by scan are left for `readable` to shrink on demand.
 */
export function shrinkWitnesses(machine: Machine, targets: readonly Target[]): void {
  const own = [...machine.registers.values()].filter(({ original }) => !original);
  for (const target of targets) {
    const { term, outcome } = target;
    if (outcome?.status !== 'reached' || isPlain(outcome.witness)) continue;
    if (own.length > FEW_REGISTERS && scanCount(outcome.witness) <= MAX_SHARED_SCANS) continue;
    if (isOutOfTime()) return;
    const goal = GoalSimulator.forSearch(machine, [term]);
    target.outcome = { ...outcome, witness: shrunk(outcome.witness, goal) };
  }
}
