import { InputError } from '../../core/support/errors.js';
import { suggestion } from '../../core/support/suggest.js';
import type { Settings } from '../diagram/settings.js';
import { child, children, type XmlElement } from '../files/xml.js';
import {
  attribute,
  isSet,
  mainRoutine,
  type Container,
  type LogixExport,
  type Routine,
} from './export.js';

/** What `--pou` can name: a routine with those that it calls, or an add-on instruction. */
export interface Choice {
  readonly pou: string;
  readonly language: string;
  readonly container: Container;
  /** Absent for an instruction whose logic is missing or encrypted. */
  readonly routine?: Routine;
}

export interface LogixTask {
  readonly name: string;
  readonly periodMs?: number;
  readonly programs: readonly string[];
}

const same = (a: string, b: string): boolean => a.toUpperCase() === b.trim().toUpperCase();

const isBlank = ({ name, children }: XmlElement): boolean =>
  name === 'Routine' &&
  children.every(
    (part) =>
      part.name === 'Description' || (part.name.endsWith('Content') && part.children.length === 0),
  );

/**
 * Lists the routines and add-on instructions. A routine is named `Program/Routine` if its own name
 * is not unique.
 */
export function choicesOf({ programs, instructions }: LogixExport): Choice[] {
  const routines = [...programs.values()].flatMap((container) =>
    [...container.routines.values()]
      .filter(({ element }) => attribute(element, 'Use') !== 'Reference' && !isBlank(element))
      .map((routine) => ({ container, routine, language: routine.language })),
  );
  const counts = new Map([...instructions.keys()].map((key) => [key, 1]));
  for (const { routine } of routines) {
    const key = routine.name.toUpperCase();
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return [
    ...routines.map((one) => {
      const { name } = one.routine;
      return {
        ...one,
        pou: counts.get(name.toUpperCase()) === 1 ? name : `${one.container.name}/${name}`,
      };
    }),
    ...Array.from(instructions.values(), (container) => {
      const routine = mainRoutine(container);
      return {
        pou: container.name,
        container,
        routine,
        language: routine?.language ?? 'encrypted',
      };
    }),
  ];
}

export function tasksOf({ controller, programs }: LogixExport): LogixTask[] {
  const runs = (name: string): boolean =>
    !isSet(programs.get(name.toUpperCase())?.element, 'Disabled');
  return children(child(controller, 'Tasks'), 'Task').map((task) => ({
    name: attribute(task, 'Name'),
    periodMs:
      (attribute(task, 'Type') === 'PERIODIC' && Number(attribute(task, 'Rate'))) || undefined,
    programs: children(child(task, 'ScheduledPrograms'), 'ScheduledProgram')
      .map((program) => attribute(program, 'Name'))
      .filter(runs),
  }));
}

const isMain = ({ container, routine }: Choice): boolean => routine === mainRoutine(container);

function named(choices: readonly Choice[], wanted: string): Choice[] {
  const ways = [
    ({ pou }: Choice) => same(pou, wanted),
    ({ container, routine }: Choice) => same(`${container.name}/${routine?.name}`, wanted),
    ({ container, routine }: Choice) => container.kind === 'program' && same(routine!.name, wanted),
    (choice: Choice) => isMain(choice) && same(choice.container.name, wanted),
  ];
  return ways.map((way) => choices.filter(way)).find((found) => found.length > 0) ?? [];
}

/**
 * The default for `--pou`: the export's target, else the main routines of the scheduled programs,
 * else every choice.
 */
function usual(source: LogixExport, choices: readonly Choice[]): Choice[] {
  const isTarget = (element?: XmlElement): boolean => attribute(element, 'Use') === 'Target';
  const scheduled = new Set(tasksOf(source).flatMap(({ programs }) => programs));
  const ways = [
    ({ routine }: Choice) => isTarget(routine?.element),
    (choice: Choice) => isMain(choice) && isTarget(choice.container.element),
    (choice: Choice) => isMain(choice) && scheduled.has(choice.container.name),
    () => true,
  ];
  return ways.map((way) => choices.filter(way)).find((found) => found.length > 0) ?? [];
}

/**
 * The routine or instruction that the settings name. If they name a task, the main routines of its
 * programs.
 */
export function choose(
  source: LogixExport,
  choices: readonly Choice[],
  { pou, task }: Settings,
): Choice[] {
  const { file } = source.document;
  const listed = (some: readonly Choice[]): string =>
    some
      .slice(0, 40)
      .map((one) => one.pou)
      .join(', ') + (some.length > 40 ? ' and more' : '');
  if (choices.length === 0) throw new InputError({ file, cause: 'the export holds no routine' });
  if (task !== undefined && pou === undefined) {
    const programs = tasksOf(source).find(({ name }) => same(name, task))?.programs ?? [];
    return programs.flatMap((name) =>
      choices.filter(
        (one) => one.container.kind === 'program' && isMain(one) && same(one.container.name, name),
      ),
    );
  }
  const found = pou === undefined ? usual(source, choices) : named(choices, pou);
  if (found.length === 1) return found;
  if (found.length === 0) {
    const remedy =
      suggestion(
        pou!,
        choices.map((one) => one.pou),
      ) ?? `Choose one of ${listed(choices)}.`;
    throw new InputError({
      file,
      cause: `there is no routine or instruction named ${pou}`,
      remedy,
    });
  }
  const shared = tasksOf(source).find(({ programs }) => programs.length > 1);
  const together = shared ? ` With --task ${shared.name}, its programs are one subject.` : '';
  const cause = `the file has several routines${pou ? ` named ${pou}` : ''}`;
  throw new InputError({
    file,
    cause,
    remedy: `Choose one with --pou: ${listed(found)}.${together}`,
  });
}
