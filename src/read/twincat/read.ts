import { basename } from 'node:path';
import type { BlockDefinition } from '../../core/blocks/definition.js';
import { rulesOf } from '../../core/profiles.js';
import { InputError } from '../../core/support/errors.js';
import { suggestion } from '../../core/support/suggest.js';
import type { MaybeType } from '../diagram/diagram.js';
import type { Project, Task } from '../diagram/project.js';
import type { Settings } from '../diagram/settings.js';
import type { ProgramDocument } from '../format.js';
import { writesIn } from './elsewhere.js';
import { hasExtension, keyOf, neededBy, readTask } from './objects.js';
import { readPous } from './pous.js';
import { MAX_PROJECT_LEVELS, projectAround } from './project-files.js';
import { twincatWriter } from './write.js';

/**
 * The files of the POUs to analyse: the POU or task that the settings name, else the given file,
 * else the POUs that the tasks call.
 */
function rootsOf(
  path: string,
  files: readonly string[],
  tasks: readonly Task[],
  { pou, task }: Settings,
): string[] {
  const pous = files.filter((file) => file === path || hasExtension(file, '.TcPOU'));
  const named = (names: readonly string[]): string[] =>
    names.flatMap((name) => pous.find((file) => keyOf(file) === name.trim().toUpperCase()) ?? []);
  if (pous.length === 0) throw new InputError({ file: path, cause: 'the project has no POU' });
  const given = pous.filter((file) => file === path);
  if (pou !== undefined) {
    const [found] = [...named([pou.split('.')[0]]), ...given];
    if (found) return [found];
    const names = pous.map((file) => basename(file).replace(/\.\w+$/, ''));
    const remedy = suggestion(pou, names) ?? '"fbdmut inspect" lists those that there are.';
    throw new InputError({ file: path, cause: `there is no POU named ${pou}`, remedy });
  }
  const chosen = tasks.filter(
    ({ name }) => task === undefined || name.toUpperCase() === task.trim().toUpperCase(),
  );
  const scheduled = named(chosen.flatMap((one) => one.pous));
  return [task === undefined ? given : [], scheduled, pous].find((found) => found.length > 0)!;
}

export function readTwincat(
  path: string,
  given: Settings,
  blocks: readonly BlockDefinition[],
): ProgramDocument {
  const around = projectAround(path);
  const taskFiles = around.files.filter((file) => hasExtension(file, '.TcTTO'));
  const tasks = taskFiles.map(readTask);
  const roots = [...new Set(rootsOf(path, around.files, tasks, given))];
  const objects = neededBy(roots, around.files);
  const { pous, globals, dataTypes } = readPous(objects, blocks);
  const [first] = pous;
  if (first?.object !== objects[0])
    throw new InputError({
      file: path,
      cause: 'the file holds no POU',
      remedy: 'Name a .TcPOU file.',
    });

  const others = objects.slice(1).map(({ document }) => basename(document.file));
  const reading = around.list
    ? `The project ${around.list} is read`
    : `No .plcproj within ${MAX_PROJECT_LEVELS} folders lists it, so the files beside it are read`;
  const assumptions = [`${reading}${others.length > 0 ? `, for ${others.join(', ')}` : ''}.`];
  // If several programs qualify, report an error that asks for --pou rather than silently picking
  // one.
  const isAmbiguous = roots.length > 1 && given.task === undefined;
  const problem = {
    file: path,
    cause: 'the project has several programs',
    remedy: `Choose one with --pou: ${roots
      .slice(0, 40)
      .map((file) => basename(file).replace(/\.\w+$/, ''))
      .join(', ')}.`,
  };
  const opened = new Set(objects.map(({ document }) => document.file));
  const unread = around.list
    ? around.files.filter((file) => hasExtension(file, '.TcPOU') && !opened.has(file))
    : [];
  let outside: ReturnType<typeof writesIn> | undefined;
  const profile = given.profile ?? 'codesys';
  const own = pous.map(({ pou }) => (pou === first.pou ? { ...pou, assumptions } : pou));
  const project: Project<MaybeType> = {
    file: isAmbiguous ? path : roots[0],
    pous: isAmbiguous
      ? [
          { ...first.pou, name: '', file: '', actions: [], body: { kind: 'refused', problem } },
          ...own,
        ]
      : own,
    dataTypes,
    globals,
    tasks,
    convertsLossily: true,
    hasLongPinNames: true,
    qualifiesGlobals: true,
    outsideWriters(name) {
      const isGlobal = globals.some(({ list }) => name.startsWith(`${list}.`));
      const names = isGlobal ? [name, name.slice(name.indexOf('.') + 1)] : [name];
      return names.flatMap((one) => (outside ??= writesIn(unread)).writersOf(one));
    },
    blocks,
    rules: rulesOf({ ...(profile === 'codesys' && { addresses: 'by-byte' }), ...given, profile }),
  };
  const files = [
    ...objects.map(({ document }) => document.file),
    ...taskFiles,
    ...(around.list ? [around.list] : []),
  ];
  return {
    project,
    settings:
      given.task === undefined ? { ...given, pou: given.pou ?? project.pous[0].name } : given,
    profile,
    candidates: [],
    // Empty `choices` keeps the project's file out of the list of programs. Each POU is listed
    // under its own file instead.
    ...(isAmbiguous && { choices: [] }),
    files,
    under: (changed) => ({ ...project, rules: { ...project.rules, ...changed } }),
    locate({ pou, action, element }) {
      const read = pous.find((one) => one.pou.name === pou);
      const body = read?.bodies.get(action);
      const xml = body?.networks ? body.networks.places.get(element.split('.')[0]) : body?.xml;
      return read && xml && { source: read.object.document, start: xml.start, end: xml.end };
    },
    writer: twincatWriter(pous, objects, files, around),
  };
}
