import { remember } from '../../core/support/maps.js';
import { SHORT_TEST_SCANS } from '../../core/machine/test.js';
import type { Term } from '../../core/machine/term.js';
import { Random } from '../../core/support/random.js';
import { stateAtoms, type Detail } from '../proof/atoms.js';
import { BitTransitions } from '../proof/bits/bit-transitions.js';
import { reduced, registerPairs, type Reduction, type RegisterPair } from '../proof/equal-state.js';
import { InvariantSearch } from '../proof/invariants.js';
import type { Outcome } from '../proof/outcome.js';
import type { ProblemCone } from '../proof/scope.js';
import { conjunctsOf, type Target } from '../proof/target.js';
import { BitSearch } from '../search/bit-search.js';
import { SIMULATION, exploreAtRandom } from '../search/exploration.js';
import { countersOf } from '../search/held-frames.js';
import { OpenTargets } from '../search/open-targets.js';
import { depthsFor, oneByOne, type Method } from './method.js';
import type { Subproblem } from './subproblem.js';

const likelyPairs = new WeakMap<Subproblem, RegisterPair[]>();

/** The pairs of registers that no test at hand tells apart. */
function likelyEqual({ machine, scope, context }: Subproblem): RegisterPair[] {
  const pairs = registerPairs(scope)
    .filter(({ copy, original }) => copy.sort === original.sort)
    .map((pair): RegisterPair & { term: Term; outcome?: Outcome } => ({
      ...pair,
      term: machine.terms.not(pair.equality),
    }));
  const differences = new OpenTargets(machine, pairs, []);
  differences.offer(context.witnesses, SIMULATION);
  if (context.witnesses.length < 32)
    exploreAtRandom(differences, new Random(0, 'equal state'), SHORT_TEST_SCANS / 2);
  return [...differences.open];
}

/**
 * IC3 on the circuit, with the results of float arithmetic left free. With `follow`, the abstract
 * counterexample of a failed proof guides a search for a test.
 */
export function circuitIc3(detail: Detail, follow = false): Method {
  return oneByOne((problem, allowance) => {
    const { scope, context, machine } = problem;
    const { terms } = machine;
    const searchIn = (within: ProblemCone): InvariantSearch =>
      new InvariantSearch(terms, new BitTransitions(within, stateAtoms(within, detail), allowance));
    /** One search for each set of merged register pairs. */
    const searches = new Map<string, Reduction & { search: InvariantSearch }>();
    let tests: BitSearch | undefined;
    let isCutShort = false;

    /**
     * Tries a proof that assumes each pair of registers equal, and retries without the pairs whose
     * equality it cannot prove.
     */
    const prove = (target: Target, pairs: readonly RegisterPair[]): InvariantSearch => {
      const { search, ...reduction } = remember(
        searches,
        pairs.map(({ copy }) => copy.name).join(),
        () => {
          const smaller = reduced(scope, pairs, problem.goals);
          return { ...smaller, search: searchIn(smaller.scope) };
        },
      );
      const excludes = (term: Term): boolean =>
        term === terms.false || search.prove({ literals: conjunctsOf(terms, term) });
      if (!(pairs.length > 0 ? excludes(reduction.rewrite(target.term)) : search.prove(target)))
        return search;
      // A pair may really differ after many scans, so reserve most of the allowance for a retry
      // without it.
      const saved = 0.75 * allowance.left;
      allowance.left -= saved;
      const equal = pairs.filter((_, i) => excludes(reduction.miters[i]));
      isCutShort ||= allowance.left <= 0;
      allowance.left += saved;
      if (equal.length < pairs.length) return prove(target, equal);
      const { invariants } = search;
      problem.proved(target, invariants.length > 0 ? 'induction with invariants' : 'induction', {
        scope: reduction.scope,
        invariants: context.withProofs ? [...invariants, ...pairs.map((p) => p.equality)] : [],
        arithmetic: 'circuit',
      });
      return search;
    };

    return {
      attempt(target) {
        const pairs =
          target.copied.length > 0
            ? remember(likelyPairs, problem, () => likelyEqual(problem))
            : [];
        isCutShort = false;
        const search = prove(target, pairs);
        const states = follow && !target.outcome && search.counterexample;
        if (states) {
          tests ??= new BitSearch(scope, context.budget.scans, allowance);
          const found = tests.along(states, target, context.random);
          if (typeof found !== 'string') problem.replay(found, target);
        }
        if (isCutShort) allowance.left = 0;
      },
      recall(target) {
        allowance.left = 0;
        if (target.copied.length === 0) prove(target, []);
      },
    };
  });
}

/** Bounded model checking on the circuit. With `counting`, one step may run a counter for long. */
export function circuitSearch(counting = false): Method {
  return oneByOne((problem, allowance) => {
    const { scope, context } = problem;
    const counters = counting ? countersOf(scope) : [];
    const search = new BitSearch(scope, context.budget.scans, allowance, counters);
    return {
      attempt(target) {
        for (const depth of depthsFor(problem, 2)) {
          const found = search.candidate(target, depth, context.random);
          if (found === 'unsat') continue;
          if (found !== 'unknown') problem.replay(found, target);
          return;
        }
      },
    };
  });
}
