import type { Goal } from '../core/machine/machine.js';
import { InputError } from '../core/support/errors.js';
import type { Site } from '../read/diagram/diagram.js';
import type { Subject } from '../semantics/subject.js';

/** A coverage criterion: it lists the requirements that a suite must cover. */
export interface CriterionDefinition {
  readonly name: string;
  readonly summary: string;
  /**
   * The name of a base criterion to whose requirements this one adds conditions. If a base
   * requirement is proved infeasible, so are those that extend it.
   */
  readonly refines?: string;
  /**
   * Lists the requirements in a fixed order. Throws `NotApplicable` if the subject has none, or too
   * many.
   */
  requirements(subject: Subject): Iterable<RequirementDefinition>;
  /**
   * Computes the coverage percentage, or null if there are no requirements. The default is the
   * share of requirements covered.
   */
  percent?(requirements: readonly Requirement[], covered: readonly boolean[]): number | null;
}

/** A definition with its defaults filled in. */
export interface Criterion extends CriterionDefinition {
  requirements(subject: Subject): Requirement[];
  percent(requirements: readonly Requirement[], covered: readonly boolean[]): number | null;
}

/**
 * Thrown if a criterion does not apply to the subject or would exceed a size limit. The run
 * continues with the other criteria.
 */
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

/** A coverage requirement: a goal that at least one test must reach. */
export interface RequirementDefinition extends Goal {
  /** The block that the requirement belongs to, for criteria whose percentage is a mean over blocks. */
  readonly group?: string;
  /**
   * Describes the requirement with the diagram's names. Computed on demand, since there may be
   * hundreds of thousands.
   */
  describe(): string;
  /** The program elements that the requirement refers to. */
  sites?(): readonly Site[];
}

export interface Requirement extends RequirementDefinition {
  sites(): readonly Site[];
}
