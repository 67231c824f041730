import type { Edit, MaybeType } from '../../diagram/diagram.js';
import type { Pou, Project } from '../../diagram/project.js';
import type { Settings } from '../../diagram/settings.js';
import { InputError } from '../../support/errors.js';
import { groupBy } from '../../support/maps.js';
import { mergeSettings } from '../settings.js';
import { refused } from './body.js';
import { readEnvelope, type Envelope } from './envelope.js';
import { inferDeclarations } from './infer.js';
import { Place } from './place.js';
import { pouName, readPou, toVariable, type Definitions, type ReadPou } from './pou.js';
import {
  findSideFile,
  readSideFile,
  sideFileName,
  sideSettings,
  type SideFile,
} from './side-file.js';
import { constantsOf, TypeTable } from './type-table.js';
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
  const read = readPous(envelopes, known).map((one) => {
    const { pou, envelope } = one;
    const isUndeclared = pou.variables.length === 0 && globals.length === 0;
    const infers = envelope.dialect.pset || isUndeclared;
    return infers ? { ...one, pou: inferDeclarations(pou, envelope.dialect.pset, side) } : one;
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

/** Of two globals of one name in one list, the first counts. */
function mergeGlobals(envelopes: readonly Envelope[]): Envelope['globals'] {
  const all = envelopes.flatMap(({ globals }) => globals);
  const groups = groupBy(all, ({ list = '', name }) => `${list}.${name}`.toUpperCase());
  return [...groups.values()].map(([first]) => first);
}

/** The program's own definition of a name comes before a library's. */
function readPous(envelopes: readonly Envelope[], known: Definitions): ReadPou[] {
  const all = envelopes.flatMap((envelope) => envelope.pous.map((xml) => ({ xml, envelope })));
  return [...groupBy(all, ({ xml }) => pouName(xml).toUpperCase()).values()].map(
    ([first, second]) => {
      const read = readPou(first.xml, first.envelope, known);
      if (second?.envelope !== first.envelope) return read;
      const { name, language } = read.pou;
      const error = new Place(first.envelope.document, `POU ${name}`).refusal(
        second,
        'the file defines it twice',
      );
      return { ...read, pou: { ...read.pou, ...refused(language, error), actions: [] } };
    },
  );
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
