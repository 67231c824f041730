import { groupBy } from '../../core/support/maps.js';
import { isEquivalent } from '../results/kill-rate.js';
import type { SuiteKey } from '../results/rows.js';
import { holm } from './rank-test.js';
import { signedRank, type SignedRankTest } from './signed-rank.js';
import { ALL, type StudyResults } from './study.js';
import { criticalValue, sum, summarize, type Summary } from './summary.js';

/** Maps a subject's name to a percentage. Subjects without a value are absent. */
export type SubjectValues = ReadonlyMap<string, number>;

/** A mean over programs. Each group of subjects is one observation. */
export interface Estimate {
  readonly subjects: number;
  /** The mean of each group. */
  readonly groups: ReadonlyMap<string, number>;
  /** Summary statistics of the groups' means. */
  readonly spread: Summary;
  readonly mean: number;
  /**
   * The 95 % confidence interval by Student's t, clipped to the range of possible values. Null if
   * all groups have the same mean.
   */
  readonly low: number | null;
  readonly high: number | null;
}

/**
 * The mean difference between two criteria, `a` minus `b`, over the subjects that have a value for
 * both.
 */
export interface PairedComparison extends Estimate, SignedRankTest {
  readonly a: string;
  readonly b: string;
  /** The p value after Holm's correction over the comparisons in the same family. */
  readonly adjusted: number;
}

export interface Treatment {
  readonly name: string;
  readonly values: SubjectValues;
}

export interface AcrossSubjects {
  readonly criteria: readonly (Estimate & { readonly criterion: string })[];
  /** Every pair of criteria. */
  readonly paired: readonly PairedComparison[];
  /** Each criterion against the random suites of its own size. */
  readonly againstRandom: readonly PairedComparison[];
}

type GroupOf = (subject: string) => string;

const average = (values: readonly number[]): number => sum(values) / values.length;

/**
 * The mean over groups with its confidence interval, or undefined if there are no values. The
 * interval is clipped below at `least`.
 */
export function estimateOf(
  values: SubjectValues,
  groupOf: GroupOf,
  least = 0,
): Estimate | undefined {
  const groups = new Map(
    Array.from(
      groupBy(values, ([subject]) => groupOf(subject)),
      ([group, members]) => [group, average(members.map(([, value]) => value))],
    ),
  );
  const spread = summarize([...groups.values()]);
  if (!spread) return undefined;
  const { n, mean, deviation } = spread;
  const common = { subjects: values.size, groups, spread, mean };
  if (deviation === null || deviation < 1e-7) return { ...common, low: null, high: null };
  const margin = (criticalValue(n - 1) * deviation) / Math.sqrt(n);
  return { ...common, low: Math.max(least, mean - margin), high: Math.min(100, mean + margin) };
}

/**
 * Compares the pairs as one family of tests for Holm's correction. A pair without a common subject
 * is left out.
 */
export function comparePaired(
  pairs: readonly (readonly [Treatment, Treatment])[],
  groupOf: GroupOf,
): PairedComparison[] {
  const tests = pairs.flatMap(([a, b]) => {
    const differences = [...a.values]
      .filter(([subject]) => b.values.has(subject))
      .map(([subject, value]) => [subject, value - b.values.get(subject)!] as const);
    const estimate = estimateOf(new Map(differences), groupOf, -100);
    if (!estimate) return [];
    return [{ a: a.name, b: b.name, ...estimate, ...signedRank([...estimate.groups.values()]) }];
  });
  const adjusted = holm(tests.map(({ p }) => p));
  return tests.map((test, i) => ({ ...test, adjusted: adjusted[i] }));
}

/** Each subject's mean over the rows that have a value. */
export function subjectMeans<Row extends { readonly subject: string }>(
  rows: readonly Row[],
  valueOf: (row: Row) => number | null,
): SubjectValues {
  const means = new Map<string, number>();
  for (const [subject, own] of groupBy(rows, (row) => row.subject)) {
    const values = own.flatMap((row) => valueOf(row) ?? []);
    if (values.length > 0) means.set(subject, average(values));
  }
  return means;
}

/** The kill rates, compared over programs. */
export function acrossSubjects(study: StudyResults): AcrossSubjects {
  const { killRates, baselines } = study.tables;
  const killable = new Map(study.subjects.map((subject) => [subject, study.killable([subject])]));
  // Recompute the rate from the counts, since a spreadsheet may have rounded the stored one.
  const rate = ({ subject, killed }: { subject: string; killed: number }): number | null =>
    killable.get(subject) ? (100 * killed) / killable.get(subject)! : null;
  const totals = killRates.filter(({ operator }) => operator === ALL);
  return compared(study, treatmentsOf(study, totals, rate), treatmentsOf(study, baselines, rate));
}

/** The shares of the faulty revisions that suites detect. Equivalent revisions are left out. */
export function acrossFaults(study: StudyResults): AcrossSubjects {
  const rows = (study.tables.faults ?? []).filter(({ verdict }) => !isEquivalent(verdict));
  return compared(
    study,
    treatmentsOf(study, rows, ({ detected }) => 100 * detected),
    treatmentsOf(study, rows, (row) => 100 * row.detected_by_random),
  );
}

/** For each of the run's criteria, in order, each subject's mean value. */
export function treatmentsOf<Row extends SuiteKey>(
  study: StudyResults,
  rows: readonly Row[],
  valueOf: (row: Row) => number | null,
): Treatment[] {
  const byCriterion = groupBy(rows, ({ criterion }) => criterion);
  return study.criteria.map((name) => ({
    name,
    values: subjectMeans(byCriterion.get(name) ?? [], valueOf),
  }));
}

function compared(
  study: StudyResults,
  treatments: readonly Treatment[],
  baselines: readonly Treatment[],
): AcrossSubjects {
  const isGuided = ({ name, values }: Treatment): boolean =>
    [...values.keys()].some((subject) => study.suites(subject, name)[0].generator !== 'unguided');
  return {
    criteria: treatments.flatMap(({ name, values }) => {
      const estimate = estimateOf(values, study.groupOf);
      return estimate ? [{ criterion: name, ...estimate }] : [];
    }),
    paired: comparePaired(
      treatments.flatMap((a, i) => treatments.slice(i + 1).map((b) => [a, b] as const)),
      study.groupOf,
    ),
    againstRandom: comparePaired(
      treatments.flatMap((a, i) =>
        isGuided(a) ? [[a, { ...baselines[i], name: 'random' }] as const] : [],
      ),
      study.groupOf,
    ),
  };
}
