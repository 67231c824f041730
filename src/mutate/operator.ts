import type { Element } from '../read/diagram/diagram.js';
import type { DiagramIndex } from './diagram-index.js';

/** A fault at one element of a diagram, including any changes that it needs in other elements. */
export interface Fault {
  /**
   * Distinguishes this fault from the operator's others at this element. It is the last part of the
   * mutant's id.
   */
  readonly key: string;
  /** The name of the pin, if the fault lies at one pin of a block. */
  readonly pin?: string;
  readonly change: string;
  readonly elements: readonly Element[];
}

/**
 * A mutation operator for diagrams. It must not modify the diagram, and must yield only well-typed
 * faults.
 */
export interface MutationOperator {
  readonly name: string;
  readonly summary: string;
  mutate(element: Element, diagram: DiagramIndex): Iterable<Fault>;
}
