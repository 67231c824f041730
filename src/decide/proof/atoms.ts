import { definitionOf } from '../../core/machine/cone.js';
import { BOOL, fit } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { Terms } from '../../core/machine/terms.js';
import { registerPairs } from './equal-state.js';
import type { ProblemCone } from './scope.js';

const LANDMARKS_PER_REGISTER = 8;
const MAX_ATOMS = 4000;

/**
 * Which predicates invariants may use. Each level adds to the previous one. `flags`: Boolean
 * registers. `bounds`: bounds on integers. `relations`: bounds on floats, and comparisons between
 * related numbers. `bits`: single bits of integers.
 */
export type Detail = 'flags' | 'bounds' | 'relations' | 'bits';

/** The atomic predicates on the state from which invariants are built, the most useful first. */
export function stateAtoms(scope: ProblemCone, detail: Detail, most = MAX_ATOMS): Term[] {
  const { terms } = scope.machine;
  const counts = ({ sort }: Term): boolean =>
    sort.kind === 'int' || (detail !== 'bounds' && sort.kind === 'float');
  const numeric = scope.registers.filter(counts);
  const atoms = new Set<Term>();
  const add = (atom: Term): void => {
    if (atom.op !== 'constant' && !isSettled(scope, atom) && atoms.size < most)
      atoms.add(atom.op === 'not' ? atom.args[0] : atom);
  };
  for (const { equality } of registerPairs(scope)) add(equality);
  scope.registers.filter(({ sort }) => sort === BOOL).forEach(add);
  if (detail === 'flags') return [...atoms];
  for (const register of numeric) {
    const { initial } = definitionOf(register, scope.machine.registers);
    const start = terms.constant(register.sort, initial);
    [terms.lt(register, start), terms.lt(start, register)].forEach(add);
  }
  for (const register of numeric) {
    const { period, landmarks } = scope.quantities.get(register)!;
    if (!period || register.sort.kind !== 'int') continue;
    // A preset that is no multiple of the scan period acts like the next multiple. Proving that
    // needs the atom "elapsed time is a multiple of the period".
    if (
      landmarks.every((value) => value % period === 0 || value > 0.99 * Number(register.sort.max))
    )
      continue;
    const remainder = terms.numeric('mod', register, terms.constant(register.sort, period));
    add(terms.eq(remainder, terms.constant(register.sort, 0)));
  }
  for (const register of numeric) landmarkAtoms(scope, register).forEach(add);
  scope.comparisonsOfState.filter(({ args }) => counts(args[0])).forEach(add);
  if (detail === 'bounds') return [...atoms];
  for (const [i, a] of numeric.entries()) {
    for (const b of atoms.size < most ? numeric.slice(0, i) : []) {
      if (areRelated(scope, a, b)) [terms.lt(a, b), terms.lt(b, a)].forEach(add);
    }
  }
  if (detail === 'bits')
    numeric
      .filter(({ sort }) => sort.kind === 'int')
      .flatMap((register) => bitsOf(terms, register))
      .forEach(add);
  return [...atoms];
}

function bitsOf(terms: Terms, register: Term): Term[] {
  const { sort } = register;
  return Array.from({ length: sort.bits }, (_, i) => {
    const mask = terms.constant(sort, 1n << BigInt(sort.bits - 1 - i));
    return terms.convert(terms.numeric('bitAnd', register, mask), BOOL);
  });
}

function landmarkAtoms(scope: ProblemCone, register: Term): Term[] {
  const { terms } = scope.machine;
  const { sort } = register;
  const { landmarks } = scope.quantities.get(register)!;
  const inside = landmarks.filter(
    (value) => Math.abs(value) < 0.99 * Number(sort.max) && value >= sort.min,
  );
  return inside.slice(-LANDMARKS_PER_REGISTER).flatMap((value) => {
    const landmark = terms.constant(
      sort,
      fit(sort, sort.kind === 'int' ? Math.trunc(value) : value),
    );
    return [terms.lt(register, landmark), terms.lt(landmark, register)];
  });
}

/**
 * Whether comparing two registers may be useful: they belong to the same `Quantity`, or both are
 * timers, which advance together.
 */
function areRelated({ quantities }: ProblemCone, a: Term, b: Term): boolean {
  const [first, second] = [quantities.get(a)!, quantities.get(b)!];
  return a.sort === b.sort && (first === second || Boolean(first.period && second.period));
}

/** Whether the ranges alone decide a comparison of integers. */
function isSettled({ ranges }: ProblemCone, { op, args }: Term): boolean {
  if (op !== 'lt' || args[0].sort.kind !== 'int' || args[0].sort.bits === 64) return false;
  const [a, b] = args.map((arg) => ranges.of(arg));
  return a.high < b.low || a.low >= b.high;
}
