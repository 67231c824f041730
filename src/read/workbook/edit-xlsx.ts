import { posix } from 'node:path';
import { groupBy, remember } from '../../core/support/maps.js';
import type { Archive } from './archive.js';
import { MARK_COLOR, mergesOver, type CellEdit, type Growth, type SheetEdits } from './edits.js';
import { MAX_ROWS, columnLetters } from './grid.js';
import {
  attribute,
  elements,
  escaped,
  first,
  listed,
  prefixOf,
  replaced,
  textOf,
  withAttribute,
  xmlOf,
  type Tagged,
} from './markup.js';
import { contentType, relationship, solidFill, stylesXml, xlsxCell } from './write-xlsx.js';
import {
  positioned,
  rangeOf,
  relatedTo,
  relationshipsPart,
  sharedPart,
  sheetParts,
  workbookPart,
  type SheetPart,
} from './xlsx-parts.js';
import { movedReferences, withoutSharedFormulas } from './xlsx-references.js';

/**
 * Edits the XML of the named sheets in place, which preserves everything else: charts, pictures,
 * comments and macros.
 */
export function editXlsx(archive: Archive, edits: ReadonlyMap<string, SheetEdits>): void {
  const marks = new MarkedStyles(archive);
  const sheets = sheetParts(archive);
  for (const { part } of sheets) {
    archive.change(part, (xml) =>
      replaced(xml, 'sheetData', (data) => xmlOf(data, withoutSharedFormulas(data.inner))),
    );
  }
  for (const sheet of sheets) {
    const own = edits.get(sheet.name);
    if (!own?.cells.length) continue;
    moveReferences(archive, sheet, own);
    archive.change(sheet.part, (xml) => {
      const edited = replaced(xml, 'sheetData', (data) => editedRows(data, own, marks));
      return withWidths(withoutMerges(edited, own), own);
    });
  }
  marks.save();
  dropCalculationOrder(archive);
}

