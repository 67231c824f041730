import { findCriterion } from '../coverage/criteria.js';
import type { Budget, Outcome } from '../proof/outcome.js';
import { z3Version } from '../proof/z3.js';
import { InternalError } from '../support/errors.js';
import { digest } from '../support/files.js';
import { remember } from '../support/maps.js';
import { VERSION } from '../support/version.js';
import { requirementSetOf, type Recipe } from './recipe.js';
import { WorkerDeath, decideOrBisect, orDeath, twice } from './recovery.js';
import type { TaskStore } from './store.js';
import type { GoalSet, Proofs, Refusal } from './tasks/decide.js';
import { pack, type PackedOutcomes } from './tasks/packed.js';
import type { Source } from './tasks/specimen.js';
import type { Survey } from './tasks/survey.js';
import type { Executor, InputOf, ResultOf, Task, TaskKind } from './tasks/tasks.js';
import type { TrialBulk, TrialInput, TrialSummary } from './tasks/trial.js';

/** Where tasks are done and kept. */
export interface Workshop {
  readonly execute: Executor;
  readonly store: TaskStore;
  readonly budget: Budget;
  /** Called for each task that is stored, or is found to be so already. */
  readonly onDone: (label: string) => void;
}

/** One suite and how it did. */
export interface Trial extends TrialSummary {
  readonly input: TrialInput;
  bulk(): TrialBulk;
}

/** Asks for one subject's tasks, and does none that the store has finished. */
export class SubjectTasks {
  /** Stands for all that a task's result depends on besides its input. */
  readonly fingerprint: string;
  private readonly decisions = new Map<string, Promise<Outcome[] | Refusal>>();
  private readonly reported = new Set<Outcome[] | Refusal>();
  private readonly packs = new WeakMap<readonly Outcome[], Map<string, PackedOutcomes>>();

  constructor(
    private readonly workshop: Workshop,
    private readonly source: Source,
    readonly survey: Survey,
    private readonly name: string,
  ) {
    const facts = [VERSION, z3Version(), survey.digest, source.seed, workshop.budget];
    this.fingerprint = digest(JSON.stringify(facts));
  }

  /** For a task that is too cheap, or too late in the run, to be worth storing. */
  run<Kind extends TaskKind>(kind: Kind, input: InputOf<Kind>): Promise<ResultOf<Kind>> {
    return twice(this.workshop.execute, this.task(kind, input));
  }

  async decide(set: GoalSet): Promise<Outcome[] | Refusal> {
    const outcomes = await this.decideOnce(set);
    if (!this.reported.has(outcomes)) {
      this.reported.add(outcomes);
      const label = set.criterion ? `${set.criterion} requirements` : 'mutants';
      this.workshop.onDone(`${this.name}: ${label}`);
    }
    return outcomes;
  }

  /** In the order of the survey's mutants. */
  async decideMutants(directed?: true): Promise<Outcome[]> {
    const { chunks, mutants } = this.survey;
    const outcomes = new Array<Outcome>(mutants.length);
    const decideChunk = async (indexes: readonly number[]): Promise<void> => {
      const part = (await this.decide({ indexes, directed })) as Outcome[];
      indexes.forEach((mutant, i) => (outcomes[mutant] = part[i]));
    };
    await Promise.all(chunks.map(decideChunk));
    return outcomes;
  }

  /** The outcomes of the goals that the recipe aims at. `verdicts` save MUTATION from deciding. */
  async outcomesFor(
    recipe: Recipe,
    verdicts?: readonly Outcome[],
  ): Promise<readonly Outcome[] | Refusal | undefined> {
    if (recipe.kind === 'criterion') return this.decide(requirementSetOf(recipe));
    if (recipe.kind !== 'mutation') return undefined;
    if (recipe.generator === 'solver') return this.decideMutants(true);
    return verdicts ?? this.decideMutants();
  }

  async trial(
    recipe: Recipe,
    repetition: number,
    measures: readonly string[],
    verdicts?: readonly Outcome[],
  ): Promise<Trial | Refusal> {
    const { store, onDone } = this.workshop;
    const label = `${this.name}: ${recipe.name} suite ${repetition}`;
    const goals = await this.outcomesFor(recipe, verdicts);
    if (goals && 'refused' in goals) {
      onDone(label);
      return goals;
    }
    const outcomes = goals && this.packed(recipe, goals);
    const input = { recipe, repetition, outcomes, measures };
    const key = this.keyOf(this.task('runTrial', input));
    const stored = (): ResultOf<'runTrial'> | undefined =>
      store.get(key) as ResultOf<'runTrial'> | undefined;
    const make = async (): Promise<ResultOf<'runTrial'>> =>
      this.keep(key, await this.run('runTrial', input));
    const result = stored() ?? (await orDeath(make()));
    onDone(label);
    if (result instanceof WorkerDeath) return { refused: result.problem.cause };
    return { ...result.summary, input, bulk: () => (stored() ?? lost(label)).bulk };
  }

  private decideOnce(set: GoalSet): Promise<Outcome[] | Refusal> {
    const { execute, store, budget } = this.workshop;
    const { criterion, indexes, directed = false } = set;
    return remember(this.decisions, JSON.stringify([criterion, indexes, directed]), async () => {
      const task = this.task('decideGoals', { ...set, budget, proofs: await this.proofsFor(set) });
      const key = this.keyOf(task);
      const stored = store.get(key) as Outcome[] | Refusal | undefined;
      return stored ?? this.keep(key, await decideOrBisect(execute, task));
    });
  }

  /** Asked for even if the run lacks that criterion, so that no suite depends on the run's others. */
  private async proofsFor({ criterion, indexes, directed }: GoalSet): Promise<Proofs | undefined> {
    const basic = criterion && !indexes && findCriterion(criterion).refines;
    if (!basic) return undefined;
    const outcomes = await this.decideOnce({ criterion: basic, directed });
    if ('refused' in outcomes) return undefined;
    const infeasible = outcomes.flatMap(({ status, method }, index) =>
      status === 'unreachable' ? [[index, method] as const] : [],
    );
    return { criterion: basic, infeasible };
  }

  private packed(recipe: Recipe, outcomes: readonly Outcome[]): PackedOutcomes {
    const owner = JSON.stringify([this.fingerprint, recipe]);
    const packs = remember(this.packs, outcomes, () => new Map());
    return remember(packs, owner, () => pack(outcomes, owner));
  }

  private keep<T>(key: string, result: T): T {
    this.workshop.store.set(key, result);
    return result;
  }

  private task<Kind extends TaskKind>(kind: Kind, input: InputOf<Kind>): Task<Kind> {
    return { kind, source: this.source, digest: this.survey.digest, input };
  }

  private keyOf({ kind, input }: Task): string {
    const plain = (_: string, value: unknown): unknown =>
      typeof value === 'bigint' ? String(value) : value;
    return digest(JSON.stringify([this.fingerprint, kind, input], plain));
  }
}

function lost(label: string): never {
  throw new InternalError(`the stored result of ${label} was deleted or damaged during the run`);
}
