import { relative, sep } from 'node:path';
import { groupBy } from '../../core/support/maps.js';
import { VERSION } from '../../core/support/version.js';
import type { ScoredRun } from './scored-run.js';
import { SourceLocations } from './source-locations.js';

const STATUSES = {
  killed: 'Killed',
  survived: 'Survived',
  unobserved: 'NoCoverage',
  'left out': 'Ignored',
} as const;

/** Where the viewers turn a score green and red. These are Stryker's defaults. */
const THRESHOLDS = { high: 80, low: 60 };

const pathOf = (file: string): string => relative('.', file).split(sep).join('/');

/**
 * Writes a report in Stryker's `mutation-testing-report-schema`. Its viewers compute the same score
 * that `--min` checks.
 */
export function mutationReport({ subject, suite, suiteFile, summary, mutants }: ScoredRun): string {
  const sources = new SourceLocations(subject);
  const located = mutants.map((result) => ({ ...result, ...sources.locate(result.mutant) }));
  const files = Array.from(
    groupBy(located, ({ source }) => source),
    ([source, own]) => [
      pathOf(source.file),
      {
        language: 'xml',
        source: source.text,
        mutants: own.map(({ mutant, status, reason, killedBy, location, replacement }) => ({
          id: mutant.id,
          mutatorName: mutant.operator,
          description: `${mutant.location}: ${mutant.change}`,
          location,
          replacement,
          status: STATUSES[status],
          statusReason: reason,
          killedBy: killedBy === undefined ? undefined : [killedBy],
        })),
      },
    ],
  );
  const report = {
    framework: { name: 'fbdmut', version: VERSION },
    schemaVersion: '2',
    thresholds: THRESHOLDS,
    config: { summary },
    files: Object.fromEntries(files),
    testFiles: { [pathOf(suiteFile)]: { tests: suite.map(({ id }) => ({ id, name: id })) } },
  };
  return `${JSON.stringify(report, null, 1)}\n`;
}
