import { goalTerm } from '../../core/machine/cone.js';
import type { Goal, Registers } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import type { Terms } from '../../core/machine/terms.js';
import { remember } from '../../core/support/maps.js';
import type { Outcome } from './outcome.js';

/**
 * A goal, with the state that `decide` keeps while working on it. Goals with the same term share
 * one Target.
 */
export interface Target {
  readonly term: Term;
  readonly conditions: readonly Term[];
  /** The conjuncts of the conditions, without duplicates. */
  readonly literals: readonly Term[];
  /** For a mutant's goal, the original's registers of which the mutant has its own copies. */
  readonly copied: readonly Term[];
  /**
   * The result of a proof over the reals. It becomes the outcome unless a later stage decides the
   * goal for floats.
   */
  overReals?: Outcome;
  /** Set once the goal is decided. */
  outcome?: Outcome;
}

export type Conjunction = Pick<Target, 'literals'>;

export const isProved = ({ outcome }: Target): boolean => outcome?.status === 'unreachable';

const CONTRADICTORY: Outcome = { status: 'unreachable', method: 'structure' };

/** One target for each goal. Those whose conditions contradict each other are settled at once. */
export function targetsOf(terms: Terms, goals: readonly Goal[]): Target[] {
  const conjuncts = new Map<Term, Term[]>();
  const copiedLists = new Map<Registers | undefined, Term[]>();
  const byTerm = new Map<Term, Target>();
  return goals.map((goal) => {
    const term = goalTerm(terms, goal);
    return remember(byTerm, term, () => {
      const all = new Set<Term>();
      for (const condition of goal.conditions) {
        for (const literal of remember(conjuncts, condition, () => conjunctsOf(terms, condition)))
          all.add(literal);
      }
      const literals = [...all];
      const copied = remember(copiedLists, goal.registers, () =>
        [...(goal.registers?.values() ?? [])].flatMap(({ original }) => original ?? []),
      );
      const clash =
        term === terms.false || literals.some(({ op, args }) => op === 'not' && all.has(args[0]));
      return {
        term,
        conditions: goal.conditions,
        literals,
        copied,
        outcome: clash ? CONTRADICTORY : undefined,
      };
    });
  });
}

/** Splits a term into its conjuncts, looking through nested ANDs and negated ORs. */
export function conjunctsOf(terms: Terms, root: Term): Term[] {
  const conjuncts: Term[] = [];
  const seen = new Set([root]);
  for (const term of seen) {
    const negation = term.op === 'not' ? term.args[0] : undefined;
    if (term.op === 'and') term.args.forEach((arg) => seen.add(arg));
    else if (negation?.op === 'or') negation.args.forEach((arg) => seen.add(terms.not(arg)));
    else conjuncts.push(term);
  }
  return conjuncts;
}

/** Conjunctions proved unreachable. A goal that includes all the literals of one is unreachable too. */
export class Refutations {
  /** The refuted conjunctions, indexed by their first literal. */
  private readonly known = new Map<Term | undefined, (readonly Term[])[]>();

  add(literals: readonly Term[]): void {
    remember(this.known, literals[0], () => []).push(literals);
  }

  rulesOut({ literals }: Conjunction): boolean {
    const isContained = (refuted: readonly Term[]): boolean =>
      refuted.every((literal) => literals.includes(literal));
    return (
      this.known.has(undefined) || literals.some((one) => this.known.get(one)?.some(isContained))
    );
  }
}
