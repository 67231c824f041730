import type { Outcome } from '../../proof/outcome.js';
import { describeSubject } from '../../report/details.js';
import type { GapVerdict, SubjectDetails } from '../../results/details.js';
import type { Specimen } from './specimen.js';

export function describeMutants(
  specimen: Specimen,
  input: { readonly indexes: readonly number[]; readonly outcomes: readonly Outcome[] },
): SubjectDetails {
  const mutants = input.indexes.map((index) => specimen.mutants[index]);
  return describeSubject(specimen.subject, mutants, input.outcomes, []);
}

export interface GapsInput {
  readonly criterion: string;
  readonly gaps: readonly { readonly index: number; readonly verdict: GapVerdict }[];
  /** The requirements whose descriptions are wanted. */
  readonly listed: readonly number[];
}

export function describeGaps(
  specimen: Specimen,
  { criterion, gaps, listed }: GapsInput,
): { details: SubjectDetails; descriptions: string[] } {
  const requirements = specimen.requirements(criterion);
  const uncovered = gaps.map(({ index, verdict }) => ({
    criterion,
    requirement: requirements[index],
    verdict,
  }));
  return {
    details: describeSubject(specimen.subject, [], [], uncovered),
    descriptions: listed.map((index) => requirements[index].describe()),
  };
}
