import type { Contents } from '../../core/support/files.js';
import { writeCsv, type CsvCell } from '../../read/files/csv.js';
import { LAYOUTS, MANIFEST_FILE, TABLE_NAMES, detailsFile, isTableOf } from './columns.js';
import type { Results } from './rows.js';

export function tableText(columns: readonly string[], rows: readonly object[]): string {
  const cells = (row: object): CsvCell[] =>
    columns.map((name) => (row as Record<string, CsvCell>)[name]);
  return writeCsv(columns, rows.map(cells));
}

/**
 * The contents of the files that `readResults` reads, by path. `killLines` streams the kill matrix
 * as CSV text, since it may be huge.
 */
export function storedFiles(
  results: Results,
  killLines: () => Iterable<string>,
): Map<string, Contents> {
  const files = new Map<string, Contents>();
  for (const name of TABLE_NAMES.filter((table) => isTableOf(results.manifest, table))) {
    const columns = Object.keys(LAYOUTS[name].columns);
    files.set(LAYOUTS[name].file, function* () {
      yield tableText(columns, name === 'kills' ? [] : results[name]);
      if (name === 'kills') yield* killLines();
    });
  }
  for (const details of results.details) {
    files.set(detailsFile(details.name), `${JSON.stringify(details)}\n`);
  }
  return files.set(MANIFEST_FILE, `${JSON.stringify(results.manifest, null, 2)}\n`);
}
