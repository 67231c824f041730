import { groupBy } from '../../core/support/maps.js';
import { MUTANT_VERDICTS } from '../../decide/proof/outcome.js';
import {
  countKills,
  killRate,
  type KillCounts,
  type WeakEquivalents,
} from '../../report/results/kill-rate.js';
import type { CoverageCounts, KillRateRow, SuiteKey, Tables } from '../../report/results/rows.js';
import { sum } from '../../report/statistics/summary.js';
import type { Study } from '../compute/study.js';
import type { SuiteRun } from '../compute/subject-tasks.js';
import { countCoverage, mutantRows } from '../compute/verdicts.js';
import type { Exclusion } from '../corpus/inclusion.js';
import { originOf } from '../plan/suite-spec.js';
import type { DescribedStudy } from './details.js';
import { guaranteeRows } from './guarantee-rows.js';

export function suiteKey(study: Study, { input }: SuiteRun): SuiteKey {
  return { subject: study.plan.name, criterion: input.spec.name, repetition: input.repetition };
}

/** Builds all of a run's result tables except the kill matrix. */
export function tabulate(
  studies: readonly DescribedStudy[],
  exclusions: readonly Exclusion[] = [],
): Omit<Tables, 'kills'> {
  const perSuite = <Row>(rows: (study: Study, suiteRun: SuiteRun) => Row[]): (SuiteKey & Row)[] =>
    studies.flatMap((study) =>
      study.suiteRuns.flatMap((suiteRun) =>
        rows(study, suiteRun).map((row) => ({ ...suiteKey(study, suiteRun), ...row })),
      ),
    );
  return {
    killRates: perSuite(killRatesOf),
    suites: perSuite((study, suiteRun) => [
      {
        ...sizeOf(suiteRun),
        ...ownCoverage(study, suiteRun),
        generator: originOf(suiteRun.input.spec),
        steps: sum(suiteRun.steps),
        wrong_expected: suiteRun.wrongExpected ?? null,
      },
    ]),
    coverage: perSuite((study, suiteRun) =>
      study.plan.measures
        .filter((measure) => study.requirements.has(measure))
        .map((measure) => ({ measure, ...coverageUnder(measure, study, suiteRun) })),
    ),
    mutants: studies.flatMap(({ plan, outline, verdicts }) =>
      mutantRows(plan.name, outline.mutants, verdicts),
    ),
    baselines: perSuite((study, suiteRun) => {
      const counts = killsAmong(study, [...study.verdicts.keys()], suiteRun.baseline);
      return [{ ...sizeOf(suiteRun), killed: counts.killed, kill_rate: killRate(counts) }];
    }),
    growth: perSuite((study, suiteRun) => {
      const counts = killsAmong(study, [...study.verdicts.keys()], suiteRun.killed);
      return suiteRun.growth.map(({ coverage, ...point }) => {
        const rate = killRate({ ...counts, killed: point.killed });
        return {
          ...point,
          kill_rate: rate,
          coverage: mutationScore(study, suiteRun, point.killed) ?? coverage,
        };
      });
    }),
    guarantees: studies.flatMap(guaranteeRows),
    faults: perSuite(({ plan, faultVerdicts }, { faults: [own, random] }) =>
      faultVerdicts.map(({ status }, i) => ({
        fault: plan.faults![i],
        verdict: MUTANT_VERDICTS[status],
        detected: own[i],
        detected_by_random: random[i],
      })),
    ),
    uncovered: studies.flatMap(({ uncovered }) => uncovered),
    skipped: [
      ...exclusions.map(({ subject, reason }) => ({ subject, criterion: '', reason })),
      ...studies.flatMap(({ skipped }) => skipped),
    ],
  };
}

function killsAmong(
  study: Study,
  mutants: number[],
  killed: Uint8Array,
): KillCounts & WeakEquivalents {
  return countKills(
    mutants.map((mutant) => ({ ...study.verdicts[mutant], killed: killed[mutant] === 1 })),
  );
}

export function killRatesOf(study: Study, suiteRun: SuiteRun): Omit<KillRateRow, keyof SuiteKey>[] {
  const { mutants } = study.outline;
  const all = [...mutants.keys()];
  const groups = [['ALL', all] as const, ...groupBy(all, (mutant) => mutants[mutant].operator)];
  return groups.map(([operator, group]) => {
    const counts = killsAmong(study, group, suiteRun.killed);
    const random = group.filter((mutant) => suiteRun.baseline[mutant]).length;
    return { operator, ...counts, kill_rate: killRate(counts), killed_by_random: random };
  });
}

function sizeOf({ lengths }: SuiteRun): { tests: number; scans: number } {
  return { tests: lengths.length, scans: sum(lengths) };
}

function coverageUnder(criterion: string, study: Study, suiteRun: SuiteRun): CoverageCounts {
  const { covered, percent } = suiteRun.measurements.get(criterion)!;
  return countCoverage(study.requirements.get(criterion)!, covered, percent);
}

function ownCoverage(study: Study, suiteRun: SuiteRun): CoverageCounts {
  const { spec } = suiteRun.input;
  if (spec.kind === 'criterion') return coverageUnder(spec.criterion, study, suiteRun);
  if (spec.kind !== 'mutation') return countCoverage([], [], null);
  const killed = suiteRun.killed.reduce((a, b) => a + b, 0);
  return countCoverage(study.verdicts, suiteRun.killed, mutationScore(study, suiteRun, killed));
}

/**
 * The coverage of the criterion MUTATION. Equivalent mutants count in the total, as infeasible
 * requirements do for other criteria.
 */
function mutationScore({ verdicts }: Study, { input }: SuiteRun, killed: number): number | null {
  const applies = input.spec.kind === 'mutation' && verdicts.length > 0;
  return applies ? (100 * killed) / verdicts.length : null;
}
