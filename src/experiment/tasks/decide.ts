import { NotApplicable } from '../../coverage/criteria.js';
import type { Goal } from '../../machine/machine.js';
import { decide } from '../../proof/decide.js';
import { Lemmas } from '../../proof/lemmas.js';
import type { Budget, Outcome } from '../../proof/outcome.js';
import { deriveSeed } from '../../support/random.js';
import type { Specimen } from './specimen.js';

/** Why a criterion gives nothing on a subject. */
export interface Refusal {
  readonly refused: string;
}

export interface GoalSet {
  /** Whose requirements are meant. Without one, the mutants' differences are. */
  readonly criterion?: string;
  /** By default all. */
  readonly indexes?: readonly number[];
  /** Every witness is to be the solver's, for the generator of that name. */
  readonly directed?: boolean;
}

/** The requirements of another criterion that are proved infeasible, as indexes with their methods. */
export interface Proofs {
  readonly criterion: string;
  readonly infeasible: readonly (readonly [number, string])[];
}

export interface DecideInput extends GoalSet {
  readonly budget: Budget;
  readonly proofs?: Proofs;
}

export function unlessRefused<T>(specimen: Specimen, action: () => T): T | Refusal {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof NotApplicable)) throw error;
    const { place, cause } = error.problem;
    return { refused: specimen.portable(place ? `${place}: ${cause}` : cause) };
  }
}

function goalsOf(specimen: Specimen, { criterion, indexes }: GoalSet): readonly Goal[] {
  if (criterion === undefined) {
    return indexes?.map((i) => specimen.difference(specimen.mutants[i])) ?? specimen.differences();
  }
  const requirements = specimen.requirements(criterion);
  return indexes?.map((i) => requirements[i]) ?? requirements;
}

export function countGoals(specimen: Specimen, set: GoalSet): number | Refusal {
  return unlessRefused(specimen, () => goalsOf(specimen, set).length);
}

export async function decideGoals(
  specimen: Specimen,
  input: DecideInput,
): Promise<Outcome[] | Refusal> {
  const goals = unlessRefused(specimen, () => goalsOf(specimen, input));
  if ('refused' in goals) return goals;
  const seed = deriveSeed(specimen.source.seed, 'decide', input.criterion ?? 'mutants');
  const { budget, directed } = input;
  const lemmas = lemmasOf(specimen, input.proofs);
  const known = goals.map((goal) => lemmas.proofOf(goal));
  const open = goals.filter((_, i) => !known[i]);
  const outcomes = await decide(specimen.subject.machine, open, { seed, budget, directed });
  let next = 0;
  return known.map((proof) => proof ?? outcomes[next++]);
}

function lemmasOf(specimen: Specimen, proofs: Proofs | undefined): Lemmas {
  const lemmas = new Lemmas();
  for (const [index, method] of proofs?.infeasible ?? []) {
    lemmas.add(specimen.requirements(proofs!.criterion)[index], method);
  }
  return lemmas;
}
