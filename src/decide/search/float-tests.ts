import { clamped, type Input, type Machine, type Test } from '../../core/machine/machine.js';
import { fit, type Value } from '../../core/machine/sort.js';
import { withRows, type InputRow } from '../../core/machine/test.js';
import type { Random } from '../../core/support/random.js';
import { Stimulus } from '../simulation/stimulus.js';

const ROUND_NUMBERS = [0, 0, 1, 1, 1, -1, 2, 0.5, 0.25];

const isFloat = ({ type }: Input): boolean => type.sort.kind === 'float';

/** The scan with new values for the float inputs for which `draw` gives one. */
function withFloats(
  inputs: readonly Input[],
  scan: InputRow,
  draw: (index: number) => Value | undefined,
): InputRow {
  return scan.map((value, i) => {
    const drawn = isFloat(inputs[i]) ? draw(i) : undefined;
    return drawn === undefined ? value : clamped(inputs[i], fit(inputs[i].type.sort, drawn));
  });
}

/**
 * A short test whose float inputs are round numbers or multiples of the program's constants.
 * Products and quotients of these can equal a threshold exactly, which those of random floats
 * practically never do.
 */
export function roundNumberTest(
  machine: Machine,
  constants: readonly number[],
  length: number,
  random: Random,
): Test {
  const scans: InputRow[] = [];
  const draw = (index: number): Value => {
    if (scans.length > 0 && random.chance(0.5)) return scans.at(-1)![index];
    const scale = constants.length > 0 && random.chance(0.15) ? random.pick(constants) : 1;
    return scale * random.pick(ROUND_NUMBERS);
  };
  while (scans.length < length) {
    const scan = Stimulus.of(machine).scan(random, random.pick([0.5, 0.9]));
    scans.push(withFloats(machine.inputs, scan, draw));
  }
  return { scans };
}

/**
 * A test for exposing rounding differences. Its float inputs are fractions and huge numbers, since
 * arithmetic on small integers is exact. They change at most twice, since a filter or a sum shows a
 * rounding difference only once it has settled.
 */
export function heldFractionTest(machine: Machine, length: number, random: Random): Test {
  const { inputs, registers } = machine;
  const stimulus = Stimulus.of(machine);
  const value = (index: number): number | undefined => {
    if (random.chance(0.5)) return undefined;
    const size = random.chance(0.75)
      ? 10 ** (6 * random.fraction() - 2)
      : Math.min(1, 2 * random.fraction()) ** 4 * Number(inputs[index].type.sort.max);
    return random.chance(0.25) ? -size : size;
  };
  const draw = (): InputRow =>
    withFloats(inputs, stimulus.scan(random, random.pick([0.1, 0.5, 0.9])), value);
  if (registers.size === 0) return { scans: Array.from({ length: Math.min(length, 4) }, draw) };
  const scans = new Array<InputRow>(length).fill(draw());
  for (let steps = random.below(3); steps > 0; steps--) {
    const from = Math.floor(length ** random.fraction() / 2) + 1;
    scans.fill(random.chance(0.5) ? draw() : stimulus.changed(scans.at(-1)!, 1, random), from);
  }
  return { scans };
}

/**
 * A variation of the test in which, from some row on, some float inputs get values that provoke
 * rounding: floats adjacent to a value in the test, half a unit in the last place of that value, or
 * numbers so large that adding to them has no effect.
 */
export function nearRounding(test: Test, inputs: readonly Input[], random: Random): Test {
  const floats = [...inputs.keys()].filter((i) => isFloat(inputs[i]));
  if (floats.length === 0) return test;
  const { scans } = test;
  const anchor = random.pick(floats);
  const base = Number(scans[scans.length - 1][anchor]) || 1;
  const digits = inputs[anchor].type.sort.bits === 32 ? 23 : 52;
  const gap = 2 ** (Math.floor(Math.log2(Math.abs(base))) - digits);
  const draw = (): number => {
    const kind = random.fraction();
    if (kind < 0.45) return base + random.pick([0, 0, 0, 1, -1, 2, -2]) * gap;
    if (kind < 0.85) return (random.pick([1, -1, 1, -1, 0, 2, -2]) * gap) / 2;
    return random.pick([1, -1]) * 2 ** (digits + random.below(100));
  };
  const share = random.pick([0, 0.2, 0.5, 1]);
  const chosen = [random.pick(floats), ...floats.filter(() => random.chance(share))];
  const values = new Map(chosen.map((i) => [i, draw()]));
  const from = random.pick([0, scans.length - 1, scans.length - 1, random.below(scans.length)]);
  return withRows(
    test,
    scans.map((scan, row) => (row < from ? scan : withFloats(inputs, scan, (i) => values.get(i)))),
  );
}
