import { remember } from '../../core/support/maps.js';
import type { FunnelStep } from '../../report/results/manifest.js';
import { counted, percent } from '../../report/wording.js';
import type { SubjectTasks } from '../compute/subject-tasks.js';
import type { InclusionRules } from '../plan/experiment.js';
import type { Plan } from '../plan/plan.js';

/** Why a program is excluded from the run. */
export interface Exclusion {
  readonly subject: string;
  readonly step: FunnelStep;
  readonly reason: string;
}

/** The first inclusion rule that the subject fails, if any. The cheap rules are checked first. */
export async function failedRule(
  tasks: SubjectTasks,
  { minMutants = 0, maxMutants = Infinity, maxUnobserved }: InclusionRules,
): Promise<Omit<Exclusion, 'subject'> | undefined> {
  const { length } = tasks.outline.mutants;
  const has = `it has ${counted(length, 'mutant')}`;
  if (length < minMutants)
    return { step: 'minMutants', reason: `${has}, fewer than ${minMutants}` };
  if (length > maxMutants) return { step: 'maxMutants', reason: `${has}, more than ${maxMutants}` };
  if (maxUnobserved === undefined || length === 0) return undefined;
  const share = (100 * (await tasks.stored('countUnobserved', undefined))) / length;
  if (share <= maxUnobserved) return undefined;
  const reason = `${percent(share)} % of its mutants are unobserved, more than ${maxUnobserved} %`;
  return { step: 'maxUnobserved', reason };
}

const isExclusion = (entry: object): entry is Exclusion => 'step' in entry;

export function sortedOut<T extends object>(
  entries: readonly (T | Exclusion)[],
): [T[], Exclusion[]] {
  return [entries.filter((entry): entry is T => !isExclusion(entry)), entries.filter(isExclusion)];
}

/** Removes duplicates: of the subjects whose logic has the same digest, only the first is kept. */
export function withoutCopies<T extends { readonly plan: Plan; readonly logic?: string }>(
  entries: readonly (T | Exclusion)[],
): (T | Exclusion)[] {
  const firsts = new Map<string, string>();
  return entries.map((entry) => {
    if (isExclusion(entry) || entry.logic === undefined) return entry;
    const subject = entry.plan.name;
    const first = remember(firsts, entry.logic, () => subject);
    return first === subject
      ? entry
      : { subject, step: 'distinct', reason: `it is the same logic as ${first}` };
  });
}
