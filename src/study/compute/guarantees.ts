import { cutAfter } from '../../core/machine/test.js';
import { InternalError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import { subsumedBy } from '../../cover/path-criteria.js';
import type { Outcome } from '../../decide/proof/outcome.js';
import type { Plan } from '../plan/plan.js';
import type { Refusal } from './decide-goals.js';
import type { DescribedGuarantee, FoundGuarantees, WeakSuite } from './guarantee-tasks.js';
import type { SubjectTasks } from './subject-tasks.js';
import { overturned, overturnedBy, roundingNote } from './verdicts.js';
import { pack, type PackedOutcomes } from './workers/packed.js';
import { orDeath, WorkerDeath } from './workers/recovery.js';

/** The kills that a criterion guarantees on one subject. Equivalent mutants are still included. */
export interface CriterionGuarantees {
  readonly criterion: string;
  /** For each mutant, whether every suite that meets the criterion kills it. */
  readonly guarantees: readonly DescribedGuarantee[];
  /**
   * The suite with the fewest kills that was found to meet the criterion. Absent if the worker that
   * searched for it died.
   */
  readonly weak?: WeakSuite;
  /**
   * Searches for another suite that meets the criterion and kills as few of these mutants as it
   * can.
   */
  sparing(indexes: readonly number[]): Promise<WeakSuite>;
}

/** The plan's criteria whose guarantees must be computed by tasks. */
export function guaranteedCriteria({ specs, guarantees }: Plan): string[] {
  const criteria = specs.flatMap((spec) => (spec.kind === 'criterion' ? spec.criterion : []));
  return guarantees ? [...new Set(criteria)] : [];
}

/** The criteria that this one subsumes, the strongest first. */
export function weakerThan(criterion: string): string[] {
  const weaker = subsumedBy(criterion);
  return weaker ? [weaker, ...weakerThan(weaker)] : [];
}

/**
 * Splits the work on guarantees into independent units for shards. A criterion's unit includes the
 * criteria that it subsumes.
 */
export function guaranteeUnits(tasks: SubjectTasks, plan: Plan): (() => Promise<unknown>)[] {
  const criteria = guaranteedCriteria(plan);
  const subsumed = new Set(criteria.flatMap(weakerThan));
  const guarantees = new GuaranteeTasks(tasks, plan.name);
  return criteria
    .filter((criterion) => !subsumed.has(criterion))
    .flatMap((criterion) =>
      tasks.outline.chunks.map((chunk) => () => guarantees.part(criterion, chunk)),
    );
}

/**
 * Schedules the tasks that find one subject's guarantees. They do not wait for the mutants'
 * verdicts.
 */
export class GuaranteeTasks {
  private readonly parts = new Map<string, Promise<FoundGuarantees | Refusal>>();
  private readonly wholes = new Map<string, Promise<FoundGuarantees[]>>();
  private readonly packs = new Map<string, Promise<PackedOutcomes | Refusal>>();

  constructor(
    private readonly tasks: SubjectTasks,
    private readonly name: string,
    /**
     * The criteria of the run. A mutant that can escape one of them can also escape those that it
     * subsumes.
     */
    private readonly criteria: readonly string[] = [],
  ) {}

  async of(criterion: string): Promise<CriterionGuarantees | Refusal> {
    const { chunks } = this.tasks.outline;
    const outcomes = await this.outcomes(criterion);
    if ('refused' in outcomes) return outcomes;
    const parts = await this.allParts(criterion);
    const guarantees: DescribedGuarantee[] = [];
    chunks.forEach((chunk, c) => chunk.forEach((m, i) => (guarantees[m] = parts[c].guarantees[i])));
    const open = [...guarantees.keys()].filter((m) => guarantees[m].verdict !== 'guaranteed');
    const weak = await orDeath(this.sparing(criterion, open));
    this.tasks.progress.finish(`${this.name}: the worst suite for ${criterion}`);
    return {
      criterion,
      guarantees,
      weak: weak instanceof WorkerDeath ? undefined : weak,
      sparing: (indexes) => this.sparing(criterion, indexes),
    };
  }

  /**
   * Finds a suite that meets the criterion and kills as few of these mutants as it can. It is
   * cross-checked against the proved guarantees.
   */
  async sparing(criterion: string, indexes: readonly number[]): Promise<WeakSuite> {
    const { tasks } = this;
    const outcomes = (await this.outcomes(criterion)) as PackedOutcomes;
    const parts = await this.allParts(criterion);
    const known = parts.flatMap(({ tests }) => tests);
    const input = { criterion, outcomes, indexes, known, budget: tasks.budget };
    const weak = await tasks.stored('findWeakSuite', input);
    tasks.outline.chunks.forEach((chunk, c) =>
      chunk.forEach((mutant, i) => {
        if (parts[c].guarantees[i].verdict === 'guaranteed' && !weak.kills[mutant]) {
          throw brokenGuarantee(this.name, criterion, tasks.outline.mutants[mutant].id);
        }
      }),
    );
    return weak;
  }

  /**
   * The guarantees for one chunk of mutants. Those of a subsumed criterion are computed even if it
   * is not in the run, so that the stronger one always guarantees at least as much.
   */
  part(criterion: string, indexes: readonly number[]): Promise<FoundGuarantees | Refusal> {
    const { tasks } = this;
    return remember(this.parts, `${criterion} ${indexes[0]}`, async () => {
      const weaker = subsumedBy(criterion);
      const [outcomes, below] = await Promise.all([
        this.outcomes(criterion),
        weaker === undefined ? undefined : this.part(weaker, indexes),
      ]);
      if ('refused' in outcomes) return outcomes;
      const subsumed =
        below && 'guarantees' in below ? { criterion: weaker!, ...below } : undefined;
      const input = { criterion, outcomes, indexes, subsumed, budget: tasks.budget };
      const found = await orDeath(tasks.stored('findGuarantees', input));
      tasks.progress.finish(`${this.name}: what ${criterion} guarantees`);
      if (!(found instanceof WorkerDeath)) return found;
      const lost = { verdict: 'undecided', method: found.problem.cause } as const;
      return { guarantees: indexes.map(() => lost), tests: [] };
    });
  }

  private allParts(criterion: string): Promise<FoundGuarantees[]> {
    const complete = async (chunk: readonly number[]): Promise<FoundGuarantees> =>
      this.withEscapes(criterion, chunk, (await this.part(criterion, chunk)) as FoundGuarantees);
    return remember(this.wholes, criterion, () =>
      Promise.all(this.tasks.outline.chunks.map(complete)),
    );
  }

  /**
   * A suite that meets a stronger criterion without killing a mutant shows that the mutant can
   * escape this criterion too. The suite is replayed against this criterion's requirements to
   * confirm it.
   */
  private async withEscapes(
    criterion: string,
    chunk: readonly number[],
    found: FoundGuarantees,
  ): Promise<FoundGuarantees> {
    const { tasks } = this;
    const [guarantees, tests] = [[...found.guarantees], [...found.tests]];
    const outcomes = (await this.outcomes(criterion)) as PackedOutcomes;
    for (const stronger of this.criteria.filter((one) => weakerThan(one).includes(criterion))) {
      for (const [i, mutant] of chunk.entries()) {
        if (guarantees[i].verdict !== 'undecided') continue;
        const above = await this.part(stronger, chunk);
        if ('refused' in above || above.guarantees[i].verdict !== 'escapable') continue;
        const suite = await orDeath(this.sparing(stronger, [mutant]));
        if (suite instanceof WorkerDeath) continue;
        const input = { criterion, outcomes, indexes: [mutant], budget: tasks.budget };
        const again = await orDeath(
          tasks.stored('findGuarantees', { ...input, known: suite.tests }),
        );
        if (again instanceof WorkerDeath) continue;
        [guarantees[i]] = again.guarantees;
        tests.push(...again.tests);
      }
    }
    return { guarantees, tests };
  }

  private outcomes(criterion: string): Promise<PackedOutcomes | Refusal> {
    return remember(this.packs, criterion, async () => {
      const outcomes = await this.tasks.decide({ criterion });
      const owner = `${this.tasks.fingerprint} guarantees of ${criterion}`;
      return 'refused' in outcomes ? outcomes : pack(outcomes, owner);
    });
  }
}

/** The number of tasks that computing these criteria's guarantees adds to the progress total. */
export function countGuaranteeTasks(criteria: readonly string[], chunks: number): number {
  return new Set([...criteria, ...criteria.flatMap(weakerThan)]).size * chunks + criteria.length;
}

export function brokenGuarantee(subject: string, criterion: string, mutant: string): InternalError {
  const cause = `a suite that meets ${criterion} spares ${mutant}, although that was proved impossible`;
  return new InternalError(`${subject}: ${cause}`);
}

/**
 * Corrects the verdicts of mutants that the worst suite kills but that were not known to differ.
 * Adds a note if rounding overturned a proof over the reals.
 */
export function afterWeakSuite(
  verdicts: readonly Outcome[],
  { criterion, weak }: CriterionGuarantees,
  claim: (mutant: number) => string,
): { verdicts: Outcome[]; corrections: string[] } {
  const corrected = [...verdicts];
  const corrections: string[] = [];
  for (const mutant of overturned(verdicts, weak?.kills.map(Boolean) ?? [], claim)) {
    const [test, cycle] = weak!.kills[mutant]!;
    const before = verdicts[mutant];
    if (before.status !== 'undecided') corrections.push(roundingNote(claim(mutant), 'different'));
    const method = overturnedBy(`${criterion}-worst`, before);
    corrected[mutant] = { status: 'reached', method, witness: cutAfter(weak!.tests[test], cycle) };
  }
  return { verdicts: corrected, corrections };
}

const MAYBE_EQUIVALENT: DescribedGuarantee = {
  verdict: 'undecided',
  method: 'no test is known to kill it, so it may be equivalent',
};
const BY_DEFINITION: DescribedGuarantee = {
  verdict: 'guaranteed',
  method: 'definition',
  description: 'a test kills it',
};

/**
 * The final guarantee for each mutant, or undefined if it is equivalent. A mutant that may be
 * equivalent does not count as escapable. With no criterion, the guarantees are those of MUTATION,
 * which requires every possible kill.
 */
export function finalGuarantees(
  verdicts: readonly Outcome[],
  found: CriterionGuarantees | undefined,
): (DescribedGuarantee | undefined)[] {
  return verdicts.map(({ status }, mutant) => {
    const guarantee = found?.guarantees[mutant];
    if (status === 'reached') return guarantee ?? BY_DEFINITION;
    return status === 'undecided' ? MAYBE_EQUIVALENT : undefined;
  });
}
