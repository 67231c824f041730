import { groupBy, remember } from '../../core/support/maps.js';
import type { Archive } from './archive.js';
import {
  MARK_COLOR,
  mergesOver,
  movedCorner,
  type CellEdit,
  type Growth,
  type SheetEdits,
} from './edits.js';
import { MAX_ROWS } from './grid.js';
import {
  attribute,
  elements,
  escaped,
  first,
  replaced,
  unescaped,
  withAttribute,
  xmlOf,
  type Tagged,
} from './markup.js';
import { ODS_CELLS, repeatsOf } from './read-ods.js';
import { STYLE_NAMESPACES, odsCell } from './write-ods.js';

const EMPTY = {
  rows: '<table:table-row><table:table-cell/></table:table-row>',
  columns: '<table:table-cell/>',
};

type Unit = keyof typeof EMPTY;

/**
 * Edits the XML of the named sheets in place, which preserves everything else: charts, pictures,
 * comments and macros.
 */
export function editOds(archive: Archive, edits: ReadonlyMap<string, SheetEdits>): void {
  for (const [name, own] of edits) if (own.cells.length > 0) moveReferences(archive, name, own);
  archive.change('content.xml', (content) => {
    const marks = new Map<string, string>();
    const markOf = (style: string): string =>
      remember(marks, style, () => `fbdmut${content.length}-${marks.size}`);
    const edited = replaced(content, 'table', (table) => {
      const own = edits.get(attribute(table, 'name'));
      return xmlOf(table, own?.cells.length ? editedRows(table.inner, own, markOf) : table.inner);
    });
    const styles = Array.from(marks, ([style, name]) => markedStyle(content, style, name)).join('');
    return first(edited, 'automatic-styles')
      ? replaced(edited, 'automatic-styles', (list) => xmlOf(list, list.inner + styles))
      : edited.replace(
          '<office:body',
          (body) => `<office:automatic-styles>${styles}</office:automatic-styles>${body}`,
        );
  });
}

const SHEET = String.raw`\$?(?:'(?:[^']|'')+'|[^\s.:'"[\]$;(]*)`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const REFERENCE = new RegExp(
  String.raw`"[^"]*"|(?<=^|[\s[])(${SHEET})\.(${CELL})(?:(:${SHEET}\.)(${CELL}))?`,
  'g',
);
const WITH_REFERENCES =
  /(\s[\w-]+:(formula|print-ranges|condition|expression|[\w-]*address)=")([^"]*)/g;

/** Shifts every reference to a cell below the inserted rows, as a spreadsheet program would. */
function moveReferences(archive: Archive, name: string, edits: SheetEdits): void {
  const moved = (text: string, isOwn: boolean, growth: Growth): string =>
    text.replace(REFERENCE, (all, sheet?: string, start = '', between = '', end = '') => {
      const named = sheet?.replace(/^\$?'?|'$/g, '').replaceAll("''", "'");
      if (named === '' ? !isOwn : named !== name) return all;
      return `${sheet}.${movedCorner(start, edits, 'none')}${between}${movedCorner(end, edits, growth)}`;
    });
  const inAttributes = (xml: string, isOwn: boolean): string =>
    xml.replace(WITH_REFERENCES, (_, start: string, kind: string, value: string) => {
      const growth =
        kind === 'print-ranges' ? 'both' : kind === 'target-range-address' ? 'rows' : 'none';
      return start + escaped(moved(unescaped(value), isOwn, growth));
    });
  // Each chart has a content.xml of its own.
  for (const part of archive.names().filter((one) => one.endsWith('content.xml'))) {
    archive.change(part, (xml) => {
      const own = [...elements(xml, 'table')].find((table) => attribute(table, 'name') === name);
      const { start = 0, end = 0 } = own ?? {};
      const pieces = [xml.slice(0, start), xml.slice(start, end), xml.slice(end)];
      return pieces.map((piece, index) => inAttributes(piece, index === 1)).join('');
    });
  }
}

function editedRows(table: string, edits: SheetEdits, markOf: (style: string) => string): string {
  const { at, count, cells } = edits;
  const inserted = withAttribute(EMPTY.rows, 'table:number-rows-repeated', count);
  const grown =
    count > 0 ? changed(table, 'rows', [at - 1], (row) => xmlOf(row) + inserted) : table;

  const styles = new Map<string, string>();
  changedCells(
    grown,
    cells.map(({ like }) => like),
    (cell, place) => {
      styles.set(place, attribute(cell, 'style-name'));
      return '';
    },
  );
  const byPlace = new Map<string, CellEdit>(
    cells.map((edit) => [`${edit.row},${edit.column}`, edit]),
  );
  const places = cells.map(({ row, column }) => [row, column] as const);
  return changedCells(withoutMerges(grown, edits), places, (cell, place) => {
    const { value, like } = byPlace.get(place)!;
    const comment = first(cell.inner, 'annotation');
    return odsCell(value, markOf(styles.get(like.join())!), comment && xmlOf(comment));
  });
}

