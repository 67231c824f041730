import { InputError } from '../../core/support/errors.js';
import { findCriterion } from '../../cover/criteria.js';
import type { Criterion } from '../../cover/criterion.js';
import { DEFAULT_BUDGET, type Budget } from '../../decide/proof/outcome.js';
import type { Settings } from '../../read/diagram/settings.js';
import type { GoalSet } from '../compute/decide-goals.js';
import type { SubjectSource } from '../load/prepared-subject.js';
import type { EngineOptions, Experiment, ExperimentSubject, MutantOptions } from './experiment.js';
import { checkNames, subjectNames } from './names.js';
import { requirementSetOf, suiteSpecsFor, type SuiteSpec } from './suite-spec.js';

export const DEFAULT_SEED = 1;
export const MAX_REPETITIONS = 10_000;
/**
 * The largest step limit for Z3. It stores the limit in 32 bits, so a greater one would wrap to a
 * small one.
 */
const MAX_SOLVER_STEPS = 2 ** 32 - 1;

/**
 * The work to do on one subject: the suites to make, the coverage to measure and the number of
 * repetitions.
 */
export interface Plan {
  readonly name: string;
  readonly group?: string;
  readonly specs: readonly SuiteSpec[];
  /** The names of the faulty revisions. */
  readonly faults?: readonly string[];
  readonly measures: readonly string[];
  readonly repetitions: number;
  readonly guarantees?: boolean;
}

export function budgetOf({ budget }: EngineOptions): Budget {
  const limits = { ...DEFAULT_BUDGET, ...budget };
  return { ...limits, solverSteps: Math.min(limits.solverSteps, MAX_SOLVER_STEPS) };
}

export function sourceOf(
  subject: Pick<ExperimentSubject, 'file' | 'mutants' | 'faults' | 'suites' | 'startStates'> & {
    settings?: Settings;
  },
  {
    seed = DEFAULT_SEED,
    operators,
    sample,
    secondOrder,
    mutateSt,
    wrongExpected,
  }: EngineOptions & MutantOptions & Pick<Experiment, 'wrongExpected'>,
): SubjectSource {
  return {
    file: subject.file,
    settings: subject.settings ?? {},
    seed,
    operators,
    sample,
    secondOrder,
    mutateSt,
    mutantFiles: subject.mutants ?? [],
    faultFiles: subject.faults,
    suiteFiles: Object.values(subject.suites ?? {}).flat(),
    wrongExpected,
    startStates: subject.startStates === true ? [] : subject.startStates || undefined,
  };
}

export function measuresOf(names: readonly string[] = [], added?: readonly Criterion[]): string[] {
  return [...new Set(names.map((name) => findCriterion(name, added).name))];
}

export function planFor(
  experiment: Experiment,
  subject: ExperimentSubject & { readonly name: string },
  defaultCriteria: readonly string[],
  added?: readonly Criterion[],
): Plan {
  const { criteria = defaultCriteria, generator } = experiment;
  const repetitions = repetitionCount(experiment);
  if (!Number.isInteger(repetitions) || repetitions < 1 || repetitions > MAX_REPETITIONS) {
    throw new InputError({
      cause: `repetitions go from 1 to ${MAX_REPETITIONS}, not ${repetitions}`,
    });
  }
  const chosen = criteria.flatMap((choice) => suiteSpecsFor(choice, generator, added));
  const specs: SuiteSpec[] = [
    // Remove duplicates, such as two spellings of the same criterion.
    ...new Map(chosen.map((spec) => [JSON.stringify(spec), spec])).values(),
    ...importedSpecs(subject, repetitions),
    ...Object.entries(subject.scenarios ?? {}).map(([name, scenarios]): SuiteSpec => ({
      kind: 'scenarios',
      name,
      scenarios,
    })),
  ];
  checkNames(
    specs.map(({ name }) => name),
    'suite',
  );
  return {
    name: subject.name,
    group: subject.group,
    specs,
    faults: subjectNames([...new Set(subject.faults)].map((file) => ({ file }))),
    measures: measuresOf(experiment.measures, added),
    repetitions,
    guarantees: experiment.guarantees ?? false,
  };
}

export function repetitionCount({ repetitions, subjects }: Experiment): number {
  if (repetitions !== undefined) return repetitions;
  const lists = subjects.flatMap(({ suites = {} }) => Object.values(suites));
  return lists.find((files) => typeof files !== 'string')?.length ?? 1;
}

function importedSpecs({ file, suites = {} }: ExperimentSubject, repetitions: number): SuiteSpec[] {
  const all = Object.values(suites).flat();
  return Object.entries(suites).map(([name, files]) => {
    if (typeof files !== 'string' && files.length !== repetitions) {
      const cause = `the suites of ${name} are one for each repetition, but there are ${files.length} of them and ${repetitions} repetitions`;
      throw new InputError({
        file,
        cause,
        remedy: 'Give every list as many files, and leave out the number of repetitions.',
      });
    }
    return { kind: 'file', name, indexes: [files].flat().map((own) => all.indexOf(own)) };
  });
}

/** The requirements that must be decided: one set for each criterion. */
export function requirementSetsOf({ specs, measures }: Plan): Map<string, GoalSet> {
  const sets = new Map<string, GoalSet>();
  for (const spec of specs) {
    if (spec.kind !== 'criterion' || sets.has(spec.criterion)) continue;
    sets.set(spec.criterion, requirementSetOf(spec));
  }
  for (const criterion of measures) if (!sets.has(criterion)) sets.set(criterion, { criterion });
  return sets;
}

/**
 * Whether a spec's suites can be made and run without other results. MUTATION and weak mutation
 * need every mutant's verdict, and RANDOM needs the sizes of the other suites.
 */
export function isIndependent({ kind, oracle }: SuiteSpec): boolean {
  return kind !== 'mutation' && kind !== 'random' && oracle !== 'weak';
}

export function repetitionsOf({ repetitions }: Plan): number[] {
  return Array.from({ length: repetitions }, (_, index) => index + 1);
}
