import { findCriterion } from '../coverage/criteria.js';
import type { Settings } from '../diagram/settings.js';
import { DEFAULT_BUDGET, type Budget } from '../proof/outcome.js';
import { InputError } from '../support/errors.js';
import type { EngineOptions, Experiment, ExperimentSubject, MutantOptions } from './experiment.js';
import { checkNames } from './names.js';
import { recipeFor, requirementSetOf, type Recipe } from './recipe.js';
import type { GoalSet } from './tasks/decide.js';
import type { Source } from './tasks/specimen.js';

export const DEFAULT_SEED = 1;
export const MOST_REPETITIONS = 10_000;
/** Z3 keeps its limit in 32 bits, where a greater one would wrap to a small one. */
const MOST_SOLVER_STEPS = 2 ** 32 - 1;

/** What is to be done with one subject. */
export interface Plan {
  readonly name: string;
  readonly recipes: readonly Recipe[];
  readonly measures: readonly string[];
  readonly repetitions: number;
}

export function budgetOf({ budget }: EngineOptions): Budget {
  const limits = { ...DEFAULT_BUDGET, ...budget };
  return { ...limits, solverSteps: Math.min(limits.solverSteps, MOST_SOLVER_STEPS) };
}

export function sourceOf(
  subject: Pick<ExperimentSubject, 'file' | 'mutants' | 'suites'> & { settings?: Settings },
  { seed = DEFAULT_SEED, operators, sample }: EngineOptions & MutantOptions,
): Source {
  return {
    file: subject.file,
    settings: subject.settings ?? {},
    seed,
    operators,
    sample,
    mutantFiles: subject.mutants ?? [],
    suiteFiles: Object.values(subject.suites ?? {}),
  };
}

export function measuresOf(names: readonly string[] = []): string[] {
  return [...new Set(names.map((name) => findCriterion(name).name))];
}

export function planFor(
  experiment: Experiment,
  subject: ExperimentSubject & { readonly name: string },
  defaultCriteria: readonly string[],
): Plan {
  const { criteria = defaultCriteria, generator, repetitions = 1 } = experiment;
  if (!Number.isInteger(repetitions) || repetitions < 1 || repetitions > MOST_REPETITIONS) {
    throw new InputError({
      cause: `repetitions go from 1 to ${MOST_REPETITIONS}, not ${repetitions}`,
    });
  }
  const chosen = criteria.map((choice) => recipeFor(choice, generator));
  const recipes: Recipe[] = [
    // Two spellings of one criterion are one criterion.
    ...new Map(chosen.map((recipe) => [JSON.stringify(recipe), recipe])).values(),
    ...Object.keys(subject.suites ?? {}).map((name, index): Recipe => ({
      kind: 'file',
      name,
      index,
    })),
    ...Object.entries(subject.scenarios ?? {}).map(([name, scenarios]): Recipe => ({
      kind: 'scenarios',
      name,
      scenarios,
    })),
  ];
  checkNames(
    recipes.map(({ name }) => name),
    'suite',
  );
  return { name: subject.name, recipes, measures: measuresOf(experiment.measures), repetitions };
}

/** The requirements that must be decided: one set for each criterion. */
export function requirementSetsOf({ recipes, measures }: Plan): Map<string, GoalSet> {
  const sets = new Map<string, GoalSet>();
  for (const recipe of recipes) {
    if (recipe.kind !== 'criterion' || sets.has(recipe.criterion)) continue;
    sets.set(recipe.criterion, requirementSetOf(recipe));
  }
  for (const criterion of measures) if (!sets.has(criterion)) sets.set(criterion, { criterion });
  return sets;
}

/** MUTATION needs every verdict of its subject, and RANDOM the size of every other suite. */
export function isIndependent({ kind }: Recipe): boolean {
  return kind !== 'mutation' && kind !== 'random';
}

export function repetitionsOf({ repetitions }: Plan): number[] {
  return Array.from({ length: repetitions }, (_, index) => index + 1);
}
