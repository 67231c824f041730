import type { Machine, Test } from '../../core/machine/machine.js';
import { BOOL } from '../../core/machine/sort.js';
import { checkedAt, isPlain, lengthOf, piecesOf } from '../../core/machine/test.js';
import { tracksOf } from '../simulation/simulate.js';

/**
 * The limit on checkpointed changes of one output in each held row or repeated group. Two changes
 * show one pulse of a blinking output.
 */
const CHANGES_PER_PIECE = 2;
const MAX_CHANGES = 10_000;

/**
 * Splits a test's held rows to add points at which outputs are checked, since a row is checked only
 * in its last scan. Rows are made to end at each of `cycles`, and in the scans just before and at a
 * change of a Boolean output.
 */
export function withCheckpoints(machine: Machine, test: Test, cycles: readonly number[]): Test {
  if (isPlain(test)) return test;
  const flags = machine.outputs.map(({ term }) => term).filter(({ sort }) => sort === BOOL);
  const wanted = [...cycles];
  for (const track of tracksOf(machine, test, flags, MAX_CHANGES)) {
    const changes = track.cycles.filter(
      (_, i) => track.values[i] !== undefined && track.values[i - 1] !== undefined,
    );
    let end = 0;
    for (const piece of piecesOf(test)) {
      const start = end;
      end += lengthOf([piece]);
      const own = changes.filter((cycle) => cycle >= start && cycle < end);
      for (const cycle of own.slice(0, CHANGES_PER_PIECE)) wanted.push(cycle - 1, cycle);
    }
  }
  return checkedAt(test, wanted);
}
