import { posix } from 'node:path';
import type { Archive } from './archive.js';
import { columnNumber, type Merge } from './grid.js';
import { MarkupError, attribute, elements, listed, type Tagged } from './markup.js';

/**
 * A relationship to another part (file) of the archive. `kind` is the last segment of its type URI,
 * such as `worksheet`.
 */
export interface Related {
  readonly id: string;
  readonly kind: string;
  readonly part: string;
}

export const relationshipsPart = (part: string): string =>
  posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);

export function relatedTo(archive: Archive, part: string): Related[] {
  return Array.from(elements(archive.text(relationshipsPart(part)), 'Relationship'), (link) => ({
    id: attribute(link, 'Id'),
    kind: posix.basename(attribute(link, 'Type')),
    part: posix.resolve('/', posix.dirname(part), attribute(link, 'Target')).slice(1),
  }));
}

/** The path of `xl/workbook.xml` in the archive. Undefined if the archive is not an .xlsx file. */
export const workbookPart = (archive: Archive): string | undefined =>
  archive.names().find((name) => /^xl\/workbook\d*\.xml$/i.test(name));

/**
 * The path of the workbook's styles, shared strings or calculation chain. Falls back to the
 * conventional path.
 */
export function sharedPart(
  archive: Archive,
  kind: 'styles' | 'sharedStrings' | 'calcChain',
): string {
  const related = relatedTo(archive, workbookPart(archive)!);
  return related.find((one) => one.kind === kind)?.part ?? `xl/${kind}.xml`;
}

export interface SheetPart {
  readonly name: string;
  readonly hidden: boolean;
  readonly part: string;
}

/** The workbook's worksheets. Chart sheets are left out. */
export function sheetParts(archive: Archive): SheetPart[] {
  const main = workbookPart(archive)!;
  const related = relatedTo(archive, main);
  return listed(archive.text(main), 'sheets', 'sheet').flatMap((sheet) => {
    const name = attribute(sheet, 'name');
    const link = related.find(({ id }) => id === attribute(sheet, 'id'));
    if (!link || !archive.has(link.part)) throw new MarkupError(`the sheet ${name} is missing`);
    const hidden = /hidden/i.test(attribute(sheet, 'state'));
    return link.kind === 'worksheet' ? { name, hidden, part: link.part } : [];
  });
}

/**
 * Yields rows or cells with their 0-based positions. One without an `r` attribute follows its
 * predecessor.
 */
export function* positioned(xml: string, name: 'row' | 'c'): Generator<[number, Tagged]> {
  let position = -1;
  for (const element of elements(xml, name)) {
    const place = attribute(element, 'r');
    if (place === '') position++;
    else position = name === 'row' ? Number(place) - 1 : columnNumber(place.replace(/\d+$/, ''));
    if (!Number.isInteger(position) || position < 0) throw new MarkupError(`${place} is no place`);
    yield [position, element];
  }
}

/** Parses a range such as `B2:D4`, or a single cell such as `B2`. */
export function rangeOf(text: string): Merge {
  const [, left, top, right = left, bottom = top] =
    /^([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?$/.exec(text.replaceAll('$', '')) ?? [];
  if (!left) throw new MarkupError(`${text.slice(0, 40)} is no range of cells`);
  const [startCol, endCol] = [left, right].map(columnNumber);
  return { startRow: Number(top) - 1, startCol, endRow: Number(bottom) - 1, endCol };
}
