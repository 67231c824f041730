import { definitionOf } from '../machine/cone.js';
import { BOOL, fit } from '../machine/sort.js';
import type { Term } from '../machine/term.js';
import type { Scope } from './scope.js';

const LANDMARKS_A_REGISTER = 8;

/** That each register of a mutant equals the original's. */
export function twinAtoms({ machine, registers }: Scope): Term[] {
  const inScope = new Set(registers);
  return registers.flatMap((register) => {
    const { twin } = definitionOf(register, machine.registers);
    return twin && inScope.has(twin) ? [machine.terms.same(register, twin)] : [];
  });
}

/** Facts about the state from which invariants are built, the most useful first. */
export function stateAtoms(scope: Scope, limit: number, withFloats: boolean): Term[] {
  const { terms } = scope.machine;
  const counts = ({ sort }: Term): boolean =>
    sort.kind === 'int' || (withFloats && sort.kind === 'float');
  const numeric = scope.registers.filter(counts);
  const atoms = new Set<Term>();
  const add = (atom: Term): void => {
    if (atom.op !== 'constant' && atoms.size < limit)
      atoms.add(atom.op === 'not' ? atom.args[0] : atom);
  };
  twinAtoms(scope).forEach(add);
  scope.registers.filter(({ sort }) => sort === BOOL).forEach(add);
  for (const register of numeric) {
    const { initial } = definitionOf(register, scope.machine.registers);
    const start = terms.constant(register.sort, initial);
    [terms.lt(register, start), terms.lt(start, register)].forEach(add);
  }
  for (const register of numeric) {
    const { period, landmarks } = scope.quantities.get(register)!;
    if (!period || register.sort.kind !== 'int') continue;
    // A preset between two scans acts like the next whole one, which only this atom can show.
    if (
      landmarks.every((value) => value % period === 0 || value > 0.99 * Number(register.sort.max))
    )
      continue;
    const remainder = terms.numeric('mod', register, terms.constant(register.sort, period));
    add(terms.eq(remainder, terms.constant(register.sort, 0)));
  }
  for (const register of numeric) landmarkAtoms(scope, register).forEach(add);
  for (const [i, a] of numeric.entries()) {
    for (const b of atoms.size < limit ? numeric.slice(0, i) : []) {
      if (areRelated(scope, a, b)) [terms.lt(a, b), terms.lt(b, a)].forEach(add);
    }
  }
  comparisonsOfState(scope)
    .filter(({ args }) => counts(args[0]))
    .forEach(add);
  return [...atoms];
}

function landmarkAtoms(scope: Scope, register: Term): Term[] {
  const { terms } = scope.machine;
  const { sort } = register;
  const { landmarks } = scope.quantities.get(register)!;
  const inside = landmarks.filter(
    (value) => Math.abs(value) < 0.99 * Number(sort.max) && value >= sort.min,
  );
  return inside.slice(-LANDMARKS_A_REGISTER).flatMap((value) => {
    const landmark = terms.constant(
      sort,
      fit(sort, sort.kind === 'int' ? Math.trunc(value) : value),
    );
    return [terms.lt(register, landmark), terms.lt(landmark, register)];
  });
}

/** Any two timers may be related, since they run on one clock. */
function areRelated({ quantities }: Scope, a: Term, b: Term): boolean {
  const [first, second] = [quantities.get(a)!, quantities.get(b)!];
  return a.sort === b.sort && (first === second || Boolean(first.period && second.period));
}

/** The program's own comparisons that read no input. */
function comparisonsOfState({ cone, cuts }: Scope): Term[] {
  const readsInput = new Set(cuts);
  for (const term of cone) {
    if (term.op === 'input' || term.args.some((arg) => readsInput.has(arg))) readsInput.add(term);
  }
  return cone.filter(
    (term) =>
      term.sort === BOOL && term.args.some(({ sort }) => sort !== BOOL) && !readsInput.has(term),
  );
}
