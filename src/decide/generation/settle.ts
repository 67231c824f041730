import { coneOf } from '../../core/machine/cone.js';
import type { Machine, Test } from '../../core/machine/machine.js';
import { longestWait, quantitiesOf, type Quantity } from '../../core/machine/quantities.js';
import type { Term } from '../../core/machine/term.js';
import { MAX_EXPANDED_SCANS, piecesOf, scanCount, testOf } from '../../core/machine/test.js';
import { remember } from '../../core/support/maps.js';
import { tracksOf } from '../simulation/simulate.js';

/**
 * How long a test's last inputs are held: until the outputs settle (`auto`), or for a given number
 * of milliseconds.
 */
export type Settle = 'auto' | number;

/**
 * An output that changes more often than this while the inputs are held is treated as never
 * settling.
 */
const MAX_CHANGES = 4;

/** The test, with its last inputs held for `scans` more scans. */
export function held(test: Test, scans: number): Test {
  return testOf([...piecesOf(test), { scan: test.scans.at(-1)!, times: scans }]);
}

/**
 * The number of scans for which to hold the test's last inputs. With `auto`, every timer gets time
 * to expire, even one that is idle in this test, since it may be running in a mutant.
 */
export function settlingScans(machine: Machine, test: Test, settle: Settle): number {
  const scanMs = machine.scanTime!.ms;
  if (settle !== 'auto') return Math.ceil(settle / scanMs);
  const { delay, counting } = remember(timings, machine, () => timingOf(machine));
  // `delay` leaves out counters that count scans and timers whose preset is an input. Estimate
  // their waits, and simulate that long to see when the outputs last change.
  const presets = machine.inputs.map(({ type }, i) =>
    type.kind === 'elementary' && type.family === 'time' ? Number(test.scans.at(-1)![i]) : 0,
  );
  const waiting = presets.reduce(
    (sum, preset) => sum + Math.max(0, Math.ceil(preset / scanMs)),
    counting,
  );
  if (waiting === 0) return delay;
  const start = scanCount(test);
  const trial = held(test, delay + Math.min(waiting, MAX_EXPANDED_SCANS));
  const outputs = machine.outputs
    .map(({ term }) => term)
    .filter(({ sort }) => sort.kind !== 'float');
  const lastChanges = tracksOf(machine, trial, outputs, 2 * MAX_CHANGES).map(
    ({ cycles, values }) => {
      const changes = cycles.filter((cycle) => cycle >= start);
      const rests = changes.length <= MAX_CHANGES && values.at(-1) !== undefined;
      return rests ? (changes.at(-1) ?? 0) : 0;
    },
  );
  return lastChanges.reduce((most, cycle) => Math.max(most, cycle - start + 2), delay);
}

/** How long a program needs to settle, in scans. */
interface Timing {
  /** The delay of the slowest chain of timers and other memory that leads to an output. */
  readonly delay: number;
  /** The scans that the slowest counter needs to reach its preset if it counts continuously. */
  readonly counting: number;
}

const timings = new WeakMap<Machine, Timing>();

function timingOf({ outputs, registers }: Machine): Timing {
  const cone = coneOf(
    outputs.map(({ term }) => term),
    registers,
  );
  const quantities = quantitiesOf(cone, registers);
  const counters = [...quantities.values()].filter(({ counts, period }) => counts && !period);
  const isTimer = (quantity?: Quantity): quantity is Quantity => quantity?.period !== undefined;
  const reads = (term: Term): readonly Term[] =>
    term.op === 'register' ? [registers.get(term)!.next] : term.args;
  const delays = new Map<Term, number>();
  let delay = 0;
  // Timers and registers on one feedback loop may run in sequence, so their delays add up.
  for (const loop of stronglyConnected(cone, reads)) {
    let [before, own] = [0, 0];
    for (const term of loop) {
      for (const other of reads(term)) before = Math.max(before, delays.get(other) ?? 0);
      const quantity = quantities.get(term);
      if (term.op === 'register') own += isTimer(quantity) ? longestWait([quantity]) : 1;
    }
    for (const term of loop) delays.set(term, before + own);
    delay = Math.max(delay, before + own);
  }
  return { delay, counting: counters.length > 0 ? longestWait(counters) : 0 };
}

/** Kosaraju's algorithm. Each component comes after those that it has edges to. */
function stronglyConnected(
  nodes: readonly Term[],
  edges: (node: Term) => readonly Term[],
): Term[][] {
  const reversed = new Map(nodes.map((node): [Term, Term[]] => [node, []]));
  for (const node of nodes) for (const other of edges(node)) reversed.get(other)!.push(node);
  const finished = (roots: readonly Term[], next: typeof edges, seen: Set<Term>): Term[] => {
    const order: Term[] = [];
    const stack = roots.map((node) => ({ node, isEntered: false }));
    for (let top; (top = stack.pop());) {
      if (top.isEntered) order.push(top.node);
      if (top.isEntered || seen.has(top.node)) continue;
      seen.add(top.node);
      stack.push({ node: top.node, isEntered: true });
      for (const node of next(top.node)) stack.push({ node, isEntered: false });
    }
    return order;
  };
  const seen = new Set<Term>();
  return finished(nodes, (node) => reversed.get(node)!, new Set())
    .reverse()
    .map((root) => finished([root], edges, seen))
    .filter((component) => component.length > 0);
}