/** Shifts every reference to a cell below the inserted rows, as a spreadsheet program would. */
function moveReferences(archive: Archive, { name, part }: SheetPart, edits: SheetEdits): void {
  const inText = (isOwn: boolean, growth: Growth) => (element: Tagged) =>
    xmlOf(element, escaped(movedReferences(textOf(element.inner), { name, isOwn }, edits, growth)));
  for (const other of archive
    .names()
    .filter((one) => /^xl\/(worksheets|charts)\/[^/]*\.xml$/i.test(one))) {
    const move = inText(other.toLowerCase() === part.toLowerCase(), 'none');
    archive.change(other, (xml) =>
      replaced(xml, 'f|formula|formula1|formula2|sqref', (element) =>
        element.inner.includes('<')
          ? xmlOf(element, replaced(element.inner, 'f', move))
          : move(element),
      ),
    );
  }
  archive.change(workbookPart(archive)!, (xml) =>
    replaced(xml, 'definedName', (element) => {
      const kind = attribute(element, 'name');
      const growth = /Print_Area/.test(kind)
        ? 'both'
        : /_FilterDatabase/.test(kind)
          ? 'rows'
          : 'none';
      return inText(false, growth)(element);
    }),
  );
  const moveRow = (row: string): number =>
    Number(row) + (Number(row) >= edits.at ? edits.count : 0);
  const attached = relatedTo(archive, part).filter(
    ({ kind }) => /table$|comment|drawing/i.test(kind) && kind !== 'pivotTable',
  );
  for (const own of [part, ...attached.map((one) => one.part)]) {
    archive.change(own, (xml) => {
      const moved = xml.replace(
        /(<(?:\w+:)?(\w+)\s(?:[^<>]*?\s)?(?:sq)?ref=")([^"]*)/g,
        (_, start: string, tag: string, ranges: string) => {
          const grows = /^(table|autoFilter|conditionalFormatting|dataValidation)$/.test(tag);
          const growth = tag === 'dimension' ? 'both' : grows ? 'rows' : 'none';
          return start + movedReferences(ranges, { name, isOwn: true }, edits, growth);
        },
      );
      // Page breaks, drawings and comments refer to rows by index, so shift those too.
      return own === part
        ? replaced(moved, 'rowBreaks', (breaks) =>
            xmlOf(breaks).replace(/(?<=\sid=")\d+/g, (row) => `${moveRow(row)}`),
          )
        : moved.replace(/(?<=<(?:\w+:)?[Rr]ow>)\d+/g, (row) => `${moveRow(row)}`);
    });
  }
}

function editedRows(data: Tagged, { at, count, cells }: SheetEdits, marks: MarkedStyles): string {
  const prefix = prefixOf(data);
  const rows = new Map<number, Pick<Tagged, 'startTag' | 'inner'>>();
  for (const [index, row] of positioned(data.inner, 'row'))
    rows.set(index + (index >= at ? count : 0), row);
  const styles = new Map<number, Map<number, string>>();
  const styleAt = ([row, column]: CellEdit['like']): number => {
    const own = remember(
      styles,
      row,
      () =>
        new Map(
          Array.from(positioned(rows.get(row)?.inner ?? '', 'c'), ([index, cell]) => [
            index,
            attribute(cell, 's'),
          ]),
        ),
    );
    return Number(own.get(column) ?? 0);
  };
  const byRow = groupBy(cells, ({ row }) => row);
  const indexes = [...new Set([...rows.keys(), ...byRow.keys()])].sort((a, b) => a - b);
  const written = indexes
    .filter((index) => index < MAX_ROWS)
    .map((index) => {
      const row = rows.get(index) ?? { startTag: `<${prefix}row>`, inner: '' };
      const place = (column: number): string => `${columnLetters(column)}${index + 1}`;
      const own = new Map<number, string>();
      for (const [column, cell] of positioned(row.inner, 'c'))
        own.set(column, withAttribute(xmlOf(cell), 'r', place(column)));
      for (const { column, value, like } of byRow.get(index) ?? [])
        own.set(column, xlsxCell(place(column), value, marks.of(styleAt(like)), prefix));
      const inner = [...own]
        .sort(([a], [b]) => a - b)
        .map(([, xml]) => xml)
        .join('');
      return xmlOf({
        startTag: withAttribute(withAttribute(row.startTag, 'spans', ''), 'r', index + 1),
        inner,
      });
    });
  return xmlOf(data, written.join(''));
}

function withoutMerges(xml: string, edits: SheetEdits): string {
  const isUndone = mergesOver(edits);
  return replaced(xml, 'mergeCells', (list) => {
    const kept = [...elements(list.inner, 'mergeCell')].filter(
      (merge) => !isUndone(rangeOf(attribute(merge, 'ref'))),
    );
    const merges = xmlOf(list, kept.map((merge) => xmlOf(merge)).join(''));
    return kept.length > 0 ? withAttribute(merges, 'count', kept.length) : '';
  });
}

/** A new column is as wide as its text, unless the sheet gives it a width. */
function withWidths(xml: string, { cells, lastColumn }: SheetEdits): string {
  const data = first(xml, 'sheetData')!;
  const prefix = prefixOf(data);
  const known = listed(xml, 'cols', 'col').map((col) => ({
    min: Number(attribute(col, 'min')),
    max: Number(attribute(col, 'max')),
    xml: xmlOf(col),
  }));
  const added = groupBy(
    cells.filter(({ column }) => column > lastColumn[0]),
    ({ column }) => column + 1,
  );
  for (const [number, own] of added) {
    if (known.some(({ min, max }) => min <= number && number <= max)) continue;
    const width = Math.min(
      40,
      own.reduce((most, { value }) => Math.max(most, `${value}`.length + 2), 10),
    );
    const col = `<${prefix}col min="${number}" max="${number}" width="${width}" customWidth="1"/>`;
    known.push({ min: number, max: number, xml: col });
  }
  if (known.length === 0) return xml;
  const cols = known.sort((a, b) => a.min - b.min).map((col) => col.xml);
  const before = replaced(xml.slice(0, data.start), 'cols', () => '');
  return `${before}<${prefix}cols>${cols.join('')}</${prefix}cols>${xml.slice(data.start)}`;
}

/**
 * Deletes the calculation chain. Excel reports a damaged file if the chain names a cell without a
 * formula, but rebuilds a missing one.
 */
function dropCalculationOrder(archive: Archive): void {
  const part = sharedPart(archive, 'calcChain');
  archive.delete(part);
  for (const list of ['[Content_Types].xml', relationshipsPart(workbookPart(archive)!)]) {
    archive.change(list, (xml) =>
      replaced(xml, 'Override|Relationship', (entry) =>
        entry.startTag.includes(posix.basename(part)) ? '' : xmlOf(entry),
      ),
    );
  }
}

/** Makes highlighted copies of the workbook's cell styles, for the cells that fbdmut adds. */
class MarkedStyles {
  private readonly part: string;
  private readonly xml: string;
  private readonly lists: Record<'fonts' | 'fills' | 'cellXfs', string[]>;
  private readonly marked = new Map<number, number>();
  private readonly fill: number;

  constructor(private readonly archive: Archive) {
    this.part = sharedPart(archive, 'styles');
    const own = archive.text(this.part);
    const isWhole = ['fonts', 'fills', 'cellXfs'].every((list) => first(own, list)?.inner);
    this.xml = isWhole ? own : stylesXml([]);
    const list = (name: string, item: string): string[] =>
      listed(this.xml, name, item).map((one) => xmlOf(one));
    this.lists = {
      fonts: list('fonts', 'font'),
      fills: list('fills', 'fill'),
      cellXfs: list('cellXfs', 'xf'),
    };
    const { fills } = this.lists;
    // Excel reserves the first two fills for its own patterns.
    while (fills.length < 2) fills.push(fills[0]);
    const prefix = prefixOf(first(this.xml, 'fills')!);
    this.fill = fills.push(solidFill(MARK_COLOR).replace(/<\/?/g, `$&${prefix}`)) - 1;
  }

  /**
   * The highlighted copy of a style. It drops the number format, which could show the value as a
   * time or a percentage.
   */
  of(style: number): number {
    const { fonts, cellXfs } = this.lists;
    return remember(this.marked, style, () => {
      const own = cellXfs[style] ?? cellXfs[0];
      const font = fonts[Number(attribute(first(own, 'xf'), 'fontId'))] ?? fonts[0];
      const fontId = fonts.push(replaced(font, 'strike|color', () => '')) - 1;
      const changes = {
        numFmtId: 0,
        fontId,
        fillId: this.fill,
        applyNumberFormat: 1,
        applyFont: 1,
        applyFill: 1,
      };
      const marked = Object.entries(changes).reduce(
        (xml, [name, value]) => withAttribute(xml, name, value),
        own,
      );
      return cellXfs.push(marked) - 1;
    });
  }

  save(): void {
    const { archive, part } = this;
    if (this.marked.size === 0) return;
    if (!archive.has(part)) {
      const append = (list: string, entry: string): void =>
        archive.change(list, (xml) => xml.replace(/<\/\w+>\s*$/, `${entry}$&`));
      append('[Content_Types].xml', contentType(part, 'styles'));
      append(
        relationshipsPart(workbookPart(archive)!),
        relationship('fbdmut', 'styles', `/${part}`),
      );
    }
    const xml = replaced(this.xml, 'fonts|fills|cellXfs', (list) => {
      const items = this.lists[list.name as keyof MarkedStyles['lists']];
      return withAttribute(xmlOf(list, items.join('')), 'count', items.length);
    });
    archive.set(part, xml);
  }
}
