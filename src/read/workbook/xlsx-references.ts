import { movedCorner, type Growth, type SheetEdits } from './edits.js';
import { columnLetters, columnNumber } from './grid.js';
import {
  attribute,
  elements,
  escaped,
  first,
  replaced,
  textOf,
  withAttribute,
  xmlOf,
} from './markup.js';
import { positioned } from './xlsx-parts.js';

const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const RANGE = String.raw`${CELL}(?::${CELL})?|\$?\d+:\$?\d+|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}`;
/**
 * Matches the cell references in a formula. It matches quoted text and table columns first, so that
 * nothing inside them is mistaken for a reference.
 */
const REFERENCE = new RegExp(
  String.raw`"[^"]*"|\[[^\]]*\]|(?<![\p{L}\d_.!])((?:'(?:[^']|'')+'|[\p{L}\d_.]+)!)?(${RANGE})(?![\p{L}\d_(!])`,
  'gu',
);

/**
 * Applies `change` to each range in a formula or a list of ranges. `sheet` is empty if the range
 * has no sheet name.
 */
function mapRanges(text: string, change: (range: string, sheet: string) => string): string {
  return text.replace(
    REFERENCE,
    (all, prefix: string = '', range: string | undefined, at: number) => {
      // A reference after `[1]` points into another workbook, so leave it.
      if (range === undefined || text[at - 1] === ']') return all;
      const sheet = prefix.replace(/^'|'?!$/g, '').replaceAll("''", "'");
      return prefix + change(range, sheet);
    },
  );
}

/**
 * Shifts a formula's references to the edited sheet. `isOwn` says that the formula is in that sheet
 * itself.
 */
export function movedReferences(
  text: string,
  { name, isOwn }: { name: string; isOwn: boolean },
  edits: SheetEdits,
  growth: Growth,
): string {
  return mapRanges(text, (range, sheet) => {
    if (sheet === '' ? !isOwn : sheet.toUpperCase() !== name.toUpperCase()) return range;
    const corners = range.split(':');
    return corners
      .map((corner, end) => movedCorner(corner, edits, end ? growth : 'none'))
      .join(':');
  });
}

/**
 * Expands shared formulas, so that cells can be moved and replaced. Excel stores a filled-down
 * formula only in its first cell, and derives the others from their offset.
 */
export function withoutSharedFormulas(sheetData: string): string {
  if (!sheetData.includes('"shared"')) return sheetData;
  const origins = new Map<string, { row: number; column: number; formula: string }>();
  return Array.from(positioned(sheetData, 'row'), ([row, element]) => {
    const cells = Array.from(positioned(element.inner, 'c'), ([column, cell]) => {
      if (attribute(first(cell.inner, 'f'), 't') !== 'shared') return xmlOf(cell);
      const inner = replaced(cell.inner, 'f', (shared) => {
        const id = attribute(shared, 'si');
        if (shared.inner) origins.set(id, { row, column, formula: textOf(shared.inner) });
        const origin = origins.get(id);
        if (!origin) return '';
        const formula = translated(origin.formula, row - origin.row, column - origin.column);
        const startTag = ['t', 'si', 'ref'].reduce(
          (tag, name) => withAttribute(tag, name, ''),
          shared.startTag,
        );
        return xmlOf({ startTag, inner: escaped(formula) });
      });
      return xmlOf(cell, inner);
    });
    return xmlOf(
      element,
      cells.join('') + Array.from(elements(element.inner, 'extLst'), (one) => xmlOf(one)).join(''),
    );
  }).join('');
}

function translated(formula: string, rows: number, columns: number): string {
  return mapRanges(formula, (range) =>
    range.replace(
      /(\$?)(?:([A-Z]+)|(\d+))/g,
      (all, fixed: string, letters?: string, row?: string) => {
        if (fixed) return all;
        return letters ? columnLetters(columnNumber(letters) + columns) : `${Number(row) + rows}`;
      },
    ),
  );
}
