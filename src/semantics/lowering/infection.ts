import { copyOf } from '../../core/machine/difference.js';
import type { Goal, Machine, Register } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { postOrder, substitution } from '../../core/machine/traversal.js';
import type { History } from './memory/history.js';
import type { Cell } from './memory/slot.js';
import type { StartValues } from './memory/starts.js';

/** The values of the cells at the end of a mutant's scan. */
export interface Ending {
  readonly starts: StartValues;
  /** Every cell whose final value may differ from the original's. */
  readonly changed: Iterable<Cell>;
  final(cell: Cell): Term;
}

/**
 * The weak-mutation goal: at the end of a scan, some wire, variable or block memory has a different
 * value in the mutant than in the original. Up to that scan both have the same state, so the goal
 * reuses the original's registers, and adds only those that the original lacks, with names ending
 * in `tag`. The goal is therefore valid only up to the first scan in which it holds.
 */
export function infectionGoal(
  machine: Machine,
  history: History,
  mutant: Ending,
  tag: string,
): Goal {
  const { terms } = machine;
  const original = (cell: Cell): Term => history.final(cell).term;
  const cellOf = (term: Term): Cell =>
    (mutant.starts.registers.get(term) ?? history.starts.registers.get(term))!;
  const isAdded = (cell: Cell): boolean =>
    !history.isWritten(cell) && (cell.role === 'memory' || cell.role === 'transient');
  // A changed value at a block's input is only the mutation itself. It counts as infected state
  // only if a later scan reads it.
  const isResult = (cell: Cell): boolean =>
    !cell.blockInput || machine.registers.has(history.starts.registerOf(cell)!);
  const compared = [...new Set(mutant.changed)].filter(
    (cell) => isResult(cell) && !isAdded(cell) && mutant.final(cell) !== original(cell),
  );

  const beyondMachine = (roots: readonly Term[], next: (cell: Cell) => Term): Term[] => {
    const pending = [...roots];
    const cone = postOrder(pending, (term) => {
      if (term.op === 'register' && !machine.registers.has(term)) pending.push(next(cellOf(term)));
      return machine.registers.has(term);
    });
    return cone.filter(({ op }) => op === 'register');
  };
  const added = beyondMachine(compared.map(mutant.final), (cell) => mutant.final(cell)).filter(
    (term) => isAdded(cellOf(term)),
  );
  const copy = substitution(
    terms,
    new Map(added.map((term) => [term, copyOf(terms, term, `${tag} weakly`)])),
  );
  const registers = new Map<Term, Register>(
    added.map((term) => [
      copy(term),
      { initial: cellOf(term).initial, next: copy(mutant.final(cellOf(term))) },
    ]),
  );
  const infected = terms.any(
    compared.map((cell) => terms.not(terms.same(original(cell), copy(mutant.final(cell))))),
  );

  // The Machine has only the registers that affect an output, so add the others that the goal
  // reads.
  const pending = [infected, ...Array.from(registers.values(), ({ next }) => next)];
  postOrder(pending, (term) => {
    if (term.op !== 'register' || machine.registers.has(term) || registers.has(term)) return false;
    const cell = cellOf(term);
    registers.set(term, { initial: cell.initial, next: original(cell) });
    pending.push(original(cell));
    return false;
  });
  return { conditions: [infected], registers };
}
