import type { Suite } from '../../core/machine/machine.js';
import { InputError } from '../../core/support/errors.js';
import type { BlockCoverage } from '../../cover/by-block.js';
import { defaultCriteria } from '../../cover/criteria.js';
import type { Criterion } from '../../cover/criterion.js';
import { requireAssumed } from '../../decide/assumptions/breach.js';
import { REQUIREMENT_VERDICTS } from '../../decide/proof/outcome.js';
import { reachedBy } from '../../decide/simulation/hits.js';
import type { GapVerdict } from '../../report/results/details.js';
import type { Subject } from '../../semantics/subject.js';
import { breakdown, firstCycles, type Coverage } from '../compute/breakdown.js';
import { unlessRefused } from '../compute/decide-goals.js';
import { SubjectTasks, withTasks } from '../compute/subject-tasks.js';
import { PreparedSubject } from '../load/prepared-subject.js';
import type { EngineOptions, WorkOptions } from '../plan/experiment.js';
import { suiteSpecFor } from '../plan/suite-spec.js';
import { loadPlugins } from '../plugins/load.js';
import { fromReachableStates, judgeStartStates, type StartState } from './start-states.js';

export interface CoverOptions extends EngineOptions, WorkOptions {
  /** The names of the criteria to measure. By default, those that suit the subject's language. */
  readonly criteria?: readonly string[];
  /** Whether to compute the matrix of which test covers which requirement. */
  readonly matrix?: boolean;
}

export interface UncoveredRequirement {
  /** The requirement, described with the diagram's names. */
  readonly requirement: string;
  /**
   * Why the requirement is not covered. `missed` means that it is feasible: a test outside the
   * suite covers it.
   */
  readonly verdict: GapVerdict;
  readonly method: string;
}

export interface MatrixRow {
  readonly requirement: string;
  readonly verdict: GapVerdict | 'covered';
  readonly cycles: readonly (number | null)[];
}

/** `total` = `covered` + `missed` + `infeasible` + `undecided`. */
export interface CriterionCoverage {
  readonly total: number;
  readonly covered: number;
  /**
   * The coverage percentage as the criterion defines it, out of all requirements, including
   * infeasible ones.
   */
  readonly percent: number | null;
  readonly missed: number;
  /** The requirements that are proved infeasible, either exactly or only over the reals. */
  readonly infeasible: number;
  readonly infeasibleOverReals: number;
  readonly undecided: number;
  readonly uncovered: readonly UncoveredRequirement[];
  /** The coverage of each block. Empty unless the criterion's percentage is a mean over blocks. */
  readonly blocks: readonly BlockCoverage[];
  /**
   * The coverage of each test on its own. `cumulative` is the percentage of that test together with
   * all earlier ones.
   */
  readonly tests: readonly (Coverage & { test: string; cumulative: number | null })[];
  /** On request, every requirement, with the first cycle in which each test covers it. */
  readonly matrix?: readonly MatrixRow[];
  /**
   * The states in which the tests start, if the suite sets them. They are the same for every
   * criterion.
   */
  readonly startStates?: readonly StartState[];
  /**
   * With start states, the number of requirements covered by the tests whose start state is shown
   * to be reachable from a cold start.
   */
  readonly coveredFromReachableStates?: number;
  /** Why the criterion does not apply. Its counts are then 0. */
  readonly skipped?: string;
}

/** A suite's coverage by criterion, with a verdict on each requirement that it leaves out. */
export async function coverSuite(
  subject: Subject,
  suite: Suite,
  options: CoverOptions = {},
): Promise<Record<string, CriterionCoverage>> {
  requireAssumed(subject.machine, suite);
  const { criteria: added } = await loadPlugins(subject.settings.plugins);
  const wanted =
    options.criteria?.map((name) => structural(name, added)) ??
    defaultCriteria(subject).map(({ name }) => name);
  const criteria = [...new Set(wanted)];
  const jobs = criteria.length === 1 ? 1 : options.jobs;
  const startStates = await judgeStartStates(subject, suite, options);
  return withTasks(subject, { ...options, operators: [], jobs }, async (tasks, prepared) => {
    tasks.progress.expect(criteria.length, 'deciding what is uncovered');
    const measured = await Promise.all(
      criteria.map((name) => measure(tasks, prepared, name, suite, startStates, options.matrix)),
    );
    return Object.fromEntries(criteria.map((name, index) => [name, measured[index]]));
  });
}

function structural(name: string, added: readonly Criterion[]): string {
  const spec = suiteSpecFor(name, undefined, added);
  if (spec.kind === 'criterion') return spec.criterion;
  const cause = `${spec.name} is not a structural criterion`;
  throw new InputError({
    cause,
    remedy: 'For the mutants that a suite kills, use `fbdmut score`.',
  });
}

async function measure(
  tasks: SubjectTasks,
  prepared: PreparedSubject,
  criterion: string,
  suite: Suite,
  startStates: readonly StartState[],
  hasMatrix = false,
): Promise<CriterionCoverage> {
  const { machine } = prepared.subject;
  const requirements = unlessRefused(prepared, () => prepared.requirements(criterion));
  if ('refused' in requirements) return skipped(requirements.refused);
  const covered = reachedBy(machine, requirements, suite);
  const indexes = [...requirements.keys()].filter((index) => !covered[index]);
  const outcomes = await tasks.decide({ criterion, indexes });
  if ('refused' in outcomes) return skipped(outcomes.refused);

  const uncovered = outcomes.map(({ status, method }, i): UncoveredRequirement => ({
    requirement: requirements[indexes[i]].describe(),
    verdict: status === 'reached' ? 'missed' : REQUIREMENT_VERDICTS[status],
    method,
  }));
  const { percent, blocks, tests } = breakdown(
    machine,
    prepared.criterion(criterion),
    requirements,
    suite,
  );
  const verdicts = new Map(indexes.map((index, i) => [index, uncovered[i].verdict]));
  const rowOf = (cycles: MatrixRow['cycles'], index: number): MatrixRow => ({
    requirement: requirements[index].describe(),
    verdict: verdicts.get(index) ?? 'covered',
    cycles,
  });
  return {
    total: requirements.length,
    covered: requirements.length - indexes.length,
    percent,
    ...countGaps(uncovered),
    uncovered,
    blocks,
    tests: tests.map((coverage, index) => ({ test: suite[index].id, ...coverage })),
    ...(hasMatrix && { matrix: firstCycles(machine, requirements, suite).map(rowOf) }),
    ...(startStates.length > 0 && {
      startStates,
      coveredFromReachableStates: reachedBy(
        machine,
        requirements,
        fromReachableStates(suite, startStates),
      ).filter(Boolean).length,
    }),
  };
}

function countGaps(
  uncovered: readonly UncoveredRequirement[],
): Pick<CriterionCoverage, 'missed' | 'infeasible' | 'infeasibleOverReals' | 'undecided'> {
  const count = (wanted: GapVerdict): number =>
    uncovered.filter((u) => u.verdict === wanted).length;
  return {
    missed: count('missed'),
    infeasible: count('infeasible') + count('infeasible-over-reals'),
    infeasibleOverReals: count('infeasible-over-reals'),
    undecided: count('undecided'),
  };
}

function skipped(reason: string): CriterionCoverage {
  const nothing = { uncovered: [], blocks: [], tests: [] };
  return { total: 0, covered: 0, percent: null, ...countGaps([]), ...nothing, skipped: reason };
}
