import { definitionOf } from '../../core/machine/cone.js';
import { BOOL } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { Terms } from '../../core/machine/terms.js';
import { postOrder, substitution } from '../../core/machine/traversal.js';
import type { ProblemCone } from './scope.js';
import { Unrolling } from './smt/unrolling.js';
import type { SolverSource } from './solver.js';
import { clashAmong } from './bisection.js';
import { registerPairs } from './equal-state.js';
import { Induction, inductiveSubset } from './induction.js';

const MAX_CASES = 32;
const MAX_CANDIDATES = 400;

/** A candidate invariant. `claim` is the term for "if `when` holds, `register` equals `value`". */
interface ConditionalEquality {
  readonly register: Term;
  readonly value: Term;
  readonly when: Term;
  readonly claim: Term;
}

/**
 * Extends an induction proof over the reals to floats. The solver over-approximates rounding, so it
 * may return spurious counterexamples. Each is refuted by interval arithmetic, with every
 * if-then-else fixed to the branch that the counterexample takes.
 */
export class FloatCases {
  readonly overReals: Induction;
  private readonly candidates: readonly ConditionalEquality[];
  private exact: readonly ConditionalEquality[] | undefined;

  /**
   * `killed` is the register that records that the mutant has been killed. The invariants need hold
   * only while it is false.
   */
  constructor(
    private readonly scope: ProblemCone,
    killed: Term,
    private readonly solvers: SolverSource,
  ) {
    this.candidates = invariantOverReals(scope, killed, solvers);
    this.overReals = new Induction(scope, 'real', claimsOf(this.candidates), solvers);
  }

  /**
   * Invariants that exclude the goal under IEEE 754 rounding. Undefined if some counterexample
   * cannot be refuted.
   */
  invariantsAgainst(goal: Term): Term[] | undefined {
    const { scope, solvers } = this;
    this.exact ??= invariantExactly(scope, this.candidates, solvers);
    return unrefutedCase(scope, goal, this.exact, solvers) ? undefined : claimsOf(this.exact);
  }
}

const claimsOf = (equalities: readonly ConditionalEquality[]): Term[] =>
  equalities.map(({ claim }) => claim);

/**
 * Guesses invariants that hold until the mutant is killed, and returns those that are inductive
 * over the reals. The guesses are: each of the mutant's registers equals the original's; and a
 * float has its initial value while a Boolean register has its own, or is zero while that Boolean
 * differs from it. All of them hold at a cold start.
 */
function invariantOverReals(
  scope: ProblemCone,
  killed: Term,
  solvers: SolverSource,
): ConditionalEquality[] {
  const { machine, registers } = scope;
  const { terms } = machine;
  const originalOf = (term: Term): Term | undefined =>
    definitionOf(term, machine.registers).original;
  const start = (term: Term): Term =>
    terms.constant(term.sort, definitionOf(term, machine.registers).initial);
  const equality = (register: Term, value: Term, flag: Term): ConditionalEquality => {
    const when = terms.and(terms.not(killed), flag);
    return { register, value, when, claim: terms.or(terms.not(when), terms.same(register, value)) };
  };
  const equal = registerPairs(scope)
    .filter(({ copy, original }) => copy.sort === original.sort)
    .map(({ copy, original }) => equality(copy, original, terms.true));
  const own = registers.filter((term) => term !== killed && !originalOf(term));
  const atStart = own
    .filter(({ sort }) => sort === BOOL)
    .map((flag) => terms.eq(flag, start(flag)));
  const resting = own
    .filter(({ sort }) => sort.kind === 'float')
    .flatMap((float) =>
      atStart.flatMap((flag) => [
        equality(float, start(float), flag),
        equality(float, terms.constant(float.sort, 0), terms.not(flag)),
      ]),
    );
  const guesses = [...equal, ...resting.slice(0, MAX_CANDIDATES)];
  const inductive = new Set(inductiveSubset(scope, 'real', claimsOf(guesses), solvers));
  return guesses.filter(({ claim }) => inductive.has(claim));
}

/**
 * Repeatedly drops the equalities that a scan may break under float rounding, until the rest are
 * inductive.
 */
function invariantExactly(
  scope: ProblemCone,
  candidates: readonly ConditionalEquality[],
  solvers: SolverSource,
): ConditionalEquality[] {
  const { terms, registers } = scope.machine;
  const next = scope.registers.map((term) => [term, definitionOf(term, registers).next] as const);
  const afterScan = substitution(terms, new Map(next));
  let equalities = [...candidates];
  for (;;) {
    const after = claimsOf(equalities).map(afterScan);
    const unrefuted = unrefutedCase(scope, terms.not(terms.all(after)), equalities, solvers);
    if (!unrefuted) return equalities;
    const kept = equalities.filter((_, i) => unrefuted.has(after[i]));
    equalities = kept.length < equalities.length ? kept : [];
  }
}

/**
 * Looks for a model of the goal that interval arithmetic cannot refute, and returns the Boolean
 * terms that are true in it (an empty set if the search gives up). Undefined if all models are
 * refuted.
 */
function unrefutedCase(
  scope: ProblemCone,
  goal: Term,
  equalities: readonly ConditionalEquality[],
  solvers: SolverSource,
): Set<Term> | undefined {
  const { terms } = scope.machine;
  const scan = postOrder([goal]);
  const unrolling = new Unrolling(scope, 'monotonic');
  const assert = (term: Term): void => unrolling.script.assert(unrolling.at(term, 0));
  [goal, ...claimsOf(equalities)].forEach(assert);
  const flags = [
    ...scan.filter(({ sort }) => sort === BOOL),
    ...equalities.map(({ when }) => when),
  ];
  const names = flags.map((flag) => unrolling.at(flag, 0));
  const solver = solvers(unrolling.script);
  try {
    for (let cases = 0; goal !== terms.false; cases++) {
      const answer = solver.check([]);
      if (answer === 'unsat') break;
      if (answer === 'unknown' || cases === MAX_CASES) return new Set();
      const holding = new Set(flags.filter((_, i) => solver.holds(names[i])));
      const clash = clashAmong(
        terms,
        comparisonsIn(terms, scan, equalities, holding),
        scope.ranges,
      );
      if (!clash) return holding;
      assert(terms.not(terms.all(clash)));
    }
    return undefined;
  } finally {
    solver.close();
  }
}

/**
 * The scan's float comparisons, each negated unless it is in `holding`. Every if-then-else in their
 * operands is replaced by the branch that `holding` selects.
 */
function comparisonsIn(
  terms: Terms,
  scan: readonly Term[],
  equalities: readonly ConditionalEquality[],
  holding: ReadonlySet<Term>,
): Term[] {
  const values = new Map(
    equalities.filter(({ when }) => holding.has(when)).map((p) => [p.register, p.value]),
  );
  const resolved = new Map<Term, Term>();
  const comparisons = new Set<Term>();
  for (const term of scan) {
    const args = term.args.map((arg) => resolved.get(arg)!);
    if (term.sort !== BOOL) {
      const value = values.get(term) ?? terms.rebuild(term, args);
      resolved.set(term, values.get(value) ?? value);
      continue;
    }
    resolved.set(term, holding.has(term) ? terms.true : terms.false);
    if (term.args[0]?.sort.kind !== 'float') continue;
    const comparison = terms.rebuild(term, args);
    comparisons.add(holding.has(term) ? comparison : terms.not(comparison));
  }
  return [...comparisons].filter(({ op }) => op !== 'constant');
}
