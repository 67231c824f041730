import type { Diagram, MaybeType, ReadElement } from '../diagram/diagram.js';
import type { Shape, Socket } from './shapes.js';

/** The quirks of the tool that exported a file. */
export interface ExporterTraits {
  /** Set for CODESYS and TwinCAT, whose networks run in file order. */
  readonly networks: boolean;
  /** Set for Bachmann, where an executionOrderId of 0 means first rather than unnumbered. */
  readonly ordersFromZero: boolean;
  /**
   * Set for the editor pSET, which stores FBD in an LD element and gives data types in block names
   * (AND2_BOOL) rather than in declarations.
   */
  readonly pset: boolean;
  readonly timeUnit?: 'ms';
}

/** How an element of a Diagram corresponds to a shape, which is an element of the XML file. */
export type ElementRole =
  /** The element represents the shape itself. */
  | 'shape'
  /**
   * `gate` is the AND that puts a contact in series, and `operand` is the read of the contact's
   * variable.
   */
  | 'gate'
  | 'operand'
  /** The OR of the wires that meet in one of the shape's inputs. */
  | 'junction'
  /** The TRUE of a power rail. */
  | 'rail'
  /**
   * A read (`inline`) or write (`assigned`) of an expression that the file gives inside a pin,
   * without a box.
   */
  | 'inline'
  | 'assigned'
  /**
   * A MOVE that latches the value read by a contact or variable box while the rest of the network
   * runs.
   */
  | 'hold';

export interface ElementOrigin {
  readonly role: ElementRole;
  readonly shape: Shape;
  /** The pin in the file, if any, for each of the element's pins. */
  readonly inputs: readonly (Socket | undefined)[];
  readonly outputs: readonly (Socket | undefined)[];
}

/** A Diagram's element with its origin in the XML, which is needed to write mutants. */
export interface Part {
  readonly element: ReadElement;
  readonly origin: ElementOrigin;
  /**
   * The executionOrderId that applies to the element: its own, or that of the numbered element that
   * it feeds.
   */
  readonly runsAs?: string;
}

export interface ReadDiagram {
  readonly diagram: Diagram<MaybeType>;
  readonly parts: readonly Part[];
  readonly shapes: readonly Shape[];
}

/**
 * Whether the part has a place in the order of execution. A read has none: its variable is read
 * when its consumer runs.
 */
export function isExecuted({ element }: Part): boolean {
  return element.kind !== 'read';
}
