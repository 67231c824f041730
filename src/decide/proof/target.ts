import { goalTerm } from '../../core/machine/cone.js';
import type { Goal, Registers } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import type { Terms } from '../../core/machine/terms.js';
import { remember } from '../../core/support/maps.js';
import type { Outcome } from './outcome.js';

/** A goal as the engine works on it. Goals that are the same term share one. */
export interface Target {
  readonly term: Term;
  readonly conditions: readonly Term[];
  /** The conjuncts of the conditions, without duplicates. */
  readonly literals: readonly Term[];
  /** If it is about a mutant, the original's registers of which the mutant has copies. */
  readonly copied: readonly Term[];
  /** Its proof over reals, which becomes the outcome unless a later stage settles it for floats. */
  overReals?: Outcome;
  /** Set once it is settled. */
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

/** The operands of a nest of ANDs and negated ORs. */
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

/** Conjunctions that are known not to hold. Each one rules out every goal that contains it. */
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
