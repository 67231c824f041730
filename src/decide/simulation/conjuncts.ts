import type { Term } from '../../core/machine/term.js';
import { postOrder } from '../../core/machine/traversal.js';

/**
 * Evaluating the conjuncts separately is worthwhile if the goals outnumber their distinct conjuncts
 * by this factor.
 */
const GOALS_PER_CONJUNCT = 2;

/**
 * A set of goals, split into their AND nodes (`ands`) and the other terms that those combine
 * (`conjuncts`).
 */
export interface SharedConjuncts {
  readonly conjuncts: readonly Term[];
  /** In topological order: each AND comes after its operands. */
  readonly ands: readonly Term[];
}

/**
 * Splits the goals into ANDs and conjuncts. Path coverage gives many goals that are conjunctions of
 * the same few terms, so they need evaluating only when one of those terms changes. Undefined if
 * the goals share too few conjuncts.
 */
export function sharedConjuncts(goals: readonly Term[]): SharedConjuncts | undefined {
  const conjuncts = new Set<Term>();
  const ands = postOrder(goals, (term) => term.op !== 'and' && Boolean(conjuncts.add(term)));
  return goals.length > GOALS_PER_CONJUNCT * conjuncts.size
    ? { conjuncts: [...conjuncts], ands }
    : undefined;
}
