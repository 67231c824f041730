import type { SubjectSummary } from './results/manifest.js';
import { StudyResults, type MutantCounts } from './statistics/study.js';
import { amount, counted, percent, someOf } from './wording.js';

const MAX_NAMES = 12;

/** The caveat about mutants that reach no observed output, with the outputs to add to observe them. */
export function unobservedCaveat(
  { unobserved, mutants }: Pick<MutantCounts, 'unobserved' | 'mutants'>,
  outputsToAdd: readonly string[],
): string {
  const more = outputsToAdd.length - MAX_NAMES;
  const names = outputsToAdd.slice(0, MAX_NAMES).join(',') + (more > 0 ? ` and ${more} more` : '');
  return (
    `${amount(unobserved)} of ${counted(mutants, 'mutant')} (${percent((100 * unobserved) / mutants)} %) ` +
    `${unobserved === 1 ? 'is' : 'are'} unobserved: their logic reaches no observed output, so no test can show a fault there. ` +
    (names
      ? `To watch it, add ${names} to --outputs.`
      : 'No variable keeps its results, so it is dead code.')
  );
}

/**
 * Phrases such as `3 unobserved`, one for each kind of equivalent mutant that might still matter in
 * the plant.
 */
export function weakEquivalents({
  overReals,
  unobserved,
  assumed,
}: Pick<MutantCounts, 'overReals' | 'unobserved' | 'assumed'>): string[] {
  const kinds = [
    [overReals, 'proved only over reals'],
    [unobserved, 'unobserved'],
    [assumed, 'equivalent only under the assumptions'],
  ] as const;
  return kinds.flatMap(([count, words]) => (count > 0 ? `${amount(count)} ${words}` : []));
}

/** The caveats for the caption of any table or figure that shows a kill rate. */
export function rateCaveats(study: StudyResults): string[] {
  const weak = weakEquivalents(study.count(study.subjects));
  const subjects = study.tables.manifest?.subjects ?? [];
  const named = (holds: (subject: SubjectSummary) => unknown): string =>
    someOf(subjects.filter(holds).map(({ name }) => name));
  const dependent = named(({ runtimeWarnings }) => runtimeWarnings?.length);
  return [
    ...(study.tables.manifest?.timeLimitReached
      ? ['The time limit ended the run early, and what was still open counts as undecided.']
      : []),
    ...(weak.length > 0 ? [`The equivalent mutants include ${weak.join(', ')}.`] : []),
    ...(dependent
      ? [`No runtime was named with --profile, and the outputs of ${dependent} may depend on it.`]
      : []),
  ];
}

/**
 * The caveats for each subject, prefixed with its name: unobserved mutants, unmutated ST, and
 * outputs that depend on the runtime.
 */
export function subjectCaveats(study: StudyResults): string[] {
  return (study.tables.manifest?.subjects ?? []).flatMap(
    ({ name, runtimeWarnings = [], outputsToAdd = [], unmutatedStLines = 0 }) => {
      const counts = study.count([name]);
      const unobserved = counts.unobserved > 0 ? [unobservedCaveat(counts, outputsToAdd)] : [];
      const text =
        unmutatedStLines > 0
          ? [
              `${counted(unmutatedStLines, 'line')} of Structured Text got no mutant; add --mutate-st.`,
            ]
          : [];
      return [...unobserved, ...text, ...runtimeWarnings].map((caveat) => `${name}: ${caveat}`);
    },
  );
}
