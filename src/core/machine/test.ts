import { InternalError } from '../support/errors.js';
import type { Repeat, Test } from './machine.js';
import type { Value } from './sort.js';

/** The value of each input. */
export type InputRow = readonly Value[];

/**
 * A node in the tree form of a test: a row that is held for some scans (a leaf), or a repeated
 * group of nodes.
 */
export type Piece = Held | Group;

export interface Held {
  readonly scan: InputRow;
  readonly times: number;
}

export interface Group {
  readonly body: readonly Piece[];
  readonly times: number;
}

/** The limit on a test's scans. Beyond it, a JavaScript number cannot hold a scan's index exactly. */
export const MAX_TEST_SCANS = Number.MAX_SAFE_INTEGER;

/** A test of up to this many scans is written with a row for each. */
export const SHORT_TEST_SCANS = 200;

/**
 * The limit on the rows of a generated test. A test with more scans than this is never expanded to
 * one row per scan.
 */
export const MAX_EXPANDED_SCANS = 100_000;

/** Whether each row is one scan. */
export const isPlain = ({ holds, repeats }: Test): boolean =>
  !repeats?.length && !holds?.some((hold) => hold !== 1);

/** The number of rows that the test has in a suite file. */
export const stepCount = (test: Test): number => test.scans.length;

/** The test's duration in scans, counting holds and repeats. */
export const scanCount = (test: Test): number =>
  test.holds || test.repeats ? lengthOf(piecesOf(test)) : test.scans.length;

/** A copy of the test without its id and expected outputs. */
export function inputsOf({ scans, holds, repeats }: Test): Test {
  return { scans, ...(holds && { holds }), ...(repeats && { repeats }) };
}

/** A copy of the test with `scans` as its rows. The holds and repeats are kept. */
export const withRows = (test: Test, scans: readonly InputRow[]): Test => ({
  ...inputsOf(test),
  scans,
});

/** The number of scans in one iteration of the piece. */
export const periodOf = (piece: Piece): number => ('scan' in piece ? 1 : lengthOf(piece.body));

export function lengthOf(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, piece) => sum + piece.times * periodOf(piece), 0);
}

/** Converts a test to a tree of pieces: each row becomes a leaf, and each repeat a group. */
export function piecesOf({ scans, holds, repeats = [] }: Test): Piece[] {
  const groups = repeats.toSorted((a, b) => a.first - b.first || b.last - a.last);
  let [row, next] = [0, 0];
  const upTo = (last: number): Piece[] => {
    const pieces: Piece[] = [];
    while (row <= last) {
      if (groups[next]?.first === row) {
        const group = groups[next++];
        if (group.last > last) throw new InternalError('repeated groups of rows overlap');
        pieces.push({ body: upTo(group.last), times: group.times });
      } else {
        pieces.push({ scan: scans[row], times: holds?.[row] ?? 1 });
        row++;
      }
    }
    return pieces;
  };
  return upTo(scans.length - 1);
}

/**
 * Converts a tree of pieces back to a test. Pieces that run zero times are dropped, and a repeated
 * single row becomes a held row.
 */
export function testOf(pieces: readonly Piece[]): Test {
  const scans: InputRow[] = [];
  const holds: number[] = [];
  const repeats: Repeat[] = [];
  const add = (piece: Piece): void => {
    const { times } = piece;
    if (times === 0) return;
    const first = scans.length;
    if ('scan' in piece) {
      scans.push(piece.scan);
      holds.push(times);
      return;
    }
    piece.body.forEach(add);
    const last = scans.length - 1;
    const inner = repeats.at(-1);
    if (times === 1 || last < first) return;
    if (last === first) holds[first] *= times;
    else if (inner?.first !== first || inner.last !== last) repeats.push({ first, last, times });
    else repeats[repeats.length - 1] = { first, last, times: inner.times * times };
  };
  pieces.forEach(add);
  repeats.sort((a, b) => a.first - b.first || b.last - a.last);
  return {
    scans,
    ...(holds.some((hold) => hold > 1) && { holds }),
    ...(repeats.length > 0 && { repeats }),
  };
}

