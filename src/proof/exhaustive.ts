import { definitionOf } from '../machine/cone.js';
import type { Test } from '../machine/machine.js';
import type { Value } from '../machine/sort.js';
import type { Term } from '../machine/term.js';
import { compile } from '../simulation/compile.js';
import { MAX_LANES } from '../simulation/kernels.js';
import { Lanes } from '../simulation/lanes.js';
import type { Scan } from '../simulation/stimulus.js';
import type { Scope } from './scope.js';

interface State {
  readonly values: readonly Value[];
  readonly depth: number;
  /** The step by which it was first reached. */
  readonly step?: Step;
}

interface Step {
  readonly from: State;
  readonly scan: Scan;
}

export interface Census {
  /** A shortest test for each goal that was reached, by the goal's index. */
  readonly witnesses: ReadonlyMap<number, Test>;
  /** Whether every state was visited, so that no test over these scans reaches the other goals. */
  readonly finished: boolean;
}

const STEPS_A_STATE = 8;

function testEndingIn(last: Step): Test {
  const scans: Scan[] = [];
  for (let step: Step | undefined = last; step; step = step.from.step) scans.push(step.scan);
  return { scans: scans.reverse() };
}

/** Visits the states that the scans lead to, breadth first, 256 steps at a time. */
export function visitStates(
  { machine, registers }: Scope,
  goals: readonly Term[],
  scans: readonly Scan[],
  limits: { readonly states: number; readonly scans: number },
): Census {
  const definitions = registers.map((term) => definitionOf(term, machine.registers));
  const nexts = definitions.map(({ next }) => next);
  const compiled = compile({ ...machine, watched: [...registers, ...nexts], goals });
  const [stateSlots, nextSlots] = [registers.map(compiled.slotOf), nexts.map(compiled.slotOf)];
  const states: State[] = [{ values: definitions.map(({ initial }) => initial), depth: 0 }];
  const seen = new Set([states[0].values.join()]);
  const witnesses = new Map<number, Test>();
  let taken = 0;
  const pending = (): number => states.length * scans.length - taken;
  const mayGoOn = (): boolean =>
    states.length <= limits.states &&
    taken <= STEPS_A_STATE * limits.states &&
    states[states.length - 1].depth < limits.scans;

  Lanes.open(compiled, (lanes) => {
    lanes.reset(MAX_LANES);
    while (pending() > 0 && witnesses.size < goals.length && mayGoOn()) {
      const steps = Array.from({ length: Math.min(MAX_LANES, pending()) }, (_, lane) => ({
        from: states[Math.floor((taken + lane) / scans.length)],
        scan: scans[(taken + lane) % scans.length],
      }));
      taken += steps.length;
      lanes.narrow(steps.length);
      steps.forEach(({ from, scan }, lane) => {
        lanes.feed(lane, scan);
        stateSlots.forEach((slot, i) => lanes.write(slot, lane, from.values[i]));
      });
      lanes.onHit = (goal, lane) => {
        if (!witnesses.has(goal)) witnesses.set(goal, testEndingIn(steps[lane]));
        lanes.retire(goal);
      };
      lanes.compute();
      steps.forEach((step, lane) => {
        const values = nextSlots.map((slot) => lanes.read(slot, lane));
        if (seen.size < seen.add(values.join()).size)
          states.push({ values, depth: step.from.depth + 1, step });
      });
    }
  });
  return { witnesses, finished: pending() === 0 };
}
