import { InputError } from '../../core/support/errors.js';
import type { Goal, Machine, Test } from '../../core/machine/machine.js';
import { Random } from '../../core/support/random.js';
import { isOutOfTime, showLeft } from '../../core/support/supervision.js';
import { decide } from '../proof/decide.js';
import type { Budget } from '../proof/outcome.js';
import { feasibleOf, type Obligations } from './obligations.js';
import { firstProof } from './first-proof.js';
import { hasCopies, sparingGoals } from './sparing-goal.js';
import { TestPool, type Spared } from './test-pool.js';
import type { GuaranteeVerdict } from './verdict.js';

/** Whether every suite that meets all feasible requirements kills a mutant. Plain data. */
export interface Guarantee {
  readonly verdict: GuaranteeVerdict;
  /** For `undecided`, the reason. */
  readonly method: string;
  /** The index of the requirement that cannot be met without a kill, or that is left open. */
  readonly requirement?: number;
}

export interface GuaranteeSearchOptions {
  readonly seed: number;
  readonly budget: Budget;
}

/** The limit on requirements of one mutant that share a solver. */
const MAX_CANDIDATES = 512;
/** Only the likeliest of them get several rounds, since a test for one often leads to the others. */
const THOROUGH_CANDIDATES = 16;
/**
 * The limit on requirements that run a copy of the state, since each needs its own solver. Only the
 * first `THOROUGH_SINGLES` get several rounds.
 */
const MAX_SINGLES = 8;
const THOROUGH_SINGLES = 2;
/** The depth of the search for a test while requirements share a solver. */
const SHARED_DEPTH = 6;
/** At most this many requirements get a full `decide` each before the mutant is left undecided. */
const MAX_LEFT_OPEN = 2;

const OUT_OF_TIME: Guarantee = { verdict: 'undecided', method: 'the time limit was reached' };
const LEFT_OPEN: Readonly<Record<string, string>> = {
  reached:
    'a test meets the requirement, but the chain of events in the mutant is too long to judge',
  'unreachable-over-reals': 'the requirement forces a kill over reals; with rounding it may not',
  undecided:
    'neither a test that meets the requirement and spares it, nor a proof that there is none',
};

const MAYBE_FEASIBLE: Readonly<Record<string, string>> = {
  'unreachable-over-reals': 'a suite spares it, unless rounding makes the requirement feasible',
  undecided: 'a suite spares it, unless the undecided requirement is feasible',
};

/**
 * Decides for each mutant whether every adequate suite kills it. A test may end at any scan, so
 * some such suite spares it exactly if each feasible requirement has a test that meets it before
 * any kill. `known` are tests to try first; they are returned with those that the search found.
 */
export async function decideGuarantees(
  machine: Machine,
  obligations: Obligations,
  differences: readonly Goal[],
  known: readonly Test[],
  options: GuaranteeSearchOptions,
): Promise<{ guarantees: Guarantee[]; tests: readonly Test[] }> {
  if (machine.overrun)
    throw new InputError({
      cause:
        'guarantees cannot be proved for a program whose WHILE or REPEAT loops may pass their bound',
    });
  if (differences.length === 0) return { guarantees: [], tests: known };
  const search = new GuaranteeSearch(machine, obligations, differences, options);
  search.add(known);
  const guarantees: Guarantee[] = [];
  for (const mutant of differences.keys()) {
    showLeft(`${differences.length - mutant} of ${differences.length} guarantees open`);
    guarantees.push(await search.settle(mutant));
  }
  return { guarantees, tests: search.tests };
}

/** Decides guarantees one mutant at a time. A `place` is a requirement's index in `obligations`. */
class GuaranteeSearch {
  readonly tests: Test[] = [];
  private readonly random: Random;
  private readonly pool: TestPool;
  private readonly feasible: readonly number[];
  private readonly doubtful: readonly number[];

  constructor(
    private readonly machine: Machine,
    private readonly obligations: Obligations,
    private readonly differences: readonly Goal[],
    private readonly options: GuaranteeSearchOptions,
  ) {
    this.random = new Random(options.seed, 'guarantee');
    this.pool = new TestPool(machine, obligations, differences, this.random, options.budget.scans);
    this.feasible = feasibleOf(obligations);
    this.doubtful = [...obligations.statuses.keys()].filter(
      (i) => obligations.statuses[i] !== 'reached',
    );
  }

  add(tests: readonly Test[]): void {
    for (const test of tests) this.tests.push(test);
    this.pool.add(tests);
  }

