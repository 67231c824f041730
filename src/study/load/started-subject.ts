import { statSync } from 'node:fs';
import type { Machine, Suite } from '../../core/machine/machine.js';
import { START, isStartInput } from '../../core/machine/start-states.js';
import { InputError } from '../../core/support/errors.js';
import { suggestion } from '../../core/support/suggest.js';
import { requireAssumed } from '../../decide/assumptions/breach.js';
import { readStartValues, type StartValueSheet } from '../../read/start-values.js';
import { readSuite } from '../../read/suite/read.js';
import type { Warn } from '../../read/suite/sheet.js';
import { formatValue } from '../../read/values.js';
import type { Subject } from '../../semantics/subject.js';
import { loadProgram } from './subject.js';

function requireStartable({ language, file }: Subject): void {
  if (language !== 'diagram') {
    const cause = 'a test of an IEC 61499 type cannot set its start state';
    throw new InputError({ file, cause, remedy: 'Leave out --start-states, or startStates.' });
  }
  if (!statSync(file).isFile()) {
    const cause = 'with start states the program is read twice, which a pipe does not allow';
    throw new InputError({ file, cause, remedy: 'Save it as a file.' });
  }
}

/**
 * Reads a suite file that also sets initial values of state variables. Returns those values
 * separately from the tests, which are read for the cold-start subject `cold`.
 */
export function startValuesIn(file: string, cold: Subject, warn: Warn = () => {}): StartValueSheet {
  requireStartable(cold);
  const { terms } = cold.machine;
  const state = cold.state.map(({ name, type }) => ({
    name,
    type,
    term: terms.register(name, type.sort),
  }));
  const read = (ports: Machine): Suite => readSuite(file, ports, warn, cold.settings);
  const found = readStartValues(file, cold.machine, state, read, warn);
  if (found.values.size === 0)
    warn(`${file}: no column sets a state variable, so every test starts cold`);
  return found;
}

/** Reloads the subject with an extra input for the initial value of each of these state variables. */
export async function startedSubject(cold: Subject, names: readonly string[]): Promise<Subject> {
  requireStartable(cold);
  const state = cold.state.map(({ name }) => name);
  const startStates = names.map((wanted) => {
    const name = state.find((own) => own.toUpperCase() === wanted.toUpperCase());
    if (name !== undefined) return name;
    const remedy = suggestion(wanted, state) ?? '`fbdmut inspect` lists them.';
    throw new InputError({ file: cold.file, cause: `${wanted} is no state variable`, remedy });
  });
  const { warnings, runtimeWarnings } = cold;
  const settings = { ...cold.settings, startStates: [...new Set(startStates)] };
  return { ...(await loadProgram(cold.file, settings)), warnings, runtimeWarnings };
}

/**
 * Converts a suite for the subject that takes initial values as inputs. A variable that a test does
 * not set gets its cold-start value.
 */
export function startedSuite(
  file: string,
  { suite, values }: StartValueSheet,
  cold: Subject,
  { machine }: Subject,
): Suite {
  const coldValues = new Map(cold.state.map(({ name, value }) => [name, value]));
  const inputs = machine.inputs.filter(isStartInput);
  const started = suite.map((test, index) => {
    const first = inputs.map(({ name: column, type, min, max }) => {
      const name = column.slice(START.length);
      const value = values.get(name)?.[index] ?? coldValues.get(name)!;
      if (value >= min && value <= max) return value;
      const [given, low, high] = [value, min, max].map((one) => formatValue(type, one));
      const cause = `${name} starts as ${given}, outside its range of ${low} to ${high}`;
      throw new InputError({ file, place: `test ${test.id}`, cause });
    });
    return { ...test, scans: test.scans.map((scan) => [...scan, ...first]) };
  });
  if (machine.assumption) requireAssumed(machine, started, file);
  return started;
}

/**
 * The subject in which tests may set initial values: of the variables that the experiment lists,
 * and of those that any of its suites sets.
 */
export async function subjectForStartStates(
  cold: Subject,
  names: readonly string[],
  suiteFiles: readonly string[],
): Promise<Subject> {
  const all = [
    ...names,
    ...suiteFiles.flatMap((file) => [...startValuesIn(file, cold).values.keys()]),
  ];
  if (all.length === 0) {
    const remedy =
      'Give a suite with columns such as start:NAME, or list the variables under startStates.';
    throw new InputError({
      file: cold.file,
      cause: 'start states are asked for, but nothing sets one',
      remedy,
    });
  }
  const subject = await startedSubject(cold, all);
  const caveat = `Tests may start with any value of ${subject.settings.startStates!.join(', ')}, even one that no cold start reaches. The figures are not those of a cold start.`;
  return { ...subject, warnings: [...subject.warnings, caveat] };
}
