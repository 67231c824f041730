/**
 * Reads the time stamps of a recorded trace. Each row's start is a date and time, or an elapsed
 * time.
 */

import { InputError } from '../../core/support/errors.js';
import type { CellReader } from './cells.js';
import { wordsKey, type Headers } from './headers.js';
import { commentsAmong, inCell, sheetError, type Columns, type Row, type Sheet } from './sheet.js';
import { durationOf } from './units.js';

const DATE = String.raw`(\d{1,4})([-./])(\d{1,2})[-./](\d{1,4})`;
const TIME = String.raw`(\d{1,2}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?\s*([AP]M)?\s*(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?`;
const STAMP = new RegExp(String.raw`^(?:L?DT#|L?TOD#)?(?:${DATE}(?:T|-|,?\s+))?${TIME}$`, 'i');
const DATE_ONLY = new RegExp(`^${DATE}$`);

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** `5 Jan 2026` and `05-Jan-26` become 5.1.2026 and 05.1.26. */
function withMonthNumber(text: string): string {
  return text.replace(
    /^(\d{1,2})[-. ]+([a-z]{3})[a-z]*[-. ]+/i,
    (all, day: string, name: string) => {
      const month = MONTHS.indexOf(name.toLowerCase()) + 1;
      return month > 0 ? `${day}.${month}.` : all;
    },
  );
}

const stampIn = (text: string): RegExpExecArray | null => STAMP.exec(withMonthNumber(text));
const isDate = (text: string): boolean => DATE_ONLY.test(withMonthNumber(text));

/**
 * Headers that suggest a time stamp, but may also mean a row's duration or the time at which a test
 * was run.
 */
const TIME_HEADER =
  /^(T|UTC|(LOCAL|SAMPLE|RECORD|LOG|PLC|UTC|SYSTEM)?(DATE|DATUM)?(AND)?(TIME|(UHR)?ZEIT)?(UTC)?)$/;

/**
 * Finds the time stamp's columns: `[time]`, or `[date, time]` if the date is separate. Empty if the
 * sheet is not a recorded trace.
 */
export function stampCells(
  sheet: Sheet,
  headers: Headers,
  columns: Columns,
  spare: readonly number[],
): number[] {
  const isComment = commentsAmong([]);
  const rows = sheet.rows
    .filter(
      ({ cells }) =>
        columns.inputs.some(({ cell }) => cells[cell]) && !isComment(cells.find(Boolean)!),
    )
    .slice(0, 1000);
  const share = (cell: number, holds: (text: string) => boolean): number =>
    rows.filter(({ cells }) => holds(cells[cell] ?? '')).length / rows.length;
  // If the sheet has a hold, repeat, cycle or step column, a time only records when someone ran the
  // step.
  const isPaced = [columns.hold, columns.repeat, columns.cycle, columns.step].some(
    (cell) => cell !== undefined,
  );
  const date = spare.find((cell) => share(cell, (text) => isDate(text)) === 1);
  const isClock = (cell: number): boolean => {
    const { role, isMapped, name } = headers.meaningOf(sheet.header[cell]);
    if (role === 'timestamp' && isMapped) return true;
    if (isPaced || rows.length < 2) return false;
    if (role === 'timestamp') return share(cell, (text) => /\d/.test(text) && !isDate(text)) > 0.5;
    const isNamed = name !== '' && TIME_HEADER.test(wordsKey(name));
    const isAlone = columns.test === undefined;
    const hasDates = share(cell, (text) => !!stampIn(text)?.[1]) > 0.5;
    if (hasDates) return isAlone || (isNamed && share(cell, (text) => !!stampIn(text)?.[7]) > 0.5);
    // A column that starts at 0 holds elapsed times, since a row's duration cannot be 0.
    const startsAtZero =
      durationOf(rows[0].cells[cell] ?? '', (n) => n.replace(',', '.'), 's') === 0;
    const isTimeOfDay =
      share(cell, (text) => !!stampIn(text)?.[7]) > 0.5 &&
      (date !== undefined || share(cell, (text) => !/^0+:/.test(text)) > 0);
    return isNamed && (startsAtZero || (isAlone && isTimeOfDay));
  };
  const time = spare.find(isClock);
  if (time === undefined) return [];
  if (columns.hold !== undefined || columns.repeat !== undefined) {
    const cause = 'the rows have both time stamps and lengths of their own';
    throw sheetError(
      sheet,
      cause,
      'Map one of the columns to ignore under "columns" in the settings.',
    );
  }
  return date === undefined || share(time, (text) => !!stampIn(text)?.[1]) > 0
    ? [time]
    : [date, time];
}

