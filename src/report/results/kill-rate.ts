import type { MutantVerdict, Outcome, Qualifiers } from '../../decide/proof/outcome.js';

export interface KillCounts {
  readonly mutants: number;
  /** The equivalent mutants, including those proved so only over reals. */
  readonly equivalent: number;
  readonly undecided: number;
  readonly killed: number;
}

export function isEquivalent(verdict: MutantVerdict): boolean {
  return verdict === 'equivalent' || verdict === 'equivalent-over-reals';
}

/**
 * The numbers of mutants that count as equivalent without an exact proof for all inputs. The
 * property names are those of the CSV columns.
 */
export interface WeakEquivalents {
  readonly equivalent_over_reals: number;
  readonly unobserved: number;
  readonly under_assumptions: number;
}

export function countKills(
  mutants: readonly (Pick<Outcome, 'status'> & Qualifiers & { readonly killed: boolean })[],
): KillCounts & WeakEquivalents {
  const count = (holds: (mutant: (typeof mutants)[number]) => unknown): number =>
    mutants.filter(holds).length;
  return {
    mutants: mutants.length,
    equivalent: count(({ status }) => status.startsWith('unreachable')),
    undecided: count(({ status }) => status === 'undecided'),
    killed: count(({ killed }) => killed),
    equivalent_over_reals: count(({ status }) => status === 'unreachable-over-reals'),
    unobserved: count(({ unobserved }) => unobserved),
    under_assumptions: count(({ assumed }) => assumed),
  };
}

/** An undecided mutant counts as a survivor. Null where every mutant is equivalent. */
export function killRate({ mutants, equivalent, killed }: KillCounts): number | null {
  return mutants === equivalent ? null : (100 * killed) / (mutants - equivalent);
}
