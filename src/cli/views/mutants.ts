import { groupBy } from '../../core/support/maps.js';
import { MUTANT_VERDICTS } from '../../decide/proof/outcome.js';
import type { MutantRow } from '../../report/results/rows.js';
import { columns } from './table.js';

/** A table of the number of mutants by operator and verdict. */
export function verdictLines(mutants: readonly MutantRow[]): string[] {
  const verdicts = Object.values(MUTANT_VERDICTS);
  const marks = (['unobserved', 'under_assumptions'] as const).filter((mark) =>
    mutants.some((row) => row[mark]),
  );
  const groups = [...groupBy(mutants, ({ operator }) => operator), ['ALL', mutants] as const];
  const rows = groups.map(([operator, group]) => [
    operator,
    group.length,
    ...verdicts.map((wanted) => group.filter(({ verdict }) => verdict === wanted).length),
    ...marks.map((mark) => group.filter((row) => row[mark]).length),
  ]);
  return columns(rows, [
    'operator',
    'mutants',
    ...verdicts,
    ...marks.map((mark) => `(${mark.replace('_', ' ')})`),
  ]);
}
