import type { Algorithm, FbType } from '../../read/iec61499/fb-type.js';
import type { Candidate } from '../mutant.js';

/** A fault in one IEC 61499 function block type. */
export interface TypeFault extends Pick<Candidate, 'excerpt' | 'check'> {
  /**
   * Distinguishes this fault from the operator's others in the type. It is the last part of the
   * mutant's id.
   */
  readonly key: string;
  readonly location: string;
  readonly change: string;
  /** The state, transition or instance on which the report's drawing marks the fault. */
  readonly element: string | undefined;
  /** Set if the fault lies within one algorithm. */
  readonly algorithm?: Algorithm;
  apply(): FbType;
  file(): Uint8Array;
}

/** A mutation operator for IEC 61499. It must not modify the type that it is given. */
export interface EventOperator {
  readonly name: string;
  readonly summary: string;
  /**
   * Lists the operator's faults outside Structured Text. `types` holds the types of the instances
   * inside `type`.
   */
  mutate?(type: FbType, types: readonly FbType[]): Iterable<TypeFault>;
}