/** The first `count` scans, and the rest. */
export function splitPieces(pieces: readonly Piece[], count: number): [Piece[], Piece[]] {
  let index = 0;
  let left = count;
  for (; index < pieces.length && left >= lengthOf([pieces[index]]); index++) {
    left -= lengthOf([pieces[index]]);
  }
  const [before, after] = [pieces.slice(0, index), pieces.slice(index + 1)];
  if (left === 0 || index === pieces.length) return [before, pieces.slice(index)];
  const piece = pieces[index];
  const within = left % periodOf(piece);
  const passes = (left - within) / periodOf(piece);
  const some = (times: number): Piece[] => (times > 0 ? [{ ...piece, times }] : []);
  const [head, tail] = within > 0 && 'body' in piece ? splitPieces(piece.body, within) : [[], []];
  return [
    [...before, ...some(passes), ...head],
    [...tail, ...some(piece.times - passes - Math.sign(within)), ...after],
  ];
}

/** The test up to and including this cycle. */
export function cutAfter(test: Test, cycle: number): Test {
  if (isPlain(test)) return { scans: test.scans.slice(0, cycle + 1) };
  return testOf(splitPieces(piecesOf(test), cycle + 1)[0]);
}

/**
 * An equivalent test whose rows are split so that one ends in each of these cycles, since outputs
 * are checked only where a row ends.
 */
export function checkedAt(test: Test, cycles: Iterable<number>): Test {
  if (isPlain(test)) return inputsOf(test);
  const wanted = [...new Set(cycles)].sort((a, b) => a - b);
  const split = (pieces: readonly Piece[], start: number): Piece[] => {
    let end = start;
    return pieces.flatMap((piece) => {
      const period = periodOf(piece);
      let from = end;
      end += piece.times * period;
      const parts: Piece[] = [];
      for (const cycle of wanted) {
        if (cycle < from || cycle >= end) continue;
        const passes = Math.floor((cycle - from) / period) + 1;
        from += passes * period;
        if ('scan' in piece) {
          parts.push({ ...piece, times: passes });
          continue;
        }
        const last = split(piece.body, from - period);
        const isWhole = stepCount(testOf(last)) === stepCount(testOf(piece.body));
        if (isWhole) parts.push({ ...piece, times: passes });
        else parts.push({ ...piece, times: passes - 1 }, ...last);
      }
      return [...parts, { ...piece, times: (end - from) / period }];
    });
  };
  return testOf(split(piecesOf(test), 0));
}

/** For each row, the last cycle in which it runs. That is where its expected outputs are checked. */
export function rowCycles(test: Test): number[] {
  const cycles: number[] = [];
  let end = 0;
  const visit = (piece: Piece): void => {
    end += (piece.times - 1) * periodOf(piece);
    if ('scan' in piece) cycles.push(end++);
    else piece.body.forEach(visit);
  };
  piecesOf(test).forEach(visit);
  return cycles;
}

/** The row that runs in this cycle. */
export function rowAt(test: Test, cycle: number): number {
  const numbered = withRows(
    test,
    test.scans.map((_, row) => [row]),
  );
  return Number(cutAfter(numbered, cycle).scans.at(-1)![0]);
}

/**
 * Expands holds and repeats to one row per scan. The caller must ensure that the result fits in
 * memory.
 */
export function expanded(test: Test): Test {
  if (isPlain(test)) return test;
  const scans: InputRow[] = [];
  const add = (piece: Piece): void => {
    for (let pass = 0; pass < piece.times; pass++) {
      if ('scan' in piece) scans.push(piece.scan);
      else piece.body.forEach(add);
    }
  };
  piecesOf(test).forEach(add);
  return { scans };
}

/**
 * The form in which a generated test is written: one row per scan if it is short, and otherwise
 * unchanged.
 */
export const expandedIfShort = (test: Test): Test =>
  scanCount(test) <= SHORT_TEST_SCANS ? expanded(test) : test;