/** The time stamp in milliseconds. NaN for a date that does not exist. */
function instantOf(found: RegExpExecArray, isMonthFirst: boolean): number {
  const [
    ,
    a,
    mark,
    b,
    c,
    hours,
    minutes,
    seconds = '0',
    half,
    sign,
    zoneHours = '0',
    zoneMinutes = '0',
  ] = found;
  const hour = half ? (Number(hours) % 12) + (/P/i.test(half) ? 12 : 0) : Number(hours);
  const zone = (sign === '-' ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  const time =
    ((60 * hour + Number(minutes) - zone) * 60 + Number(seconds.replace(',', '.'))) * 1000;
  if (a === undefined) return time;
  const [year, month, day] = (
    a.length > 2 ? [a, b, c] : isMonthFirst && mark !== '.' ? [c, a, b] : [c, b, a]
  ).map(Number);
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  return date.getUTCMonth() === month - 1 ? date.getTime() + time : NaN;
}

/** For each row of one test, the number of the scan nearest to the row's time stamp. */
export function scansOfStamps(
  sheet: Sheet,
  columns: Columns,
  reader: CellReader,
  rows: readonly Row[],
  scanMs: number,
): number[] {
  const cell = columns.stamp.at(-1)!;
  const refuse = (row: Row, cause: string, remedy: string): never =>
    inCell(sheet, row, cell, () => {
      throw new InputError({ cause, remedy });
    });
  const textOf = ({ cells }: Row): string =>
    columns.stamp
      .map((at) => cells[at])
      .join(' ')
      .trim();
  const readings = [false, true].map((isMonthFirst) => {
    const instants = rows.map((row) => {
      const found = stampIn(textOf(row));
      if (found) return instantOf(found, isMonthFirst);
      return inCell(sheet, row, cell, (text) => reader.duration(text, columns.units[cell])) ?? NaN;
    });
    const elapsed = instants.map((instant) => instant - instants[0]);
    return { elapsed, wrong: elapsed.findIndex((time, i) => !(time >= (elapsed[i - 1] ?? 0))) };
  });
  const [reading, other] = readings.filter(({ wrong }) => wrong < 0);
  if (!reading) {
    const { elapsed, wrong } = readings[Number(readings[1].wrong > readings[0].wrong)];
    const [row, text] = [rows[wrong], JSON.stringify(textOf(rows[wrong]).slice(0, 60))];
    if (Number.isNaN(elapsed[wrong]))
      refuse(
        row,
        `${text} is no time stamp`,
        'Write it as 2026-01-05 10:00:00.250 or as 1.5 s, or put its unit in the header: Time [ms].',
      );
    refuse(
      row,
      `${text} is earlier than the row above`,
      'Put the oldest row first, and give dates if the trace passes midnight.',
    );
  }
  const unsure = other?.elapsed.findIndex((time, i) => time !== reading.elapsed[i]) ?? -1;
  if (unsure >= 0)
    refuse(
      rows[unsure],
      `"${textOf(rows[unsure])}" may begin with the day or with the month`,
      'Write dates as 2026-01-05.',
    );
  let last = -1;
  return reading.elapsed.map((time, i) => {
    // A recorder's clock jitters, so if two rows round to the same scan, the second moves to the
    // next.
    const nearest = Math.round(time / scanMs);
    if (nearest < last || (i > 0 && time === reading.elapsed[i - 1])) {
      const remedy = `Give the program's --scan-time, or finer stamps. If each row is one scan, put "${sheet.header[cell]}: ignore" under "columns" in the settings.`;
      refuse(rows[i], `the rows follow each other faster than the scans of ${scanMs} ms`, remedy);
    }
    return (last = Math.max(nearest, last + 1));
  });
}
