import { basename } from 'node:path';
import type { BlockDefinition } from '../../core/blocks/definition.js';
import { meaningOf, rulesOf, type Rules } from '../../core/profiles.js';
import { InputError } from '../../core/support/errors.js';
import type { MaybeType, Site } from '../diagram/diagram.js';
import type { Project } from '../diagram/project.js';
import type { Settings } from '../diagram/settings.js';
import type { FileSpan, ProgramDocument } from '../format.js';
import { mergeSettings } from '../settings/read.js';
import { readEnvelope } from './envelope.js';
import { generatedCodeBeside, generatedOrder } from './generated-order.js';
import { declareInstances, inferDeclarations } from './infer.js';
import { link, readPous } from './linking.js';
import { pouName, type ReadPou } from './pou.js';
import {
  findSideFile,
  readSideFile,
  sideFileName,
  sideSettings,
  type SideFile,
} from './side-file.js';
import { whyUnwritable, writeMutant, writeTextMutant } from './write.js';

/**
 * Reads a PLCopen TC6 file with its libraries. An unsupported POU gets a `refused` body, which is
 * an error only if it is run.
 */
export function readPlcopen(
  file: string,
  given: Settings = {},
  blocks: readonly BlockDefinition[] = [],
): ProgramDocument {
  const envelopes = [...new Set([file, ...(given.libraries ?? [])])].map(readEnvelope);
  const [main] = envelopes;
  const { pset, timeUnit, networks } = main.dialect;
  const names = main.pous.map(pouName);
  if (names.length === 0) throw new InputError({ file, cause: 'the file holds no POU' });
  const sideFile = given.sideFile ?? findSideFile(file, pset ? names : []);
  const side = sideFile === undefined ? undefined : readSideFile(sideFile);

  const known = link(envelopes, blocks);
  const { globals } = known;
  const outer = new Set(
    [...globals.map(({ name }) => name), ...names].map((name) => name.toUpperCase()),
  );
  const profile = given.profile ?? (pset ? 'pset' : 'iec');
  const readUnder = (rules: Rules): ReadPou[] =>
    readPous(envelopes, known, rules).map((one) => completed(one, outer, globals.length > 0, side));
  let rules = rulesOf({ ...given, profile });
  let read = readUnder(rules);
  const generated = generatedCodeBeside(file);
  const editorOrder =
    generated === undefined
      ? undefined
      : generatedOrder(
          generated,
          read.map(({ pou }) => pou),
        );
  const followsEditor =
    editorOrder && !given.executionOrder && (profile === 'openplc' || profile === 'beremiz');
  if (followsEditor) read = readUnder((rules = { ...rules, executionOrder: editorOrder }));
  const chosen = given.pou?.split('.')[0].toUpperCase();
  const candidates = read
    .map(({ pou }) => pou)
    .filter(({ name }) => !chosen || name.toUpperCase() === chosen);
  const { settings, assumptions = [] } = side ? sideSettings(side, candidates) : {};
  const defaults: Settings = given.profile
    ? { sideFile, executionOrder: followsEditor ? editorOrder : undefined }
    : { timeUnit, feedback: pset ? 'next-scan' : undefined, sideFile };
  const shown = editorOrder
    ? [
        `build/generated_plc.st shows that unnumbered outputs ${meaningOf('executionOrder', editorOrder)} in this project's editor.`,
      ]
    : [];
  const projectOf = (pous: readonly ReadPou[], own: Rules): Project<MaybeType> => ({
    file,
    pous: pous.map(({ pou }) => ({
      ...pou,
      assumptions: [...pou.assumptions, ...assumptions, ...shown],
    })),
    dataTypes: known.types.all(),
    globals,
    tasks: main.tasks,
    convertsLossily: networks || profile === 'codesys' || own.counterLimit === 'word',
    hasLongPinNames: networks,
    blocks,
    rules: own,
  });
  return {
    project: projectOf(read, rules),
    under(changed) {
      const own = { ...rules, ...changed };
      return projectOf(changed.executionOrder ? readUnder(own) : read, own);
    },
    settings: mergeSettings(defaults, settings, given),
    profile,
    candidates: pset ? [] : networks ? ['codesys'] : ['beremiz', 'openplc', 'codesys'],
    shownRule: editorOrder && {
      rule: 'executionOrder',
      value: editorOrder,
      file: 'build/generated_plc.st',
    },
    takesSideFile: pset,
    files: [...envelopes.map(({ document }) => document.file), ...(side ? [side.file] : [])],
    locate: (site) => locate(read, site),
    writer: {
      layout: { extension: 'xml' },
      whyUnwritable: (edit) => ('splices' in edit ? undefined : whyUnwritable(read, edit)),
      write: (edit) =>
        new Map([
          [
            basename(file),
            'splices' in edit ? writeTextMutant(main, read, edit) : writeMutant(main, read, edit),
          ],
        ]),
      companions: () => new Map(side ? [[sideFileName(names[0]), side.bytes]] : []),
    },
  };
}

/**
 * The span of the element's XML start tag. For an element that the reader added, it is that of the
 * shape it came from.
 */
function locate(pous: readonly ReadPou[], site: Site): FileSpan | undefined {
  const read = pous.find(({ pou }) => pou.name.toUpperCase() === site.pou.toUpperCase());
  const drawing = read?.drawings.get(site.action?.toUpperCase() ?? '');
  const part = drawing?.parts.find(({ element }) => element.id === site.element);
  if (!read || !part) return undefined;
  const [source, { start }] = [read.envelope.document, part.origin.shape.xml];
  return { source, start, end: source.text.indexOf('>', start) + 1 };
}

/** Adds the declarations that the file omits, inferring them from the wiring. */
function completed(
  read: ReadPou,
  outer: ReadonlySet<string>,
  hasGlobals: boolean,
  side?: SideFile,
): ReadPou {
  const { pset } = read.envelope.dialect;
  const declaresNothing = read.pou.variables.length === 0 && !hasGlobals;
  const isInferred = pset || declaresNothing;
  const pou = isInferred ? inferDeclarations(read.pou, pset, side) : read.pou;
  return { ...read, isInferred, pou: declareInstances(pou, outer, pset) };
}
