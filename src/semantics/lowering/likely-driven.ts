import type { Machine } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { postOrder, substitution } from '../../core/machine/traversal.js';
import { visibleVariables } from './boundary.js';
import type { Context } from './context.js';
import type { Execution } from './execution.js';
import { usedCells, type Cell } from './memory/slot.js';
import type { StartValues } from './memory/starts.js';
import { OutsideWrites } from '../../read/diagram/outside-writes.js';
import type { LikelyDriven } from './program.js';

/**
 * Finds state variables that an HMI or another POU probably writes too: those that code outside the
 * program writes, and those that the program reads but only ever resets.
 */
export function likelyDriven(
  machine: Machine,
  starts: StartValues,
  shared: ReadonlyMap<Cell, readonly string[]>,
): LikelyDriven[] {
  const { terms, registers } = machine;
  const initials = new Map(
    Array.from(registers, ([term, { initial }]) => [term, terms.constant(term.sort, initial)]),
  );
  // Substituting all initial values at once rules out most registers in one traversal. A separate
  // traversal for each register would take quadratic time.
  const afterFirstScan = substitution(terms, initials);
  const isOnlyReset = (register: Term): boolean => {
    const [{ next }, initial] = [registers.get(register)!, initials.get(register)!];
    // A number that is only ever set to its nonzero initial value is a preset, not a command that
    // the program resets.
    if (initial.sort.kind !== 'bool' && Number(initial.value) !== 0) return false;
    if (afterFirstScan(next) !== initial) return false;
    return substitution(terms, new Map([[register, initial]]))(next) === initial;
  };
  let readers: Map<Term, string | null> | undefined;
  const isReadElsewhere = (register: Term, { name }: Cell): boolean => {
    readers ??= soleReaders(machine, starts);
    return readers.has(register) && readers.get(register) !== name;
  };
  return [...registers.keys()].flatMap((register) => {
    const cell = starts.registers.get(register)!;
    if (cell.role !== 'open' && cell.role !== 'held') return [];
    const writers = shared.get(cell);
    const reason = writers
      ? `is also written by ${writers.join(', ')}`
      : isOnlyReset(register) && 'is read, but only ever reset';
    return reason && isReadElsewhere(register, cell) ? [{ name: cell.name, reason }] : [];
  });
}

/**
 * For each variable that the program writes, the names of other POUs and actions, not run by the
 * program, that write it too.
 */
export function sharedCells(context: Context, { runs, history }: Execution): Map<Cell, string[]> {
  const { project, definitions, top } = context;
  const outside = new OutsideWrites(project.dialect);
  for (const pou of project.pous) {
    for (const unit of definitions.unitsOf(pou))
      if (!runs.has(unit)) outside.add(pou, unit.name, unit.body, pou === top.pou);
  }
  const shared = new Map<Cell, string[]>();
  for (const { variable, slot } of visibleVariables(context)) {
    const isGlobal = variable.section === 'global' || variable.section === 'external';
    for (const cell of usedCells(slot).filter((one) => history.isWritten(one))) {
      const plain = variable.name + cell.name.slice(slot.name.length);
      const names = isGlobal ? [plain, `${variable.list}.${plain}`] : [`${top.pou.name}.${plain}`];
      const writers = [
        ...names.flatMap((name) => outside.writersOf(name)),
        ...(project.outsideWriters?.(isGlobal ? cell.name : names[0]) ?? []),
        // The POU's other actions share its variables.
        ...outside.writersOf(plain).filter((writer) => writer.split('.')[0] === top.pou.name),
      ];
      if (writers.length > 0) shared.set(cell, [...new Set(writers)]);
    }
  }
  return shared;
}

/**
 * For each term, the name of the only output or register computed from it, or null if there are
 * several.
 */
function soleReaders(
  { registers, outputs }: Machine,
  starts: StartValues,
): Map<Term, string | null> {
  const readers = new Map<Term, string | null>();
  const add = (term: Term, reader: string | null): unknown =>
    readers.set(term, readers.has(term) && readers.get(term) !== reader ? null : reader);
  for (const { term, name } of outputs) add(term, name);
  for (const [term, { next }] of registers) add(next, starts.registers.get(term)!.name);
  for (const term of postOrder([...readers.keys()]).reverse())
    for (const arg of term.args) add(arg, readers.get(term)!);
  return readers;
}
