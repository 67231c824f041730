import { goalTerm, registersFor, type RegisterLookup } from '../../core/machine/cone.js';
import type { Goal, Machine, Test } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { isPlain } from '../../core/machine/test.js';
import { groupBy, remember } from '../../core/support/maps.js';
import { compile, type Compilation, type Compiled } from './compile.js';
import { runTests, chosenForLanes, type BatchObserver } from './lanes.js';
import { LongHits } from './skipping/long-hits.js';

export type HitVisitor = (goal: number, test: number, cycle: number) => void;

/**
 * Simulates tests and reports which goals they reach. The goals are compiled once, for use with
 * many batches of tests.
 */
export class GoalSimulator {
  readonly goalCount: number;
  private readonly compilation: Compilation;
  private compiled: Compiled | undefined;
  private long: LongHits | undefined;

  /**
   * If `isSearch` is set, a long test is abandoned when its repeated scans cannot be skipped, so
   * some goals that it reaches may go unreported.
   */
  constructor(
    machine: Pick<Compilation, 'inputs' | 'registers'>,
    goals: readonly Term[],
    registers: RegisterLookup = machine.registers,
    private readonly isSearch = false,
  ) {
    this.goalCount = goals.length;
    this.compilation = { inputs: machine.inputs, registers, goals };
  }

  static of(machine: Machine, goals: readonly Goal[]): GoalSimulator {
    const terms = goals.map((goal) => goalTerm(machine.terms, goal));
    return new GoalSimulator(machine, terms, registersFor(machine, goals));
  }

  static forSearch(machine: Machine, goals: readonly Term[]): GoalSimulator {
    return new GoalSimulator(machine, goals, machine.registers, true);
  }

  /** A copy with `isSearch` set, which shares the compiled code. */
  searching(): GoalSimulator {
    const { goals, ...machine } = this.compilation;
    const copy = new GoalSimulator(machine, goals!, machine.registers, true);
    copy.compiled = this.compiled ??= compile(this.compilation);
    return copy;
  }

  /** Visits the first cycle in which each test reaches each goal. */
  forEachHit(tests: readonly Test[], visit: HitVisitor): void {
    let cycle = 0;
    this.run(tests, visit, () => false, {
      start(lanes, batch) {
        cycle = 0;
        lanes.onHit = (goal, lane) => visit(goal, batch[lane], cycle);
      },
      scanned: () => cycle++,
    });
  }

  /** For each test, whether it reaches every goal. */
  reachAll(tests: readonly Test[]): boolean[] {
    const counts = tests.map(() => 0);
    this.run(
      tests,
      (_, test) => counts[test]++,
      () => false,
      {
        finish: (lanes, batch) =>
          lanes.reachedAll().forEach((lane) => (counts[batch[lane]] = this.goalCount)),
      },
    );
    return counts.map((count) => count === this.goalCount);
  }

  /**
   * Calls `visit` once for each goal that is reached, with the earliest hit in the first batch of
   * tests that reaches it.
   */
  forFirstHit(
    tests: readonly Test[],
    visit: HitVisitor,
    isClosed?: (goal: number) => boolean,
  ): void {
    const found = new Uint8Array(this.goalCount);
    const isDone = (goal: number): boolean => found[goal] === 1 || Boolean(isClosed?.(goal));
    const visitOnce: HitVisitor = (goal, test, cycle) => {
      if (found[goal]) return;
      found[goal] = 1;
      visit(goal, test, cycle);
    };
    let cycle = 0;
    this.run(tests, visitOnce, isDone, {
      start(lanes, batch) {
        cycle = 0;
        for (let goal = 0; goal < found.length; goal++) if (isDone(goal)) lanes.retire(goal);
        lanes.onHit = (goal, lane) => {
          lanes.retire(goal);
          visitOnce(goal, batch[lane], cycle);
        };
      },
      scanned: () => cycle++,
    });
  }

  /**
   * Short tests run scan by scan, in parallel, and report to `observer`. Long tests run with their
   * repetitive scans skipped, and report to `visit`.
   */
  private run(
    tests: readonly Test[],
    visit: HitVisitor,
    isDone: (goal: number) => boolean,
    observer: BatchObserver,
  ): void {
    const inLanes = (chosen: readonly number[]): void => {
      if (chosen.length > 0)
        runTests((this.compiled ??= compile(this.compilation)), tests, observer, chosen);
    };
    const suited = chosenForLanes(tests);
    const byKind = groupBy(tests.keys(), (test) => suited[test]);
    inLanes(byKind.get(true) ?? []);
    if (!byKind.has(false)) return;
    const long = (this.long ??= new LongHits(this.compilation, this.isSearch));
    long.startBatch();
    let open = [...this.compilation.goals!.keys()].filter((goal) => !isDone(goal));
    const resisting = byKind.get(false)!.filter((test) => {
      const hits = long.hitsOf(tests[test], open);
      for (const [goal, cycle] of [...(hits ?? [])].sort((a, b) => a[1] - b[1]))
        visit(goal, test, cycle);
      if (hits?.size) open = open.filter((goal) => !isDone(goal));
      return !hits;
    });
    inLanes(resisting);
  }
}

/**
 * Mutants are simulated in slices of this size, so that a slice's code stays in the CPU cache
 * throughout a long test.
 */
const MUTANTS_PER_SLICE = 32;

interface CompiledList {
  readonly machine: Machine;
  readonly goals: readonly Goal[];
  /** The simulators for the slices of `goals`, keyed by slice size. */
  readonly slices: Map<number, GoalSimulator[]>;
}

const compiledLists = new WeakMap<readonly Goal[], CompiledList>();

/**
 * Caches the compiled simulators, since every suite of a run is simulated against the same list of
 * goals.
 */
function simulatorsFor(machine: Machine, goals: readonly Goal[], size: number): GoalSimulator[] {
  let known = compiledLists.get(goals);
  const unchanged =
    known?.machine === machine &&
    known.goals.length === goals.length &&
    known.goals.every((goal, i) => goal === goals[i]);
  if (!known || !unchanged)
    compiledLists.set(goals, (known = { machine, goals: [...goals], slices: new Map() }));
  return remember(known.slices, size, () =>
    Array.from({ length: Math.ceil(goals.length / size) }, (_, i) =>
      GoalSimulator.of(machine, goals.slice(i * size, (i + 1) * size)),
    ),
  );
}

/** Visits the first cycle in which each test reaches each goal. For mutants this is the kill matrix. */
export function forEachHit(
  machine: Machine,
  goals: readonly Goal[],
  tests: readonly Test[],
  visit: HitVisitor,
): void {
  // Every slice has to be fed all the inputs again, so slice only if some tests have held rows,
  // whose inputs rarely change.
  const isSliced = !tests.every(isPlain) && goals.some(({ registers }) => registers?.size);
  const size = isSliced ? MUTANTS_PER_SLICE : Math.max(1, goals.length);
  simulatorsFor(machine, goals, size).forEach((simulator, slice) =>
    simulator.forEachHit(tests, (goal, test, cycle) => visit(slice * size + goal, test, cycle)),
  );
}

export function reachedBy(
  machine: Machine,
  goals: readonly Goal[],
  tests: readonly Test[],
): boolean[] {
  const reached = goals.map(() => false);
  for (const simulator of simulatorsFor(machine, goals, Math.max(1, goals.length)))
    simulator.forFirstHit(tests, (goal) => (reached[goal] = true));
  return reached;
}
