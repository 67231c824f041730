import { inputColumns } from '../../core/machine/driven.js';
import { InputError } from '../../core/support/errors.js';
import { valueOfCell } from '../values.js';
import { sideOf, type Headers } from './headers.js';
import type { Row, Sheet } from './sheet.js';
import { ADDRESS, isUnit } from './units.js';

/** The header is sought in this many rows from the top, since at most a title block precedes it. */
export const HEADER_SEARCH_ROWS = 100;

/**
 * Scores a row as a possible header, by the number of columns that it names. A commented-out row
 * loses a tie.
 */
export function headerScore(cells: readonly string[], headers: Headers): number {
  const { columns } = headers.count(cells);
  if (!/^(#|\/\/)./.test(cells[0] ?? '')) return columns;
  return cells.slice(1).some(Boolean) ? columns - 0.5 : 0;
}

export function noHeader(file: string, { machine }: Headers, place?: string): InputError {
  const expected = ['test', 'cycle', ...inputColumns(machine).map(({ name }) => name)];
  return new InputError({
    file,
    place,
    cause: 'no header row names the inputs of the program',
    remedy: `A suite begins with a row such as ${expected.slice(0, 12).join(',')}. To keep headers of your own, give --settings a file with "columns: { Your header: ${expected.at(-1)} }".`,
  });
}

/** Extracts the header, the units and the data rows, given that the header is `rows[at]`. */
export function tableAt(
  rows: readonly Row[],
  at: number,
  headers: Headers,
): Pick<Sheet, 'header' | 'headerIndex' | 'struckHeaders' | 'units' | 'rows'> {
  const own = rows[at].cells;
  const header = withRowAbove(own, rows[at - 1]?.cells ?? [], headers);
  const body = rows
    .slice(at + 1)
    .filter(({ cells }) => cells.some(Boolean))
    .filter(({ cells }, index) => !isRule(cells, index === 0, header, headers));
  const count = body.findIndex(({ cells }) => !isUnitRow(cells, header, headers));
  const unitRows = body.slice(0, count < 0 ? body.length : count).slice(0, 4);
  const units = header.map((_, cell) =>
    unitRows.map(({ cells }) => unbracketed(cells[cell] ?? '')).find(isMeasure),
  );
  // Each printed page may begin with the header again.
  const heads = [own, ...unitRows.map(({ cells }) => cells)];
  const isHead = ({ cells }: Row): boolean =>
    heads.some((head) => head.every((text, i) => (cells[i] ?? '') === text));
  return {
    header,
    headerIndex: rows[at].index,
    struckHeaders: rows[at].format?.struck,
    units,
    rows: body.filter((row) => !isHead(row)),
  };
}

/**
 * Whether the row is a separator line of dashes. A row with dashes only in output columns is
 * instead a step that checks nothing.
 */
function isRule(
  cells: readonly string[],
  isFirst: boolean,
  header: readonly string[],
  headers: Headers,
): boolean {
  if (!cells.every((text) => /^[-–—=_:+\s]*$/.test(text))) return false;
  const isInput = (cell: number): boolean =>
    headers.meaningOf(header[cell] ?? '').input !== undefined;
  return cells.some((text, cell) => isInput(cell) && (isFirst || text !== ''));
}

/**
 * Merges a header of two rows. An empty cell takes the name above it, and an output under `Actual`
 * is marked as recorded, not expected.
 */
function withRowAbove(
  own: readonly string[],
  above: readonly string[],
  headers: Headers,
): string[] {
  let group = '';
  return own.map((text, cell) => {
    const upper = above[cell] ?? '';
    group = upper || group;
    if (text === '') return headers.count([upper]).columns > 0 ? upper : '';
    const { output, side } = headers.meaningOf(text);
    const isActual = output !== undefined && !side && sideOf(group.split(' ')[0]) === 'actual';
    if (isActual) return `${text} (actual)`;
    // If this cell is only a unit, the name is in the cell above.
    return isUnit(unbracketed(text)) && headers.count([text]).columns === 0 && upper
      ? `${upper} [${unbracketed(text)}]`
      : text;
  });
}

const unbracketed = (text: string): string => text.replace(/^[[(]\s*(.*?)\s*[\])]$/, '$1');

/**
 * Whether the text is a unit of measure, as opposed to a type, an address or a dash, which also
 * appear in rows of units.
 */
function isMeasure(text: string): boolean {
  return (
    /[\p{L}%°]/u.test(text) && !ADDRESS.test(text) && !/^(TIME|L?REAL|U?[SDL]?INT)$/i.test(text)
  );
}

/**
 * Whether the row gives the columns' units, types or addresses. A row with a valid value in it is a
 * test step instead.
 */
function isUnitRow(cells: readonly string[], header: readonly string[], headers: Headers): boolean {
  const { inputs, outputs } = headers.machine;
  const isLabelled = /^(units?|types?|address(es)?|einheit):?$/i.test(cells.find(Boolean) ?? '');
  let hasUnit = isLabelled;
  for (const [cell, text] of cells.entries()) {
    const { input, output, role } = headers.meaningOf(header[cell] ?? '');
    const port = inputs[input ?? -1] ?? outputs[output ?? -1];
    // A variable's name here marks a row of a cause-and-effect matrix, whose marks may look like
    // units.
    if (!port && !role && headers.count([text]).variables > 0) return false;
    if (/^[-–—]?$/.test(text) || (!port && role !== 'hold')) continue;
    const isKnown = isUnit(text) || unbracketed(text) !== text || ADDRESS.test(text);
    const isValue = port ? valueOfCell(port.type, text) !== undefined : /^(\d|T#)/i.test(text);
    if (isValue || (!isKnown && /\d\s|^wait/i.test(text))) return false;
    hasUnit ||= isKnown;
  }
  return hasUnit;
}
