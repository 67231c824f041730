import type { DataType } from './data-type.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/**
 * A type that may not be known yet. File readers leave unknown types undefined, and type checking
 * fills them in.
 */
export type MaybeType = DataType | undefined;

/** The output pin that feeds an input. Connectors and continuations are already resolved. */
export interface Wire {
  readonly element: string;
  /** The name of one of the driver's `outputs`. */
  readonly pin: string;
  /** The points of the wire as drawn, from the input back to the driver. */
  readonly route?: readonly Point[];
}

export interface Pin<T extends MaybeType = DataType> {
  /** For a standard block, the IEC pin name in upper case. For a variable box, IN or OUT. */
  readonly name: string;
  readonly type: T;
  readonly negated: boolean;
  readonly edge?: 'rising' | 'falling';
  /** On a block's output or a write's input: the variable is set or reset while this is true. */
  readonly storage?: 'set' | 'reset';
  /** The pin's position, relative to the element's. */
  readonly anchor?: Point;
}

export interface InputPin<T extends MaybeType = DataType> extends Pin<T> {
  readonly wire?: Wire;
  /** Only in a mutant: the Boolean pin is stuck at this value. The logic that feeds it still runs. */
  readonly stuck?: boolean;
  /**
   * Only in a mutant: an extra contact, not among the diagram's elements, in series just before the
   * pin.
   */
  readonly inSeries?: VariableBox;
}

/**
 * The ladder construct that an element represents. Coils are not listed: they are variable boxes
 * with `coil` set.
 */
export type LadderRole =
  /** The TRUE of the left power rail. */
  | 'rail'
  /** The read of a contact's variable. Its output has the contact's negation or edge. */
  | 'contact'
  /**
   * The AND of the power so far (IN1) and a contact or comparison (IN2). The first contact of a
   * rung needs no AND.
   */
  | 'series'
  /** The OR of parallel branches. */
  | 'parallel'
  /** A MOVE that keeps a value while the rest of the network runs. It is not drawn. */
  | 'hold';

/** A network of a diagram, which in a ladder is a rung. */
export interface DiagramNetwork {
  /** The network's number in the vendor's editor. */
  readonly number: number;
  readonly language: 'LD' | 'FBD' | 'ST';
  readonly title?: string;
  readonly comment?: string;
}

interface Placed<T extends MaybeType> {
  /**
   * Unique in its diagram. An element that the file reader adds, such as the OR of parallel
   * branches, has a related element's id plus a suffix.
   */
  readonly id: string;
  /** How messages and results name it: `TON 11 (trip_delay)`, `contact 3 (Start)`. */
  readonly label: string;
  /** An index into the diagram's `networks`. A rail that several rungs share has none. */
  readonly network?: number;
  readonly ladder?: LadderRole;
  /**
   * The file reader added this element to model an instruction's behaviour. The user did not draw
   * it, so it is not mutated.
   */
  readonly implied?: boolean;
  /**
   * Only in a mutant: the element is omitted. An omitted contact always conducts, and any other
   * element does not run.
   */
  readonly omitted?: boolean;
  readonly position?: Point;
  readonly size?: { readonly width: number; readonly height: number };
  /** The element's position in the order of execution. It is positive if the file fixes that order. */
  readonly order?: number;
  /**
   * For a standard block, pins are in IEC order, with EN as the first input and ENO as the last
   * output.
   */
  readonly inputs: readonly InputPin<T>[];
  readonly outputs: readonly Pin<T>[];
}

/** A call. An in-out parameter is an input and an output of the same name. */
export interface Block<T extends MaybeType = DataType> extends Placed<T> {
  readonly kind: 'block';
  /**
   * The called POU's name, or a standard block's name in upper case without arity or type suffix:
   * AND, not AND2_BOOL.
   */
  readonly type: string;
  readonly instance?: string;
  /**
   * Numbers the calls of one block type. If the block is free (its outputs become test inputs) and
   * has no instance, the number goes into the names of those inputs. The default is the element's
   * id, which is unsuitable if it changes when the network is edited.
   */
  readonly callNumber?: number;
  /**
   * Set if a block without an instance keeps its state in a variable, like the operand of Siemens's
   * SR. `cell` is the memory cell stored there. An `isInternal` variable, such as an edge's memory
   * bit, is observed by tests only if it is declared as an output.
   */
  readonly stateIn?: {
    readonly cell: string;
    readonly expression: string;
    readonly isInternal: boolean;
  };
  /**
   * The effect of an error such as overflow. By default it clears ENO and the outputs are not
   * assigned. With `clear-eno` they are still assigned, and with `ignored` ENO stays set too.
   */
  readonly errors?: 'ignored' | 'clear-eno';
  /** Set on ladder logic whose power flows on to several coils or blocks. */
  readonly sharedPower?: boolean;
}

/**
 * A `read` has the output OUT, a `write` the input IN, and an `update` (an in-out box or a coil)
 * both. The expression is ST text: a name, a member, an element, or for a read any expression.
 */
export interface VariableBox<T extends MaybeType = DataType> extends Placed<T> {
  readonly kind: 'read' | 'write' | 'update';
  readonly expression: string;
  /**
   * Marks a ladder coil. It is written in every scan, even if the block that feeds it is disabled
   * by EN.
   */
  readonly coil?: boolean;
}

/** An EXECUTE box: ST statements guarded by EN. */
export interface CodeBox<T extends MaybeType = DataType> extends Placed<T> {
  readonly kind: 'code';
  readonly code: string;
}

/** A jump to the label named `target`, that label, or a return. Jumps and returns have the input IN. */
export interface Control<T extends MaybeType = DataType> extends Placed<T> {
  readonly kind: 'jump' | 'label' | 'return';
  readonly target?: string;
}

export type Element<T extends MaybeType = DataType> =
  Block<T> | VariableBox<T> | CodeBox<T> | Control<T>;

/** An element before type checking. */
export type ReadElement = Element<MaybeType>;

/** An FBD or ladder body in a vendor-neutral form. Elements are in file order. */
export interface Diagram<T extends MaybeType = DataType> {
  readonly kind: 'diagram';
  readonly elements: readonly Element<T>[];
  readonly networks?: readonly DiagramNetwork[];
  /** Whether a wire may join pins of different scalar types, converting the value. */
  readonly convertsAtWires?: boolean;
}

/** Identifies one element of a diagram, so that it can be highlighted or located in its file. */
export interface Site {
  readonly pou: string;
  readonly action?: string;
  readonly element: string;
}

/**
 * One mutation of a diagram: replacements for some of its elements, matched by id, and any new read
 * boxes.
 */
export interface Edit {
  readonly pou: string;
  /** Set if the diagram is an action of the POU. */
  readonly action?: string;
  readonly elements: readonly Element[];
  /**
   * The ids of the elements that may be deleted from the mutant's file. If there are none, omitted
   * and disconnected elements must stay in the file, disabled, to keep the program's inputs,
   * outputs and order of execution.
   */
  readonly deletable?: readonly string[];
}

/** A block's type or a box's expression. */
export function textOfElement(element: ReadElement): string {
  return element.kind === 'block'
    ? element.type
    : 'expression' in element
      ? element.expression
      : '';
}

/** Whether the edit leaves something out or adds a contact, rather than changing what is there. */
export function isOmission({ elements }: Edit): boolean {
  return elements.some(
    ({ omitted, inputs }) =>
      omitted || inputs.some(({ stuck, inSeries }) => stuck !== undefined || inSeries),
  );
}

export const sameWire = (a?: Wire, b?: Wire): boolean =>
  a?.element === b?.element && a?.pin === b?.pin;
