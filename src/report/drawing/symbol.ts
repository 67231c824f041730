import type { DrawnElement, DrawnPin } from '../results/details.js';

/** A connection between symbols. `wires` are the indexes of the drawing's wires that it represents. */
export interface SymbolLink {
  readonly from: RungSymbol | 'rail';
  readonly output: number;
  readonly wires: readonly number[];
}

/** A variable or a value that is written beside a block's pin. */
export interface SymbolOperand {
  readonly text: string;
  readonly members: readonly number[];
  readonly wires: readonly number[];
}

export interface SymbolPin extends DrawnPin {
  readonly link?: SymbolLink;
  readonly operand?: SymbolOperand;
}

/**
 * One symbol as a ladder editor shows it, such as a contact or a coil. `members` are the indexes of
 * the drawing's elements that it represents.
 */
export interface RungSymbol extends Pick<DrawnElement, 'label' | 'title' | 'notes' | 'omitted'> {
  readonly shape: 'contact' | 'coil' | 'branch' | 'block' | 'variable';
  readonly mark?: string;
  readonly members: number[];
  readonly inputs: readonly SymbolPin[];
  readonly outputs: readonly SymbolPin[];
}

export function markOf({ negated, modifier = '' }: DrawnPin): string {
  return (negated ? '/' : '') + modifier;
}

/**
 * The mark that a contact gets when it is negated: `/` is toggled, and an edge mark such as `P`
 * becomes `¬P`.
 */
export function inverted(mark: string): string {
  return mark === '' ? '/' : mark === '/' ? '' : `¬${mark}`;
}
