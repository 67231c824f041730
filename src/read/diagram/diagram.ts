import type { DataType } from './data-type.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A reader leaves out the types that it does not know; type checking fills in all of them. */
export type MaybeType = DataType | undefined;

/** The driver of an input. Connectors and continuations are already resolved. */
export interface Wire {
  readonly element: string;
  /** The name of one of the driver's `outputs`. */
  readonly pin: string;
  /** The points of the wire as drawn, from the input back to the driver. */
  readonly route?: readonly Point[];
}

export interface Pin<T extends MaybeType = DataType> {
  /** On a standard block, the standard's name in capitals. On a variable box, IN or OUT. */
  readonly name: string;
  readonly type: T;
  readonly negated: boolean;
  readonly edge?: 'rising' | 'falling';
  /** On a block's output or a write's input: the variable is set or reset while this is true. */
  readonly storage?: 'set' | 'reset';
  /** Relative to the element's position. */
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
  /** Unique in its diagram. What a reader adds, such as the OR of parallel branches, has a suffix. */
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
  /** On a standard block, in the standard's order, with EN before and ENO after the others. */
  readonly inputs: readonly InputPin<T>[];
  readonly outputs: readonly Pin<T>[];
}

/** A call. An in-out parameter is an input and an output of the same name. */
export interface Block<T extends MaybeType = DataType> extends Placed<T> {
  readonly kind: 'block';
  /** A POU's name, or the standard's in capitals without arity or type: AND, not AND2_BOOL. */
  readonly type: string;
  readonly instance?: string;
  /**
   * Tells apart the inputs of free blocks of one type that have no instance. The default is the id,
   * which does not serve if it changes with the block's network.
   */
  readonly callNumber?: number;
  /**
   * For a block with no instance, the variable that stores one of its memory cells, like the
   * operand of Siemens's SR. An internal variable, such as an edge's memory bit, is observed only
   * if it is an output.
   */
  readonly stateIn?: {
    readonly cell: string;
    readonly expression: string;
    readonly isInternal: boolean;
  };
  /** By default an error clears ENO, and the variables on the outputs then keep their values. */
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

/** An FBD or ladder body, free of any vendor's quirks. Elements are in file order. */
export interface Diagram<T extends MaybeType = DataType> {
  readonly kind: 'diagram';
  readonly elements: readonly Element<T>[];
  readonly networks?: readonly DiagramNetwork[];
  /** Whether a wire may join pins of different scalar types, converting the value. */
  readonly convertsAtWires?: boolean;
}

/** An element of a diagram, for marking it in a drawing. */
export interface Site {
  readonly pou: string;
  readonly action?: string;
  readonly element: string;
}

/** One fault: new versions of some elements of one diagram, matched by id, and any new read boxes. */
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
