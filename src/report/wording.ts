import type { SubjectSet, StudyResults } from './statistics/study.js';
import { percentInterval, type Summary } from './statistics/summary.js';
import { amount, counted, plainText, wrapWords } from './text.js';

export { amount, counted, plainText, wrapWords };

/** Shown in place of a missing number. */
export const NONE = '–';

/** Formats a percentage to one decimal. It shows 100.0 or 0.0 only if the value is exactly that. */
export function percent(value: number): string {
  const shown = value > 0 && value < 100 ? Math.min(99.9, Math.max(0.1, value)) : value;
  return shown.toFixed(1);
}

/**
 * Formats a mean with its interval: `92.3 ± 1.2`, or `98.0 (94.1–100.0)` if the interval is clipped
 * at 0 or 100. Without an interval, the mean alone.
 */
export function percentWithMargin(summary: Summary | null | undefined): string {
  if (!summary) return NONE;
  const mean = percent(summary.mean);
  const { low, high } = percentInterval(summary);
  if (low === null || high === null) return mean;
  const margin = Math.max(0.1, summary.margin!).toFixed(1);
  const isWithin = Math.round(10 * Math.min(+mean, 100 - +mean)) >= Math.round(10 * +margin);
  return isWithin ? `${mean} ± ${margin}` : `${mean} (${percent(low)}–${percent(high)})`;
}

/** Formats a difference in percentage points with its sign, such as `+1.5`. */
export function points(value: number): string {
  const size = Math.abs(value).toFixed(1);
  return size === '0.0' ? size : `${value < 0 ? '-' : '+'}${size}`;
}

export function pValue(p: number): string {
  return p < 0.001 ? '<0.001' : p.toFixed(3);
}

/** The first few of many names, and how many more there are. */
export function someOf(names: readonly string[], shown = 8): string {
  const more = names.length - shown;
  return names.slice(0, shown).join(', ') + (more > 0 ? ` and ${amount(more)} more` : '');
}

export function scopeName({ kind, subjects }: SubjectSet): string {
  if (kind === 'subject' || subjects.length === 1) return subjects[0];
  return `Mean of ${subjects.length} ${kind === 'common' ? 'common ' : ''}subjects`;
}

/**
 * The caveat that an interval does not generalise to other programs, since only the seed varies
 * between repetitions.
 */
export function intervalScope(subjects: number): string {
  const [these, them] = subjects === 1 ? ['this subject', 'it'] : ['these subjects', 'them'];
  return `An interval speaks of ${these} and the generator that was used, not of programs like ${them}.`;
}

/** Caption sentences that give the number of repetitions and explain the confidence intervals. */
export function repetitionNote(study: StudyResults, interval: string): string {
  if (study.repetitions <= 1) return 'One repetition, so there are no intervals.';
  return (
    `Mean of ${study.repetitions} repetitions; ${interval} its 95 % confidence interval over seeds. ` +
    `That stops at 0 and 100, and is left out where all repetitions agree. ${intervalScope(study.subjects.length)}`
  );
}

/** Sentences that say how many subjects each mean covers, and which it leaves out. */
export function poolNotes(study: StudyResults): string[] {
  const pools = study.scopes.filter(({ kind }) => kind !== 'subject');
  return pools.map((pool) => {
    const included = new Set(pool.subjects);
    const others = study.subjects.filter((subject) => !included.has(subject));
    const leftOut = others.length > 0 ? `, and leaves out ${someOf(others)}` : '';
    return `The mean of ${pool.subjects.length} subjects weighs each equally${leftOut}.`;
  });
}

/**
 * For a table or figure by operator: the suffix of its name, and a phrase that says which subjects
 * it covers.
 */
export function operatorScope(pool: SubjectSet): { suffix: string; over: string } {
  const suffix = pool.kind === 'common' ? '-common' : '';
  if (pool.subjects.length === 1) return { suffix, over: `on ${pool.subjects[0]}` };
  const among =
    pool.kind === 'common'
      ? `the ${pool.subjects.length} that every criterion ran on`
      : String(pool.subjects.length);
  return {
    suffix,
    over: `as the mean over those subjects, of ${among}, that have a killable mutant of the operator`,
  };
}
