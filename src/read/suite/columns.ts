import { isWriteFlag } from '../../core/machine/driven.js';
import type { Input, Machine, Port } from '../../core/machine/machine.js';
import { groupBy } from '../../core/support/maps.js';
import { suggestion } from '../../core/support/suggest.js';
import { stampCells } from './time-stamps.js';
import { checkDropped, likelyMap, namesOf, resembles } from './dropped.js';
import type { Headers, Meaning } from './headers.js';
import { isScans, isUnit, timeUnit } from './units.js';
import {
  columnKey,
  columnName,
  inCell,
  sheetError,
  type Columns,
  type PortColumn,
  type Role,
  type Sheet,
  type Warn,
} from './sheet.js';

/**
 * Binds each column of the sheet to a variable or a role such as `test`. Exact names are matched
 * first. Columns with the same name are bound from left to right: to the role, the input, then the
 * output.
 */
export function bindColumns(sheet: Sheet, headers: Headers, warn: Warn): Columns {
  const { machine } = headers;
  const headerRow = { line: (sheet.headerIndex ?? 0) + 1, cells: sheet.header };
  const meanings = sheet.header.map((_, cell) =>
    inCell(sheet, headerRow, cell, (text) => headers.meaningOf(text)),
  );
  const byKey = groupBy(meanings.keys(), (cell) => columnKey(meanings[cell].text));
  const roles: Partial<Record<Role, number>> = {};
  for (const role of ['test', 'cycle', 'hold', 'repeat'] as const) {
    roles[role] = takeOwn(role, byKey.get(role.toUpperCase()) ?? [], meanings, machine);
  }
  const take = ({ name }: Port): number | undefined => byKey.get(columnKey(name))?.shift();
  const cells = { input: machine.inputs.map(take), output: machine.outputs.map(take) };

  const [unknown, ignored]: number[][] = [[], []];
  for (const cell of [...byKey.values()].flat().sort((a, b) => a - b)) {
    const meaning = meanings[cell];
    const { role, isMapped, text } = meaning;
    const side = (['input', 'output'] as const).find(
      (side) => meaning[side] !== undefined && cells[side][meaning[side]] === undefined,
    );
    if (role === 'ignore' && (isMapped || !side)) ignored.push(cell);
    else if (side) cells[side][meaning[side]!] = cell;
    else if (role && role !== 'timestamp' && roles[role] === undefined) roles[role] = cell;
    else if (isMapped && (meaning.input ?? meaning.output ?? role) === undefined) {
      throw badTarget(sheet, sheet.header[cell], text, machine);
    } else unknown.push(cell);
  }
  const unqualified = bindQualified(sheet, meanings, unknown, cells, warn);

  const [inputs, outputs] = [
    bound(machine.inputs, cells.input),
    bound(machine.outputs, cells.output),
  ];
  const read = [...cells.input, ...cells.output, roles.test, roles.cycle, roles.hold, roles.repeat];
  const last = read.reduce<number>((most, cell) => Math.max(most, cell ?? 0), 0);
  const units = meanings.map(({ unit, name }, cell) => {
    const countsScans = cell === roles.hold && /^hold( for)?$/i.test(name);
    return unit ?? sheet.units?.[cell] ?? (countsScans ? 'scans' : unitInCells(sheet, cell));
  });
  const named = { ...roles, inputs, outputs, ignored, units, last, stamp: [] };
  const columns = { ...named, stamp: stampCells(sheet, headers, named, unqualified) };
  const spare = unqualified.filter((cell) => !columns.stamp.includes(cell));
  const absent = machine.inputs.filter(
    (input, index) => cells.input[index] === undefined && !isWriteFlag(input),
  );
  const unbound = [
    ...absent,
    ...machine.outputs.filter((_, index) => cells.output[index] === undefined),
  ];
  checkInputs(sheet, absent, unbound, namesOf(sheet, headers, spare), warn);
  checkDropped(sheet, headers, columns, spare);
  // An FBDTester file has no header row. Its own reader warns about ignored columns.
  const rows = sheet.headerIndex === undefined ? [] : sheet.rows;
  const names = spare
    .filter((cell) => sheet.header[cell] || rows.some((row) => row.cells[cell]))
    .map((cell) => columnName(sheet, cell));
  if (names.length > 0) {
    warn(`ignored the columns that are neither inputs nor observed outputs: ${names.join(', ')}`);
  }
  return columns;
}

/**
 * Binds a qualified header such as `Main.level` to the variable `level`, if that has no other
 * column. Returns the columns that are still unbound.
 */
