import type { Term } from '../../core/machine/term.js';
import { remember } from '../../core/support/maps.js';
import { stateAtoms, type Detail } from '../proof/atoms.js';
import { registerPairs } from '../proof/equal-state.js';
import { FloatCases } from '../proof/float-cases.js';
import { Induction, inductiveSubset } from '../proof/induction.js';
import { InvariantSearch } from '../proof/invariants.js';
import { SmtTransitions } from '../proof/smt-transitions.js';
import type { Arithmetic } from '../proof/smt/theory.js';
import { solverSource, type SolverSource } from '../proof/solver.js';
import type { Target } from '../proof/target.js';
import { loadZ3 } from '../proof/z3.js';
import { SmtSearch } from '../search/smt-search.js';
import { depthsFor, oneByOne, type Method, type Session } from './method.js';
import type { Subproblem } from './subproblem.js';

/**
 * A method that uses Z3. A target that is proved over reals is still tried with any other
 * arithmetic, since a method whose allowance ran out may yet prove it exactly.
 */
function withZ3(
  arithmetic: Arithmetic,
  open: (problem: Subproblem, solvers: SolverSource) => Session,
): Method {
  return oneByOne(
    async (problem, allowance) => open(problem, solverSource(await loadZ3(), allowance)),
    ({ overReals }) => !overReals || arithmetic !== 'real',
  );
}

const knownEqualities = new WeakMap<Subproblem, Map<Arithmetic, readonly Term[]>>();

/** The equalities between the mutant's and the original's registers that one-step induction proves. */
function equalities(
  problem: Subproblem,
  arithmetic: Arithmetic,
  solvers: SolverSource,
): readonly Term[] {
  const known = remember(knownEqualities, problem, () => new Map<Arithmetic, readonly Term[]>());
  const candidates = registerPairs(problem.scope).map(({ equality }) => equality);
  const proved =
    known.get(arithmetic) ?? inductiveSubset(problem.scope, arithmetic, candidates, solvers);
  // If the allowance ran out, a later round may prove more.
  if (solvers.allowance.left > 0) known.set(arithmetic, proved);
  return proved;
}

export function z3Induction(arithmetic: Arithmetic): Method {
  return withZ3(arithmetic, (problem, solvers) => {
    const { scope } = problem;
    const invariants = equalities(problem, arithmetic, solvers);
    const induction = new Induction(scope, arithmetic, invariants, solvers);
    return {
      attempt(target) {
        if (induction.prove(target))
          problem.proved(target, 'induction', { scope, invariants, arithmetic });
      },
      close: () => induction.close(),
    };
  });
}

export function z3Ic3(arithmetic: Arithmetic, detail: Detail): Method {
  return withZ3(arithmetic, (problem, solvers) => {
    const { scope, context } = problem;
    const proved = equalities(problem, arithmetic, solvers);
    // Z3 slows down with each atom, far more than the circuit's solver does.
    const atoms = stateAtoms(scope, detail, 160);
    const vocabulary = { atoms, proved, known: context.witnesses };
    const transitions = new SmtTransitions(scope, arithmetic, vocabulary, solvers);
    const search = new InvariantSearch(scope.machine.terms, transitions);
    return {
      attempt(target) {
        if (!search.prove(target)) return;
        const invariants = [...proved, ...search.invariants];
        problem.proved(target, 'induction with invariants', { scope, invariants, arithmetic });
      },
      close: () => transitions.close(),
    };
  });
}

/** Bounded model checking. Each depth has a solver of its own. */
export function z3Search(arithmetic: Arithmetic, firstDepth: number): Method {
  /** The depth up to which each target has been searched in vain, where a later round goes on. */
  const searched = new WeakMap<Target, { problem: Subproblem; depth: number }>();
  return withZ3(arithmetic, (problem, solvers) => {
    const { budget, random } = problem.context;
    const searches: SmtSearch[] = [];
    return {
      attempt(target) {
        for (const [i, depth] of depthsFor(problem, firstDepth).entries()) {
          const done = searched.get(target);
          if (done?.problem === problem && done.depth >= depth) continue;
          searches[i] ??= new SmtSearch(problem.scope, arithmetic, depth, budget.scans, solvers);
          for (const candidate of searches[i].candidates(target, random)) {
            problem.replay(candidate, target);
            if (target.outcome) return;
          }
          if (solvers.allowance.left <= 0) return;
          searched.set(target, { problem, depth });
        }
      },
      close: () => searches.forEach((search) => search.close()),
    };
  });
}

/** A rounding effect that defeats the proof for a few requirements defeats it for the others too. */
const MAX_ROUNDING_FAILURES = 4;

/** Induction over reals, and then an exact check of each case in which rounding could matter. */
export const roundingCases = (): Method =>
  withZ3('exact', (problem, solvers) => {
    const { scope, context } = problem;
    const cases = new FloatCases(scope, context.killed!, solvers);
    let failures = 0;
    return {
      attempt(target) {
        const { overReals } = cases;
        if (!overReals.prove(target)) return;
        const { invariants } = overReals;
        problem.proved(target, 'induction', { scope, invariants, arithmetic: 'real' });
        if (failures >= MAX_ROUNDING_FAILURES) return;
        const exact = cases.invariantsAgainst(target.term);
        if (!exact) return void failures++;
        const method = 'induction, with each case of rounding refuted';
        problem.proved(target, method, { scope, invariants: exact, arithmetic: 'exact' });
      },
      close: () => cases.overReals.close(),
    };
  });