  async settle(mutant: number): Promise<Guarantee> {
    const { pool } = this;
    const spared = pool.sparing(mutant);
    let method = 'simulation';
    for (
      let open = this.vary(spared, this.feasible);
      open.length > 0;
      open = this.vary(spared, open)
    ) {
      if (isOutOfTime()) return OUT_OF_TIME;
      method = 'search';
      // The more tests have met a requirement without sparing the mutant, the likelier a proof.
      open.sort((a, b) => pool.hitCounts[b] - pool.hitCounts[a]);
      const verdict = await this.prove(spared, open);
      if (verdict) return verdict;
    }
    const [place] = pool.unmet(spared, this.doubtful);
    if (place === undefined) return { verdict: 'escapable', method };
    return this.about(place, 'undecided', MAYBE_FEASIBLE[this.obligations.statuses[place]]);
  }

  /**
   * Varies known tests to meet the open requirements without a kill, and returns the requirements
   * that are still unmet.
   */
  private vary(spared: Spared, open: readonly number[], byRounding = false): number[] {
    const { found, unmet } = this.pool.search(spared, open, byRounding);
    for (const test of found) this.tests.push(test);
    return unmet;
  }

  /**
   * Tries to prove that an open requirement forces a kill. Undefined if it finds a test that meets
   * one without a kill instead.
   */
  private async prove(spared: Spared, open: readonly number[]): Promise<Guarantee | undefined> {
    const { machine, options } = this;
    const helps = (witnesses: readonly Test[]): boolean => {
      this.add(witnesses);
      return this.pool.unmet(spared, open).length < open.length;
    };
    const goalsAt = (places: readonly number[]): Goal[] =>
      sparingGoals(
        machine,
        this.differences[spared.mutants[0]],
        places.map((place) => this.obligations.goals[place]),
      );

    const overReals: number[] = [];
    const shared = { ...options.budget, depth: Math.min(options.budget.depth, SHARED_DEPTH) };
    for (const { batch, isBrief } of batchesOf(this.obligations, open)) {
      const limits = { budget: shared, random: this.random, lastRound: isBrief ? 1 : 2 };
      const { proof, witnesses, ...found } = await firstProof(machine, goalsAt(batch), limits);
      if (proof) return this.about(batch[proof.goal], 'guaranteed', proof.method);
      // Once a requirement forces a kill over reals, tests for the others settle nothing.
      if (helps(witnesses) && overReals.length === 0) return undefined;
      overReals.push(...found.overReals.map((goal) => batch[goal]));
    }
    if (overReals.length > 0) {
      // These requirements force a kill over reals, so only rounding can spare the mutant. The
      // solver is slow to find that, so simulate.
      const [place] = this.vary(spared, overReals, true);
      return place === undefined
        ? undefined
        : this.about(place, 'undecided', LEFT_OPEN['unreachable-over-reals']);
    }

    const left: Guarantee[] = [];
    const hasFloats = machine.inputs.some(({ type }) => type.sort.kind === 'float');
    for (const place of open.slice(0, hasFloats ? 1 : MAX_LEFT_OPEN)) {
      const [outcome] = await decide(machine, goalsAt([place]), options);
      if (outcome.status === 'unreachable') return this.about(place, 'guaranteed', outcome.method);
      if (outcome.status !== 'reached' || !helps([outcome.witness]))
        left.push(this.about(place, 'undecided', LEFT_OPEN[outcome.status]));
      else if (left.length === 0) return undefined;
    }
    return isOutOfTime() ? OUT_OF_TIME : left[0];
  }

  private about(place: number, verdict: GuaranteeVerdict, method: string): Guarantee {
    return { verdict, method, requirement: this.obligations.indexes[place] };
  }
}

/** The requirements likeliest to force a kill, in batches that can share a solver. */
function batchesOf(
  { goals }: Obligations,
  open: readonly number[],
): { batch: number[]; isBrief: boolean }[] {
  const likeliest = open.slice(0, MAX_CANDIDATES);
  const singles = likeliest.filter((place) => hasCopies(goals[place]));
  const rest = likeliest.filter((place) => !singles.includes(place));
  return [
    { batch: rest.slice(0, THOROUGH_CANDIDATES), isBrief: false },
    { batch: rest.slice(THOROUGH_CANDIDATES), isBrief: true },
    ...singles
      .slice(0, MAX_SINGLES)
      .map((one, i) => ({ batch: [one], isBrief: i >= THOROUGH_SINGLES })),
  ].filter(({ batch }) => batch.length > 0);
}
