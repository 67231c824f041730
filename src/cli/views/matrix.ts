import type { Suite } from '../../core/machine/machine.js';
import { writeFile } from '../../core/support/files.js';
import { writeCsv } from '../../read/files/csv.js';
import type { CriterionCoverage } from '../../study/commands/cover.js';

const KEYS = ['criterion', 'requirement', 'verdict'];

/**
 * Writes the coverage matrix: a row for each requirement and a column for each test. A cell holds
 * the first cycle in which the test covers the requirement.
 */
export function writeMatrix(
  file: string,
  suite: Suite,
  coverage: Readonly<Record<string, CriterionCoverage>>,
): void {
  const rows = Object.entries(coverage).flatMap(([criterion, { matrix = [] }]) =>
    matrix.map(({ requirement, verdict, cycles }) => [criterion, requirement, verdict, ...cycles]),
  );
  const text = writeCsv([...KEYS, ...suite.map(({ id }) => `test ${id}`)], rows);
  writeFile(file, text, (before) => before.startsWith(`${KEYS.join()},test `));
}
