import { join } from 'node:path';
import type { Results } from '../../report/results/rows.js';
import { MAX_SHOWN_SUBJECTS } from '../../report/statistics/study.js';
import { killRateTable } from '../../report/terminal.js';
import { counted } from '../../report/wording.js';
import { warnOfUnmutated } from '../inputs.js';
import { printJson, printLines, say, warn } from '../output.js';

/** Prints a run's kill rates, then its warnings and notes, and the path of its report. */
export function showResults(results: Results, out: string, json = false): void {
  const { manifest, killRates, suites, guarantees, skipped } = results;
  if (json) printJson({ out, killRates, suites, guarantees, skipped, manifest });
  else if (suites.length > 0) printLines([killRateTable(results)]);
  const lines = [
    ...skipped.map(
      ({ subject, criterion, reason }) =>
        `skipped: ${criterion && `${criterion} on `}${subject}: ${reason}`,
    ),
    ...manifest.notes.map((note) => `note: ${note}`),
  ];
  if (manifest.subjects.length > MAX_SHOWN_SUBJECTS || skipped.length > MAX_SHOWN_SUBJECTS)
    summarise(results);
  else {
    warnOfSubjects(results, !json && suites.length > 0);
    for (const line of lines) say(line);
  }
  say(`The results are in ${out}. Open ${join(out, 'report.html')} for the report.`);
}

/**
 * Prints the notes on the run as a whole. Warnings about single subjects are only counted, since a
 * large run has thousands.
 */
function summarise({ manifest: { subjects, notes }, skipped }: Results): void {
  const having = (key: 'warnings' | 'unmutated'): string =>
    counted(subjects.filter((subject) => subject[key].length > 0).length, 'subject');
  const names = new Set(subjects.map(({ name }) => name));
  const general = notes.filter((note) => !names.has(note.slice(0, note.indexOf(': '))));
  for (const note of general) say(`note: ${note}`);
  say(
    `skipped.csv has ${counted(skipped.length, 'row')}. manifest.json has the warnings of ${having('warnings')}, ` +
      `the unmutated code of ${having('unmutated')} and ${counted(notes.length - general.length, 'note')} on single ones.`,
  );
}

function warnOfSubjects({ manifest }: Results, hasTable: boolean): void {
  for (const subject of manifest.subjects) {
    const isShown = (warning: string): boolean =>
      hasTable && !!subject.runtimeWarnings?.includes(warning);
    for (const warning of subject.warnings)
      if (!isShown(warning)) warn(`${subject.name}: ${warning}`);
    warnOfUnmutated(subject, `${subject.name}: `);
  }
}
