import type { Test } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import type { QueryResult, Transitions } from './invariants.js';
import { Samples, type Cube } from './samples.js';
import type { ProblemCone } from './scope.js';
import { allOf, call, negated } from './smt/script.js';
import type { Arithmetic } from './smt/theory.js';
import { Unrolling } from './smt/unrolling.js';
import type { Answer, Solver, SolverSource } from './solver.js';
import type { Conjunction } from './target.js';

export interface Vocabulary {
  /** The predicates on the state from which invariants may be built. */
  readonly atoms: readonly Term[];
  readonly proved: readonly Term[];
  /** Tests whose states are known to be reachable. */
  readonly known: readonly Test[];
}

/**
 * IC3's transition relation, one scan, encoded for Z3 so that it can reason about arithmetic. Call
 * `close` when done.
 */
export class SmtTransitions implements Transitions {
  private readonly unrolling: Unrolling;
  private readonly solver: Solver;
  private readonly samples: Samples;
  readonly atoms: readonly Term[];
  /** The SMT-LIB text of each literal: `literals[0]` before the scan, and `literals[1]` after it. */
  private readonly literals: readonly (readonly string[])[];
  /** For each level, the activation literal of its cubes. */
  private readonly guards: string[];

  constructor(
    scope: ProblemCone,
    arithmetic: Arithmetic,
    { atoms, proved, known }: Vocabulary,
    solvers: SolverSource,
  ) {
    const unrolling = (this.unrolling = new Unrolling(scope, arithmetic));
    for (const invariant of proved) unrolling.script.assert(unrolling.at(invariant, 0));
    this.atoms = atoms;
    this.literals = [0, 1].map((frame) =>
      atoms.map((atom) => unrolling.at(atom, frame)).flatMap((name) => [name, negated(name)]),
    );
    this.samples = new Samples(scope, atoms, known);
    this.solver = solvers(unrolling.script);
    this.guards = [unrolling.cold];
  }

  hasReachableState(cube: Cube): boolean {
    return this.samples.include(cube);
  }

  reaching(target: Conjunction, level: number): QueryResult<Term> | undefined {
    const wanted = target.literals.map((literal) => this.unrolling.at(literal, 0));
    const answer = this.check(level, wanted);
    if (answer === 'unsat') return { needed: this.core(target.literals, wanted) };
    // Do not read the model at level Infinity: the caller never blocks a state there, and reading
    // one costs as much as a check.
    return answer === 'sat' && level < Infinity ? { from: this.state() } : undefined;
  }

  entering(cube: Cube, level: number): QueryResult<number> | undefined {
    const answer = this.checkEntry(cube, level);
    if (answer === 'unsat') return { needed: this.core(cube, this.after(cube)) };
    return answer === 'sat' ? { from: this.state() } : undefined;
  }

  relativeInduction(cube: Cube, level: number): Cube | undefined {
    return this.checkEntry(cube, level) === 'unsat' ? this.core(cube, this.after(cube)) : undefined;
  }

  propagates(cube: Cube, level: number): boolean {
    return this.check(level, this.after(cube)) === 'unsat';
  }

  exclude(cube: Cube, level: number): void {
    const { guards, unrolling } = this;
    if (level === Infinity) return unrolling.script.assert(this.outside(cube));
    while (guards.length <= level) guards.push(unrolling.script.declare('Bool'));
    unrolling.script.assert(call('=>', guards[level], this.outside(cube)));
  }

  close(): void {
    this.solver.close();
  }

  private checkEntry(cube: Cube, level: number): Answer {
    const { script } = this.unrolling;
    const outside = script.guard(this.outside(cube));
    const answer = this.check(level, [outside, ...this.after(cube)]);
    script.assert(negated(outside));
    return answer;
  }

  private after(cube: Cube): string[] {
    return cube.map((literal) => this.literals[1][literal]);
  }

  private outside(cube: Cube): string {
    return negated(allOf(cube.map((literal) => this.literals[0][literal])));
  }

  private core<T>(items: readonly T[], names: readonly string[]): T[] {
    const inCore = this.solver.core();
    return items.filter((_, i) => inCore(names[i]));
  }

  private check(level: number, assumptions: readonly string[]): Answer {
    return this.solver.check([...this.guards.slice(level), ...assumptions]);
  }

  /** The state before the scan in the solver's model. */
  private state(): Cube {
    return this.atoms.map(
      (_, atom) => 2 * atom + (this.solver.holds(this.literals[0][2 * atom]) ? 0 : 1),
    );
  }
}
