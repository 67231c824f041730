import type { Term } from '../../../core/machine/term.js';
import type { Terms } from '../../../core/machine/terms.js';
import { Bdd, FALSE, TRUE, negate, type BddNode } from './bdd.js';

/** A path condition, both as a term and as a BDD. */
export interface Condition {
  readonly term: Term;
  readonly formula: BddNode;
}

/** A guard's Boolean structure goes into the BDD to this depth. A deeper term is one BDD variable. */
const GUARD_DEPTH = 6;

/**
 * Builds path conditions, interned by BDD, so that when two branches join, the result is the same
 * object as before they split. Any implication between the BDDs also holds between the terms. The
 * converse may fail, which makes the Machine larger but no less exact.
 */
export class Conditions {
  readonly bdd = new Bdd();
  private readonly byFormula = new Map<BddNode, Condition>();
  private readonly byTerm = new Map<Term, Condition>();
  readonly never: Condition;
  readonly always: Condition;

  constructor(readonly terms: Terms) {
    this.never = this.name(FALSE, () => terms.false);
    this.always = this.name(TRUE, () => terms.true);
  }

  of(term: Term, depth = GUARD_DEPTH): Condition {
    const known = this.byTerm.get(term);
    if (known) return known;
    if (term.op === 'not') return this.not(this.of(term.args[0], depth));
    if (depth === 0 || (term.op !== 'and' && term.op !== 'or')) return this.opaque(term);
    const [a, b] = term.args.map((arg) => this.of(arg, depth - 1));
    return this[term.op](a, b);
  }

  /** For terms that exclude each other: a condition for each, and a last one for none of them. */
  choice(options: readonly Term[]): Condition[] {
    let rest = this.always;
    const chosen = options.map((term) => {
      const own = this.bdd.variable();
      const formula = this.bdd.and(rest.formula, own)!;
      const others = this.bdd.and(rest.formula, negate(own))!;
      rest = this.name(others, () => this.terms.and(rest.term, this.terms.not(term)));
      return this.name(formula, () => term);
    });
    return [...chosen, rest];
  }

  not(a: Condition): Condition {
    return this.name(negate(a.formula), () => this.terms.not(a.term));
  }

  and(a: Condition, b: Condition): Condition {
    const term = (): Term => this.terms.and(a.term, b.term);
    const formula = this.bdd.and(a.formula, b.formula);
    return formula === undefined ? this.opaque(term()) : this.name(formula, term);
  }

  or(a: Condition, b: Condition): Condition {
    const term = (): Term => this.terms.or(a.term, b.term);
    const neither = this.bdd.and(negate(a.formula), negate(b.formula));
    return neither === undefined ? this.opaque(term()) : this.name(negate(neither), term);
  }

  without(a: Condition, b: Condition): Condition {
    return this.and(a, this.not(b));
  }

  private opaque(term: Term): Condition {
    return this.byTerm.get(term) ?? this.name(this.bdd.variable(), () => term);
  }

  private name(formula: BddNode, makeTerm: () => Term): Condition {
    let condition = this.byFormula.get(formula);
    if (!condition) {
      condition = { term: makeTerm(), formula };
      this.byFormula.set(formula, condition);
      if (!this.byTerm.has(condition.term)) this.byTerm.set(condition.term, condition);
    }
    return condition;
  }
}
