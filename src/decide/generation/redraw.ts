import type { Machine, Test } from '../../core/machine/machine.js';
import { expanded, isPlain, withRows } from '../../core/machine/test.js';
import type { Random } from '../../core/support/random.js';
import type { OpenTargets } from '../search/open-targets.js';
import type { Target } from '../proof/target.js';
import { GoalSimulator } from '../simulation/hits.js';
import { Stimulus, type InputRow } from '../simulation/stimulus.js';
import { withInput } from '../simulation/variation.js';
import { shrunk } from '../search/shrink.js';

/** Randomising one value can remove a constraint on another, so each test is randomised twice. */
const PASSES = 2;
/** The fractions of a test's input values to redraw at once, tried in this order. */
const SHARES = [1, 0.7, 0.5, 0.3];
const MAX_TRIES = 256;
/**
 * The limit on tries for a test with held rows. It is lower, since such a test is about a hundred
 * times slower to simulate.
 */
const MAX_HELD_TRIES = 8;
/** The limit on input values, summed over all variants tried for one of `SHARES`. */
const VALUES_PER_SHARE = 8000;
/** The limit on input values, summed over all variants that change one value each. */
const VALUES_PER_ROUND = 300_000;
/**
 * In a test of more scans than this, consecutive equal scans count as one wait and are redrawn
 * together.
 */
const SHORT_TEST = 16;

type Change = (scans: readonly InputRow[]) => readonly InputRow[];

/**
 * Covers each open target with a copy of its witness in which the values that the target does not
 * need are randomised. The witnesses are the same for every seed, so without this all generated
 * suites would reach the same extra goals by accident.
 */
export function redrawWitnesses(
  pending: OpenTargets<Pick<Target, 'term' | 'outcome'> & { readonly witness?: Test }>,
  random: Random,
): void {
  for (const target of random.shuffled(pending.open)) {
    if (target.outcome || !target.witness) continue;
    const { machine } = pending;
    const goal = GoalSimulator.forSearch(machine, [target.term]);
    let test = target.witness;
    for (let pass = 0; pass < PASSES; pass++)
      test = redrawnByInput(
        machine,
        goal,
        scrambled(machine, goal, shrunk(test, goal), random),
        random,
      );
    pending.offer([test], 'a witness, drawn afresh');
  }
}

/**
 * Randomises as large a share of the values at once as possible while the test still reaches the
 * goal. A goal can often be met in several ways, and changing one value at a time cannot get from
 * one way to another.
 */
function scrambled(machine: Machine, goal: GoalSimulator, test: Test, random: Random): Test {
  const stimulus = Stimulus.of(machine);
  const pool = Array.from({ length: 32 }, () => stimulus.scan(random));
  const isHeld = (row: number): boolean =>
    test.scans.length > SHORT_TEST && test.scans[row] === test.scans[row - 1];
  const variant = (share: number): Test => {
    const scans: InputRow[] = [];
    test.scans.forEach((scan, row) => {
      const draw = (value: InputRow[number], input: number): InputRow[number] =>
        random.chance(share) ? random.pick(pool)[input] : value;
      scans.push(isHeld(row) ? scans[row - 1] : scan.map(draw));
    });
    return withRows(test, scans);
  };
  const values = test.scans.length * Math.max(1, machine.inputs.length);
  const tries = Math.min(
    isPlain(test) ? MAX_TRIES : MAX_HELD_TRIES,
    Math.ceil(VALUES_PER_SHARE / values),
  );
  for (const share of SHARES) {
    const variants = Array.from({ length: tries }, () => variant(share));
    const found = variants[goal.reachAll(variants).indexOf(true)];
    if (found) return found;
  }
  return test;
}

/**
 * Randomises one input at a time, keeping a change if the test still reaches the goal. It first
 * tries the input in all scans, and failing that in each run of equal scans.
 */
function redrawnByInput(machine: Machine, goal: GoalSimulator, test: Test, random: Random): Test {
  const stimulus = Stimulus.of(machine);
  const { length } = test.scans;
  const fresh = expanded(stimulus.test(length, random)).scans;
  const inputs = random.shuffled([...machine.inputs.keys()]);
  const whole = inputs.map(
    (index): Change =>
      (scans) =>
        withInput(scans, index, (cycle) => fresh[cycle][index]),
  );
  const { scans, refused } = accept(goal, test, whole);
  const cells = random.shuffled(
    refused.flatMap((change) =>
      stretchesOf(test.scans).map((stretch) => ({ index: inputs[change], stretch })),
    ),
  );
  const partial = cells
    .slice(0, isPlain(test) ? Math.max(16, VALUES_PER_ROUND / (length * inputs.length)) : 16)
    .map(({ index, stretch: [first, end] }): Change => {
      const value = stimulus.value(index, random, scans[first]);
      return (current) => withInput(current, index, () => value, first, end);
    });
  return withRows(test, accept(goal, withRows(test, scans), partial).scans);
}

/**
 * Applies as many of the changes as together still reach the goal, and returns the indexes of the
 * others as `refused`.
 */
function accept(
  goal: GoalSimulator,
  test: Test,
  changes: readonly Change[],
): { scans: readonly InputRow[]; refused: number[] } {
  const stillReach = (variants: readonly (readonly InputRow[])[]): boolean[] =>
    goal.reachAll(variants.map((scans) => withRows(test, scans)));
  const harmless = stillReach(changes.map((change) => change(test.scans)));
  const refused = [...changes.keys()].filter((i) => !harmless[i]);
  let pending = [...changes.keys()].filter((i) => harmless[i]);
  let { scans } = test;
  for (let round = 0; round < 4 && pending.length > 0; round++) {
    let current = scans;
    const cumulative = pending.map((i) => (current = changes[i](current)));
    const last = stillReach(cumulative).lastIndexOf(true);
    scans = cumulative[last] ?? scans;
    refused.push(...pending.slice(last + 1, last + 2));
    pending = pending.slice(last + 2);
  }
  return { scans, refused: [...refused, ...pending] };
}

/** The runs of consecutive scans that share one input row, as half-open index ranges. */
function stretchesOf(scans: readonly InputRow[]): [number, number][] {
  const starts = [...scans.keys()].filter((cycle) => scans[cycle] !== scans[cycle - 1]);
  return starts.map((first, i) => [first, starts[i + 1] ?? scans.length]);
}