function bindQualified(
  sheet: Sheet,
  meanings: readonly Meaning[],
  unknown: readonly number[],
  cells: Record<'input' | 'output', (number | undefined)[]>,
  warn: Warn,
): number[] {
  const qualifierOf = (cell: number): string => meanings[cell].qualified?.qualifier ?? '';
  const uses = groupBy(unknown, qualifierOf);
  const usesOf = (cell: number): number => uses.get(qualifierOf(cell))!.length;
  const taken = new Set<number>();
  for (const side of ['input', 'output'] as const) {
    const open = unknown.filter((cell) => !taken.has(cell));
    for (const [port, rivals] of groupBy(open, (cell) => meanings[cell].qualified?.[side])) {
      if (port === undefined || cells[side][port] !== undefined) continue;
      // If both `Main.Q` and `Main.delay.Q` could be `Q`, prefer the one whose prefix more of the
      // other headers use.
      const [best, second] = rivals.toSorted((a, b) => usesOf(b) - usesOf(a));
      if (second !== undefined && usesOf(best) === usesOf(second)) {
        const cause = `both "${sheet.header[best]}" and "${sheet.header[second]}" may be the same variable`;
        throw sheetError(sheet, cause, 'Map the right one to it under "columns" in the settings.');
      }
      taken.add((cells[side][port] = best));
    }
  }
  const dropped = [...new Set([...taken].map(qualifierOf))];
  if (dropped.length > 0) warn(`read the headers without "${dropped.join('" or "')}"`);
  return unknown.filter((cell) => !taken.has(cell));
}

/** The unit that follows the numbers of a column, if it is always the same and needs no conversion. */
function unitInCells({ rows }: Sheet, cell: number): string | undefined {
  const units = new Set<string>();
  for (const { cells } of rows) {
    const unit = /^[-+−]?[\d.,]+ ?([\p{L}°].*)$/u.exec(cells[cell] ?? '')?.[1];
    if (unit && isUnit(unit) && units.add(unit).size > 1) return undefined;
  }
  return [...units].find((unit) => !timeUnit(unit) && !isScans(unit));
}

function bound<P extends Port>(
  ports: readonly P[],
  cells: (number | undefined)[],
): PortColumn<P>[] {
  return cells.flatMap((cell, index) =>
    cell === undefined ? [] : [{ port: ports[index], index, cell }],
  );
}

/**
 * Picks the column for a role such as `test` or `hold` from `cells`, the columns with that header,
 * and removes it. Undefined if a program variable of the same name needs the column.
 */
function takeOwn(
  name: Role,
  cells: number[],
  meanings: readonly Meaning[],
  { inputs, outputs }: Machine,
): number | undefined {
  const named = (port: Port): boolean => columnKey(port.name) === columnKey(name);
  const left = cells.length - inputs.filter(named).length;
  const exact = cells.findIndex((cell) => meanings[cell].text === name);
  const isAlwaysWritten = exact >= 0 && (name === 'test' || name === 'cycle');
  if (left <= 0 || (left === 1 && outputs.some(named) && !isAlwaysWritten)) return undefined;
  return cells.splice(Math.max(exact, 0), 1)[0];
}

function badTarget(sheet: Sheet, header: string, target: string, machine: Machine): Error {
  const names = [...machine.inputs, ...machine.outputs].map(({ name }) => name);
  return sheetError(
    sheet,
    `the settings map the column "${header}" to ${target}, which is no input or observed output`,
    suggestion(target, names) ??
      'A column may also be test, cycle, step, hold, repeat, timestamp or ignore.',
  );
}

/**
 * Throws for required inputs that have no column, and warns of optional ones. `spare` lists the
 * unmatched columns, as header and extracted name, for suggesting a misspelling.
 */
function checkInputs(
  sheet: Sheet,
  absent: Input[],
  unbound: Port[],
  spare: [string, string][],
  warn: Warn,
): void {
  const nearTo = (name: string): string | undefined =>
    spare.find(([, written]) => resembles(written, name))?.[0];
  const missing = absent
    .filter(({ name, optional, drivenValue }) => !(optional || drivenValue) || nearTo(name))
    .map(({ name }) => name);
  if (missing.length === 0) {
    const namesWhere = (isDriven: boolean): string =>
      absent
        .filter(({ usual }) => usual === undefined)
        .flatMap(({ name, drivenValue }) => (!!drivenValue === isDriven ? name : []))
        .join(', ');
    const [names, driven] = [namesWhere(false), namesWhere(true)];
    const stored = absent
      .flatMap(({ name, usual }) => (usual === undefined ? [] : name))
      .join(', ');
    if (stored)
      warn(
        `these inputs have no column, and keep the values that the program's file gives them: ${stored}`,
      );
    if (driven) warn(`these driven variables have no column, so no test writes them: ${driven}`);
    if (names)
      warn(`these locals, which nothing writes, have no column and stay at 0 or FALSE: ${names}`);
    return;
  }
  const near = nearTo(missing[0]);
  const likely = likelyMap(spare, unbound);
  const map = 'under "columns" in the settings';
  throw sheetError(
    sheet,
    `no column for the input${missing.length > 1 ? 's' : ''} ${missing.join(', ')}`,
    near
      ? `Is "${near}" meant to be ${missing[0]}? Then rename it, or map it ${map}${likely && `, as in "${likely}"`}.`
      : `Add a column for each input, map a column to it ${map}, or fix its value under "constants".`,
  );
}
