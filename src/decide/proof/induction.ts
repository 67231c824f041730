import type { Term } from '../../core/machine/term.js';
import type { ProblemCone } from './scope.js';
import { allOf, negated } from './smt/script.js';
import type { Arithmetic } from './smt/theory.js';
import { Unrolling } from './smt/unrolling.js';
import type { Solver, SolverSource } from './solver.js';
import { Refutations, type Target } from './target.js';

/**
 * Proves that a target cannot be reached in one scan from any state that satisfies the given
 * invariants. Call `close` when done.
 */
export class Induction {
  private readonly unrolling: Unrolling;
  private readonly solver: Solver;
  private readonly refuted = new Refutations();

  constructor(
    scope: ProblemCone,
    arithmetic: Arithmetic,
    readonly invariants: readonly Term[],
    solvers: SolverSource,
  ) {
    this.unrolling = new Unrolling(scope, arithmetic);
    for (const invariant of invariants)
      this.unrolling.script.assert(this.unrolling.at(invariant, 0));
    this.solver = solvers(this.unrolling.script);
  }

  prove(target: Target): boolean {
    if (this.refuted.rulesOut(target)) return true;
    const names = target.literals.map((literal) => this.unrolling.at(literal, 0));
    if (this.solver.check(names) !== 'unsat') return false;
    const inCore = this.solver.core();
    this.refuted.add(target.literals.filter((_, i) => inCore(names[i])));
    return true;
  }

  close(): void {
    this.solver.close();
  }
}

/**
 * The Houdini algorithm: repeatedly drops the candidates that a scan can falsify, and returns the
 * rest, which are inductive together. Each candidate must hold at a cold start.
 */
export function inductiveSubset(
  scope: ProblemCone,
  arithmetic: Arithmetic,
  candidates: readonly Term[],
  solvers: SolverSource,
): readonly Term[] {
  let kept = candidates;
  if (kept.length === 0) return [];
  const unrolling = new Unrolling(scope, arithmetic);
  const solver = solvers(unrolling.script);
  try {
    while (kept.length > 0) {
      const [before, after] = [0, 1].map((frame) => kept.map((term) => unrolling.at(term, frame)));
      const answer = solver.check([...before, unrolling.script.guard(negated(allOf(after)))]);
      if (answer === 'unsat') break;
      kept = answer === 'sat' ? kept.filter((_, i) => solver.holds(after[i])) : [];
    }
    return kept;
  } finally {
    solver.close();
  }
}
