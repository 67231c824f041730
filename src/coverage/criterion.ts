import type { Subject } from '../subject/subject.js';
import { InputError } from '../support/errors.js';
import type { Requirement } from './requirement.js';

/** A rule that says what a suite must do. */
export interface Criterion {
  readonly name: string;
  readonly summary: string;
  /** The criterion to whose requirements this one adds conditions, so that its proofs carry over. */
  readonly refines?: string;
  /** In a fixed order. Throws `NotApplicable` if the subject has none, or too many. */
  requirements(subject: Subject): Requirement[];
  /** The criterion's own percentage, of all requirements. Null if there are none. */
  percent(requirements: readonly Requirement[], covered: readonly boolean[]): number | null;
}

/** The criterion does not apply to this subject, or is refused on it. A run goes on without it. */
export class NotApplicable extends InputError {
  override readonly name: string = 'NotApplicable';
}

/** Covered requirements as a percentage of all. */
export function shareCovered(
  requirements: readonly Requirement[],
  covered: readonly boolean[],
): number | null {
  if (requirements.length === 0) return null;
  return (100 * covered.filter(Boolean).length) / requirements.length;
}
