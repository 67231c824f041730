import { findCriterion } from '../../coverage/criteria.js';
import type { Generator } from '../../generation/generate.js';
import type { ScenarioSpec } from '../../generation/scenario-schema.js';
import type { Suite } from '../../machine/machine.js';
import type { Outcome } from '../../proof/outcome.js';
import type { CoverageCounts } from '../../results/rows.js';
import { reachedBy } from '../../simulation/hits.js';
import { requireExpectedOutputs, simulateSuite } from '../../subject/expected.js';
import type { Subject } from '../../subject/subject.js';
import { InputError } from '../../support/errors.js';
import type { EngineOptions, WorkOptions } from '../experiment.js';
import { recipeFor, type Recipe } from '../recipe.js';
import { makeSuite, targetsOf } from '../tasks/make-suite.js';
import { countCoverage, overturned, roundingNote } from '../verdicts.js';
import { withWorkspace, type MutantChoice } from './workspace.js';

const MOST_RANDOM_VALUES = 20_000_000;

export interface GenerateOptions extends EngineOptions, MutantChoice, WorkOptions {
  readonly generator?: Generator;
  /** Tests that are kept as they are. Only what they lack is added. */
  readonly extend?: Suite;
  /** For RANDOM, the number of scans of each test. */
  readonly lengths?: readonly number[];
}

export interface Generated {
  /** With expected outputs. The tests of `extend` come first. */
  readonly suite: Suite;
  readonly added: number;
  /** RANDOM and scenarios have no requirements. */
  readonly coverage: CoverageCounts;
}

/** The suite that a run with the same seed makes in its first repetition. */
export function generateSuite(
  subject: Subject,
  criterion: string,
  options: GenerateOptions = {},
): Promise<Generated> {
  const recipe = recipeFor(criterion, options.generator);
  if (recipe.kind !== 'random') return generate(subject, recipe, options);
  const { lengths = recipe.lengths } = options;
  const scans = lengths.reduce((a, b) => a + b, 0);
  if (scans * (subject.machine.inputs.length + 1) > MOST_RANDOM_VALUES) {
    throw new InputError({ cause: `${scans} scans come to more than 20 million input values` });
  }
  return generate(subject, { ...recipe, lengths }, options);
}

/** Lee's scenarios, as a run with the same seed makes them in its first repetition. */
export function generateScenarios(
  subject: Subject,
  scenarios: ScenarioSpec,
  options: Pick<GenerateOptions, 'seed' | 'extend'> = {},
): Promise<Generated> {
  return generate(subject, { kind: 'scenarios', name: 'scenarios', scenarios }, options);
}

function generate(subject: Subject, recipe: Recipe, options: GenerateOptions): Promise<Generated> {
  const choice =
    recipe.kind === 'mutation' ? options : { ...options, operators: [], mutants: [], jobs: 1 };
  return withWorkspace(subject, choice, async ({ specimen, tasks, tally }) => {
    const existing = options.extend && requireExpectedOutputs(subject, options.extend);
    // Asked first, so that a criterion which does not apply is refused in its own words.
    const goals = targetsOf(specimen, recipe);
    tally.expect(
      Math.max(1, tasks.survey.chunks.length),
      `deciding the requirements of ${recipe.name}`,
    );
    const outcomes = ((await tasks.outcomesFor(recipe)) ?? []) as readonly Outcome[];
    tally.say('generating tests');
    const added = makeSuite(specimen, { recipe, repetition: 1, outcomes, existing });
    const suite = simulateSuite(subject, (existing ?? []).concat(added)).trace;

    const covered = reachedBy(subject.machine, goals, suite);
    const claim = (goal: number): string =>
      `a test covers requirement ${goal + 1} of ${recipe.name}`;
    for (const goal of overturned(outcomes, covered, claim)) {
      if (outcomes[goal].status !== 'undecided')
        options.onWarning?.(roundingNote(claim(goal), 'covered'));
    }
    const percent =
      recipe.kind === 'criterion'
        ? findCriterion(recipe.criterion).percent(specimen.requirements(recipe.criterion), covered)
        : null;
    return { suite, added: added.length, coverage: countCoverage(outcomes, covered, percent) };
  });
}
