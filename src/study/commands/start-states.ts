import type { Goal, Machine, Suite } from '../../core/machine/machine.js';
import { sameValue, type Value } from '../../core/machine/sort.js';
import {
  START,
  coldMachine,
  elapsedTimeBehind,
  isStartInput,
} from '../../core/machine/start-states.js';
import type { Term } from '../../core/machine/term.js';
import { scanCount } from '../../core/machine/test.js';
import { groupBy } from '../../core/support/maps.js';
import { deriveSeed } from '../../core/support/random.js';
import type { Outcome } from '../../decide/proof/outcome.js';
import type { Warn } from '../../read/suite/sheet.js';
import { formatValue } from '../../read/values.js';
import { counted } from '../../report/wording.js';
import type { Subject } from '../../semantics/subject.js';
import { startValuesIn, startedSubject, startedSuite } from '../load/started-subject.js';
import type { EngineOptions } from '../plan/experiment.js';
import { DEFAULT_SEED, budgetOf } from '../plan/plan.js';

/**
 * A state in which some tests start. Variables that are not in `values` have their cold-start
 * values.
 */
export interface StartState {
  readonly tests: readonly string[];
  /** The variables that the suite sets, with their values as text in a suite's notation. */
  readonly values: Readonly<Record<string, string>>;
  /**
   * Whether the state is reachable from a cold start. `cold` means that it is the cold start state
   * itself.
   */
  readonly verdict: 'cold' | 'reachable' | Exclude<Outcome['status'], 'reached'>;
  readonly method: string;
}

/**
 * Reads a suite that also sets initial values of state variables. The returned subject has an extra
 * input for each, so its verdicts hold for any such start state.
 */
export async function readStartStates(
  file: string,
  cold: Subject,
  warn: Warn = () => {},
): Promise<{ subject: Subject; suite: Suite }> {
  const found = startValuesIn(file, cold, warn);
  const subject = await startedSubject(cold, [...found.values.keys()]);
  return { subject, suite: startedSuite(file, found, cold, subject) };
}

/** The distinct states in which the tests start, and whether a cold start can lead to each. */
export async function judgeStartStates(
  { machine }: Subject,
  suite: Suite,
  options: EngineOptions = {},
): Promise<StartState[]> {
  const columns = [...machine.inputs.entries()]
    .filter(([, input]) => isStartInput(input))
    .map(([index, { name, type }]) => ({ index, type, name: name.slice(START.length) }));
  if (columns.length === 0) return [];
  const shown = ({ scans: [first] }: Suite[number]): Record<string, string> =>
    Object.fromEntries(
      columns.map(({ index, name, type }) => [name, formatValue(type, first[index])]),
    );
  const groups = [...groupBy(suite, (test) => JSON.stringify(shown(test))).values()];
  const cold = coldMachine(machine);
  const states = groups.map(
    ([{ scans }]) => new Map(columns.map(({ index, name }) => [name, scans[0][index]])),
  );
  const { decide } = await import('../../decide/proof/decide.js');
  const outcomes = await decide(
    cold,
    states.map((state) => goalOf(cold, state)),
    { seed: deriveSeed(options.seed ?? DEFAULT_SEED, 'start states'), budget: budgetOf(options) },
  );
  return groups.map((tests, index) => ({
    tests: tests.map(({ id }) => id),
    values: shown(tests[0]),
    ...verdictOf(outcomes[index], isCold(cold, states[index])),
  }));
}

function isCold({ registers }: Machine, state: ReadonlyMap<string, Value>): boolean {
  return [...registers].every(([{ name }, { initial }]) =>
    sameValue(state.get(name) ?? initial, initial),
  );
}

/**
 * The goal that a scan begins in this state. If only a timer's ET is given, and is above 0, the
 * timer may be either running or expired.
 */
function goalOf({ terms, registers }: Machine, state: ReadonlyMap<string, Value>): Goal {
  const set = new Set(state.keys());
  const isImplied = ({ name }: Term): boolean =>
    Boolean(state.get(elapsedTimeBehind(name, set) ?? ''));
  const fixed = [...registers].filter(([term]) => !isImplied(term));
  const conditions = fixed.map(([term, { initial }]) =>
    terms.same(term, terms.constant(term.sort, state.get(term.name) ?? initial)),
  );
  return { conditions };
}

function verdictOf(outcome: Outcome, cold: boolean): Pick<StartState, 'verdict' | 'method'> {
  if (cold) return { verdict: 'cold', method: 'initial values' };
  if (outcome.status !== 'reached') {
    return {
      verdict: outcome.status,
      method: outcome.method + (outcome.assumed ? ', under the assumptions' : ''),
    };
  }
  return {
    verdict: 'reachable',
    method: `a test of ${counted(scanCount(outcome.witness) - 1, 'scan')}`,
  };
}

/** Notes on how the start states affect a reported rate, as sentences to print beside it. */
export function startStateNotes(states: readonly StartState[]): string[] {
  if (states.length === 0) return [];
  const count = (verdict: string): number =>
    states.filter((state) => state.verdict.startsWith(verdict)).flatMap(({ tests }) => tests)
      .length;
  const [unreachable, undecided] = [count('unreachable'), count('undecided')];
  const names = Object.keys(states[0].values).join(', ');
  const of = (part: number): string => `${part} of ${counted(count(''), 'test')}`;
  return [
    `Tests may start with any value of ${names}, and the verdicts allow for that. These figures are not those of a cold start.`,
    ...(unreachable > 0
      ? [
          `No cold start can reach the start state of ${of(unreachable)}. What only they show cannot happen in operation unless that state is forced.`,
        ]
      : []),
    ...(undecided > 0
      ? [`It is undecided whether a cold start can reach the start state of ${of(undecided)}.`]
      : []),
  ];
}

/** The tests whose start state is the cold start, or is shown to be reachable from it. */
export function fromReachableStates(suite: Suite, states: readonly StartState[]): Suite {
  const sound = states.filter(({ verdict }) => verdict === 'cold' || verdict === 'reachable');
  const ids = new Set(sound.flatMap(({ tests }) => tests));
  return suite.filter(({ id }) => ids.has(id));
}
