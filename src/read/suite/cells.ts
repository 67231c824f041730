import { TYPES } from '../../core/machine/scalar-type.js';
import type { Input } from '../../core/machine/machine.js';
import { fit, type Value } from '../../core/machine/sort.js';
import { InputError } from '../../core/support/errors.js';
import { parseValue, valueOfCell } from '../values.js';
import { NumberStyle } from './number-style.js';
import { inCell, type Columns, type PortColumn, type Row, type Sheet } from './sheet.js';
import { durationOf, timeUnit } from './units.js';

/** Whether the cell means "don't care", so that any value passes. */
export function isUnchecked(text: string): boolean {
  return /^([-–—?x×*]?|--+|n\/a|any|don['’]?t care)$/i.test(text);
}

/** Parses a whole number, with or without thousands separators. */
export function countOf(text: string): number | undefined {
  const digits = /^\+?(\d+|\d{1,3}(?:[.,'’\s]\d{3})+)(?:[.,]0{1,2})?$/.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits.replace(/\D/g, ''));
}

/**
 * The default for an input that the suite does not set: the value in its range that is nearest to
 * zero.
 */
export function nearestZero({ type, min, max, usual }: Input): Value {
  if (usual !== undefined) return usual;
  return min > 0 ? min : max < 0 ? max : fit(type.sort, 0);
}

/** Parses the cells of one sheet as values, using the sheet's decimal mark and column units. */
export class CellReader {
  private readonly numbers: NumberStyle;
  /** Caches the last cell parsed in each column, since most cells repeat the one above. */
  private readonly above: ({ text: string; value: Value } | undefined)[] = [];

  constructor(
    private readonly sheet: Sheet,
    private readonly columns: Columns,
  ) {
    this.numbers = new NumberStyle(sheet, columns);
  }

  value(row: Row, column: PortColumn): Value {
    const { cell } = column;
    const above = this.above[cell];
    if (above?.text === row.cells[cell]) return above.value;
    const value = inCell(this.sheet, row, cell, (text) => this.parse(text, column));
    this.above[cell] = { text: row.cells[cell], value };
    return value;
  }

  /** Reads an output's expected value. Undefined if the cell does not check the output. */
  expected(row: Row, column: PortColumn): Value | undefined {
    const { type } = column.port;
    const text = row.cells[column.cell];
    const isMember = type.kind === 'enum' && valueOfCell(type, text) !== undefined;
    return isUnchecked(text) && !isMember ? undefined : this.value(row, column);
  }

  /** Parses a duration, in milliseconds. */
  duration(text: string, unit?: string): number | undefined {
    return durationOf(text, (number) => this.numbers.plain(number, TYPES.LREAL), unit);
  }

  private parse(text: string, { port: { type }, cell }: PortColumn): Value {
    if (type.kind === 'elementary' && type.family === 'string') return parseValue(type, text);
    if (/±|\+\/?-/.test(text)) {
      const remedy = 'Write the value alone, and give the tolerance with --tolerance.';
      throw new InputError({ cause: `"${text.slice(0, 60)}" holds a tolerance`, remedy });
    }
    const unit = this.columns.units[cell];
    if (type.kind === 'enum' || type.family !== 'time') {
      const bare =
        unit && /\d/.test(text) && text.endsWith(unit) ? text.slice(0, -unit.length) : text;
      if (/^[-+−]?[\d.,]+\s*%$/.test(bare)) {
        const remedy =
          'To read 90% as 90, put [%] after the name in the header. Otherwise write 0.9.';
        throw new InputError({
          cause: `${bare} may be a number of per cent or a fraction`,
          remedy,
        });
      }
      return parseValue(type, this.numbers.plain(bare.trim(), type));
    }
    if (unit && !timeUnit(unit) && !/:/.test(unit)) {
      throw new InputError({
        cause: `${unit} is not a unit of time`,
        remedy: 'Write ms, s, min or h.',
      });
    }
    const milliseconds = this.duration(text, unit && timeUnit(unit) !== 'ms' ? unit : undefined);
    if (milliseconds !== undefined) return parseValue(type, `T#${milliseconds}ms`);
    if (unit && timeUnit(unit) !== 'ms' && !/[a-z]$/i.test(text)) {
      return parseValue(type, `${this.numbers.plain(text, TYPES.LREAL)}${timeUnit(unit) ?? unit}`);
    }
    return parseValue(type, this.numbers.plain(text, type));
  }
}
