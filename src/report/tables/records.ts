import type { CsvCell } from '../../read/files/csv.js';
import { ALL, type SubjectSet } from '../statistics/study.js';
import { percentInterval, type Summary } from '../statistics/summary.js';

/**
 * The CSV cells `scope` and `subject`. `scope` distinguishes a mean over subjects from a subject
 * that happens to be called ALL.
 */
export function scopeCells({ kind, subjects }: SubjectSet): { scope: string; subject: string } {
  return { scope: kind, subject: kind === 'subject' ? subjects[0] : ALL };
}

/**
 * The CSV cells for a percentage over repetitions. `more` goes before the newest column, so that
 * released columns keep their positions.
 */
export function summaryCells(
  summary: Summary,
  more: Record<string, CsvCell> = {},
): Record<string, CsvCell> {
  const { n, mean, median, deviation, min, max } = summary;
  const { low, high } = percentInterval(summary);
  return {
    repetitions: n,
    mean,
    median,
    sd: deviation,
    ci_low: low,
    ci_high: high,
    min,
    max,
    ...more,
    interval_of: 'these subjects',
  };
}
