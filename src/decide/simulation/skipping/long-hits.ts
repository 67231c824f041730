import type { Test } from '../../../core/machine/machine.js';
import { MAX_EXPANDED_SCANS, piecesOf, scanCount } from '../../../core/machine/test.js';
import { remember } from '../../../core/support/maps.js';
import type { Compilation } from '../compile.js';
import { sharedConjuncts } from '../conjuncts.js';
import { ConjunctRuns } from './conjunct-runs.js';
import { SeparateRuns, WORK_PER_SIDE } from './separate-runs.js';
import { ScalarInterpreter } from './scalar-interpreter.js';
import { limitsFor, upTo, usualWork, type RunLimit } from './run-limit.js';
import { Skipper } from './skipper.js';

/**
 * The limits on the scans that a search may spend on tests whose repetitions cannot be skipped: for
 * one test, for one batch, and in total. A scan with more than `OPERATORS_PER_SCAN` operators
 * counts proportionally more.
 */
const SEARCH_WORK = { run: 100_000, batch: 60_000, all: 200_000 };
const OPERATORS_PER_SCAN = 2000;

/** The lane simulator runs this many scans in the time that the scalar interpreter needs for one. */
const LANE_SCANS = 4;

/**
 * The factor on the work limit when only the goals' shared conjuncts are simulated, since such
 * scans are cheaper.
 */
const CONJUNCT_WORK = 2;

/** A set of goals gets its own interpreter if it has fewer than 1/FEW of all the goals. */
const FEW = 8;

/** Maps each goal that a test reaches to the first cycle in which it does. */
export type Hits = Map<number, number>;

/** Finds the goals that tests with long waits reach, skipping the repetitive scans of each wait. */
export class LongHits {
  private whole: ScalarInterpreter | undefined;
  private readonly conjuncts: ConjunctRuns | undefined;
  private readonly interpreters = new Map<string, ScalarInterpreter>();
  private readonly sides = new Map<number, SeparateRuns>();
  private wasted = 0;
  private allowed = Infinity;

  /**
   * If `isSearch` is set, reached goals may go unreported for a test whose repetitions cannot be
   * skipped. Otherwise the result is exact, or an error is thrown if the test is too long.
   */
  constructor(
    private readonly compilation: Compilation,
    private readonly isSearch: boolean,
  ) {
    const shared = sharedConjuncts(compilation.goals ?? []);
    this.conjuncts = shared && new ConjunctRuns(compilation, shared);
  }

  private get interpreter(): ScalarInterpreter {
    return (this.whole ??= new ScalarInterpreter(this.compilation));
  }

  startBatch(): void {
    this.allowed = this.isSearch
      ? Math.min(SEARCH_WORK.all, this.wasted + SEARCH_WORK.batch)
      : Infinity;
  }

  /**
   * The test's hits, or undefined if its waits cannot be skipped and it is quicker to run it scan
   * by scan.
   */
  hitsOf(test: Test, wanted: readonly number[]): Hits | undefined {
    const hits: Hits = new Map();
    const isSpent = this.wasted > this.allowed;
    // Once failed attempts to skip have used up the allowance, further attempts will probably fail
    // too, so reduce their work limit.
    const usual = usualWork(test) / (isSpent ? 8 * (this.wasted / this.allowed) ** 2 : 1);
    if (this.conjuncts) {
      if (this.conjuncts.run(test, wanted, hits, upTo(CONJUNCT_WORK * usual))) return hits;
      this.wasted += CONJUNCT_WORK * usual;
      if (this.isSearch) return hits;
    }
    const goals = wanted.filter((goal) => !hits.has(goal));
    if (this.interpreters.size > 2 * this.interpreter.goals.length) this.interpreters.clear();
    const left = this.run(test, goals, hits, upTo(usual));
    if (left.length === 0 || isSpent) return hits;
    if (scanCount(test) <= MAX_EXPANDED_SCANS) {
      this.wasted += scanCount(test) / LANE_SCANS;
      return undefined;
    }
    const { goals: places } = this.interpreter;
    const { operators } = this.interpreter.coneOf(left.map((goal) => places[goal]));
    const nextLimit = this.isSearch
      ? () => upTo(SEARCH_WORK.run)
      : limitsFor(test, operators.length);
    // Retry the goals in groups with the same registers, since the obstacle to skipping, such as
    // two blinkers with coprime periods, may affect only some of them.
    for (const group of this.interpreter.byState(left, this.interpreter.goals)) {
      if (this.wasted > this.allowed) break;
      const [brief, limit] = [upTo(usualWork(test)), nextLimit()];
      const open = this.run(
        test,
        group,
        hits,
        (skipper) => brief(skipper) && limit(skipper),
      ).filter((goal) => !this.runSeparately(test, goal, hits, nextLimit));
      if (this.run(test, open, hits, nextLimit()).length > 0 && !this.isSearch) return undefined;
    }
    return hits;
  }

  /**
   * Runs the test and records in `hits` the goals that it reaches. Returns the goals still open if
   * `limit` stopped the run early.
   */
  private run(test: Test, goals: readonly number[], hits: Hits, limit: RunLimit): number[] {
    if (goals.length === 0) return [];
    // A small set of goals gets its own interpreter, or each iteration would copy the state of all
    // the other goals.
    const isFew = FEW * goals.length < this.interpreter.goals.length;
    const own = (): ScalarInterpreter =>
      new ScalarInterpreter({
        ...this.compilation,
        goals: goals.map((goal) => this.compilation.goals![goal]),
      });
    const goalAt = (index: number): number => (isFew ? goals[index] : index);
    const skipper: Skipper = new Skipper(
      isFew ? remember(this.interpreters, goals.join(), own) : this.interpreter,
      {
        goals: isFew ? goals.keys() : goals,
        onHit: (index) => hits.set(goalAt(index), skipper.cycle),
        shouldContinue: () => limit(skipper),
      },
    );
    const isDone = skipper.play(piecesOf(test));
    if (!isDone || skipper.work > usualWork(test))
      this.wasted += skipper.work * Math.max(1, skipper.operators / OPERATORS_PER_SCAN);
    return isDone ? [] : Array.from(skipper.open, goalAt);
  }

  private runSeparately(test: Test, goal: number, hits: Hits, nextLimit: () => RunLimit): boolean {
    const { compilation } = this;
    const runs = remember(
      this.sides,
      goal,
      () => new SeparateRuns(compilation, compilation.goals![goal]),
    );
    const cycle = runs.firstHit(piecesOf(test), nextLimit);
    if (cycle === undefined && runs.applies) this.wasted += WORK_PER_SIDE;
    if (cycle !== undefined && cycle < Infinity) hits.set(goal, cycle);
    return cycle !== undefined;
  }
}
