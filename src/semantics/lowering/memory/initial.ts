import type { ScalarType } from '../../../core/machine/scalar-type.js';
import type { Value } from '../../../core/machine/sort.js';
import { InputError, type Problem } from '../../../core/support/errors.js';
import type { DataType, Initializer } from '../../../read/diagram/data-type.js';
import { valueOfText } from '../../../read/st/literal.js';
import { allocate, leavesOf, type Cell, type Slot } from './slot.js';

/** Makes an InputError that points to one place in a program. */
export type Blame = (cause: string, remedy?: string) => InputError;

export function blameOn(origin: Pick<Problem, 'file' | 'place'>): Blame {
  return (cause, remedy) =>
    new InputError({ file: origin.file, place: origin.place, cause, remedy });
}

/**
 * All the scalar cells in a slot. Throws if the slot contains a function block instance or an
 * unusable part.
 */
export function cellsOf(slot: Slot, blame: Blame): Cell[] {
  return leavesOf(slot).map((leaf) => {
    if (leaf.kind === 'cell') return leaf;
    if (leaf.kind === 'unusable') throw blame(leaf.cause);
    const cause = `${leaf.name} is used as a value, but ${leaf.type.name} is no known data type`;
    throw blame(
      cause,
      'Define the type with --library FILE, or name a member if it is a function block.',
    );
  });
}

function plainValue(text: string, type: ScalarType): Value {
  const value = valueOfText(text, type);
  if (value === undefined) throw new InputError({ cause: `${text} is no value of ${type.name}` });
  return value;
}

/** The values with which a variable starts, one for each scalar in it. */
export function initialValues(
  type: DataType,
  initial: Initializer | undefined,
  origin: Pick<Problem, 'file' | 'place'>,
): Value[] {
  const slot = allocate('the variable', type, { role: 'held', evaluate: plainValue }, initial);
  return cellsOf(slot, blameOn(origin)).map((cell) => cell.initial);
}
