import type { Archive } from './archive.js';
import { Grid, MAX_COLUMNS, NOT_CALCULATED, errorText, joinRuns, type ShownCell } from './grid.js';
import {
  MarkupError,
  attribute,
  elements,
  first,
  replaced,
  textOf,
  type Tagged,
} from './markup.js';
import { DAY_MS, clockText, dateText, numberText, withAffixes } from './number-format.js';

export const ODS_CELLS = 'table-cell|covered-table-cell';

/** The repeat count of a row, column or cell element. ODS stores identical neighbours only once. */
export function repeatsOf(element: Tagged, unit: 'rows' | 'columns'): number {
  const count = Number(attribute(element, `number-${unit}-repeated`) || 1);
  if (!Number.isSafeInteger(count) || count < 1) throw new MarkupError(`${count} is no count`);
  return count;
}

export function readOds(archive: Archive): Grid[] {
  const content = first(archive.text('content.xml'), 'document-content')?.inner;
  if (content === undefined) throw new MarkupError('its sheets are missing');
  const styles = new Styles(
    archive.text('styles.xml') + (first(content, 'automatic-styles')?.inner ?? ''),
  );
  return Array.from(elements(content, 'table'), (table) => gridOf(table, styles));
}

class Styles {
  private readonly byName = new Map<string, Tagged>();

  constructor(xml: string) {
    for (const style of elements(xml, 'style')) this.byName.set(attribute(style, 'name'), style);
  }

  /** Whether the style has strikethrough. Undefined if neither it nor its ancestors say. */
  strikes(name: string): boolean | undefined {
    const line = this.property(name, 'text-properties', 'text-line-through-style');
    return line ? line !== 'none' : undefined;
  }

  property(name: string, group: string, property: string): string {
    const seen = new Set<Tagged>();
    for (let style = this.byName.get(name); style && !seen.has(style);) {
      const value = attribute(first(style.inner, group), property);
      if (value) return value;
      seen.add(style);
      style = this.byName.get(attribute(style, 'parent-style-name'));
    }
    return '';
  }
}

const isHidden = (element: Tagged): boolean =>
  /collapse|filter/.test(attribute(element, 'visibility'));

function gridOf(table: Tagged, styles: Styles): Grid {
  const display = styles.property(attribute(table, 'style-name'), 'table-properties', 'display');
  const grid = new Grid(attribute(table, 'name'), display === 'false');
  const columnStyles: string[] = [];
  let top = 0;
  for (const element of elements(table.inner, 'table-row|table-column')) {
    const defaultStyle = attribute(element, 'default-cell-style-name');
    if (element.name === 'table-column') {
      const count = Math.min(repeatsOf(element, 'columns'), MAX_COLUMNS - columnStyles.length);
      if (isHidden(element)) grid.hideColumns(columnStyles.length, count);
      columnStyles.push(...new Array<string>(count).fill(defaultStyle));
      continue;
    }
    const [height, hidden] = [repeatsOf(element, 'rows'), isHidden(element)];
    let left = 0;
    for (const cell of elements(element.inner, ODS_CELLS)) {
      const style = attribute(cell, 'style-name') || defaultStyle || (columnStyles[left] ?? '');
      const shown = shownCell(cell, style, styles);
      const right = left + repeatsOf(cell, 'columns');
      for (let row = top; shown.text.trim() !== '' && row < top + height; row++)
        for (let column = left; column < right; column++) grid.put(row, column, shown, hidden);
      const [rows, columns] = ['rows', 'columns'].map((unit) =>
        Number(attribute(cell, `number-${unit}-spanned`) || 1),
      );
      const [endRow, endCol] = [top + rows - 1, left + columns - 1];
      if (rows * columns > 1) grid.merges.push({ startRow: top, startCol: left, endRow, endCol });
      left = right;
    }
    top += height;
  }
  return grid;
}

