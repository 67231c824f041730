import type { Outcome } from '../proof/outcome.js';
import type { SkippedRow } from '../results/rows.js';
import { isIndependent, repetitionsOf, requirementSetsOf, type Plan } from './plan.js';
import type { Recipe } from './recipe.js';
import type { SubjectTasks, Trial } from './subject-tasks.js';
import type { Refusal } from './tasks/decide.js';
import type { Survey } from './tasks/survey.js';
import { overturned, overturnedBy, roundingNote, type Ruling } from './verdicts.js';

/** All that a run finds about one subject. */
export interface Study {
  readonly plan: Plan;
  readonly survey: Survey;
  /** For each mutant. */
  readonly verdicts: readonly Outcome[];
  /** For each requirement, by criterion. */
  readonly requirements: ReadonlyMap<string, readonly Ruling[]>;
  /** By recipe, then by repetition. */
  readonly trials: readonly Trial[];
  readonly skipped: readonly SkippedRow[];
  /** Verdicts over reals that a test has overturned, as sentences. */
  readonly corrections: readonly string[];
}

/** How many times `studySubject` reports a task as done. */
export function countTasks(plan: Plan, survey: Survey): number {
  return (
    survey.chunks.length + requirementSetsOf(plan).size + plan.recipes.length * plan.repetitions
  );
}

export async function studySubject(tasks: SubjectTasks, plan: Plan): Promise<Study> {
  const findings = new Findings(tasks, plan);
  const kind = (wanted: Recipe['kind']): Recipe[] => plan.recipes.filter((r) => r.kind === wanted);
  await Promise.all([findings.decide(), findings.tryOut(plan.recipes.filter(isIndependent))]);
  // MUTATION comes after the corrections, so that it aims at all that is known to be different.
  await findings.correct();
  await findings.tryOut(kind('mutation'));
  await findings.tryOut(kind('random'));
  await findings.correct();
  return findings.study();
}

class Findings {
  private verdicts: readonly Outcome[] = [];
  private readonly requirements = new Map<string, Ruling[]>();
  private readonly series = new Map<Recipe, readonly Trial[]>();
  private readonly refusals = new Map<string, string>();
  private readonly corrections: string[] = [];
  private readonly checked = new Set<Trial>();

  constructor(
    private readonly tasks: SubjectTasks,
    private readonly plan: Plan,
  ) {}

  async decide(): Promise<void> {
    const sets = requirementSetsOf(this.plan);
    const criteria = [...sets.keys()];
    const [decided, verdicts] = await Promise.all([
      Promise.all(Array.from(sets.values(), (set) => this.tasks.decide(set))),
      this.tasks.decideMutants(),
    ]);
    this.verdicts = verdicts;
    decided.forEach((outcomes, index) => {
      if ('refused' in outcomes) this.refusals.set(criteria[index], outcomes.refused);
      else this.requirements.set(criteria[index], [...outcomes]);
    });
  }

  async tryOut(recipes: readonly Recipe[]): Promise<void> {
    const tryOne = async (recipe: Recipe): Promise<void> => {
      const trials = await Promise.all(
        repetitionsOf(this.plan).map((repetition) =>
          this.tasks.trial(
            this.sized(recipe, repetition),
            repetition,
            this.plan.measures,
            this.verdicts,
          ),
        ),
      );
      // With a repetition missing the others would be a biased sample, so all of them go.
      const refusal = trials.find((trial): trial is Refusal => 'refused' in trial);
      if (refusal) this.refusals.set(recipe.name, refusal.refused);
      else this.series.set(recipe, trials as Trial[]);
    };
    await Promise.all(recipes.map(tryOne));
  }

  /** Holds every verdict against what the suites did, in an order that does not follow --jobs. */
  async correct(): Promise<void> {
    for (const trial of this.trials()) {
      if (this.checked.has(trial)) continue;
      this.checked.add(trial);
      await this.correctMutants(trial);
      this.correctRequirements(trial);
    }
  }

  study(): Study {
    const { plan, verdicts, requirements, corrections } = this;
    const names = new Set([...plan.recipes.map(({ name }) => name), ...plan.measures]);
    const skipped = [...names].flatMap((criterion) => {
      const reason = this.refusals.get(criterion);
      return reason === undefined ? [] : { subject: plan.name, criterion, reason };
    });
    const { survey } = this.tasks;
    return { plan, survey, verdicts, requirements, trials: this.trials(), skipped, corrections };
  }

  private trials(): Trial[] {
    return this.plan.recipes.flatMap((recipe) => this.series.get(recipe) ?? []);
  }

  /** RANDOM takes the tests' lengths from the largest suite of the same repetition. */
  private sized(recipe: Recipe, repetition: number): Recipe {
    if (recipe.kind !== 'random') return recipe;
    const scans = (lengths: readonly number[]): number => lengths.reduce((a, b) => a + b, 0);
    const [largest] = this.plan.recipes
      .flatMap((other) => this.series.get(other)?.[repetition - 1] ?? [])
      .map(({ lengths }) => lengths)
      .sort((a, b) => scans(b) - scans(a) || b.length - a.length);
    return { ...recipe, lengths: largest ?? recipe.lengths };
  }

  private async correctMutants(trial: Trial): Promise<void> {
    const { mutants: labels } = this.tasks.survey;
    const killed = trial.killed.map((bySuite, mutant) => bySuite | trial.baseline[mutant]);
    const claim = (mutant: number): string =>
      `${this.plan.name}: a test kills the mutant ${labels[mutant].id}`;
    const mutants = overturned(this.verdicts, killed, claim);
    if (mutants.length === 0) return;
    const witnesses = await this.tasks.run('findKillers', { trial: trial.input, mutants });
    const verdicts = [...this.verdicts];
    mutants.forEach((mutant, index) => {
      const suite = `${trial.killed[mutant] ? '' : 'the random baseline of '}${nameOf(trial)}`;
      this.noteRounding(verdicts[mutant], claim(mutant), 'different');
      const method = overturnedBy(suite, verdicts[mutant]);
      verdicts[mutant] = { status: 'reached', method, witness: witnesses[index] };
    });
    this.verdicts = verdicts;
  }

  private correctRequirements(trial: Trial): void {
    for (const [criterion, rulings] of this.requirements) {
      const claim = (goal: number): string =>
        `${this.plan.name}: a test covers requirement ${goal + 1} of ${criterion}`;
      const covered = trial.measurements.get(criterion)?.covered ?? [];
      for (const goal of overturned(rulings, covered, claim)) {
        this.noteRounding(rulings[goal], claim(goal), 'covered');
        rulings[goal] = { status: 'reached', method: overturnedBy(nameOf(trial), rulings[goal]) };
      }
    }
  }

  private noteRounding({ status }: Ruling, claim: string, verdict: string): void {
    if (status === 'unreachable-over-reals') this.corrections.push(roundingNote(claim, verdict));
  }
}

function nameOf({ input }: Trial): string {
  return `${input.recipe.name}-${input.repetition}`;
}
