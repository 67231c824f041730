import { distance } from 'fastest-levenshtein';
import type { Port } from '../../core/machine/machine.js';
import { valueOfCell } from '../values.js';
import { isUnchecked } from './cells.js';
import { wordsKey, type Headers, type Meaning } from './headers.js';
import { columnName, rowName, sheetError, type Columns, type Row, type Sheet } from './sheet.js';
import { durationOf, isScans, timeUnit } from './units.js';
import { waitIn } from './waits.js';

export function resembles(written: string, name: string): boolean {
  const [a, b] = [wordsKey(written), wordsKey(name)];
  // Allow two edits, but for a short name only one, and only if the first letters match. Otherwise
  // all short names would resemble each other.
  const tolerance = b.length >= 4 ? 2 : Number(a[0] === b[0]);
  if (Math.abs(a.length - b.length) <= tolerance && distance(a, b) <= tolerance) return true;
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  return shorter.length >= 4 && longer.includes(shorter);
}

interface Dropped {
  readonly sheet: Sheet;
  readonly columns: Columns;
  readonly cell: number;
  readonly meaning: Meaning;
  /** The column's cell texts, without empty and "don't care" cells. */
  readonly texts: readonly string[];
}

/**
 * Suggests a `columns` setting for headers that resemble one variable each, such as `columns: {
 * Start button: start }`.
 */
export function likelyMap(
  headers: readonly (readonly [header: string, name: string])[],
  ports: readonly Port[],
): string {
  const entries = headers.flatMap(([header, name]) => {
    const near = ports.filter((port) => resembles(name, port.name));
    return near.length === 1 ? `${header}: ${near[0].name}` : [];
  });
  return entries.length > 0 ? `columns: { ${entries.join(', ')} }` : '';
}

/**
 * Parts of an error message: why an unknown column should not be ignored, and what it probably
 * should be named.
 */
type Doubt = readonly [reason: string, guess: string];

/**
 * Throws if a column that matches no variable or role seems meant to be read. Ignoring it could let
 * a suite pass without running as its author intended.
 */
export function checkDropped(
  sheet: Sheet,
  headers: Headers,
  columns: Columns,
  spare: number[],
): void {
  const { inputs, outputs } = headers.machine;
  const checked = new Set(columns.outputs.map(({ port }) => port));
  const absent = outputs.filter((port) => !checked.has(port));
  for (const cell of spare) {
    const header = columnName(sheet, cell);
    const meaning = headers.meaningOf(sheet.header[cell]);
    const texts = sheet.rows
      .map(({ cells }) => cells[cell] ?? '')
      .filter((text) => !isUnchecked(text));
    const dropped = { sheet, columns, cell, meaning, texts };
    const orIgnore = `or put "${header}: ignore" under "columns" in the settings`;
    if (meaning.side === 'actual' || isHarmlessCopy(dropped)) continue;
    const twin =
      (inputs[meaning.input ?? -1] ?? outputs[meaning.output ?? -1])?.name ??
      (meaning.role === 'timestamp' ? undefined : meaning.role);
    if (twin) {
      const again =
        meaning.text.toUpperCase() === twin.toUpperCase() ? '' : `, once as "${header}"`;
      const cause = `the column ${again ? twin : header} appears twice${again}`;
      throw sheetError(sheet, cause, again ? `Remove one, ${orIgnore}.` : undefined);
    }
    if (texts.length === 0) continue;
    const doubt =
      asVariable(dropped, absent, [...inputs, ...checked]) ?? asHold(dropped) ?? asOwn(dropped);
    if (!doubt) continue;
    const map =
      absent.some(({ name }) => name === doubt[1]) &&
      likelyMap(namesOf(sheet, headers, spare), absent);
    throw sheetError(
      sheet,
      `the column "${header}" is unknown, ${doubt[0]}`,
      map
        ? `Rename it to ${doubt[1]}, or give --settings a file with "${map}". To leave it out, map it to ignore.`
        : `Rename it to ${doubt[1]}, ${orIgnore}.`,
    );
  }
}

/**
 * For each column index in `cells`: the header, and the name in it without unit, address or
 * `Expected`.
 */
export function namesOf(
  sheet: Sheet,
  headers: Headers,
  cells: readonly number[],
): [string, string][] {
  return cells.map((cell) => [sheet.header[cell], headers.meaningOf(sheet.header[cell]).name]);
}

/**
 * Whether the column only duplicates another: a second column of steps, or a `Test name` that
 * changes only when `Test No.` does.
 */