/**
 * Unmerges the cells that overlap an edit. Also trims repeated rows that the inserted rows have
 * pushed past the sheet's row limit.
 */
function withoutMerges(table: string, edits: SheetEdits): string {
  const isUndone = mergesOver(edits);
  let startRow = 0;
  return replaced(table, 'table-row', (row) => {
    let startCol = 0;
    const inner = replaced(row.inner, ODS_CELLS, (cell) => {
      const [rows, columns] = ['rows', 'columns'].map((unit) =>
        Number(attribute(cell, `number-${unit}-spanned`) || 1),
      );
      const merge = {
        startRow,
        startCol,
        endRow: startRow + rows - 1,
        endCol: startCol + columns - 1,
      };
      startCol += repeatsOf(cell, 'columns');
      if (rows * columns === 1 || !isUndone(merge)) return xmlOf(cell);
      return ['rows', 'columns'].reduce(
        (xml, unit) => withAttribute(xml, `number-${unit}-spanned`, ''),
        xmlOf(cell),
      );
    });
    const [height, room] = [repeatsOf(row, 'rows'), MAX_ROWS - startRow];
    startRow += height;
    if (height <= room) return xmlOf(row, inner);
    return room > 0 ? withAttribute(xmlOf(row, inner), 'table:number-rows-repeated', room) : '';
  });
}

/**
 * Replaces the cells at `places` by the results of `change`, which gets each position as
 * `"row,column"`.
 */
function changedCells(
  table: string,
  places: readonly (readonly [row: number, column: number])[],
  change: (cell: Tagged, place: string) => string,
): string {
  const byRow = groupBy(places, ([row]) => row);
  return changed(table, 'rows', [...byRow.keys()], (row, index) => {
    const columns = byRow.get(index)!.map(([, column]) => column);
    return xmlOf(
      row,
      changed(row.inner, 'columns', columns, (cell, column) => change(cell, `${index},${column}`)),
    );
  });
}

/**
 * Replaces the rows or cells at `positions`. ODS stores identical neighbours as one element with a
 * repeat count, which is split as needed.
 */
function changed(
  xml: string,
  unit: Unit,
  positions: readonly number[],
  change: (element: Tagged, position: number) => string,
): string {
  const names = unit === 'rows' ? 'table-row' : ODS_CELLS;
  const due = [...new Set(positions)].sort((a, b) => b - a);
  let [position, rest] = [0, 0];
  const split = (element: Tagged, count: number): string => {
    const run = (times: number): string =>
      times > 0
        ? withAttribute(xmlOf(element), `table:number-${unit}-repeated`, times > 1 ? times : '')
        : '';
    const stop = position + count;
    let result = '';
    while (due.length > 0 && due[due.length - 1] < stop) {
      const next = due.pop()!;
      result += run(next - position) + change(first(run(1), names)!, next);
      position = next + 1;
    }
    result += run(stop - position);
    position = stop;
    return result;
  };
  const result = replaced(xml, names, (element) => {
    rest = xml.length - element.end;
    return split(element, repeatsOf(element, unit));
  });
  if (due.length === 0) return result;
  const end = result.length - rest;
  return (
    result.slice(0, end) +
    split(first(EMPTY[unit], names)!, due[0] + 1 - position) +
    result.slice(end)
  );
}

/**
 * A copy of a cell style with the highlight colour as its background, and without its number
 * format.
 */
function markedStyle(content: string, style: string, name: string): string {
  const own =
    [...elements(content, 'style')].find((one) => attribute(one, 'name') === style)?.inner ?? '';
  const cell = first(own, 'table-cell-properties');
  const filled = withAttribute(
    cell ? xmlOf(cell) : '<style:table-cell-properties/>',
    'fo:background-color',
    `#${MARK_COLOR}`,
  );
  const text = Array.from(elements(own, 'paragraph-properties|text-properties'), (properties) =>
    ['color', 'text-line-through-style', 'text-line-through-type'].reduce(
      (xml, name) => withAttribute(xml, name, ''),
      xmlOf(properties),
    ),
  );
  return `<style:style style:name="${name}" style:family="table-cell" ${STYLE_NAMESPACES}>${filled}${text.join('')}</style:style>`;
}
