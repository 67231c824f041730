import { InputError } from '../../core/support/errors.js';
import { child, children, readXml, type XmlDocument, type XmlElement } from '../files/xml.js';

/** A tag, a parameter or local tag of an add-on instruction, or the data of an I/O module. */
export interface Tag {
  readonly name: string;
  /** Absent for a module that the export only refers to. */
  readonly element?: XmlElement;
  /** Absent for the controller's tags. */
  readonly owner?: Container;
}

export interface Routine {
  readonly name: string;
  readonly language: string;
  readonly element: XmlElement;
}

/** A program or an add-on instruction. Its tags and routines are keyed by upper-case name. */
export interface Container {
  readonly kind: 'program' | 'instruction';
  readonly name: string;
  readonly element: XmlElement;
  readonly tags: ReadonlyMap<string, Tag>;
  readonly routines: ReadonlyMap<string, Routine>;
}

/** What an .L5X file holds: a controller, or a part of one with its context. */
export interface LogixExport {
  readonly document: XmlDocument;
  readonly controller: XmlElement;
  readonly tags: ReadonlyMap<string, Tag>;
  readonly programs: ReadonlyMap<string, Container>;
  readonly instructions: ReadonlyMap<string, Container>;
}

export const attribute = (element: XmlElement | undefined, name: string): string =>
  element?.attributes.get(name) ?? '';

export const isSet = (element: XmlElement | undefined, name: string): boolean =>
  /^(true|1)$/i.test(attribute(element, name));

export function isEncrypted({ element }: Container | Routine): boolean {
  return [element, ...element.children].some(({ name }) => /^(EncodedData|Encrypted)/.test(name));
}

export function mainRoutine({ kind, element, routines }: Container): Routine | undefined {
  const name = kind === 'program' ? attribute(element, 'MainRoutineName') : 'Logic';
  return routines.get(name.toUpperCase());
}

/** The parameters that a call of an add-on instruction lists after its instance, in order. */
export function requiredParameters({ tags }: Container): Tag[] {
  return [...tags.values()].filter(({ element }) => isSet(element, 'Required'));
}

export function readExport(file: string): LogixExport {
  const document = readXml(file);
  const { root } = document;
  const controller = root.name === 'RSLogix5000Content' ? child(root, 'Controller') : undefined;
  if (!controller) {
    const isSealed = !!child(root, 'EncodedData');
    throw new InputError({
      file,
      cause: isSealed ? 'the export is encrypted' : 'this is no export of a Logix controller',
      remedy: 'Export it from Studio 5000 as .L5X, without source protection.',
    });
  }
  const containers = (kind: Container['kind'], list: string): Map<string, Container> =>
    byName(
      file,
      named(controller, list).map((element) => container(file, kind, element)),
    );
  const declared = named(controller, 'Tags').map((element) => ({ name: nameOf(element), element }));
  return {
    document,
    controller,
    tags: new Map([...moduleTags(controller), ...byName(file, declared)]),
    programs: containers('program', 'Programs'),
    instructions: containers('instruction', 'AddOnInstructionDefinitions'),
  };
}

const nameOf = (element: XmlElement): string => attribute(element, 'Name');

function named(parent: XmlElement, ...lists: string[]): XmlElement[] {
  return lists.flatMap((list) => child(parent, list)?.children.filter(nameOf) ?? []);
}

function byName<T extends { name: string }>(file: string, items: readonly T[]): Map<string, T> {
  const found = new Map<string, T>();
  for (const item of items) {
    const key = item.name.toUpperCase();
    if (found.has(key)) throw new InputError({ file, cause: `${item.name} is declared twice` });
    found.set(key, item);
  }
  return found;
}

function container(file: string, kind: Container['kind'], element: XmlElement): Container {
  const routines = named(element, 'Routines').map((routine) => ({
    name: nameOf(routine),
    language: attribute(routine, 'Type').replace(/^RLL$/, 'LD'),
    element: routine,
  }));
  const tags = new Map<string, Tag>();
  const owner = { kind, name: nameOf(element), element, tags, routines: byName(file, routines) };
  const own = named(element, 'Tags', 'Parameters', 'LocalTags');
  for (const [key, tag] of byName(
    file,
    own.map((one) => ({ name: nameOf(one), element: one })),
  ))
    tags.set(key, { ...tag, owner });
  return owner;
}

/**
 * The tags of I/O modules. Each is listed under the module's name (`Drive:I`) and under its chassis
 * slot (`Local:2:I`).
 */
function moduleTags(controller: XmlElement): [string, Tag][] {
  return children(child(controller, 'Modules'), 'Module').flatMap((module) => {
    const port = children(child(module, 'Ports'), 'Port').find((one) => isSet(one, 'Upstream'));
    const slot = `${attribute(module, 'ParentModule')}:${attribute(port, 'Address')}`;
    const connections = child(module, 'Communications', 'Connections')?.children ?? [];
    const sides = [
      ['I', 'InputTag', 'InputTagSuffix'],
      ['O', 'OutputTag', 'OutputTagSuffix'],
    ];
    return connections.toReversed().flatMap((connection) =>
      sides.flatMap(([side, list, suffix]) => {
        const element = child(connection, list);
        const names = [slot, nameOf(module)].map(
          (stem) => `${stem}:${attribute(connection, suffix) || side}`,
        );
        return names.map((name): [string, Tag] => [name.toUpperCase(), { name, element }]);
      }),
    );
  });
}
