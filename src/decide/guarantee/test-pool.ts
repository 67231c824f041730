import type { Goal, Machine, Test } from '../../core/machine/machine.js';
import { cutAfter } from '../../core/machine/test.js';
import type { Random } from '../../core/support/random.js';
import { keptToAssumption } from '../assumptions/assumed-machine.js';
import { batchOf, fuzz, variations } from '../search/exploration.js';
import { GoalSimulator } from '../simulation/hits.js';
import { Stimulus } from '../simulation/stimulus.js';
import type { Obligations } from './obligations.js';
import { endOfSparing } from './sparing-goal.js';
import { nearRounding } from '../search/float-tests.js';
import { MAX_LANES } from '../simulation/kernels.js';

/**
 * The lengths of the random tests. They are short, since a short test is less likely to kill a
 * mutant.
 */
const LENGTHS = [2, 4, 8, 24];
/**
 * The limit on hits stored for the pool's initial tests, summed over all requirements, to bound
 * memory.
 */
const MAX_HITS = 2_000_000;
const REQUIREMENTS_PER_SEARCH = 64;

/** A set of mutants, none of which a test may kill. */
export interface Spared {
  readonly mutants: readonly number[];
  /** For each test, the first cycle in which it kills one of them. The pool extends it as it grows. */
  readonly limits: number[];
}

/** Tests, with the cycle in which each first meets each requirement and first kills each mutant. */
export class TestPool {
  private readonly tests: Test[] = [];
  private readonly requirements: readonly Goal[];
  /** For each requirement, the tests that meet it, as a flat list of test index and cycle. */
  private readonly hits: number[][];
  /** For each requirement, how many tests meet it, counting those that `hits` had no room for. */
  readonly hitCounts: Int32Array;
  /** The cycle of the first kill, as `[mutant][test]`. Infinity if the test never kills the mutant. */
  private readonly kills: number[][];
  private readonly endings: readonly Goal[];
  private readonly simulators: readonly [requirements: GoalSimulator, mutants: GoalSimulator];

  /**
   * The pool starts with the requirements' witnesses and random tests, which do not depend on the
   * mutants.
   */
  constructor(
    private readonly machine: Machine,
    { goals, witnesses }: Obligations,
    differences: readonly Goal[],
    private readonly random: Random,
    private readonly maxScans: number,
  ) {
    this.requirements = goals;
    this.hits = goals.map(() => []);
    this.hitCounts = new Int32Array(goals.length);
    this.kills = differences.map(() => []);
    this.endings = differences.map((difference) => endOfSparing(machine, difference));
    this.simulators = [GoalSimulator.of(machine, goals), GoalSimulator.of(machine, this.endings)];
    const room = Math.max(16, MAX_HITS / goals.length);
    const stimulus = Stimulus.of(machine);
    this.add(witnesses, room / 2);
    for (const length of LENGTHS) {
      const draw = (): Test => stimulus.test(Math.min(length, maxScans), random);
      this.add(keptToAssumption(machine, batchOf(draw)), room);
    }
  }

  /** Adds tests to the pool. Each requirement stores at most `room` hits. */
  add(tests: readonly Test[], room = Infinity): void {
    if (tests.length === 0) return;
    const first = this.tests.length;
    for (const test of tests) {
      this.tests.push(test);
      for (const kills of this.kills) kills.push(Infinity);
    }
    const [requirements, mutants] = this.simulators;
    requirements.forEachHit(tests, (requirement, test, cycle) => {
      this.hitCounts[requirement]++;
      const hits = this.hits[requirement];
      if (hits.length < 2 * room) hits.push(first + test, cycle);
    });
    mutants.forEachHit(tests, (mutant, test, cycle) => (this.kills[mutant][first + test] = cycle));
  }

  /** How many of the tests kill the mutant. */
  killCount(mutant: number): number {
    return this.kills[mutant].filter((cycle) => cycle < Infinity).length;
  }

  /** The set `besides` with the mutant added. */
  sparing(mutant: number, besides: Spared = { mutants: [], limits: [] }): Spared {
    const limits = this.limits(besides).map((limit, test) =>
      Math.min(limit, this.kills[mutant][test]),
    );
    return { mutants: [...besides.mutants, mutant], limits };
  }

  /** Those of the requirements that no test of the pool meets while it spares all the mutants. */
  unmet(spared: Spared, among: readonly number[]): number[] {
    const limits = this.limits(spared);
    return among.filter((requirement) => this.sparingHit(requirement, limits) < 0);
  }

