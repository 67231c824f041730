import type { BlockDefinition } from '../../core/blocks/definition.js';
import { rulesOf } from '../../core/profiles.js';
import { InputError } from '../../core/support/errors.js';
import { suggestion } from '../../core/support/suggest.js';
import type { Site } from '../diagram/diagram.js';
import type { Settings } from '../diagram/settings.js';
import { isFolder } from '../files/folders.js';
import type { FileSpan, ProgramDocument } from '../format.js';
import { Catalog, type CatalogEntry } from './catalog.js';
import { neededBy } from './needed.js';
import { linkProject, type ReadBlock } from './project.js';
import { SiemensWriter } from './write.js';

/**
 * The blocks to analyse: the one named `wanted`, or else all in the file. For a folder, the default
 * is its main OB or its only block.
 */
function chosenIn(path: string, catalog: Catalog, wanted?: string): CatalogEntry[] {
  const own = catalog.own.filter(({ kind }) => kind === 'code');
  if (wanted === undefined && !isFolder(path))
    return own.length > 0 ? own : catalog.own.slice(0, 1);
  const isWanted = ({ name }: CatalogEntry): boolean =>
    wanted === undefined
      ? own.length === 1 || /^(Main|OB1)$/i.test(name)
      : name.toUpperCase() === wanted.trim().toUpperCase();
  const found = own.filter(isWanted);
  if (found.length === 1) return found;
  if (found.length > 1) {
    const cause = `${found[0].name} is defined in ${found[0].file} and in ${found[1].file}`;
    throw new InputError({
      file: path,
      cause,
      remedy: "Name one of these files, or one PLC's folder.",
    });
  }
  const [elsewhere] =
    wanted === undefined
      ? []
      : catalog.named(wanted.trim(), path).filter(({ kind }) => kind === 'code');
  if (elsewhere) return [elsewhere];
  const names = own.map(({ name }) => name);
  const choice = `Choose one with --pou: ${names.slice(0, 40).join(', ')}${names.length > 40 ? ' and more' : ''}.`;
  if (names.length === 0)
    throw new InputError({ file: path, cause: 'there is no OB, FB or FC here' });
  if (wanted === undefined)
    throw new InputError({
      file: path,
      cause: 'the project has several blocks, and none is named Main',
      remedy: choice,
    });
  throw new InputError({
    file: path,
    cause: `there is no POU named ${wanted}`,
    remedy: suggestion(wanted, names) ?? choice,
  });
}

/**
 * Finds the XML start tag of a diagram element. An element that the reader added maps to the
 * instruction whose id its own id extends.
 */
function locate(read: readonly ReadBlock[], site: Site): FileSpan | undefined {
  const { block, origins } = read.find(({ pou }) => pou.name === site.pou) ?? {};
  const origin =
    origins?.get(site.element) ?? origins?.get(site.element.split('.').slice(0, 2).join('.'));
  if (!block || !origin) return undefined;
  const { start } = ((origin.role === 'operand' ? origin.access : origin.part) ?? origin.network)
    .xml;
  return { source: block.source, start, end: block.source.text.indexOf('>', start) + 1 };
}

/** Reads a block, with the blocks, data blocks, types and tags of its project that it needs. */
export function readSiemens(
  path: string,
  given: Settings = {},
  blocks: readonly BlockDefinition[] = [],
): ProgramDocument {
  const catalog = new Catalog(path, given.libraries ?? []);
  const roots = chosenIn(path, catalog, given.pou);
  const needed = neededBy(roots, catalog);
  const linked = linkProject(needed, blocks);
  const profile = given.profile ?? 'siemens';
  const project = { ...linked.project, file: roots[0].file, rules: rulesOf({ ...given, profile }) };
  return {
    project,
    settings: given,
    profile,
    candidates: [],
    files: needed.files,
    under: (changed) => ({ ...project, rules: { ...project.rules, ...changed } }),
    writer: new SiemensWriter(linked.read, needed, project.globals),
    locate: (site) => locate(linked.read, site),
  };
}
