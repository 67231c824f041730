import { MUTANT_VERDICTS } from '../proof/outcome.js';
import { countKills, killRate, type KillCounts } from '../results/kill-rate.js';
import type { CoverageCounts, KillRateRow, SuiteKey, Tables } from '../results/rows.js';
import { groupBy } from '../support/maps.js';
import type { DescribedStudy } from './describe-study.js';
import { originOf } from './recipe.js';
import type { Study } from './study.js';
import type { Trial } from './subject-tasks.js';
import { countCoverage, mutantRows } from './verdicts.js';

export function suiteKey(study: Study, { input }: Trial): SuiteKey {
  return { subject: study.plan.name, criterion: input.recipe.name, repetition: input.repetition };
}

/** Every table but the kill matrix. */
export function tabulate(studies: readonly DescribedStudy[]): Omit<Tables, 'kills'> {
  const perSuite = <Row>(rows: (study: Study, trial: Trial) => Row[]): (SuiteKey & Row)[] =>
    studies.flatMap((study) =>
      study.trials.flatMap((trial) =>
        rows(study, trial).map((row) => ({ ...suiteKey(study, trial), ...row })),
      ),
    );
  return {
    killRates: perSuite(killRatesOf),
    suites: perSuite((study, trial) => [
      { ...sizeOf(trial), ...ownCoverage(study, trial), generator: originOf(trial.input.recipe) },
    ]),
    coverage: perSuite((study, trial) =>
      study.plan.measures
        .filter((measure) => study.requirements.has(measure))
        .map((measure) => ({ measure, ...coverageUnder(measure, study, trial) })),
    ),
    mutants: studies.flatMap(({ plan, survey, verdicts }) =>
      mutantRows(plan.name, survey.mutants, verdicts),
    ),
    baselines: perSuite((study, trial) => {
      const counts = killsAmong(study, [...study.verdicts.keys()], trial.baseline);
      return [{ ...sizeOf(trial), killed: counts.killed, kill_rate: killRate(counts) }];
    }),
    growth: perSuite((study, trial) => {
      const counts = killsAmong(study, [...study.verdicts.keys()], trial.killed);
      return trial.growth.map(({ coverage, ...point }) => {
        const rate = killRate({ ...counts, killed: point.killed });
        return {
          ...point,
          kill_rate: rate,
          coverage: mutationScore(study, trial, point.killed) ?? coverage,
        };
      });
    }),
    uncovered: studies.flatMap(({ uncovered }) => uncovered),
    skipped: studies.flatMap(({ skipped }) => skipped),
  };
}

function killsAmong(study: Study, mutants: number[], killed: Uint8Array): KillCounts {
  return countKills(
    mutants.map((mutant) => ({
      verdict: MUTANT_VERDICTS[study.verdicts[mutant].status],
      killed: killed[mutant] === 1,
    })),
  );
}

export function killRatesOf(study: Study, trial: Trial): Omit<KillRateRow, keyof SuiteKey>[] {
  const { mutants } = study.survey;
  const all = [...mutants.keys()];
  const groups = [['ALL', all] as const, ...groupBy(all, (mutant) => mutants[mutant].operator)];
  return groups.map(([operator, group]) => {
    const counts = killsAmong(study, group, trial.killed);
    return { operator, ...counts, kill_rate: killRate(counts) };
  });
}

function sizeOf({ lengths }: Trial): { tests: number; scans: number } {
  return { tests: lengths.length, scans: lengths.reduce((a, b) => a + b, 0) };
}

function coverageUnder(criterion: string, study: Study, trial: Trial): CoverageCounts {
  const { covered, percent } = trial.measurements.get(criterion)!;
  return countCoverage(study.requirements.get(criterion)!, covered, percent);
}

function ownCoverage(study: Study, trial: Trial): CoverageCounts {
  const { recipe } = trial.input;
  if (recipe.kind === 'criterion') return coverageUnder(recipe.criterion, study, trial);
  if (recipe.kind !== 'mutation') return countCoverage([], [], null);
  const killed = trial.killed.reduce((a, b) => a + b, 0);
  return countCoverage(study.verdicts, trial.killed, mutationScore(study, trial, killed));
}

/** MUTATION's coverage. As with any criterion, the infeasible requirements count in the total. */
function mutationScore({ verdicts }: Study, { input }: Trial, killed: number): number | null {
  const applies = input.recipe.kind === 'mutation' && verdicts.length > 0;
  return applies ? (100 * killed) / verdicts.length : null;
}
