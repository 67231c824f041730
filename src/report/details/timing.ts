import { coneOf } from '../../core/machine/cone.js';
import { patched } from '../../core/machine/difference.js';
import { inputColumns } from '../../core/machine/driven.js';
import type { Machine, MachinePatch, Port, Test } from '../../core/machine/machine.js';
import { sameValue } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { scanCount } from '../../core/machine/test.js';
import { InternalError } from '../../core/support/errors.js';
import { appendTo, remember } from '../../core/support/maps.js';
import { tracksOf } from '../../decide/simulation/simulate.js';
import type { Track } from '../../decide/simulation/skipping/long-traces.js';
import { formatValue } from '../../read/values.js';
import type { TimingSignal, Timing } from '../results/details.js';
import type { InternTable } from './pool.js';

/** The limits on what one timing diagram shows. They also bound the size of the stored details. */
const MAX_INPUTS = 24;
const MAX_OUTPUTS = 4;
const MAX_CHANGES = 40;

/**
 * A placeholder for a signal's value during a long run of scans that was skipped, in which the
 * signal goes on counting or repeating a pattern.
 */
const GOES_ON = '…';

interface PortTrack extends Track {
  readonly port: Port;
}

/** For each register, the outputs that depend on it. */
const dependents = new WeakMap<Machine, Map<Term, number[]>>();

function findDependents(machine: Machine): Map<Term, number[]> {
  const outputs = new Map<Term, number[]>();
  machine.outputs.forEach(({ term }, index) => {
    for (const part of coneOf([term], machine.registers)) {
      if (part.op === 'register') appendTo(outputs, part, index);
    }
  });
  return outputs;
}

/** The outputs that a fault can reach. Only these are simulated. */
function suspects(machine: Machine, patch: MachinePatch): number[] {
  const outputsOf = remember(dependents, machine, () => findDependents(machine));
  const throughState = [...patch.registers.keys()].flatMap((term) => outputsOf.get(term) ?? []);
  return [...new Set([...patch.outputs.keys(), ...throughState])].sort((a, b) => a - b);
}

function portTracks(machine: Machine, ports: readonly Port[], test: Test): PortTrack[] {
  const terms = ports.map(({ term }) => term);
  return tracksOf(machine, test, terms, MAX_CHANGES).map((track, i) => ({
    ...track,
    port: ports[i],
  }));
}

/** The earliest cycle from which the rest of the test has few enough changes to draw. */
function firstDrawnCycle(tracks: readonly Track[]): number {
  const changes = new Set(tracks.flatMap(({ cycles }) => cycles.slice(-MAX_CHANGES)));
  return [...changes].sort((a, b) => a - b).at(-MAX_CHANGES) ?? 0;
}

function signalOf({ port: { name, type }, cycles, values }: PortTrack, from: number): TimingSignal {
  const first = cycles.findLastIndex((cycle) => cycle <= from);
  return {
    name,
    type: type.name,
    cycles: [from, ...cycles.slice(first + 1)],
    values: values
      .slice(first)
      .map((value) => (value === undefined ? GOES_ON : formatValue(type, value))),
  };
}

/**
 * The inputs in the original's cone (`before`) or the mutant's (`after`). Those that feed the fault
 * come first, so that `MAX_INPUTS` drops them last.
 */
function inputsByRelevance(
  mutant: Machine,
  before: readonly Term[],
  after: readonly Term[],
): Port[] {
  const old = new Set(before);
  const faults = after.filter((term) => !old.has(term) && term.args.every((arg) => old.has(arg)));
  const near = new Set(coneOf(faults, mutant.registers));
  const read = new Set([...before, ...after]);
  return mutant.inputs
    .filter(({ term }) => read.has(term))
    .sort((a, b) => Number(near.has(b.term)) - Number(near.has(a.term)));
}

/**
 * The terms that the assumptions read. An input among them is constrained, so the report must not
 * call it free.
 */
function assumedTerms({ assumption, registers }: Machine): Term[] {
  if (!assumption) return [];
  return coneOf(
    assumption.clauses.map(({ holds }) => holds),
    { get: (term) => assumption.registers.get(term) ?? registers.get(term) },
  );
}

/**
 * Replays a witness on the original and on the mutant. Returns the timing diagram's data, and the
 * indexes of the inputs that can affect the kill.
 */
export function timingOf(
  machine: Machine,
  patch: MachinePatch,
  witness: Test,
  pool: InternTable<TimingSignal>,
): { timing: Timing; inputs: number[] } {
  const mutant = patched(machine, patch);
  const indexes = suspects(machine, patch);
  const [correct, faulty] = [machine, mutant].map((one) =>
    portTracks(
      one,
      indexes.map((index) => one.outputs[index]),
      witness,
    ),
  );
  const differing = correct
    .map((original, i) => [original, faulty[i]] as const)
    .filter(([a, b]) => !sameValue(a.values.at(-1)!, b.values.at(-1)!));

  if (differing.length === 0) throw new InternalError('a witness does not kill its mutant');

  const outputs = differing.slice(0, MAX_OUTPUTS);
  const cone = (side: 0 | 1, { registers }: Machine): Term[] =>
    coneOf(
      differing.map((pair) => pair[side].port.term),
      registers,
    );
  const causes = inputsByRelevance(mutant, cone(0, machine), cone(1, mutant));
  const inputs = portTracks(machine, causes.slice(0, MAX_INPUTS), witness);

  const from = firstDrawnCycle([...inputs, ...outputs.flat()]);

  const pooled = (track: PortTrack): number => pool.add(signalOf(track, from));
  const timing: Timing = {
    scans: scanCount(witness),
    from,
    inputs: inputs.map(pooled),
    outputs: outputs.map(([a, b]) => [pooled(a), pooled(b)]),
    omitted: causes.length - inputs.length + differing.length - outputs.length,
  };
  const bound = new Set([...causes.map(({ term }) => term), ...assumedTerms(machine)]);
  return {
    timing,
    inputs: inputColumns(machine).flatMap(({ term }, i) => (bound.has(term) ? i : [])),
  };
}
