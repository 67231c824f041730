import type { Goal, Machine, Test } from '../../core/machine/machine.js';
import { Random } from '../../core/support/random.js';
import { forEachHit } from '../simulation/hits.js';
import { Stimulus } from '../simulation/stimulus.js';

/** The hill climber's parameters, from Buzhinsky 2015, section 7.2. */
const REMOVAL = 0.3;
const COPY = 0.4;
const MAX_OPERATIONS = 3;
const PATIENCE = 1000;

/**
 * The bounds on the number of changes simulated in one batch. The size doubles after each batch in
 * which no change is accepted.
 */
const BATCH = { least: 8, most: 256 };

/**
 * A change to the suite: `test` replaces the test at `index`, or is appended if there is no
 * `index`. An empty `test` deletes the old one.
 */
interface Change {
  readonly index?: number;
  readonly test: Test;
}

/** A suite with the goals that each test reaches. */
class Individual {
  readonly tests: Test[] = [];
  private readonly reached: (readonly number[])[] = [];
  private readonly testsPerGoal: Uint32Array;
  uncovered: number;

  constructor(
    private readonly machine: Machine,
    private readonly goals: readonly Goal[],
  ) {
    this.testsPerGoal = new Uint32Array(goals.length);
    this.uncovered = goals.length;
  }

  /** Applies the first change that improves the suite, and returns its index, or -1 if none does. */
  improve(changes: readonly Change[]): number {
    const reached = changes.map((): number[] => []);
    const tests = changes.map(({ test }) => test);
    forEachHit(this.machine, this.goals, tests, (goal, test) => reached[test].push(goal));
    const first = changes.findIndex((change, i) => this.improves(change, reached[i]));
    if (first >= 0) this.apply(changes[first], reached[first]);
    return first;
  }

  /**
   * Adding a test is an improvement if it covers a new goal. Shortening or deleting one is if
   * coverage does not fall.
   */
  private improves({ index }: Change, reached: readonly number[]): boolean {
    const gained = reached.filter((goal) => this.testsPerGoal[goal] === 0).length;
    if (index === undefined) return gained > 0;
    const kept = new Set(reached);
    const lost = this.reached[index].filter((g) => this.testsPerGoal[g] === 1 && !kept.has(g));
    return gained >= lost.length;
  }

  private apply({ index = this.tests.length, test }: Change, reached: readonly number[]): void {
    for (const goal of this.reached[index] ?? []) {
      if (--this.testsPerGoal[goal] === 0) this.uncovered++;
    }
    for (const goal of reached) {
      if (this.testsPerGoal[goal]++ === 0) this.uncovered--;
    }
    const isKept = test.scans.length > 0;
    this.tests.splice(index, 1, ...(isKept ? [test] : []));
    this.reached.splice(index, 1, ...(isKept ? [reached] : []));
  }
}

/**
 * Buzhinsky's random mutation hill climber, followed by his greedy reduction. Changes are simulated
 * in batches. Once one is accepted, the rest of its batch is discarded, so the search behaves as if
 * they were tried one by one.
 */
export function climb(machine: Machine, goals: readonly Goal[], seed: number): Test[] {
  const random = new Random(seed, 'hill climber');
  const stimulus = Stimulus.of(machine);
  const suite = new Individual(machine, goals);
  if (goals.length > 0) suite.improve([{ test: { scans: [stimulus.scan(random)] } }]);
  for (let failures = 0; failures < PATIENCE && suite.uncovered > 0;) {
    const length = Math.min(BATCH.least + failures, BATCH.most, PATIENCE - failures);
    const changes = Array.from({ length }, () => drawChange(suite.tests, stimulus, random));
    failures = suite.improve(changes) < 0 ? failures + length : 0;
  }
  reduce(suite);
  return suite.tests;
}

function drawChange(tests: readonly Test[], stimulus: Stimulus, random: Random): Change {
  const operations = 1 + random.below(MAX_OPERATIONS);
  if (tests.length > 0 && random.chance(REMOVAL)) {
    const index = random.below(tests.length);
    const { scans } = tests[index];
    const rest = random.chance(0.5) ? [] : scans.toSpliced(random.below(scans.length), 1);
    return { index, test: { scans: rest } };
  }
  if (tests.length > 0 && random.chance(COPY)) {
    const scans = [...random.pick(tests).scans];
    for (let i = 0; i < operations; i++) {
      if (random.chance(0.5)) scans[random.below(scans.length)] = stimulus.scan(random);
      else scans.splice(random.below(scans.length + 1), 0, stimulus.scan(random));
    }
    return { test: { scans } };
  }
  return { test: { scans: Array.from({ length: operations }, () => stimulus.scan(random)) } };
}

/** Removes tests and scans until none can go without a loss of coverage. */
function reduce(suite: Individual): void {
  for (let shrunk = true; shrunk;) {
    shrunk = false;
    for (let index = suite.tests.length - 1; index >= 0; index--) {
      const { scans } = suite.tests[index];
      const shorter = [[], ...scans.map((_, cycle) => scans.toSpliced(cycle, 1))];
      if (suite.improve(shorter.map((rest) => ({ index, test: { scans: rest } }))) >= 0) {
        shrunk = true;
      }
    }
  }
}
