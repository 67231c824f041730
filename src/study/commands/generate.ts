import type { Machine, Suite } from '../../core/machine/machine.js';
import { isPlain } from '../../core/machine/test.js';
import { InputError } from '../../core/support/errors.js';
import type { Generator } from '../../decide/generation/generate.js';
import type { ScenarioSpec } from '../../decide/generation/scenario-schema.js';
import { underOracle } from '../../decide/oracle.js';
import type { Outcome } from '../../decide/proof/outcome.js';
import { requireExpectedOutputs, simulateSuite } from '../../decide/simulation/expected.js';
import { reachedBy } from '../../decide/simulation/hits.js';
import type { CoverageCounts } from '../../report/results/rows.js';
import type { Subject } from '../../semantics/subject.js';
import { makeSuite, targetsOf } from '../compute/make-suite.js';
import { withTasks } from '../compute/subject-tasks.js';
import { countCoverage, overturned, roundingNote } from '../compute/verdicts.js';
import type { EngineOptions, MutantChoice, WorkOptions } from '../plan/experiment.js';
import {
  UNMATCHED_SIZE,
  obstacleTo,
  suiteSpecFor,
  type SuiteDemands,
  type SuiteSpec,
} from '../plan/suite-spec.js';
import { loadPlugins } from '../plugins/load.js';

const MAX_RANDOM_VALUES = 20_000_000;

export interface GenerateOptions extends EngineOptions, MutantChoice, WorkOptions, SuiteDemands {
  readonly generator?: Generator;
  /**
   * An existing suite to extend. Its tests are kept unchanged, and new ones are added only for what
   * they miss.
   */
  readonly extend?: Suite;
  /** For RANDOM, the number of scans of each test. */
  readonly lengths?: readonly number[];
}

export interface Generated {
  /** With expected outputs. The tests of `extend` come first. */
  readonly suite: Suite;
  readonly added: number;
  /**
   * The suite's coverage of its criterion. RANDOM and scenario suites have no requirements to
   * count.
   */
  readonly coverage: CoverageCounts;
  /** The outputs that have one value in every scan of every test. */
  readonly unmovedOutputs: readonly string[];
}

/**
 * Generates a suite for a criterion. It is the same suite that `run` generates in its first
 * repetition with the same seed.
 */
export async function generateSuite(
  subject: Subject,
  criterion: string,
  options: GenerateOptions = {},
): Promise<Generated> {
  const { settle, coverage, tests, scans, oracle, lengths } = options;
  const spec = suiteSpecFor(
    { criterion, settle, coverage, tests, scans, oracle },
    options.generator,
    (await loadPlugins(subject.settings.plugins)).criteria,
  );
  const obstacle =
    spec.oracle === 'weak'
      ? 'no suite file can hold the checks of weak mutation, which is for experiments'
      : obstacleTo(spec, { ...subject.machine, language: subject.language });
  if (obstacle) throw new InputError({ file: subject.file, cause: obstacle });
  const isSized = (coverage ?? tests ?? scans ?? spec.oracle) !== undefined;
  if (spec.kind === 'mutation' && !isSized && options.extend?.every(isPlain) === false) {
    return withKillers(subject, await generate(subject, spec, options), options);
  }
  const total =
    lengths?.reduce((a, b) => a + b, 0) ??
    (tests ?? UNMATCHED_SIZE.tests) * (scans ?? UNMATCHED_SIZE.scans);
  if (total * (subject.machine.inputs.length + 1) > MAX_RANDOM_VALUES) {
    throw new InputError({ cause: `${total} scans come to more than 20 million input values` });
  }
  return generate(subject, spec.kind === 'random' ? { ...spec, lengths } : spec, options);
}

/** The outputs that never change in the suite, which must have all its expected outputs filled in. */
function unmovedOutputs(machine: Machine, suite: Suite): string[] {
  const { terms, outputs } = machine;
  const values = suite.at(0)?.expected?.[0];
  if (!values) return [];
  const moves = outputs.map(({ term }, i) => ({
    conditions: [terms.not(terms.same(term, terms.constant(term.sort, values[i]!)))],
  }));
  const moved = reachedBy(machine, moves, suite);
  return outputs.filter((_, i) => !moved[i]).map(({ name }) => name);
}

/**
 * Adds tests for the mutants that still survive. An existing test may expose a mutant only in the
 * middle of a wait, where no row checks the outputs.
 */
async function withKillers(
  subject: Subject,
  generated: Generated,
  options: GenerateOptions,
): Promise<Generated> {
  const { suite, added } = generated;
  const { killers } = await (await import('./score.js')).scoreSuite(subject, suite, options);
  const taken = new Set(suite.map(({ id }) => id));
  let number = suite.length;
  const named = killers.map((test) => {
    while (taken.has(String(++number)));
    return { ...test, id: String(number) };
  });
  return { ...generated, suite: [...suite, ...named], added: added + named.length };
}

/**
 * Generates a scenario suite in the style of Lee's study. It is the same suite that `run` generates
 * in its first repetition with the same seed.
 */
export function generateScenarios(
  subject: Subject,
  scenarios: ScenarioSpec,
  options: Pick<GenerateOptions, 'seed' | 'extend'> = {},
): Promise<Generated> {
  return generate(subject, { kind: 'scenarios', name: 'scenarios', scenarios }, options);
}

function generate(subject: Subject, spec: SuiteSpec, options: GenerateOptions): Promise<Generated> {
  const choice =
    spec.kind === 'mutation' ? options : { ...options, operators: [], mutants: [], jobs: 1 };
  return withTasks(subject, choice, async (tasks, prepared) => {
    const existing = options.extend && requireExpectedOutputs(subject, options.extend);
    // Get the goals first, so that a criterion which does not apply fails with its own error
    // message.
    const goals = targetsOf(prepared, spec);
    tasks.progress.expect(
      Math.max(1, tasks.outline.chunks.length),
      `deciding the requirements of ${spec.name}`,
    );
    const outcomes = ((await tasks.outcomesFor(spec)) ?? []) as readonly Outcome[];
    tasks.progress.say('generating tests');
    const added = makeSuite(prepared, { spec, repetition: 1, outcomes, existing });
    const suite = simulateSuite(subject, (existing ?? []).concat(added)).trace;

    const covered = reachedBy(subject.machine, goals, suite);
    const claim = (goal: number): string => `a test covers requirement ${goal + 1} of ${spec.name}`;
    for (const goal of overturned(outcomes, covered, claim)) {
      if (outcomes[goal].status !== 'undecided')
        options.onWarning?.(roundingNote(claim(goal), 'covered'));
    }
    const percent =
      spec.kind === 'criterion'
        ? prepared.criterion(spec.criterion).percent(prepared.requirements(spec.criterion), covered)
        : null;
    const kept = suite.slice(0, suite.length - added.length);
    return {
      suite:
        typeof spec.oracle === 'object'
          ? kept.concat(underOracle(subject.machine, spec.oracle, added))
          : suite,
      added: added.length,
      coverage: countCoverage(outcomes, covered, percent),
      unmovedOutputs: unmovedOutputs(subject.machine, suite),
    };
  });
}
