import { inspect } from 'node:util';
import type { Edit, MaybeType } from '../../diagram/diagram.js';
import type { Pou, Project } from '../../diagram/project.js';
import type { Settings } from '../../diagram/settings.js';
import { InputError } from '../../support/errors.js';
import { groupBy } from '../../support/maps.js';
import { mergeSettings } from '../settings.js';
import type { XmlElement } from '../xml.js';
import { refused } from './body.js';
import { readEnvelope, type Envelope, type GlobalDeclaration } from './envelope.js';
import { declareInstances, inferDeclarations } from './infer.js';
import { Place } from './place.js';
import { pouName, readPou, toVariable, type Definitions, type ReadPou } from './pou.js';
import {
  findSideFile,
  readSideFile,
  sideFileName,
  sideSettings,
  type SideFile,
} from './side-file.js';
import { CONFLICTING, constantsOf, TypeTable } from './type-table.js';
import { usesOf } from './wire-types.js';
import { writeMutant } from './write.js';

export interface PlcopenDocument {
  readonly project: Project<MaybeType>;
  /** The given ones, over those of the side file, over the dialect's defaults. */
  readonly settings: Settings;
  /** Every file that was read. */
  readonly files: readonly string[];
  /** By name, the files that must lie beside a written mutant for it to be read as its source was. */
  readonly companions: ReadonlyMap<string, Uint8Array>;
  /** The program's file with one fault and no other change. */
  write(edit: Edit): Uint8Array;
}

/** Reads a PLCopen TC6 file with its libraries. A POU that cannot be handled has a refused body. */
export function readPlcopen(file: string, given: Settings = {}): PlcopenDocument {
  const envelopes = [...new Set([file, ...(given.libraries ?? [])])].map(readEnvelope);
  const [main] = envelopes;
  if (main.pous.length === 0) throw new InputError({ file, cause: 'the file holds no POU' });
  const known = definitionsOf(envelopes);
  const sideFile =
    given.sideFile ?? findSideFile(file, main.dialect.pset ? main.pous.map(pouName) : []);
  const side = sideFile === undefined ? undefined : readSideFile(sideFile);
  const globals = mergeGlobals(envelopes).map((global) => toVariable(global, known.types));
  const outerNames = new Set(
    [...globals.map(({ name }) => name), ...main.pous.map(pouName)].map((name) =>
      name.toUpperCase(),
    ),
  );
  const read = readPous(envelopes, known).map((one) => {
    const { pou, envelope } = one;
    const isUndeclared = pou.variables.length === 0 && globals.length === 0;
    const infers = envelope.dialect.pset || isUndeclared;
    const typed = infers ? inferDeclarations(pou, envelope.dialect.pset, side) : pou;
    return { ...one, pou: declareInstances(typed, outerNames, envelope.dialect.pset) };
  });

  const { pset, timeUnit } = main.dialect;
  const described = side && describedBy(side, read, given);
  const defaults: Settings = { timeUnit, feedback: pset ? 'next-scan' : undefined, sideFile };
  const pous = read.map(({ pou }) => ({
    ...pou,
    assumptions: [...pou.assumptions, ...(described?.assumptions ?? [])],
  }));
  return {
    project: { file, pous, dataTypes: known.types.all(), globals, tasks: main.tasks },
    settings: mergeSettings(defaults, described?.settings, given),
    files: [...envelopes.map(({ document }) => document.file), ...(side ? [side.file] : [])],
    companions: new Map(side ? [[sideFileName(pouName(main.pous[0])), side.bytes]] : []),
    write: (edit) => writeMutant(main, read, edit),
  };
}

function definitionsOf(envelopes: readonly Envelope[]): Definitions {
  const names = new Set(
    envelopes.flatMap(({ pous }) => pous.map((xml) => pouName(xml).toUpperCase())),
  );
  const isPou = (name: string): boolean => names.has(name.toUpperCase());
  const constants = constantsOf(mergeGlobals(envelopes));
  return {
    types: new TypeTable(
      envelopes.flatMap(({ types }) => types),
      constants,
      isPou,
    ),
    isPou,
  };
}

/** A global that one file declares twice in different ways has no type that could be trusted. */
function mergeGlobals(envelopes: readonly Envelope[]): GlobalDeclaration[] {
  const all = envelopes.flatMap((envelope) => envelope.globals.map((item) => ({ item, envelope })));
  const keyOf = ({ list = '', name }: GlobalDeclaration): string => `${list}.${name}`;
  const contentOf = ({ type, initial }: GlobalDeclaration): string =>
    inspect([type, initial], { depth: null, maxArrayLength: null });
  return firstOfEach(all, keyOf, contentOf).map(({ item, rival }) =>
    rival ? { ...item, type: { kind: 'named', name: CONFLICTING } } : item,
  );
}

function readPous(envelopes: readonly Envelope[], known: Definitions): ReadPou[] {
  const all = envelopes.flatMap((envelope) => envelope.pous.map((item) => ({ item, envelope })));
  const contentOf = ({ start, end }: XmlElement, { document }: Envelope): string =>
    document.text.slice(start, end).replace(/\s+/g, ' ');
  return firstOfEach(all, pouName, contentOf).map(({ item, envelope, rival }) => {
    const read = readPou(item, envelope, known);
    if (!rival) return read;
    const place = new Place(envelope.document, `POU ${read.pou.name}`);
    const error = place.refusal({ xml: rival }, 'the file defines it twice, in different ways');
    return { ...read, pou: { ...read.pou, ...refused(read.pou.language, error), actions: [] } };
  });
}

/** The program's own definition of a name comes before a library's. A rival differs from it in the same file. */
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

function describedBy(
  side: SideFile,
  read: readonly ReadPou[],
  given: Settings,
): ReturnType<typeof sideSettings> {
  const chosen = given.pou?.split('.')[0].toUpperCase();
  const pous = read
    .map(({ pou }) => pou)
    .filter(({ name }) => !chosen || name.toUpperCase() === chosen);
  const elementsOf = ({ body }: Pou<MaybeType>): Parameters<typeof usesOf>[0] =>
    body.kind === 'diagram' ? body.elements : [];
  const written = pous.flatMap((pou) =>
    [...usesOf(elementsOf(pou))].filter(([, use]) => use.isWritten),
  );
  return sideSettings(
    side,
    pous.flatMap(({ variables }) => variables),
    new Set(written.map(([key]) => key)),
  );
}
