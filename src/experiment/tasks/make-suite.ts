import { readSuite } from '../../formats/suite.js';
import { generateTests } from '../../generation/generate.js';
import { randomTests } from '../../generation/random-suite.js';
import { scenarioTests } from '../../generation/scenarios.js';
import type { Goal, Suite, Test } from '../../machine/machine.js';
import type { Outcome } from '../../proof/outcome.js';
import { deriveSeed } from '../../support/random.js';
import type { Recipe } from '../recipe.js';
import type { Specimen } from './specimen.js';

export interface SuiteOrder {
  readonly recipe: Recipe;
  readonly repetition: number;
  /** Of the recipe's own goals. So only MUTATION ever sees a mutant's witness. */
  readonly outcomes: readonly Outcome[];
  /** Tests that are there already; only those to add are made. */
  readonly existing?: Suite;
}

/** What the recipe's suites set out to reach. */
export function targetsOf(specimen: Specimen, recipe: Recipe): readonly Goal[] {
  if (recipe.kind === 'criterion') return specimen.requirements(recipe.criterion);
  return recipe.kind === 'mutation' ? specimen.differences() : [];
}

/** The seed depends on neither the subject's name nor the run's other suites. */
export function makeSuite(specimen: Specimen, order: SuiteOrder): Suite {
  const { recipe, repetition, outcomes, existing } = order;
  const { machine } = specimen.subject;
  const seedFor = (purpose: string): number =>
    deriveSeed(specimen.source.seed, 'suite', purpose, repetition);
  switch (recipe.kind) {
    case 'given':
      return recipe.suite;
    case 'file':
      return readSuite(specimen.source.suiteFiles[recipe.index], machine);
    case 'random':
      return numbered(randomTests(machine, recipe.lengths, seedFor('RANDOM')), existing);
    case 'scenarios': {
      const seed = seedFor(JSON.stringify(recipe.scenarios));
      return numbered(scenarioTests(machine, recipe.scenarios, seed), existing);
    }
    default: {
      const seed = seedFor(recipe.kind === 'criterion' ? recipe.criterion : 'MUTATION');
      const options = { seed, generator: recipe.generator, existing };
      const tests = generateTests(machine, targetsOf(specimen, recipe), outcomes, options);
      return numbered(tests, existing);
    }
  }
}

/** Numbers tests from 1, or on from the existing ones without taking an id of theirs. */
export function numbered(tests: readonly Test[], existing: Suite = []): Suite {
  const taken = new Set(existing.map(({ id }) => id));
  let number = existing.length;
  return tests.map(({ scans }) => {
    do number++;
    while (taken.has(String(number)));
    return { id: String(number), scans };
  });
}