  /**
   * Truncated tests that together meet as many of the requirements as the pool can without killing
   * the mutants.
   */
  sparingTests(spared: Spared, among: readonly number[]): Test[] {
    const limits = this.limits(spared);
    const ends = new Map<number, number>();
    for (const requirement of among) {
      const at = this.sparingHit(requirement, limits);
      if (at < 0) continue;
      const [test, cycle] = this.hits[requirement].slice(at, at + 2);
      ends.set(test, Math.max(cycle, ends.get(test) ?? 0));
    }
    return Array.from(ends, ([test, cycle]) => cutAfter(this.tests[test], cycle));
  }

  /**
   * Varies tests to meet more of the requirements, which must be feasible, without killing the
   * mutants. It adds the new tests to the pool, and returns them and the requirements that are
   * still unmet.
   */
  search(
    spared: Spared,
    among: readonly number[],
    byRounding = false,
  ): { found: Test[]; unmet: number[] } {
    const found: Test[] = [];
    let killer: GoalSimulator | undefined;
    let sought: number[] = [];
    const sink = {
      open: this.unmet(spared, among),
      offer: (batch: readonly Test[]): number => {
        killer ??= GoalSimulator.of(
          this.machine,
          spared.mutants.map((mutant) => this.endings[mutant]),
        );
        const tests = this.sparingAmong(batch, sought, killer);
        found.push(...tests);
        this.add(tests);
        if (tests.length > 0) sink.open = this.unmet(spared, sink.open);
        return tests.length;
      },
    };
    const draw = (): Test[] => {
      sought = this.random.shuffled(sink.open).slice(0, REQUIREMENTS_PER_SEARCH);
      return this.variationsFor(sought, found, byRounding);
    };
    // Search longer for rounding effects, since they are rare and no solver finds them.
    fuzz(sink, draw, byRounding ? 160 : 2);
    return { found, unmet: sink.open };
  }

  /**
   * Variations of the tests that meet the requirements, and of those found so far that spare the
   * mutants.
   */
  private variationsFor(
    sought: readonly number[],
    found: readonly Test[],
    byRounding: boolean,
  ): Test[] {
    const { machine, random } = this;
    const parents = Array.from({ length: REQUIREMENTS_PER_SEARCH }, () => {
      if (found.length > 0 && random.chance(0.5)) return random.pick(found);
      const hits = this.hits[random.pick(sought)];
      const at = 2 * random.below(hits.length / 2);
      return cutAfter(this.tests[hits[at]], hits[at + 1]);
    });
    const plain = byRounding ? MAX_LANES / 4 : MAX_LANES;
    const rounded = (): Test => nearRounding(random.pick(parents), machine.inputs, random);
    return keptToAssumption(machine, [
      ...variations(parents, plain, Stimulus.of(machine), random, this.maxScans),
      ...Array.from({ length: MAX_LANES - plain }, rounded),
    ]);
  }

  /** Those of the tests, cut short, that meet one of the requirements before `killer` hits. */
  private sparingAmong(
    tests: readonly Test[],
    sought: readonly number[],
    killer: GoalSimulator,
  ): Test[] {
    const limits = tests.map(() => Infinity);
    killer.forEachHit(tests, (_, test, cycle) => (limits[test] = Math.min(limits[test], cycle)));
    const met = new Set<number>();
    const ends = new Map<number, number>();
    const goals = sought.map((requirement) => this.requirements[requirement]);
    GoalSimulator.of(this.machine, goals).forEachHit(tests, (goal, test, cycle) => {
      if (cycle >= limits[test] || met.has(goal)) return;
      met.add(goal);
      ends.set(test, Math.max(cycle, ends.get(test) ?? 0));
    });
    return Array.from(ends, ([test, cycle]) => cutAfter(tests[test], cycle));
  }

  private limits({ mutants, limits }: Spared): number[] {
    for (let test = limits.length; test < this.tests.length; test++) {
      limits.push(mutants.reduce((first, one) => Math.min(first, this.kills[one][test]), Infinity));
    }
    return limits;
  }

  /** The index in the requirement's hits of one that comes before its test's first kill, or -1. */
  private sparingHit(requirement: number, limits: readonly number[]): number {
    const hits = this.hits[requirement];
    for (let at = 0; at < hits.length; at += 2) if (hits[at + 1] < limits[hits[at]]) return at;
    return -1;
  }
}