function isHarmlessCopy({ sheet, columns, cell, meaning: { role }, texts }: Dropped): boolean {
  if (role !== 'test' || columns.test === undefined) return role === 'step';
  const last: string[] = [];
  const changes = (cells: readonly string[], at: number): boolean =>
    !!cells[at] && last[at] !== (last[at] = cells[at]);
  const steps = sheet.rows.filter(({ cells }) => columns.inputs.some(({ cell }) => cells[cell]));
  // A column of prose is a description, which may change within a test. A column of names may
  // repeat across tests, but must not change within one.
  const isProse = !texts.every(isValueLike);
  return (
    isProse || steps.every(({ cells }) => +changes(cells, cell) <= +changes(cells, columns.test!))
  );
}

function asVariable(
  { meaning, texts }: Dropped,
  absent: Port[],
  present: Port[],
): Doubt | undefined {
  const { name, side, address, qualified } = meaning;
  // A qualified name such as `delay.Q` is a different variable from `Q`, not a misspelling of it.
  if (qualified) return undefined;
  const isNear = (port: Port): boolean => resembles(name, port.name);
  const fits = ({ type }: Port): boolean =>
    most(texts, (text) => valueOfCell(type, text.replace(',', '.')) !== undefined);
  const meant = absent.find((port) => isNear(port) && (fits(port) || texts.every(isValueLike)));
  if (meant) return [`and there is no column ${meant.name}`, meant.name];
  const near = present.find((port) => isNear(port) && fits(port));
  if (near)
    return [
      `but it is named like ${near.name} and holds such values`,
      'the variable that it is for',
    ];
  if (!(side || address) || !most(texts, isValueLike) || most(texts, isVerdict)) return undefined;
  const kind = side === 'expected' ? 'observed output (see --outputs)' : 'variable of the program';
  return [`since it names no ${kind}`, 'the variable that it is for'];
}

function asHold({ sheet, columns, cell, meaning, texts }: Dropped): Doubt | undefined {
  const unit = columns.units[cell] ?? '';
  const isNamedSo = /^(T|TIME|DELAY|PAUSE|ELAPSED|SCANS|CYCLES|ZEIT)$/.test(wordsKey(meaning.name));
  // The unit [m] more often means metres than minutes. A time of day says when a test was run, so
  // it is not a duration either.
  const hasUnit = isScans(unit) || (unit !== 'm' && !!timeUnit(unit));
  const isDuration = (text: string): boolean =>
    /^\d[\d.,]*$/.test(text)
      ? hasUnit || isNamedSo
      : !/^(?!0+:)\d+:/.test(text) && durationOf(text, () => '1') !== undefined;
  // A wait in this column is read if its row sets no inputs. If the row sets inputs too, the wait
  // would be silently lost.
  const isLost = ({ cells }: Row): boolean =>
    /^(\d|T#)/i.test(waitIn(cells[cell] ?? '') ?? '') &&
    !cells[columns.hold ?? -1] &&
    columns.inputs.some((input) => cells[input.cell]);
  const lost = sheet.rows.find(isLost);
  if (lost) {
    const reason = `but in ${rowName(sheet, lost.line)} it asks for a wait, which needs a row of its own`;
    return [reason, 'hold if it holds only waits'];
  }
  if (!most(texts, isDuration)) return undefined;
  return [
    'but it holds durations',
    'hold if they say how long each row lasts, to timestamp if they say when it begins',
  ];
}

function asOwn({ columns, meaning: { name }, texts }: Dropped): Doubt | undefined {
  if (!texts.every(isValueLike)) return undefined;
  const isAbsent = (role: 'test' | 'cycle' | 'hold' | 'repeat'): boolean =>
    columns[role] === undefined;
  const key = wordsKey(name);
  const areCounts = most(texts, (text) => /^\d/.test(text));
  const near = (['test', 'cycle', 'hold', 'repeat'] as const).find(
    (role) =>
      isAbsent(role) && (role === 'test' || areCounts) && distance(key, role.toUpperCase()) <= 2,
  );
  if (near && !most(texts, isVerdict)) return [`and there is no column ${near}`, near];
  const repeats = texts.some((text, i) => text === texts[i - 1]);
  const namesTests =
    most(texts, (text) => /^(T|TC|test|case|FAT|SAT)[-_ .]?\d+$/i.test(text)) ||
    (repeats && /^(ID|NO|NR|NAME)$/.test(key));
  const isOpen = isAbsent('test') && isAbsent('cycle') && new Set(texts).size > 1;
  return isOpen && namesTests ? ['but it seems to name tests', 'test'] : undefined;
}

function most(texts: readonly string[], holds: (text: string) => boolean): boolean {
  const sample = texts.slice(0, 1000);
  return 2 * sample.filter(holds).length > sample.length;
}

/** Whether a cell looks like a value rather than a remark. */
const isValueLike = (text: string): boolean => !/\p{L}\s+\p{L}/u.test(text);

const isVerdict = (text: string): boolean => /^(n?ok|pass(ed)?|fail(ed)?|[✓✔✗☐☑])$/i.test(text);
