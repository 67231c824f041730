import { InputError } from '../../core/support/errors.js';
import type { EventProgram } from '../../semantics/iec61499/load.js';
import type { Subject } from '../../semantics/subject.js';
import { NotApplicable, shareCovered, type Criterion, type Requirement } from '../criterion.js';
import { branchRequirements, stateRequirements, transitionRequirements } from './chart-goals.js';
import { sequenceRequirements } from './sequences.js';

function chartCriterion(
  name: string,
  summary: string,
  needs: string,
  requirementsOf: (program: EventProgram) => Requirement[],
): Criterion {
  const requirements = (subject: Subject): Requirement[] => {
    if (subject.language !== 'events') {
      const cause = `${name} is defined on IEC 61499 execution control charts, and this is a diagram`;
      throw new NotApplicable({ file: subject.file, cause });
    }
    if (subject.unending) throw new InputError(subject.unending);
    const found = requirementsOf(subject.program);
    if (found.length > 0) return found;
    const cause = `${name} does not apply: the program has no ${needs}`;
    throw new NotApplicable({ file: subject.file, cause });
  };
  return { name, summary, requirements, percent: shareCovered };
}

function sequenceCriterion(length: number): Criterion {
  const summary = `Every ${length} transitions that follow each other in a chart fire in a row`;
  const needs = `chart with ${length} transitions in a row`;
  return chartCriterion(`${length}-TRANSITION`, summary, needs, (program) =>
    sequenceRequirements(program, length),
  );
}

const TRANSITION = chartCriterion(
  'TRANSITION',
  'Every transition of every chart fires',
  'transition',
  transitionRequirements,
);

/**
 * The chart coverage criteria of Buzhinsky 2015, section 4.3. A requirement belongs to a function
 * block type, and any instance of the type may cover it.
 */
export const EVENT_CRITERIA: readonly Criterion[] = [
  chartCriterion('STATE', 'Every state of every chart is reached', 'chart', stateRequirements),
  TRANSITION,
  sequenceCriterion(2),
  chartCriterion(
    'BRANCH',
    'Every transition fires, every guard fails, and every IF and CASE goes each way',
    'transition, IF or CASE',
    branchRequirements,
  ),
];

/**
 * Finds a criterion by name, in any letter case. `3-TRANSITION` and the like exist for every length
 * of sequence.
 */
export function findEventCriterion(name: string): Criterion | undefined {
  const [, digits, word] =
    /^(?:0*([1-9]\d*)[-_ ]?)?([A-Z]+?)S?$/.exec(name.trim().toUpperCase()) ?? [];
  if (digits === undefined) return EVENT_CRITERIA.find((criterion) => criterion.name === word);
  if (word !== 'TRANSITION') return undefined;
  if (digits === '1') return TRANSITION;
  const listed = EVENT_CRITERIA.find((criterion) => criterion.name === `${digits}-TRANSITION`);
  return listed ?? sequenceCriterion(Number(digits));
}
