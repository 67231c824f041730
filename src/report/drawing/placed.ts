import type { DiagramNetwork, Point } from '../../read/diagram/diagram.js';
import type { Drawing, DrawnElement, DrawnPin } from '../results/details.js';

/** Text sizes and line pitches in a drawing, which layout and browser must agree on. */
export const TITLE_SIZE = 12;
export const SMALL_SIZE = 10;
export const TITLE_PITCH = 14;
export const NOTE_PITCH = 13;
/** The margin before a line of code, for its count of mutants and its line number. */
export const CODE_MARGIN = 72;

/** A network's name, such as `Rung 3: Primary pump`. */
export function networkName({ language, number, title }: DiagramNetwork): string {
  return `${language === 'LD' ? 'Rung' : 'Network'} ${number}${title ? `: ${title}` : ''}`;
}

/**
 * Adds the network's name to a mutant's location, in place of its bare number if the location has
 * that.
 */
export function placeName(location: string, network?: { readonly name: string }): string {
  if (!network) return location;
  const numbered = /\b(rung|network) \d+/i;
  return numbered.test(location)
    ? location.replace(numbered, () => network.name)
    : `${network.name}, ${location}`;
}

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/**
 * A pin with its offset `y` from the element's top. Inputs are on the left edge and outputs on the
 * right.
 */
export interface PlacedPin extends Omit<DrawnPin, 'anchor'> {
  readonly y: number;
}

/**
 * An element's shape and size, fitted to its text, before it is given a position. A block's notes
 * are drawn above its box.
 */
export interface Face extends Pick<DrawnElement, 'label' | 'notes' | 'omitted'> {
  readonly shape: DrawnElement['shape'] | 'contact' | 'coil' | 'branch' | 'rail' | 'operand';
  /** The symbol inside a contact or coil, such as `/`, `P` or `S`. */
  readonly mark?: string;
  readonly width: number;
  readonly height: number;
  readonly lines: readonly string[];
  readonly inputs: readonly PlacedPin[];
  readonly outputs: readonly PlacedPin[];
}

export interface PlacedElement extends Face, Rectangle {}

/** A laid-out network or whole drawing, which the page renders as one SVG. */
export interface Picture {
  readonly bounds: Rectangle;
  /** The symbols. `members` are the indexes of the drawing's elements that a symbol represents. */
  readonly elements: readonly (PlacedElement & { readonly members: readonly number[] })[];
  /** `members` are the indexes of the drawing's wires that each line stands for. */
  readonly wires: readonly {
    readonly points: readonly Point[];
    readonly members: readonly number[];
    readonly hasArrow?: boolean;
  }[];
  readonly junctions: readonly Point[];
}

export interface Layout {
  readonly elements: readonly PlacedElement[];
  /** The route of each of the drawing's wires, starting at the output that drives it. */
  readonly routes: readonly (readonly Point[])[];
}

export interface PlacedDrawing extends Pick<Drawing, 'name' | 'kind'> {
  /**
   * Where the positions come from. With `none`, the drawing is too large to lay out and has no
   * elements.
   */
  readonly positions: 'file' | 'automatic' | 'none';
  readonly bounds: Rectangle;
  readonly elements: readonly PlacedElement[];
  /** `from` and `to` are indexes into `elements`. */
  readonly wires: readonly { from: number; to: number; points: readonly Point[] }[];
  /** The points at which the wires from one output branch. */
  readonly junctions: readonly Point[];
}
