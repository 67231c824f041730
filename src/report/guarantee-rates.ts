import type { GuaranteeVerdict } from '../decide/guarantee/verdict.js';
import type { GuaranteeRow } from './results/rows.js';
import { indexRows } from './statistics/row-index.js';
import { ALL, type SubjectSet, type StudyResults } from './statistics/study.js';
import { mean } from './statistics/summary.js';

/**
 * The kills that a criterion guarantees on a set of subjects (`scope`). Counts are totals, and
 * rates weigh each subject equally.
 */
export interface GuaranteeRate extends Readonly<Record<GuaranteeVerdict, number>> {
  readonly scope: SubjectSet;
  readonly criterion: string;
  readonly operator: string;
  readonly killable: number;
  /**
   * Kill rates in per cent: `floor` is proved for every adequate suite, and `worst` is that of the
   * worst such suite found.
   */
  readonly floor: number;
  readonly worst: number | null;
}

/**
 * The rates for every scope, criterion and operator that has a mutant to kill. Empty for a run
 * without guarantees.
 */
export function guaranteeRates(
  study: StudyResults,
  operators: readonly string[] = [ALL],
): GuaranteeRate[] {
  const { guarantees = [], mutants } = study.tables;
  if (guarantees.length === 0) return [];
  const rowsOf = indexRows(guarantees, 'subject', 'criterion');
  const mutantOf = indexRows(mutants, 'subject', 'id');
  const rate = (scope: SubjectSet, criterion: string, operator: string): GuaranteeRate[] => {
    const groups = scope.subjects
      .map((subject) =>
        rowsOf(subject, criterion).filter(
          ({ mutant }) => operator === ALL || mutantOf(subject, mutant)[0].operator === operator,
        ),
      )
      .filter((rows) => rows.length > 0);
    if (groups.length === 0) return [];
    const all = groups.flat();
    const count = (wanted: GuaranteeVerdict): number =>
      all.filter(({ verdict }) => verdict === wanted).length;
    const share = (holds: (row: GuaranteeRow) => unknown): number =>
      mean(groups.map((rows) => (100 * rows.filter(holds).length) / rows.length));
    const hasWorst = all.every((row) => row.killed_by_worst !== null);
    return [
      {
        scope,
        criterion,
        operator,
        killable: all.length,
        guaranteed: count('guaranteed'),
        escapable: count('escapable'),
        undecided: count('undecided'),
        floor: share(({ verdict }) => verdict === 'guaranteed'),
        worst: hasWorst ? share((row) => row.killed_by_worst) : null,
      },
    ];
  };
  return [...study.singles, ...study.pools].flatMap((scope) =>
    scope.criteria.flatMap((criterion) =>
      operators.flatMap((operator) => rate(scope, criterion, operator)),
    ),
  );
}

/**
 * Caption sentences for a table or figure of guarantees. They define "guaranteed" and "worst", and
 * say how undecided results are counted.
 */
export function guaranteeNotes(study: StudyResults): string[] {
  const undecided = study.tables.guarantees?.some(({ verdict }) => verdict === 'undecided');
  const gaps = study.tables.suites.some((suite) => suite.undecided > 0);
  return [
    'Guaranteed: proved to be killed by every suite that meets all feasible requirements.',
    'Worst: the fewest kills of any such suite that was found; the true least lies between the two.',
    ...(undecided ? ['An undecided mutant counts as not guaranteed.'] : []),
    ...(gaps ? ['The worst suite need not meet the undecided requirements.'] : []),
  ];
}
