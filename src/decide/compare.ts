import { isOf } from '../core/blocks/generics.js';
import { alignMachine, differenceGoal, patched } from '../core/machine/difference.js';
import { clamped, type Machine, type MachinePatch, type Port } from '../core/machine/machine.js';
import { TYPES, type ElementaryType } from '../core/machine/scalar-type.js';
import { INT64, sameValue } from '../core/machine/sort.js';
import { scanCount } from '../core/machine/test.js';
import { InternalError } from '../core/support/errors.js';
import { formatValue } from '../read/values.js';
import { readable } from './search/shrink.js';
import { decide, type DecideOptions } from './proof/decide.js';
import type { Outcome } from './proof/outcome.js';
import { simulate } from './simulation/simulate.js';

/** An output that differs between two programs. Its values are formatted as in a suite file. */
export interface OutputDifference {
  readonly output: string;
  readonly cycle: number;
  readonly first: string;
  readonly second: string;
}

/** A type wide enough for both a signed and an unsigned TIME. */
const ANY_TIME: ElementaryType = { ...TYPES.TIME, sort: INT64 };

/**
 * For TIME ports that are signed in one Machine and unsigned in the other: limits the inputs to the
 * common range, and widens the outputs to 64 bits.
 */
function withCommonTime(machine: Machine, other: Machine): Machine {
  const clash = <P extends Port>(port: P, ports: readonly P[]): P | undefined =>
    ports.find(
      ({ name, type }) =>
        type !== port.type &&
        isOf(type, 'time') &&
        isOf(port.type, 'time') &&
        name.toUpperCase() === port.name.toUpperCase(),
    );
  const inputs = machine.inputs.map((input) => {
    const theirs = clash(input, other.inputs);
    return theirs
      ? { ...input, min: clamped(theirs, input.min), max: clamped(theirs, input.max) }
      : input;
  });
  const outputs = machine.outputs.map((port) =>
    clash(port, other.outputs)
      ? { ...port, type: ANY_TIME, term: machine.terms.convert(port.term, INT64) }
      : port,
  );
  return { ...machine, inputs, outputs };
}

/**
 * Expresses the second Machine as a patch of the first, after reconciling signed and unsigned TIME
 * ports.
 */
export function alignedPair(
  first: Machine,
  second: Machine,
  secondFile: string,
): { machine: Machine; patch: MachinePatch } {
  const machine = withCommonTime(first, second);
  return { machine, patch: alignMachine(machine, withCommonTime(second, first), secondFile) };
}

/**
 * Decides whether two Machines give the same outputs on every test within the first's input ranges
 * and assumptions.
 */
export async function compareMachines(
  first: Machine,
  second: Machine,
  secondFile: string,
  options: DecideOptions,
): Promise<{ outcome: Outcome; differences: OutputDifference[] }> {
  const { machine, patch } = alignedPair(first, second, secondFile);
  const goal = differenceGoal(machine, patch, 'second');
  const [found] = await decide(machine, [goal], options);
  if (found.status !== 'reached') return { outcome: found, differences: [] };
  const outcome = { ...found, witness: readable(machine, goal, found.witness) };

  // A witness ends in the first scan in which an output differs.
  const [a, b] = [machine, patched(machine, patch)].map((one) =>
    simulate(one, [outcome.witness])[0].at(-1)!,
  );
  const cycle = scanCount(outcome.witness) - 1;
  const differences = machine.outputs.flatMap(({ name: output, type }, i) =>
    sameValue(a[i], b[i])
      ? []
      : { output, cycle, first: formatValue(type, a[i]), second: formatValue(type, b[i]) },
  );
  if (differences.length > 0) return { outcome, differences };
  throw new InternalError('the witness does not tell the two programs apart');
}
