import type { ScalarType } from '../../core/machine/scalar-type.js';
import { InputError } from '../../core/support/errors.js';
import type { Columns, Sheet } from './sheet.js';

type Mark = '.' | ',';

/**
 * Matches a number such as `1,234` or `1.234`, whose separator may be a decimal mark or a thousands
 * separator.
 */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const NUMBER_WITH: Record<Mark, RegExp> = {
  '.': /^[+-]?(\d*|[1-9]\d{0,2}([,'’\s]\d{3})+)(\.\d*)?(e[+-]?\d+)?$/i,
  ',': /^[+-]?(\d*|[1-9]\d{0,2}([.'’\s]\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
};

/** The decimal mark that a cell shows unambiguously. Otherwise undefined. */
function markOf(text: string): Mark | undefined {
  const withPoint = NUMBER_WITH['.'].test(text);
  if (withPoint === NUMBER_WITH[','].test(text)) return undefined;
  return withPoint ? '.' : ',';
}

function isNumeric(type: ScalarType): boolean {
  return type.kind === 'elementary' && type.family !== 'bool' && type.family !== 'string';
}

/** The decimal mark and thousands separator of one sheet, inferred from its cells. */
export class NumberStyle {
  private readonly marks = new Set<Mark>();
  private readonly usesPoint: boolean;

  constructor(sheet: Sheet, { inputs, outputs, hold }: Columns) {
    this.usesPoint = sheet.usesPoint;
    const numeric = [...inputs, ...outputs].filter(({ port }) => isNumeric(port.type));
    for (const cell of [hold ?? -1, ...numeric.map((column) => column.cell)]) {
      for (const { cells } of sheet.rows) {
        if (!/[.,]/.test(cells[cell] ?? '')) continue;
        const mark = markOf(cells[cell].replace(/(?<=\d) ?\p{L}{1,7}$/u, ''));
        if (mark) this.marks.add(mark);
      }
    }
  }

  /**
   * Normalises a number to a decimal point and no thousands separators. Other text is returned
   * unchanged.
   */
  plain(cell: string, type: ScalarType): string {
    if (!isNumeric(type) || !/[.,'’\s]/.test(cell)) return cell;
    const text = cell.replace('−', '-');
    const mark = AMBIGUOUS.test(text) ? this.settle(text, type) : (markOf(text) ?? '.');
    if (!NUMBER_WITH[mark].test(text))
      return text.replace(/^([^,]*\d),(\d{1,2}\s*[a-z]+)$/i, '$1.$2');
    return text.replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '').replace(',', '.');
  }

  /**
   * Converts a number to this sheet's decimal mark. A trailing 0 is added if the mark could be
   * misread as a thousands separator.
   */
  written(text: string): string {
    const clear = AMBIGUOUS.test(text) ? `${text}0` : text;
    return this.marks.has(',') && !this.marks.has('.') ? clear.replace('.', ',') : clear;
  }

  /**
   * Decides the decimal mark for an ambiguous number, or throws. Its separator is read as grouping
   * thousands only if the type is not a real.
   */
  private settle(text: string, type: ScalarType): Mark {
    const written: Mark = text.includes('.') ? '.' : ',';
    const isReal = type.sort.kind === 'float';
    if (this.marks.size === 1 && (this.marks.has(written) || !isReal)) return [...this.marks][0];
    if (isReal && written === '.' && this.usesPoint && !this.marks.has(',')) return '.';
    const [whole, fraction] = text.split(written);
    throw new InputError({
      cause: `"${text}" is ambiguous: its mark may be a decimal mark or may group thousands`,
      remedy: `Write ${whole}${fraction} or ${whole}${written}${fraction}0.`,
    });
  }
}
