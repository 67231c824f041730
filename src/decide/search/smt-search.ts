import { clamped } from '../../core/machine/machine.js';
import { INT32, fit, type Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import type { Random } from '../../core/support/random.js';
import { Stimulus } from '../simulation/stimulus.js';
import type { ProblemCone } from '../proof/scope.js';
import { HeldUnrolling } from './held-unrolling.js';
import type { Arithmetic } from '../proof/smt/theory.js';
import type { Solver, SolverSource } from '../proof/solver.js';
import { Refutations, type Target } from '../proof/target.js';
import { candidateOf, type CandidateTest } from './candidate.js';

const SCATTERED_TRIES = 20;

/** Bounded search for tests of up to `depth` steps from a cold start. */
export class SmtSearch {
  private readonly unrolling: HeldUnrolling;
  private readonly solver: Solver;
  private readonly outOfReach = new Refutations();
  private readonly inputIndices: ReadonlyMap<Term, number>;

  constructor(
    private readonly scope: ProblemCone,
    private readonly arithmetic: Arithmetic,
    depth: number,
    private readonly maxScans: number,
    solvers: SolverSource,
  ) {
    this.unrolling = new HeldUnrolling(scope, arithmetic, depth - 1, maxScans);
    this.solver = solvers(this.unrolling.script);
    this.inputIndices = new Map(scope.machine.inputs.map(({ term }, index) => [term, index]));
  }

  /**
   * Yields candidate tests for the target. Later candidates are restricted to whole numbers or to
   * no held rows, so simulation is more likely to confirm them.
   */
  *candidates(target: Target, random: Random): Generator<CandidateTest> {
    if (this.outOfReach.rulesOut(target)) return;
    const { unrolling, solver } = this;
    const { moderate, whole, unheld, last } = unrolling;
    const wanted = target.literals.map((literal) => unrolling.at(literal, last));
    let preferences = [moderate];
    let answer = solver.check([...wanted, moderate]);
    if (answer === 'unsat' && solver.core()(moderate)) {
      preferences = [];
      answer = solver.check(wanted);
    }
    if (answer === 'unsat') {
      const inCore = solver.core();
      this.outOfReach.add(target.literals.filter((_, i) => inCore(wanted[i])));
    }
    if (answer !== 'sat') return;
    yield this.candidate(random);
    if (this.arithmetic === 'rounded') {
      for (let i = 0; i < SCATTERED_TRIES && this.scatter([...wanted, ...preferences], random); i++)
        yield this.candidate(random);
      return;
    }
    const caution = [
      ...(this.scope.hasFloats ? [whole] : []),
      ...(unrolling.steps[0]?.scans ? [unheld] : []),
    ];
    for (const extra of caution) {
      if (solver.check([...wanted, ...preferences, extra]) === 'sat') yield this.candidate(random);
    }
  }

  close(): void {
    this.solver.close();
  }

  /**
   * Solves again with as many float inputs as possible fixed to random values. The solver tends to
   * choose round numbers, on which float arithmetic is exact, while rounding errors show with
   * operands of mixed signs and magnitudes.
   */
  private scatter(wanted: readonly string[], random: Random): boolean {
    const { unrolling, solver } = this;
    const { machine } = this.scope;
    const floats = unrolling.freeVariables.filter(({ term }) => term.sort.kind === 'float');
    const scale = 10 ** random.below(5);
    const anchors = random.shuffled(floats).map(({ term, value }) => {
      const drawn = fit(term.sort, random.pick([scale, -scale]) * 100 ** -random.fraction());
      return unrolling.anchor(
        term,
        value,
        clamped(machine.inputs[this.inputIndices.get(term)!], drawn),
      );
    });
    for (;;) {
      const answer = solver.check([...wanted, ...anchors]);
      const blamed = answer === 'unsat' ? anchors.findIndex(solver.core()) : -1;
      if (blamed < 0) return answer === 'sat';
      anchors.splice(blamed, 1);
    }
  }

  private candidate(random: Random): CandidateTest {
    const { unrolling, solver } = this;
    const { machine } = this.scope;
    const repeats = unrolling.steps.map(({ skipped, scans }) => {
      if (solver.holds(skipped)) return 0;
      return scans ? Number(solver.value(scans, INT32)) : 1;
    });
    repeats.push(1);
    const free = Stimulus.of(machine).scan(random);
    const frames = repeats.map(() => [...free]);
    const cuts = new Map<Term, Value>();
    for (const { term, frame, name } of unrolling.freeVariables) {
      const index = this.inputIndices.get(term);
      if (index === undefined) {
        if (frame === unrolling.last) cuts.set(term, solver.value(name, term.sort));
      } else if (repeats[frame] > 0) {
        frames[frame][index] = clamped(machine.inputs[index], solver.value(name, term.sort));
      }
    }
    const rows = frames.map((scan, frame) => ({ scan, times: repeats[frame] }));
    return candidateOf(this.scope, rows, cuts, this.maxScans);
  }
}
