import { findCriterion } from '../coverage/criteria.js';
import type { Generator } from '../generation/generate.js';
import type { ScenarioSpec } from '../generation/scenario-schema.js';
import type { Suite } from '../machine/machine.js';
import type { CriterionVariant } from './experiment.js';
import type { GoalSet } from './tasks/decide.js';

export const DEFAULT_GENERATOR = 'combined';

/** RANDOM's size where there is no other suite to match. */
export const UNMATCHED_SIZE = { tests: 10, scans: 20 } as const;

/** How a suite comes about. `name` is what the tables call it in their `criterion` column. */
export type Recipe = { readonly name: string } & (
  | { readonly kind: 'criterion'; readonly criterion: string; readonly generator: Generator }
  | { readonly kind: 'mutation'; readonly generator: Generator }
  | { readonly kind: 'random'; readonly lengths: readonly number[] }
  | { readonly kind: 'scenarios'; readonly scenarios: ScenarioSpec }
  | { readonly kind: 'file'; readonly index: number }
  | { readonly kind: 'given'; readonly suite: Suite }
);

export function evenLengths(tests: number, scans: number): number[] {
  return Array.from({ length: tests }, () => scans);
}

export function recipeFor(
  choice: string | CriterionVariant,
  fallback: Generator = DEFAULT_GENERATOR,
): Recipe {
  const variant = typeof choice === 'string' ? { criterion: choice } : choice;
  const word = variant.criterion.trim().toUpperCase();
  const criterion = word === 'RANDOM' || word === 'MUTATION' ? word : findCriterion(word).name;
  const generator = variant.generator ?? fallback;
  const name = variant.name ?? (variant.generator ? `${criterion}-${generator}` : criterion);
  if (criterion === 'RANDOM') {
    return {
      kind: 'random',
      name,
      lengths: evenLengths(UNMATCHED_SIZE.tests, UNMATCHED_SIZE.scans),
    };
  }
  if (criterion === 'MUTATION') return { kind: 'mutation', name, generator };
  return { kind: 'criterion', name, criterion, generator };
}

export function requirementSetOf(recipe: Recipe & { kind: 'criterion' }): GoalSet {
  const { criterion, generator } = recipe;
  return generator === 'solver' ? { criterion, directed: true } : { criterion };
}

/** The `generator` column. */
export function originOf(recipe: Recipe): string {
  if ('generator' in recipe) return recipe.generator;
  if (recipe.kind === 'random') return 'unguided';
  return recipe.kind === 'scenarios' ? 'scenarios' : 'fixed';
}
