import type { Input, Machine, Registers } from './machine.js';
import { TYPES, type ScalarType } from './scalar-type.js';
import { BOOL, type Value } from './sort.js';
import type { Term } from './term.js';
import type { Terms } from './terms.js';
import { substitution } from './traversal.js';

/**
 * The prefix of an input that sets a state variable's initial value. It cannot clash, since no
 * variable's name has a colon.
 */
export const START = 'start:';

/** The name of the register that is true in the first scan only. */
export const FIRST_SCAN = 'first scan';

/**
 * The limit on a timer's elapsed time (ET) in a start state. A greater one could overflow, which
 * cannot happen after a cold start.
 */
const MAX_ELAPSED_MS = 2 ** 30 - 1;

interface StateVariable {
  readonly name: string;
  readonly type: ScalarType;
}

export const isStartInput = ({ name }: Input): boolean => name.startsWith(START);

/** The input that supplies a state variable's value in the first scan. Later scans ignore it. */
export function startInput(terms: Terms, { name, type }: StateVariable): Input {
  const isElapsed = type === TYPES.TIME && name.endsWith('.ET');
  const members = type.kind === 'enum' ? type.members.map(({ value }) => value) : undefined;
  const [min, max]: Value[] = isElapsed
    ? [0, MAX_ELAPSED_MS]
    : members
      ? [Math.min(...members), Math.max(...members)]
      : [type.sort.min, type.sort.max];
  return { name: START + name, type, term: terms.input(START + name, type.sort), min, max };
}

/**
 * If `name` is a timer's internal flag, and `set` has that timer's elapsed time (ET) but none of
 * its flags, returns the name of the ET. `set` names the variables whose initial values a test
 * supplies.
 */
export function elapsedTimeBehind(name: string, set: ReadonlySet<string>): string | undefined {
  const timer = /^(.*\.)(?:running|done|previous)$/.exec(name)?.[1];
  if (timer === undefined || !set.has(`${timer}ET`)) return undefined;
  const hasFlag = ['running', 'done', 'previous'].some((flag) => set.has(timer + flag));
  return hasFlag ? undefined : `${timer}ET`;
}

/**
 * The variable's value at the start of a scan. If it is in `set`, the test supplies its value in
 * the first scan.
 */
export function startedValue(
  terms: Terms,
  register: Term,
  set: ReadonlySet<string>,
  isTimerFlag: boolean,
): Term {
  const { name, sort } = register;
  const first = (value: Term): Term => terms.ite(terms.register(FIRST_SCAN, BOOL), value, register);
  if (set.has(name)) return first(terms.input(START + name, sort));
  const elapsed = isTimerFlag && name.endsWith('.running') && elapsedTimeBehind(name, set);
  if (!elapsed) return register;
  // A timer starts out running if its initial elapsed time is above 0.
  const time = TYPES.TIME.sort;
  return first(terms.lt(terms.constant(time, 0), terms.input(START + elapsed, time)));
}

/** The Machine without its start-state inputs, so that every test begins from a cold start. */
export function coldMachine(machine: Machine): Machine {
  const { terms } = machine;
  const flag = terms.register(FIRST_SCAN, BOOL);
  const cold = substitution(terms, new Map([[flag, terms.false]]));
  const { assumption } = machine;
  const coldRegisters = (registers: Registers): Registers =>
    new Map(
      [...registers]
        .filter(([term]) => term !== flag)
        .map(([term, own]) => [term, { ...own, next: cold(own.next) }]),
    );
  return {
    ...machine,
    inputs: machine.inputs.filter((input) => !isStartInput(input)),
    registers: coldRegisters(machine.registers),
    outputs: machine.outputs.map((port) => ({ ...port, term: cold(port.term) })),
    ...(machine.overrun && { overrun: cold(machine.overrun) }),
    assumption: assumption && {
      ...assumption,
      clauses: assumption.clauses.map((clause) => ({ ...clause, holds: cold(clause.holds) })),
      registers: coldRegisters(assumption.registers),
    },
  };
}
