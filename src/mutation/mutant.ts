import type { Site } from '../lowering/network.js';
import type { MachinePatch } from '../machine/machine.js';

/** A program with one fault. */
export interface Mutant {
  /** Stable across runs and choices of operators, and safe as a file name. */
  readonly id: string;
  readonly operator: string;
  readonly location: string;
  readonly change: string;
  /** Absent where the fault has no place in a drawing. */
  readonly site?: Site;
  patch(): MachinePatch;
  /** The source file with this fault and no other change. */
  file(): Uint8Array;
  /** No file can hold this fault, so `file` throws an InputError that says why. */
  readonly hasNoFile?: boolean;
}
