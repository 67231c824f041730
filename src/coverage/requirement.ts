import type { Site } from '../lowering/network.js';
import type { Goal } from '../machine/machine.js';

/** Something that a criterion wants at least one test to do. */
export interface Requirement extends Goal {
  /** The block that it counts for, where the percentage is a mean over blocks. */
  readonly group?: string;
  /** In the diagram's terms. Computed on demand, since there may be hundreds of thousands. */
  describe(): string;
  /** The elements that it concerns. */
  sites(): readonly Site[];
}
