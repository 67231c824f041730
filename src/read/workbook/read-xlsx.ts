import { remember } from '../../core/support/maps.js';
import type { Archive } from './archive.js';
import { Grid, NOT_CALCULATED, errorText, joinRuns, type ShownCell } from './grid.js';
import { MarkupError, attribute, elements, first, listed, textOf, type Tagged } from './markup.js';
import { builtInFormat, dateText, formatterOf } from './number-format.js';
import {
  positioned,
  rangeOf,
  sharedPart,
  sheetParts,
  workbookPart,
  type SheetPart,
} from './xlsx-parts.js';

interface CellStyle {
  readonly isStruck: boolean;
  readonly show: (value: number) => ShownCell;
}

/**
 * The differently formatted pieces of a cell's text. A piece with `isStruck` undefined inherits the
 * cell's font.
 */
type Runs = readonly ShownCell[];

const isTrue = (text: string): boolean => text === '1' || text === 'true';

export function readXlsx(archive: Archive): Grid[] {
  const reader = new XlsxReader(archive);
  return sheetParts(archive).map((sheet) => reader.grid(sheet));
}

class XlsxReader {
  private readonly styles: CellStyle[];
  private readonly strings: Runs[];
  private readonly isCalculatedOnLoad: boolean;

  constructor(private readonly archive: Archive) {
    const workbook = archive.text(workbookPart(archive)!);
    const from1904 = isTrue(attribute(first(workbook, 'workbookPr'), 'date1904'));
    const dayZero = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    this.isCalculatedOnLoad = isTrue(attribute(first(workbook, 'calcPr'), 'fullCalcOnLoad'));
    this.styles = stylesOf(archive.text(sharedPart(archive, 'styles')), dayZero);
    const strings = listed(archive.text(sharedPart(archive, 'sharedStrings')), 'sst', 'si');
    this.strings = strings.map(({ inner }) => runsOf(inner));
  }

  grid({ name, hidden, part }: SheetPart): Grid {
    const xml = first(this.archive.text(part), 'worksheet')?.inner;
    if (xml === undefined) throw new MarkupError(`the sheet ${name} is empty`);
    const grid = new Grid(name, hidden);
    const zeros: [number, number, boolean][] = [];
    let hasResults = false;
    for (const [index, row] of positioned(first(xml, 'sheetData')?.inner ?? '', 'row')) {
      const isHidden = isTrue(attribute(row, 'hidden')) || attribute(row, 'ht') === '0';
      for (const [column, cell] of positioned(row.inner, 'c')) {
        if (cell.inner === '') continue;
        grid.put(index, column, this.shown(cell), isHidden);
        if (!this.isCalculatedOnLoad || !first(cell.inner, 'f')) continue;
        if (first(cell.inner, 'v')?.inner === '0' && !attribute(cell, 't'))
          zeros.push([index, column, isHidden]);
        else hasResults = true;
      }
    }
    // XlsxWriter stores 0 as every formula's result and asks for recalculation on opening. In such
    // a file, those zeros are not real results.
    for (const [row, column, isHidden] of hasResults ? [] : zeros)
      grid.put(row, column, { text: NOT_CALCULATED }, isHidden);
    for (const merge of listed(xml, 'mergeCells', 'mergeCell'))
      grid.merges.push(rangeOf(attribute(merge, 'ref')));
    for (const columns of listed(xml, 'cols', 'col')) {
      const [min, max] = ['min', 'max'].map((end) => Number(attribute(columns, end)));
      if (isTrue(attribute(columns, 'hidden'))) grid.hideColumns(min - 1, max - min + 1);
    }
    return grid;
  }

  private shown(cell: Tagged): ShownCell {
    const { isStruck, show } = this.styles[Number(attribute(cell, 's'))] ?? PLAIN;
    const type = attribute(cell, 't');
    const stored = first(cell.inner, type === 'inlineStr' ? 'is' : 'v')?.inner;
    // An empty stored value is a real result only for a formula that gives text. Any other formula
    // was not calculated.
    if (stored === undefined || (stored.trim() === '' && type !== 'str'))
      return { text: first(cell.inner, 'f') ? NOT_CALCULATED : '', isStruck };
    if (type === 's' || type === 'inlineStr') {
      const runs = type === 's' ? this.strings[Number(stored)] : runsOf(stored);
      if (!runs) throw new MarkupError('its texts are missing');
      return joinRuns(runs.map((run) => ({ ...run, isStruck: run.isStruck ?? isStruck })));
    }
    const text = textOf(stored);
    if (type === 'str') return { text, isStruck };
    if (type === 'b') return { text: isTrue(text) ? 'TRUE' : 'FALSE', isStruck };
    if (type === 'd') return { text: dateText(text), isStruck };
    const isNumber = type !== 'e' && Number.isFinite(Number(text));
    return { ...(isNumber ? show(Number(text)) : { text: errorText(text) }), isStruck };
  }
}

const PLAIN: CellStyle = { isStruck: false, show: formatterOf('General', 0) };

function stylesOf(xml: string, dayZero: number): CellStyle[] {
  const codes = new Map(
    listed(xml, 'numFmts', 'numFmt').map((format) => [
      Number(attribute(format, 'numFmtId')),
      attribute(format, 'formatCode'),
    ]),
  );
  const fonts = listed(xml, 'fonts', 'font').map(({ inner }) => strikes(inner));
  const formatters = new Map<number, CellStyle['show']>();
  return listed(xml, 'cellXfs', 'xf').map((style) => {
    const id = Number(attribute(style, 'numFmtId'));
    return {
      isStruck: fonts[Number(attribute(style, 'fontId'))] ?? false,
      show: remember(formatters, id, () =>
        formatterOf(codes.get(id) ?? builtInFormat(id), dayZero),
      ),
    };
  });
}

function strikes(font: string): boolean {
  const strike = first(font, 'strike');
  return strike !== undefined && isTrue(attribute(strike, 'val') || '1');
}

/** Parses rich text. Skips `rPh` (Japanese phonetic hints), and decodes escapes such as `_x000D_`. */
function runsOf(xml: string): Runs {
  return Array.from(elements(xml, 'r|t|rPh'))
    .filter(({ name }) => name !== 'rPh')
    .map(({ name, inner }) => {
      const font = name === 'r' ? first(inner, 'rPr') : undefined;
      const text = textOf(name === 'r' ? (first(inner, 't')?.inner ?? '') : inner);
      return {
        text: text.replace(/_x([\dA-F]{4})_/g, (_, code) =>
          String.fromCharCode(parseInt(code, 16)),
        ),
        isStruck: font && strikes(font.inner),
      };
    });
}
