import type { BlockDefinition } from '../../core/blocks/definition.js';
import { TYPES } from '../../core/machine/scalar-type.js';
import { rulesOf } from '../../core/profiles.js';
import { InputError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import type { MaybeType, Site } from '../diagram/diagram.js';
import type { Pou, Project, Variable } from '../diagram/project.js';
import type { Settings } from '../diagram/settings.js';
import { child, type XmlElement } from '../files/xml.js';
import type { ProgramDocument } from '../format.js';
import { LOGIX_BLOCKS } from './blocks.js';
import { Elsewhere } from './elsewhere.js';
import { isEncrypted, readExport, type Container, type LogixExport } from './export.js';
import { LOGIX_SPELLING, Places, type TagPlace } from './places.js';
import { pouOf, readContainer, type ReadContainer, type ReadRoutine } from './pous.js';
import { TagScope, type LogixReading } from './scope.js';
import { choicesOf, choose, tasksOf, type Choice } from './subject.js';
import { linesOf } from './text.js';
import { LogixTypes } from './types.js';
import { Variables } from './variables.js';
import { logixWriter } from './write.js';

interface Subject {
  /**
   * The programs and add-on instructions by POU name. Those chosen for analysis come before those
   * that they call.
   */
  readonly containers: ReadonlyMap<string, ReadContainer>;
  readonly pous: readonly Pou<MaybeType>[];
  readonly globals: readonly Variable[];
}

const FIRST_SCAN: Variable = { name: 'S:FS', type: TYPES.BOOL, section: 'local', firstScan: true };

function namesIn({
  outputs = [],
  driven = [],
  startStates = [],
  initial,
  constants,
  ranges,
}: Settings): string[] {
  return [
    ...outputs,
    ...driven,
    ...startStates,
    ...Object.keys({ ...initial, ...constants, ...ranges }),
  ];
}

/**
 * Reads the chosen logic in two passes. The first finds which bits and members of tags are used,
 * and so become variables. The second builds the POUs.
 */
function readSubject(
  source: LogixExport,
  chosen: readonly Choice[],
  settings: Settings,
  called?: ReadonlySet<Container>,
): Subject {
  const { file } = source.document;
  const free = new Set(settings.freeBlocks?.map((name) => name.toUpperCase()));
  const instructions = new Map(
    [...source.instructions].filter(
      ([key, one]) => called?.has(one) ?? (!free.has(key) && !isEncrypted(one)),
    ),
  );
  const places = new Places(source, new LogixTypes(source, instructions));
  // With several programs, a controller tag is not named after a program's alias, which the other
  // programs cannot see.
  const shared = new Variables(
    true,
    ({ alias, tag }: TagPlace) => chosen.length === 1 || alias!.owner === tag.owner,
  );
  const inner = new Map<Container, Variables>();
  const readAll = (): Map<string, ReadContainer> => {
    const reading: LogixReading = {
      places,
      instructions,
      free,
      unknown: new Map(),
      called: new Set(),
    };
    const read = new Map<string, ReadContainer>();
    for (const { pou, container, routine } of chosen) {
      const scope = new TagScope(reading, container, shared);
      read.set(settings.task ? container.name : pou, readContainer(scope, true, routine));
      for (const name of namesIn(settings)) {
        const place = scope.tryFind(name.replace(settings.task ? `${container.name}.` : '', ''));
        if (place && shared.touches(place, 'read', 'write', 'storage', 'call'))
          shared.note(place, 'setting');
      }
    }
    for (const container of reading.called) {
      if (read.has(container.name))
        throw new InputError({
          file,
          cause: `${container.name} calls itself, or has the name of a program`,
        });
      const variables = remember(inner, container, () => new Variables(false));
      read.set(container.name, readContainer(new TagScope(reading, container, variables), false));
    }
    refuseUnknown(source, reading);
    return read;
  };
  readAll();
  // If an add-on instruction has a tag here but is never called here, read again with its tags as
  // plain structures.
  const isIdle = ({ type }: TagPlace): boolean => {
    const instruction = type?.kind === 'instance' && instructions.get(type.name.toUpperCase());
    return !!instruction && !inner.has(instruction);
  };
  if ([shared, ...inner.values()].some((variables) => variables.all().some(isIdle)))
    return readSubject(source, chosen, settings, new Set(inner.keys()));
  for (const variables of [shared, ...inner.values()]) variables.isClosed = true;
  const containers = readAll();

  const pous = Array.from(containers, ([name, read], i) => pouOf(read, name, i < chosen.length));
  const globals = shared
    .all()
    .filter(({ tag }) => !tag.owner && tag.name.toUpperCase() !== FIRST_SCAN.name)
    .map((place) => shared.declare(place, 'global'));
  const isLinked =
    globals.some(({ name }) => name.startsWith('\\')) ||
    !!child(source.controller, 'ParameterConnections')?.children.length;
  if (chosen.length > 1 && isLinked) {
    const cause = 'a task whose programs share program parameters is not supported';
    throw new InputError({ file, cause, remedy: 'Choose one program with --pou.' });
  }
  const taken = new Set(globals.map(({ name }) => name.toUpperCase()));
  const twice = pous
    .slice(0, chosen.length)
    .flatMap(({ variables }) => variables)
    .find(({ name }) => taken.has(name.toUpperCase()));
  if (twice)
    throw new InputError({
      file,
      cause: `${twice.name} names both a program's tag and the controller's, and the logic uses both`,
      remedy: 'Rename one.',
    });
  return { containers, pous, globals: [...globals, FIRST_SCAN] };
}

function refuseUnknown(
  { document: { file }, instructions }: LogixExport,
  { unknown, free }: LogixReading,
): void {
  const [first] = unknown;
  if (!first) return;
  const [name, place] = first;
  const fault = instructions.has(name.toUpperCase())
    ? 'is encrypted'
    : 'is not supported, or not defined in the file';
  const names = [...free, ...unknown.keys()].join(',');
  const remedy = `To take what it writes as free inputs, give --free-blocks ${names}.`;
  throw new InputError({
    file,
    place,
    cause: `unknown block ${name}: the instruction ${fault}`,
    remedy,
  });
}

/**
 * A placeholder POU that carries the error when the chosen logic cannot be read, so that the file's
 * other routines can still be listed.
 */
function refusal(file: string, error: unknown): Subject {
  if (!(error instanceof InputError)) throw error;
  const body = { kind: 'refused', problem: { ...error.problem, file } } as const;
  const pou = { name: 'main', kind: 'program', file, language: 'LD', body } as const;
  return {
    containers: new Map(),
    globals: [],
    pous: [{ ...pou, variables: [], actions: [], assumptions: [] }],
  };
}

export function readL5x(
  file: string,
  given: Settings,
  blocks: readonly BlockDefinition[],
): ProgramDocument {
  const source = readExport(file);
  const choices = choicesOf(source);
  let subject: Subject;
  try {
    subject = readSubject(source, choose(source, choices, given), given);
  } catch (error) {
    subject = refusal(file, error);
  }
  const { containers, pous, globals } = subject;
  const isTask = given.task !== undefined && containers.size + Number(pous.length === 0) > 0;
  const profile = given.profile ?? 'logix';
  const settings = {
    ...given,
    pou: isTask ? given.pou : pous[0].name,
    task: isTask ? given.task : undefined,
  };
  const tasks = tasksOf(source).map(({ name, periodMs, programs }) => {
    const own = programs.map((program) => program.toUpperCase());
    const run = [...containers].filter(([, { scope }]) =>
      own.includes(scope.container.name.toUpperCase()),
    );
    const names = run.map(([pou]) => pou);
    return { name, periodMs, pous: names, instances: names };
  });
  const elsewhere = new Elsewhere(
    [...containers.values()].filter(({ scope }) => scope.container.kind === 'program'),
  );
  const project: Project<MaybeType> = {
    file,
    pous: pous.map((pou, i) =>
      i > 0 ? pou : { ...pou, warnings: [...(pou.warnings ?? []), ...elsewhere.presetWarnings()] },
    ),
    outsideWriters: (name) => elsewhere.writersOf(name),
    dataTypes: [],
    globals,
    // Drop unrelated tasks, so that a program in a continuous task does not get another task's
    // period.
    tasks: isTask ? tasks : tasks.filter((task) => task.pous.length > 0),
    convertsFreely: true,
    dialect: LOGIX_SPELLING,
    blocks: [...LOGIX_BLOCKS, ...blocks],
    rules: rulesOf({ ...given, profile }),
  };
  const routineAt = ({ pou, action }: Omit<Site, 'element'>): ReadRoutine | undefined => {
    const container = containers.get(pou);
    const read = action === undefined ? container?.main : container?.actions.get(action);
    return read && 'routine' in read ? read : undefined;
  };
  return {
    project,
    settings,
    profile,
    candidates: [],
    choices: choices.map(({ pou, language }) => ({ pou, language })),
    files: [file],
    under: (changed) => ({ ...project, rules: { ...project.rules, ...changed } }),
    writer: logixWriter(source.document, routineAt, (pou) => containers.get(pou)!.scope),
    locate(site) {
      const read = routineAt(site);
      const element = read && elementAt(read, site.element);
      return element && { source: source.document, start: element.start, end: element.end };
    },
  };
}

function elementAt(read: ReadRoutine, id: string): XmlElement | undefined {
  if ('text' in read) return linesOf(read.routine)[Number(/\d+$/.exec(id)?.[0]) - 1];
  if ('shapes' in read) return read.shapes.get(id.split('.', 2).join('.'))?.element;
  return read.rungs[read.diagram.elements.find((element) => element.id === id)?.network ?? -1]
    ?.element;
}