function shownCell(cell: Tagged, style: string, styles: Styles): ShownCell {
  // A cell that is covered by a merged cell may still hold a value, but it is not shown.
  if (cell.name !== 'table-cell') return { text: '' };
  // Match comments and drawings as well, so that the paragraphs inside them are not read as cell
  // text.
  const parts = [...elements(cell.inner, 'p|annotation|frame|custom-shape')];
  const paragraphs = parts.filter(({ name }) => name === 'p');
  const type = attribute(cell, 'value-type');
  if (paragraphs.length === 0 && type === '')
    return { text: attribute(cell, 'formula') ? NOT_CALCULATED : '' };
  const isStruck = styles.strikes(style) ?? false;
  const written = joinRuns(
    runsOf(paragraphs.map(({ inner }) => inner).join('\n'), isStruck, styles),
  );
  if (/value-type="error"/.test(cell.startTag)) return { text: errorText(written.text), isStruck };
  const isNumber = ['float', 'percentage', 'currency'].includes(type);
  const stored = attribute(cell, isNumber ? 'value' : `${type}-value`);
  if (stored === '' || (type === 'string' && paragraphs.length > 0)) {
    const isMissing = paragraphs.length === 0 && !/string-value/.test(cell.startTag);
    return isMissing && attribute(cell, 'formula') ? { text: NOT_CALCULATED, isStruck } : written;
  }
  if (isNumber) return { ...shownNumber(Number(stored), type, written.text), isStruck };
  if (type === 'boolean') return { text: stored.toUpperCase(), isStruck };
  if (type === 'date') return { text: dateText(stored), isStruck };
  return { text: type === 'time' ? timeText(stored) : stored, isStruck };
}

function runsOf(xml: string, isStruck: boolean, styles: Styles): ShownCell[] {
  const spaced = replaced(xml, 's|tab|line-break', ({ name }) =>
    name === 'line-break' ? '\n' : ' ',
  );
  const runs: ShownCell[] = [];
  let done = 0;
  for (const span of elements(spaced, 'span')) {
    const own = styles.strikes(attribute(span, 'style-name')) ?? isStruck;
    runs.push({ text: textOf(spaced.slice(done, span.start)), isStruck });
    runs.push({ text: textOf(span.inner), isStruck: own });
    done = span.end;
  }
  return [...runs, { text: textOf(spaced.slice(done)), isStruck }];
}

/**
 * Combines a cell's stored number with the prefix and suffix of its displayed text, `written`. That
 * text may use either decimal mark, depending on the author's locale.
 */
function shownNumber(stored: number, type: string, written: string): ShownCell {
  const value = type === 'percentage' ? 100 * stored : stored;
  const [, before, digits, after] = /^(\D*)(\d(?:[\d.,'’\s]{0,40}\d)?)(\D*)$/.exec(written) ?? [];
  if (digits === undefined) {
    const isWord = /^\D*$/.test(written) && /\p{L}/u.test(written);
    return { text: isWord ? written : numberText(value) + (type === 'percentage' ? '%' : '') };
  }
  const text = numberText(value);
  const errors = ['.', ','].map((mark) => {
    const [whole, fraction = ''] = digits.split(mark).map((part) => part.replace(/\D/g, ''));
    const error = Math.abs(Number(`${whole}.${fraction}`) - Math.abs(Number(text)));
    return error * 10 ** fraction.length;
  });
  // The difference between the shown and the stored number, in units of the last digit. Above 1 it
  // is not rounding: the format scales the value.
  const error = Math.min(...errors);
  if (error > 1 || /\p{L}/u.test(before)) return { text: written };
  return { text: withAffixes(before, text, after), isRounded: error > 1e-6 };
}

/** Converts an ISO 8601 duration, such as PT1M30S or PT00H01M30S, to the form 0:01:30. */
function timeText(iso: string): string {
  const found =
    /^(-?)P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+\.?\d*)S)?)?$/.exec(iso);
  if (!found) return iso;
  const [days, hours, minutes, seconds] = found.slice(2).map((part = '0') => Number(part));
  return found[1] + clockText(days * DAY_MS + ((hours * 60 + minutes) * 60 + seconds) * 1000);
}
