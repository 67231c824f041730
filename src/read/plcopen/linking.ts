import { inspect } from 'node:util';
import type { BlockDefinition } from '../../core/blocks/definition.js';
import type { Rules } from '../../core/profiles.js';
import { groupBy } from '../../core/support/maps.js';
import type { Variable } from '../diagram/project.js';
import type { XmlElement } from '../files/xml.js';
import type { Declaration } from '../st/declarations.js';
import { refused } from './body.js';
import type { Envelope } from './envelope.js';
import { Place } from './place.js';
import { pouName, readPou, type KnownNames, type ReadPou } from './pou.js';
import { unknownType, TypeTable, constantsOf } from '../common/type-table.js';

/** Type aliases that Beremiz predefines, and so does not declare in a project's file. */
const HMI_TYPES = new Map([
  ['HMI_BOOL', 'BOOL'],
  ['HMI_NODE', 'BOOL'],
  ['HMI_INT', 'INT'],
  ['HMI_REAL', 'REAL'],
  ['HMI_STRING', 'STRING'],
]);

/** Merges the POU names, data types and globals of a program's file and its libraries. */
export function link(
  envelopes: readonly Envelope[],
  blocks: readonly BlockDefinition[],
): KnownNames & { globals: Variable[] } {
  const names = envelopes.flatMap(({ pous }) => pous.map((xml) => pouName(xml).toUpperCase()));
  const defined = new Set(names);
  const isPou = (name: string): boolean => defined.has(name.toUpperCase());
  const globals = merged(envelopes, (envelope) => envelope.globals);
  const types = new TypeTable(
    merged(envelopes, (envelope) => envelope.types),
    constantsOf(globals),
    isPou,
    HMI_TYPES,
  );
  return { types, blocks, isPou, globals: globals.map((global) => types.variable(global)) };
}

function merged<T extends Declaration & { list?: string }>(
  envelopes: readonly Envelope[],
  declarationsOf: (envelope: Envelope) => readonly T[],
): T[] {
  const all = envelopes.flatMap((envelope) =>
    declarationsOf(envelope).map((item) => ({ item, envelope })),
  );
  const keyOf = ({ list = '', name }: T): string => `${list}.${name}`;
  const contentOf = ({ type, initial }: T): string =>
    inspect([type, initial], { depth: null, maxArrayLength: null });
  return firstOfEach(all, keyOf, contentOf).map(({ item, rival }) =>
    rival ? { ...item, type: unknownType('its declarations disagree') } : item,
  );
}

export function readPous(
  envelopes: readonly Envelope[],
  known: KnownNames,
  rules: Rules,
): ReadPou[] {
  const all = envelopes.flatMap((envelope) => envelope.pous.map((item) => ({ item, envelope })));
  const contentOf = ({ start, end }: XmlElement, { document }: Envelope): string =>
    document.text.slice(start, end).replace(/\s+/g, ' ');
  return firstOfEach(all, pouName, contentOf).map(({ item, envelope, rival }) => {
    const read = readPou(item, envelope, known, rules);
    if (!rival) return read;
    const place = new Place(envelope.document, `POU ${read.pou.name}`);
    const error = place.refusal({ xml: rival }, 'the file defines it twice, in different ways');
    return { ...read, pou: { ...read.pou, ...refused(read.pou.language, error), actions: [] } };
  });
}

/**
 * The first definition of each name, so the program's overrides a library's. `rival` is a
 * conflicting definition in the same file.
 */
function firstOfEach<T>(
  all: readonly { item: T; envelope: Envelope }[],
  nameOf: (item: T) => string,
  contentOf: (item: T, envelope: Envelope) => string,
): { item: T; envelope: Envelope; rival?: T }[] {
  const groups = groupBy(all, ({ item }) => nameOf(item).toUpperCase());
  return [...groups.values()].map(([first, ...others]) => {
    const rival = others.find(
      ({ item, envelope }) =>
        envelope === first.envelope &&
        contentOf(item, envelope) !== contentOf(first.item, envelope),
    );
    return { ...first, rival: rival?.item };
  });
}
