import { parse } from 'node:path';
import type { Machine, Test } from '../../core/machine/machine.js';
import { scanCount } from '../../core/machine/test.js';
import { InputError, type Problem } from '../../core/support/errors.js';
import type { Outcome } from '../../decide/proof/outcome.js';
import type { Settings } from '../../read/diagram/settings.js';
import { formatValue } from '../../read/values.js';
import {
  ITERATION_LIMITS,
  loadEventProgram,
  type EventProgram,
} from '../../semantics/iec61499/load.js';
import type { EventSubject } from '../../semantics/subject.js';

const SHOWN_STEPS = 6;
const SHOWN_INPUTS = 6;

/**
 * Loads an IEC 61499 type. With `like`, it is loaded as a faulty version of that program, with the
 * same inputs and outputs.
 */
export async function loadEvents(
  file: string,
  settings: Settings,
  like?: EventProgram,
): Promise<EventSubject> {
  const { program, unending } = await followChains(loadEventProgram(file, settings, like), !like);
  const { files, machine, blocks, state, assumptions, unmutated } = program;
  const warnings = [...program.warnings];
  if (unending) warnings.push(new InputError({ ...unending, file: undefined }).message);
  return {
    language: 'events',
    name: parse(file).name,
    file,
    files,
    settings,
    machine,
    blocks,
    state,
    assumptions,
    warnings,
    runtimeWarnings: [],
    likelyDriven: [],
    unchecked: [],
    unmutated,
    program,
    unending,
  };
}

/**
 * Unrolls event loops further until it is proved that no step exceeds the unrolling, or reports why
 * that fails. Proofs about the Machine hold for the program only if no step is cut short.
 */
async function followChains(
  first: EventProgram,
  mayRefine: boolean,
): Promise<Pick<EventSubject, 'program' | 'unending'>> {
  for (let program = first; ;) {
    const { machine, endless, tooLong, iterations } = program;
    if (endless === machine.terms.false && tooLong === machine.terms.false) return { program };
    const { decide } = await import('../../decide/proof/decide.js');
    const goals = [endless, tooLong].map((term) => ({ conditions: [term] }));
    const outcomes = await decide(machine, goals, { seed: 0 });
    if (outcomes.every(({ status }) => status === 'unreachable')) {
      return { program: program.refined({ iterations, isProvedToEnd: true }) };
    }
    const more = ITERATION_LIMITS.find((limit) => limit > iterations);
    if (!mayRefine || !more || !program.hitIterationLimit || outcomes[0].status === 'reached') {
      return { program, unending: explain(program, outcomes) };
    }
    program = program.refined({ iterations: more });
  }
}

function explain(
  { files, machine, iterations, hitIterationLimit, loops }: EventProgram,
  [endless, tooLong]: readonly Outcome[],
): Problem {
  const chain = 'chain of transitions or events';
  const common = { file: files[0], place: loops.join('; ') || undefined };
  if (endless.status === 'reached') {
    const cause = `an endless ${chain} follows ${describeTest(machine, endless.witness)}`;
    return { ...common, cause, remedy: 'Give the loop a way out.' };
  }
  const limit = hitIterationLimit
    ? `the limit of ${iterations} rounds of a loop`
    : 'the limit on its length';
  const cause =
    tooLong.status === 'reached'
      ? `the ${chain} that follows ${describeTest(machine, tooLong.witness)} is endless, or longer than ${limit}`
      : `it could not be proved that no ${chain} is endless, or longer than ${limit}`;
  return {
    ...common,
    cause,
    remedy: 'If it does end, narrow the inputs with `ranges` in the settings.',
  };
}

/**
 * Describes a test by its last few events and the last event's input data, such as `INIT, then REQ
 * (N = 5)`.
 */
function describeTest({ inputs }: Machine, test: Test): string {
  const { scans } = test;
  const events = scans.slice(-SHOWN_STEPS).map(([event]) => formatValue(inputs[0].type, event));
  if (scans.length > SHOWN_STEPS) events.unshift(`${scanCount(test) - SHOWN_STEPS} other events`);
  const last = scans[scans.length - 1];
  const data = inputs
    .map(({ name, type }, i) => `${name} = ${formatValue(type, last[i])}`)
    .slice(1);
  const shown = data.length > SHOWN_INPUTS ? [...data.slice(0, SHOWN_INPUTS), '...'] : data;
  return events.join(', then ') + (shown.length > 0 ? ` (${shown.join(', ')})` : '');
}
