import { InputError } from '../../core/support/errors.js';
import type { Block, MaybeType } from '../../read/diagram/diagram.js';
import type { Project, Variable } from '../../read/diagram/project.js';
import type { SourcePou } from './definitions.js';
import { blameOn } from './memory/initial.js';
import { sameName } from './types.js';

/** A task as a POU that calls its programs in turn. */
export interface TaskPou {
  readonly pou: SourcePou;
  /** Each program's instance name, which prefixes the names of its variables. */
  readonly instances: readonly string[];
  readonly periodMs?: number;
}

export function taskPou(project: Project<MaybeType>, name: string): TaskPou {
  const { file, tasks } = project;
  const task = tasks.find((one) => sameName(one.name, name.trim()));
  if (!task) {
    const names = tasks.map((one) => one.name);
    const remedy =
      names.length > 0 ? `Its tasks are ${names.join(', ')}.` : 'Choose a POU with --pou.';
    throw new InputError({ file, cause: `there is no task named ${name}`, remedy });
  }
  const blame = blameOn({ file, place: `task ${task.name}` });
  if (task.pous.length === 0) throw blame('it runs no program');

  const calls = task.pous.map((type, i) => {
    const program = project.pous.find((pou) => sameName(pou.name, type));
    if (!program)
      throw blame(
        `it runs ${type}, which the file does not define`,
        'Give it with --library FILE.',
      );
    // If the task runs a program only once, the instance takes the program's name, since other
    // programs read its variables under that name.
    const isSole =
      program.kind === 'program' && task.pous.filter((other) => sameName(other, type)).length === 1;
    return { type: program.name, instance: isSole ? undefined : task.instances[i] };
  });
  const elements = calls.map((call, i): Block => ({
    kind: 'block',
    id: String(i + 1),
    label: `program ${call.instance ?? call.type}`,
    order: i + 1,
    // These calls are synthetic and appear in no file, so they are not mutated.
    implied: true,
    inputs: [],
    outputs: [],
    ...call,
  }));
  const variables = calls.flatMap(({ type, instance }): Variable[] =>
    instance ? [{ name: instance, section: 'local', type: { kind: 'instance', name: type } }] : [],
  );
  const instances = calls.map(({ type, instance }) => instance ?? type);
  const alone =
    tasks.length > 1 ? ' No other task runs, so what those write is an input here.' : '';
  const pou: SourcePou = {
    name: `task ${task.name}`,
    kind: 'program',
    file,
    language: 'FBD',
    variables,
    body: { kind: 'diagram', elements },
    actions: [],
    assumptions: [`Each scan runs ${instances.join(', then ')}.${alone}`],
  };
  return { pou, instances, periodMs: task.periodMs };
}
