import type { Terms } from '../core/machine/terms.js';
import type { Network } from '../semantics/lowering/network.js';
import type { DiagramSubject, Subject } from '../semantics/subject.js';
import { NotApplicable, shareCovered, type Criterion, type Requirement } from './criterion.js';

/** The data from which a diagram criterion builds its requirements. */
export interface CriterionContext {
  readonly subject: DiagramSubject;
  readonly network: Network;
  readonly terms: Terms;
  /** Throws `NotApplicable` for a diagram that exceeds one of the criterion's limits. */
  readonly refuse: (cause: string, remedy: string) => never;
}

interface Definition {
  readonly name: string;
  readonly summary: string;
  /** What a diagram must contain to have any requirements, for the message when it has none. */
  readonly needs: string;
  readonly percent?: Criterion['percent'];
  requirements(scope: CriterionContext): Requirement[];
}

/** Builds a Criterion from a definition over the network of an FBD or ladder program. */
export function diagramCriterion(definition: Definition): Criterion {
  const { name, summary, needs, percent = shareCovered } = definition;
  const requirements = (subject: Subject): Requirement[] => {
    const { file } = subject;
    if (subject.language !== 'diagram') {
      throw new NotApplicable({ file, cause: `${name} applies only to FBD and ladder diagrams` });
    }
    const found = definition.requirements({
      subject,
      network: subject.program.network,
      terms: subject.machine.terms,
      refuse(cause, remedy) {
        throw new NotApplicable({ file, cause: `${name} is refused: ${cause}`, remedy });
      },
    });
    if (found.length > 0) return found;
    throw new NotApplicable({ file, cause: `${name} does not apply: the program has no ${needs}` });
  };
  return { name, summary, requirements, percent };
}

/** Formats a count with commas between thousands, whatever the locale. */
export function grouped(count: number): string {
  if (count > Number.MAX_SAFE_INTEGER) return 'over 10^15';
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
