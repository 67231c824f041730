import { definitionOf } from '../../core/machine/cone.js';
import type { Register } from '../../core/machine/machine.js';
import { INT64 } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { substitution } from '../../core/machine/traversal.js';
import { ProblemCone } from './scope.js';

/** A mutant's copy of a register, and the term which says that it equals the original. */
export interface RegisterPair {
  readonly copy: Term;
  readonly original: Term;
  readonly equality: Term;
}

/**
 * The pairs of a mutant's register and the original's that have the same initial value. Most
 * equivalence proofs show that they stay equal.
 */
export function registerPairs({ machine, registers }: ProblemCone): RegisterPair[] {
  const { terms } = machine;
  const inScope = new Set(registers);
  return registers.flatMap((copy) => {
    const { original, initial } = definitionOf(copy, machine.registers);
    if (!original || !inScope.has(original)) return [];
    if (definitionOf(original, machine.registers).initial !== initial) return [];
    const sort = copy.sort === original.sort ? copy.sort : INT64;
    const equality = terms.same(terms.convert(copy, sort), terms.convert(original, sort));
    return { copy, original, equality };
  });
}

export interface Reduction {
  readonly scope: ProblemCone;
  /**
   * Rewrites a goal for the reduced scope. The result is equivalent to the goal until a term in
   * `miters` first becomes true.
   */
  readonly rewrite: (term: Term) => Term;
  /** For each register pair, the condition that the mutant's next value differs from the original's. */
  readonly miters: readonly Term[];
}

/**
 * Speculative reduction: replaces each of the mutant's registers in `pairs` by the original's. The
 * reduced scope behaves like the full one until a term in `miters` becomes true, so if all of those
 * are unreachable, the two always agree.
 */
export function reduced(
  whole: ProblemCone,
  pairs: readonly RegisterPair[],
  goals: readonly Term[],
): Reduction {
  if (pairs.length === 0) return { scope: whole, rewrite: (term) => term, miters: [] };
  const { machine, registers, cuts } = whole;
  const { terms } = machine;
  const definition = (register: Term): Register => definitionOf(register, machine.registers);
  const merge = substitution(terms, new Map(pairs.map(({ copy, original }) => [copy, original])));
  const nextOf = (register: Term): Term => merge(definition(register).next);
  const nexts = pairs.map(({ copy, original }) => [nextOf(copy), nextOf(original)] as const);
  const miters = nexts.map(([ofCopy, ofOriginal]) => terms.not(terms.same(ofCopy, ofOriginal)));
  // Also merge the pairs' next-state terms, since outputs read them. Otherwise the solver might
  // have to prove two copies of a circuit such as a divider equal, bit by bit.
  const mergeNext = substitution(terms, new Map(nexts.filter(([{ args }]) => args.length > 0)));
  const rewrite = (goal: Term): Term => mergeNext(merge(goal));
  const rewritten = new Map(machine.registers);
  for (const register of registers)
    rewritten.set(register, { ...definition(register), next: nextOf(register) });
  const roots = [...goals.map(rewrite), ...miters];
  const scope = new ProblemCone({ ...machine, registers: rewritten }, roots, (term) =>
    cuts.has(term),
  );
  return { scope, rewrite, miters };
}
