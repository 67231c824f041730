import type { CsvCell } from '../../read/files/csv.js';
import { rateCaveats } from '../caveats.js';
import type { Estimate, PairedComparison } from '../statistics/across-subjects.js';
import type { Analysis } from '../statistics/analysis.js';
import { SIGNIFICANCE } from '../statistics/comparisons.js';
import { NONE, amount, pValue, percent, points } from '../wording.js';
import { recordsToCsv } from './formats.js';
import type { Table } from './table.js';

type Across = Pick<Analysis, 'study' | 'across'>;

const ACROSS_COLUMNS = ['criterion', 'subjects', 'mean', 'ci_low', 'ci_high'];
const PAIRED_COLUMNS = ['a', 'b', 'subjects', 'difference', 'ci_low', 'ci_high', 'p', 'p_holm'];

export const GROUP_NOTE = 'Each group of programs counts once, with its mean.';
export const SIGNED_RANK_NOTE =
  "p is from Wilcoxon's two-sided signed-rank test, with Holm's correction among the rows; " +
  `* marks p < ${SIGNIFICANCE}.`;

/**
 * An estimate as CSV cells. The column `subjects` counts groups, each of which is one observation,
 * and `programs` counts their members.
 */
export function estimateCells(estimate: Estimate, mean = 'mean'): Record<string, CsvCell> {
  return {
    subjects: estimate.groups.size,
    [mean]: estimate.mean,
    ci_low: estimate.low,
    ci_high: estimate.high,
    programs: estimate.subjects,
    median: estimate.spread.median,
    interval_of: 'programs',
  };
}

export function pairedCells(comparison: PairedComparison): Record<string, CsvCell> {
  const { a, b, p, adjusted, positive, negative, v, method } = comparison;
  const test = { p, p_holm: adjusted, more: positive, fewer: negative, v, method };
  return { a, b, ...estimateCells(comparison, 'difference'), ...test };
}

export function intervalText({ low, high }: Estimate, format = percent): string {
  return low === null || high === null ? NONE : `${format(low)} to ${format(high)}`;
}

export const PAIRED_TITLES = ['Points', '95 % interval', 'More / same / fewer', 'p'];

/** Formats a paired comparison as table cells, in the order of the headers `PAIRED_TITLES`. */
export function pairedTexts(comparison: PairedComparison): string[] {
  const { groups, mean, positive, negative, adjusted } = comparison;
  return [
    points(mean),
    intervalText(comparison, points),
    `${positive} / ${groups.size - positive - negative} / ${negative}`,
    (adjusted < SIGNIFICANCE ? '*' : '') + pValue(adjusted),
  ];
}

function acrossRecords({ across }: Across): Record<string, CsvCell>[] {
  return across.criteria.map((row) => ({ criterion: row.criterion, ...estimateCells(row) }));
}

/** `across-subjects.csv`, which has its header even without a row. */
export function acrossSubjectsCsv(analysis: Across): string {
  return recordsToCsv(ACROSS_COLUMNS, acrossRecords(analysis));
}

export function pairedCsv({ across }: Across): string {
  return recordsToCsv(PAIRED_COLUMNS, across.paired.map(pairedCells));
}

/** Whether statistics over programs make sense, which takes more than one group. */
export function hasSeveralGroups({ across }: Across): boolean {
  return across.criteria.some(({ groups }) => groups.size > 1);
}

export function acrossTable(analysis: Across): Table {
  const rows = hasSeveralGroups(analysis) ? analysis.across.criteria : [];
  const isUneven = new Set(rows.map(({ subjects }) => subjects)).size > 1;
  return {
    name: 'across-subjects',
    caption: [
      'Kill rate in per cent, with its 95 % confidence interval over programs.',
      GROUP_NOTE,
      ...(isUneven ? ['The rows rest on different programs, so compare them in paired.csv.'] : []),
      ...rateCaveats(analysis.study),
    ].join(' '),
    columns: ['Criterion', 'Programs', 'Groups', 'Mean', '95 % interval', 'Median', 'Least'],
    keys: 1,
    rows: rows.map((row) => [
      row.criterion,
      ...[row.subjects, row.groups.size].map(amount),
      percent(row.mean),
      intervalText(row),
      ...[row.spread.median, row.spread.min].map(percent),
    ]),
    data: acrossRecords(analysis),
  };
}

function pairedTable(
  analysis: Across,
  name: string,
  subject: string,
  comparisons: readonly PairedComparison[],
): Table {
  return {
    name,
    caption: [
      `${subject}, in points of kill rate, with its 95 % confidence interval over programs.`,
      GROUP_NOTE,
      'The counts are the groups in which A kills more than B, the same, or fewer.',
      SIGNED_RANK_NOTE,
      ...rateCaveats(analysis.study),
    ].join(' '),
    columns: ['A', 'B', ...PAIRED_TITLES],
    keys: 2,
    rows: hasSeveralGroups(analysis)
      ? comparisons.map((one) => [one.a, one.b, ...pairedTexts(one)])
      : [],
    data: comparisons.map(pairedCells),
  };
}

export function acrossTables(analysis: Across): Table[] {
  const { paired, againstRandom } = analysis.across;
  const overRandom = 'The lead of each criterion over random suites of its own size';
  return [
    acrossTable(analysis),
    pairedTable(
      analysis,
      'paired',
      'The lead of A over B on the programs that both ran on',
      paired,
    ),
    pairedTable(analysis, 'paired-against-random', overRandom, againstRandom),
  ];
}
