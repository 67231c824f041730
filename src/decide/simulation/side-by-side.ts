import type { Component } from '../../core/machine/components.js';
import type { Machine, Test } from '../../core/machine/machine.js';
import {
  cutAfter,
  expanded,
  isPlain,
  lengthOf,
  piecesOf,
  scanCount,
  splitPieces,
  testOf,
  type Piece,
} from '../../core/machine/test.js';
import { groupBy } from '../../core/support/maps.js';
import type { Random } from '../../core/support/random.js';
import { Stimulus, type InputRow } from './stimulus.js';

interface Layer {
  readonly test: Test;
  readonly inputs: readonly number[];
}

/**
 * A copy of `base` in which each layer's test overwrites that layer's inputs, up to the end of the
 * layer's test.
 */
export function overlaid(base: Test, layers: readonly Layer[]): Test {
  const scans: InputRow[] = [];
  const holds = (test: Test, cycle: number): boolean => test.scans[cycle] === test.scans[cycle - 1];
  base.scans.forEach((baseScan, cycle) => {
    if (cycle > 0 && holds(base, cycle) && layers.every(({ test }) => holds(test, cycle))) {
      scans.push(scans[cycle - 1]);
      return;
    }
    const scan = [...baseScan];
    for (const { test, inputs } of layers) {
      test.scans[cycle]?.forEach((value, i) => (scan[inputs[i]] = value));
    }
    scans.push(scan);
  });
  return { scans };
}

/**
 * Like `overlaid`, for layers with held rows on a constant `base` scan. At most one layer may
 * repeat groups.
 */
function overlaidLong(base: InputRow, layers: readonly Layer[]): Test {
  const length = layers.reduce((most, { test }) => Math.max(most, scanCount(test)), 1);
  const withValues = (scan: InputRow, values: InputRow, inputs: readonly number[]): InputRow => {
    const result = [...scan];
    values.forEach((value, i) => (result[inputs[i]] = value));
    return result;
  };
  const changed = (piece: Piece, change: (scan: InputRow) => InputRow): Piece =>
    'scan' in piece
      ? { ...piece, scan: change(piece.scan) }
      : { ...piece, body: piece.body.map((part) => changed(part, change)) };
  let pieces: Piece[] = [{ scan: base, times: length }];
  for (const { test, inputs } of layers.toSorted(
    (a, b) => Number(!a.test.repeats) - Number(!b.test.repeats),
  )) {
    const done: Piece[] = [];
    for (const piece of piecesOf(test)) {
      const [under, rest] = splitPieces(pieces, lengthOf([piece]));
      if ('scan' in piece)
        done.push(
          ...under.map((part) => changed(part, (scan) => withValues(scan, piece.scan, inputs))),
        );
      else done.push(changed(piece, (values) => withValues(base, values, inputs)));
      pieces = rest;
    }
    pieces = [...done, ...pieces];
  }
  return testOf(pieces);
}

/**
 * Tests of the whole Machine in which test `i` of every component runs at once, so that a suite
 * does not grow with the number of independent parts. Inputs that no component sets are random.
 */
export function sideBySide(
  machine: Machine,
  components: readonly Component[],
  tests: readonly (readonly Test[])[],
  random: Random,
): Test[] {
  if (components.length === 1 && components[0].inputs.length === machine.inputs.length) {
    return [...tests[0]];
  }
  return slotsOf(components, tests).map((layers) => {
    const stimulus = Stimulus.of(machine);
    if (layers.some(({ test }) => !isPlain(test)))
      return overlaidLong(stimulus.scan(random), layers);
    const length = layers.reduce((most, { test }) => Math.max(most, test.scans.length), 1);
    return overlaid(expanded(stimulus.test(length, random)), layers);
  });
}

/**
 * Groups the components' tests into slots; the tests in one slot are merged into one test. Two
 * tests cannot share a slot if both have repeated groups, or if they give different values to a
 * shared input.
 */
function slotsOf(components: readonly Component[], tests: readonly (readonly Test[])[]): Layer[][] {
  const readers = groupBy(
    components.flatMap(({ inputs }) => inputs),
    (input) => input,
  );
  const slots: { layers: Layer[]; longest: Map<number, Column> }[] = [];
  components.forEach(({ inputs }, c) => {
    const shared = [...inputs.keys()].filter((index) => readers.get(inputs[index])!.length > 1);
    const taken = new Set<number>();
    let first = 0;
    for (const test of tests[c]) {
      const fits = ({ layers, longest }: (typeof slots)[number]): boolean =>
        !(test.repeats && layers.some((other) => other.test.repeats)) &&
        shared.every((index) => agree({ test, index }, longest.get(inputs[index])));
      while (taken.has(first)) first++;
      let slot = first;
      while (taken.has(slot) || (slots[slot] && !fits(slots[slot]))) slot++;
      taken.add(slot);
      const { layers, longest } = (slots[slot] ??= { layers: [], longest: new Map() });
      layers.push({ test, inputs });
      for (const index of shared) {
        if (test.scans.length > (longest.get(inputs[index])?.test.scans.length ?? 0))
          longest.set(inputs[index], { test, index });
      }
    }
  });
  return slots.map(({ layers }) => layers);
}

/** The values of one input in a test. */
interface Column {
  readonly test: Test;
  readonly index: number;
}

/**
 * Whether two columns have the same values until the shorter ends. False if either test holds or
 * repeats rows.
 */
function agree(a: Column, b: Column | undefined): boolean {
  if (!b) return true;
  if (!isPlain(a.test) || !isPlain(b.test)) return false;
  const { scans } = b.test;
  return a.test.scans.every(
    (scan, row) => row >= scans.length || scan[a.index] === scans[row][b.index],
  );
}

/**
 * Maps each component's test to a test of the whole Machine that has the same length and the same
 * values for the component's inputs.
 */
export function wholeMachineTests(
  machine: Machine,
  components: readonly Component[],
  tests: readonly (readonly Test[])[],
  random: Random,
): Map<Test, Test> {
  const short = tests.map((own) => own.filter(isPlain));
  const shared = sideBySide(machine, components, short, random);
  const wide = new Map<Test, Test>();
  slotsOf(components, short).forEach((layers, slot) => {
    for (const { test } of layers) wide.set(test, cutAfter(shared[slot], scanCount(test) - 1));
  });
  tests.forEach((own, c) => {
    for (const test of own.filter((other) => !isPlain(other))) {
      wide.set(test, sideBySide(machine, [components[c]], [[test]], random)[0]);
    }
  });
  return wide;
}

export const longestFirst = (a: Test, b: Test): number => scanCount(b) - scanCount(a);
