import { InputError } from '../core/support/errors.js';
import type { Subject } from '../semantics/subject.js';
import { BLOCK_CRITERIA } from './block-criteria.js';
import { CONTROL_FLOW_CRITERIA } from './control-flow.js';
import type { Criterion } from './criterion.js';
import { EVENT_CRITERIA, findEventCriterion } from './events/criteria.js';
import { PATH_CRITERIA } from './path-criteria.js';

export { NotApplicable, type Criterion } from './criterion.js';

const DIAGRAM_CRITERIA = [...PATH_CRITERIA, ...BLOCK_CRITERIA, ...CONTROL_FLOW_CRITERIA];

/** Every structural criterion: those for diagrams, then those for IEC 61499. */
export const CRITERIA: readonly Criterion[] = [...DIAGRAM_CRITERIA, ...EVENT_CRITERIA];

const DIAGRAM_DEFAULTS = ['BC', 'ICC', 'CCC', 'MCCC', 'MCDC'];

function builtIn(name: string): Criterion | undefined {
  const wanted = /^MCC?[-/_ ]?DC$/.test(name) ? 'MCDC' : name;
  return DIAGRAM_CRITERIA.find((one) => one.name === wanted) ?? findEventCriterion(wanted);
}

export const isBuiltInCriterion = (name: string): boolean => builtIn(name) !== undefined;

/**
 * Finds a criterion by name, in any letter case. MC/DC, MC-DC and MCC-DC all mean MCDC. `added`
 * holds the plug-ins' criteria.
 */
export function findCriterion(name: string, added: readonly Criterion[] = []): Criterion {
  const spelled = name.trim().toUpperCase();
  const criterion = builtIn(spelled) ?? added.find((one) => one.name === spelled);
  if (criterion) return criterion;
  throw new InputError({
    cause: `there is no criterion named '${name}'`,
    remedy: `The structural criteria are ${[...CRITERIA, ...added].map((one) => one.name).join(', ')}. That of a plug-in needs --plugin`,
  });
}

export function defaultCriteria(subject: Subject): Criterion[] {
  return subject.language === 'diagram'
    ? DIAGRAM_DEFAULTS.map((name) => findCriterion(name))
    : [...EVENT_CRITERIA];
}
