import type { Power } from '../common/diagram-builder.js';
import type { XmlElement } from '../files/xml.js';
import type { Item } from './archive.js';

/** A variable that is written, or a jump or a return. */
export interface AssignmentTarget {
  readonly id: string;
  readonly operand: XmlElement;
}

/** A network object and the diagram elements made from it, kept so that mutants can be written. */
export interface Tree extends Item {
  /** The id of the object's diagram element, if it has one. */
  readonly id?: string;
  /** The object's output signal. Absent for an unconnected input. */
  readonly value?: Power;
  readonly inputs: readonly Tree[];
  /** For a box: the index of each of `inputs` among the diagram element's input pins. */
  readonly pins?: readonly number[];
  /**
   * The ids of the ANDs that join the object to the incoming power flow. Contacts in series have
   * one for each contact after the first.
   */
  readonly gates?: readonly string[];
  /**
   * The object is fed by the power at the start of a parallel branch. An OR put in its place would
   * get that power on every input.
   */
  readonly isInBranch?: boolean;
  readonly targets?: readonly AssignmentTarget[];
  /** The negation and edge flags that the parent object stores for this input. */
  readonly inherited?: number;
  /**
   * The ids of the elements that model the object's flags or short-circuit evaluation. Mutations of
   * these cannot be written to a file.
   */
  readonly fixed?: readonly string[];
}
