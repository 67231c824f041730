import { clamped, type Input, type Test } from '../../core/machine/machine.js';
import { power } from '../../core/machine/power.js';
import { fit } from '../../core/machine/sort.js';
import { isPlain, withRows } from '../../core/machine/test.js';
import type { Random } from '../../core/support/random.js';
import { variedLong } from './long-stimulus.js';
import type { InputRow, Stimulus } from './stimulus.js';

type Variation = (
  scans: readonly InputRow[],
  stimulus: Stimulus,
  random: Random,
) => readonly InputRow[];

/** A random number of scans, up to about the program's longest wait, drawn log-uniformly. */
const someScans = (stimulus: Stimulus, random: Random): number =>
  Math.ceil((stimulus.wait + 2) ** random.fraction());

/** Like `scan.with(index, value)`, but several times faster, since `with` boxes every float. */
function withValue(scan: InputRow, index: number, value: InputRow[number]): InputRow {
  if (Object.is(scan[index], value)) return scan;
  const copy = scan.slice();
  copy[index] = value;
  return copy;
}

/**
 * A copy of the scans in which input `index` has the value `source(cycle)`, in the cycles from
 * `first` up to but excluding `end`.
 */
export function withInput(
  scans: readonly InputRow[],
  index: number,
  source: (cycle: number) => InputRow[number],
  first = 0,
  end = scans.length,
): InputRow[] {
  const result = [...scans];
  for (let cycle = first; cycle < end; cycle++) {
    const value = source(cycle);
    const held =
      cycle > first && scans[cycle] === scans[cycle - 1] && value === result[cycle - 1][index];
    result[cycle] = held ? result[cycle - 1] : withValue(scans[cycle], index, value);
  }
  return result;
}

const goOn: Variation = (scans, stimulus, random) =>
  stimulus.continued(scans, scans.length + someScans(stimulus, random), random).scans;

const changeAndHold: Variation = (scans, stimulus, random) => {
  const next = stimulus.changed(scans[scans.length - 1], 1 + random.below(3), random);
  return scans.concat(new Array<InputRow>(random.pick([1, 2, stimulus.wait + 1])).fill(next));
};

const changeLast: Variation = (scans, stimulus, random) =>
  scans.with(-1, stimulus.changed(scans[scans.length - 1], 1 + random.below(3), random));

const changeInput: Variation = (scans, stimulus, random) => {
  if (stimulus.variable.length === 0) return scans;
  const index = random.pick(stimulus.variable);
  const first = random.chance(0.5) ? 0 : random.below(scans.length);
  const value = stimulus.value(index, random, scans[first]);
  return withInput(scans, index, () => value, first);
};

/** Repeats a few consecutive scans many times, to give a counter edges to count. */
const pump: Variation = (scans, stimulus, random) => {
  const end = random.chance(0.5) ? scans.length : 1 + random.below(scans.length);
  const loop = scans.slice(Math.max(0, end - 1 - random.below(4)), end);
  const extra = random.chance(0.5)
    ? someScans(stimulus, random)
    : (loop.length * stimulus.wait) / 2;
  const repeated = Array.from({ length: Math.ceil(extra / loop.length) }, () => loop).flat();
  return scans.slice(0, end).concat(repeated, scans.slice(end));
};

/**
 * A new random test in which only `stimulus.variable` changes. The other inputs keep the values
 * from one randomly chosen scan of the old test.
 */
const startOver: Variation = (scans, stimulus, random) => {
  const first = stimulus.changed(random.pick(scans), 3 * stimulus.variable.length, random);
  return stimulus.continued([first], 2 * someScans(stimulus, random) - 1, random).scans;
};

const VARIATIONS = [
  startOver,
  startOver,
  goOn,
  changeAndHold,
  changeAndHold,
  changeLast,
  changeLast,
  changeInput,
  changeInput,
  pump,
];

/** A random variation of the test. A small change to one goal's witness often reaches another goal. */
export function varied(test: Test, stimulus: Stimulus, random: Random, maxScans: number): Test {
  if (stimulus.isLong || !isPlain(test)) return variedLong(test, stimulus, random, maxScans);
  let { scans } = test;
  do {
    scans = random.pick(VARIATIONS)(scans, stimulus, random).slice(0, maxScans);
  } while (random.chance(0.4));
  return { scans };
}

/**
 * A copy of the test with some float inputs perturbed slightly. A test that the solver found over
 * the reals may miss its goal by a rounding error.
 */
export function nudged(test: Test, inputs: readonly Input[], random: Random): Test {
  const { scans } = test;
  const share = random.pick([0.1, 0.3, 0.6]);
  const nudge = (scan: InputRow): InputRow =>
    scan.map((value, index) => {
      const { sort } = inputs[index].type;
      if (sort.kind !== 'float' || !random.chance(share)) return value;
      const digits = sort.bits === 32 ? 24 : 53;
      const scale =
        random.chance(0.5) && value !== 0
          ? Math.abs(Number(value))
          : power(2, 8 * random.fraction() - 4);
      const step = scale * power(2, random.pick([2, 4, digits]) * random.fraction() - digits);
      return clamped(inputs[index], fit(sort, Number(value) + (random.chance(0.5) ? step : -step)));
    });
  const moved = new Map([...new Set(scans)].map((scan) => [scan, nudge(scan)]));
  return withRows(
    test,
    scans.map((scan) => moved.get(scan)!),
  );
}
