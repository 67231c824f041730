import type { Term } from '../machine/term.js';
import { observe } from '../simulation/simulate.js';
import { Stimulus } from '../simulation/stimulus.js';
import { remember } from '../support/maps.js';
import { Random } from '../support/random.js';
import { stateAtoms, twinAtoms } from './atoms.js';
import { ClauseLearner, type Clause } from './clauses.js';
import type { Scope } from './scope.js';
import { allOf, anyOf, negated } from './smt/script.js';
import type { Arithmetic } from './smt/theory.js';
import { Unrolling } from './smt/unrolling.js';
import type { SolverSource } from './solver.js';

/**
 * Which invariants are tried: that the mutant's state equals the original's, or clauses of two or
 * three facts. Facts about the size of floats are costly, so only `floats` has them.
 */
export type Strength = 'twins' | 'pairs' | 'floats' | 'triples';

const SHAPES = {
  twins: { width: 1, atoms: twinAtoms },
  pairs: { width: 2, atoms: (scope: Scope) => stateAtoms(scope, 96, false) },
  floats: { width: 2, atoms: (scope: Scope) => stateAtoms(scope, 96, true) },
  triples: { width: 3, atoms: (scope: Scope) => stateAtoms(scope, 40, false) },
} as const;

const MAX_ROUNDS = 400;
/** All rounds together may use this many times the budget of one query. */
const MAX_BUDGETS = 3;
const SAMPLE_SCANS = 4000;
const MAX_SAMPLE_SCANS = 400;

/**
 * Clauses over the state that hold in every scan of every run. They are guessed from simulation,
 * and weakened until one scan from any state that satisfies them all leads to another such state.
 */
export function findInvariants(
  scope: Scope,
  arithmetic: Arithmetic,
  strength: Strength,
  solvers: SolverSource,
): Term[] {
  const atoms = SHAPES[strength].atoms(scope);
  if (atoms.length === 0) return [];
  const learner = new ClauseLearner(SHAPES[strength].width);
  // The first sample is the cold start, so whatever is learnt holds there.
  for (const state of sampleStates(scope, atoms)) learner.admit(state);

  const unrolling = new Unrolling(scope, arithmetic);
  const { script } = unrolling;
  const [before, after] = [0, 1].map((frame) => atoms.map((atom) => unrolling.at(atom, frame)));
  const text = (clause: Clause, values: readonly string[]): string =>
    anyOf(
      clause.map((literal) => (literal & 1 ? negated(values[literal >> 1]) : values[literal >> 1])),
    );
  const names = new Map<Clause, { assumed: string; kept: string }>();
  const solver = solvers(script);
  try {
    for (let round = 0; round < MAX_ROUNDS && solver.spent < MAX_BUDGETS; round++) {
      const { clauses } = learner;
      const named = clauses.map((clause) =>
        remember(names, clause, () => ({
          assumed: script.guard(text(clause, before)),
          kept: script.name(text(clause, after)),
        })),
      );
      const oneBreaks = script.guard(negated(allOf(named.map(({ kept }) => kept))));
      const answer = solver.check([...named.map(({ assumed }) => assumed), oneBreaks]);
      if (answer === 'unsat') return clauses.map((clause) => clauseTerm(scope, atoms, clause));
      if (answer === 'unknown') break;
      learner.admit(after.map((literal) => solver.holds(literal)));
      script.assert(negated(oneBreaks));
    }
    return [];
  } finally {
    solver.close();
  }
}

function clauseTerm({ machine: { terms } }: Scope, atoms: readonly Term[], clause: Clause): Term {
  return terms.any(
    clause.map((literal) => (literal & 1 ? terms.not(atoms[literal >> 1]) : atoms[literal >> 1])),
  );
}

function sampleStates({ machine, wait }: Scope, atoms: readonly Term[]): boolean[][] {
  const random = new Random(0, 'invariants');
  const length = Math.min(MAX_SAMPLE_SCANS, 3 * wait + 8);
  const tests = Array.from({ length: SAMPLE_SCANS / length }, () =>
    Stimulus.of(machine).test(length, random),
  );
  return observe(machine, tests, atoms).flatMap((trace) =>
    trace.map((values) => values.map(Boolean)),
  );
}
