import type { Input, Machine, Test } from '../../core/machine/machine.js';
import { InputError } from '../../core/support/errors.js';
import { Random } from '../../core/support/random.js';
import type { ScenarioSpec, SignalSpec } from './scenario-schema.js';
import { signalOf, type ScenarioSignal } from './scenario-signals.js';

const MAX_VALUES = 20_000_000;

/**
 * Lee's simulation scenarios: tests of equal length, drawn from the user's description of each
 * input, without regard to the program's logic. `file` names the description's file in error
 * messages.
 */
export function scenarioTests(
  machine: Machine,
  spec: ScenarioSpec,
  seed: number,
  file?: string,
): Test[] {
  if (spec.scenarios * spec.scans * Math.max(1, machine.inputs.length) > MAX_VALUES) {
    const size = `${spec.scenarios} scenarios of ${spec.scans} scans`;
    const cause = `${size} come to more than 20 million input values`;
    throw new InputError({ file, cause, remedy: 'Ask for fewer, with several seeds' });
  }
  const described = describedInputs(machine, spec, file);
  const columns = machine.inputs.map((input) => {
    try {
      const signal = signalOf(input, described.get(input) ?? spec.others ?? 'random', spec.scans);
      return drawAll(signal, spec.scenarios, seed, input.name.toUpperCase());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError({ ...error.problem, file, place: `scenario input ${input.name}` });
    }
  });
  return Array.from({ length: spec.scenarios }, (_, scenario) => ({
    scans: Array.from({ length: spec.scans }, (_, scan) =>
      columns.map((all) => all[scenario][scan]),
    ),
  }));
}

/**
 * Each input has its own random streams, so changing one input's description leaves the other
 * inputs' values unchanged.
 */
function drawAll(
  signal: ScenarioSignal,
  count: number,
  seed: number,
  name: string,
): ReturnType<ScenarioSignal>[] {
  const ranks = new Random(seed, 'scenario ranks', name).shuffled([...Array(count).keys()]);
  return ranks.map((rank, scenario) =>
    signal(new Random(seed, 'scenario', name, scenario), (rank + 0.5) / count),
  );
}

function describedInputs(
  { inputs }: Machine,
  spec: ScenarioSpec,
  file?: string,
): Map<Input, SignalSpec> {
  const byName = new Map(inputs.map((input) => [input.name.toUpperCase(), input]));
  const described = new Map<Input, SignalSpec>();
  for (const [name, signal] of Object.entries(spec.inputs ?? {})) {
    const input = byName.get(name.toUpperCase());
    if (!input) {
      const remedy = `Its inputs are ${inputs.map((one) => one.name).join(', ') || 'none'}`;
      throw new InputError({ file, cause: `the program has no input named '${name}'`, remedy });
    }
    if (described.has(input)) {
      throw new InputError({ file, cause: `the input ${input.name} is described twice` });
    }
    described.set(input, signal);
  }
  return described;
}
