import type { Term } from '../../core/machine/term.js';
import { postOrder } from '../../core/machine/traversal.js';

/** Sharing pays if the goals outnumber their distinct conjuncts by this factor. */
const GOALS_PER_CONJUNCT = 2;

/** Goals as a layer of ANDs over the terms that are not ANDs. */
export interface SharedConjuncts {
  readonly conjuncts: readonly Term[];
  /** Each comes after its operands. */
  readonly ands: readonly Term[];
}

/**
 * The requirements of paths are many conjunctions of the same few terms, and need evaluating only
 * when one of those changes. Undefined if the goals share too few of their conjuncts.
 */
export function sharedConjuncts(goals: readonly Term[]): SharedConjuncts | undefined {
  const conjuncts = new Set<Term>();
  const ands = postOrder(goals, (term) => term.op !== 'and' && Boolean(conjuncts.add(term)));
  return goals.length > GOALS_PER_CONJUNCT * conjuncts.size
    ? { conjuncts: [...conjuncts], ands }
    : undefined;
}
