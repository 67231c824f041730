import { appendTo } from '../../core/support/maps.js';
import { rungFace, type RungFace } from './rung-faces.js';
import type { SymbolLink, RungSymbol } from './symbol.js';

/**
 * A rung's columns repeat four kinds in this order. Only the first holds symbols, so a vertical
 * wire never crosses one. The others hold the wires that join branches, that fork, and that rise to
 * a pin.
 */
const [SYMBOLS, JOINS, FORKS, ENTRIES] = [0, 1, 2, 3];
const KINDS = 4;
export const RAIL_COLUMN = FORKS;
/**
 * `WIRE_MARGIN` is the free space above and below a wire. `ROW_GAP` is the vertical gap between
 * rows.
 */
const WIRE_MARGIN = 7;
const ROW_GAP = 8;

/** A symbol on the grid. */
export interface RungCell {
  readonly symbol: RungSymbol;
  readonly face: RungFace;
  column: number;
  readonly row: Row;
  /** The vertical offset of the symbol's top edge from its row's `y`. */
  readonly offset: number;
}

/**
 * The horizontal part of a wire, which lies in one row. Vertical parts may lead down to it from the
 * driving output, and up from it to the input pin.
 */
export interface Run {
  readonly link: SymbolLink;
  /** The symbol that drives the wire, or undefined for the power rail. */
  readonly from?: RungCell;
  readonly to: RungCell;
  readonly input: number;
  readonly row: Row;
  readonly offset: number;
}

/** Symbols and wires that follow each other without a bend, and so move up or down as one. */
interface Row {
  y: number;
  readonly cells: RungCell[];
  readonly runs: Run[];
}

export interface RungGrid {
  readonly cells: readonly RungCell[];
  readonly runs: readonly Run[];
  readonly height: number;
}

function nextColumn(after: number, kind: number): number {
  return after + 1 + ((((kind - after - 1) % KINDS) + KINDS) % KINDS);
}

export const topOf = ({ row, offset }: RungCell | Run): number => row.y + offset;

export const forkColumn = ({ from }: Run): number =>
  from ? nextColumn(from.column, FORKS) : RAIL_COLUMN;

export const entryColumn = ({ to }: Run): number =>
  to.symbol.shape === 'branch' ? to.column : to.column - KINDS + ENTRIES;

/** For each symbol, the output pin index of each wire that leaves it. */
function wiredOutputs(ends: readonly RungSymbol[]): Map<RungSymbol, number[]> {
  const outputs = new Map<RungSymbol, number[]>();
  const seen = new Set(ends);
  for (const { inputs } of seen) {
    for (const { link } of inputs) {
      if (!link || link.from === 'rail') continue;
      appendTo(outputs, link.from, link.output);
      seen.add(link.from);
    }
  }
  return outputs;
}

/** Gives each symbol its column and its row. The first wire from a symbol stays in that row. */
function rowsOf(ends: readonly RungSymbol[]): Row[] {
  const outputs = wiredOutputs(ends);
  const cells = new Map<RungSymbol, RungCell>();
  const continued = new Set<RungCell>();
  const rows: Row[] = [];
  const newRow = (): Row => rows[rows.push({ y: NaN, cells: [], runs: [] }) - 1];

  const begin = (link: SymbolLink): Pick<Run, 'link' | 'from' | 'row' | 'offset'> => {
    if (link.from === 'rail') return { link, row: newRow(), offset: 0 };
    const from = cells.get(link.from) ?? place(link.from);
    const goesOn = !continued.has(from) && link.output === Math.min(...outputs.get(link.from)!);
    if (!goesOn) return { link, from, row: newRow(), offset: 0 };
    continued.add(from);
    return { link, from, row: from.row, offset: from.offset + from.face.outputs[link.output].y };
  };
  const place = (symbol: RungSymbol): RungCell => {
    const face = rungFace(symbol, (output) => !!outputs.get(symbol)?.includes(output));
    const runs = symbol.inputs.flatMap(({ link }, input) =>
      link ? { ...begin(link), input } : [],
    );
    const passed = runs.map(({ from }) =>
      !from
        ? RAIL_COLUMN
        : outputs.get(from.symbol)!.length > 1
          ? nextColumn(from.column, FORKS)
          : from.column,
    );
    const column = nextColumn(
      Math.max(RAIL_COLUMN, ...passed),
      symbol.shape === 'branch' ? JOINS : SYMBOLS,
    );
    const [first] = runs;
    const row = first?.row ?? newRow();
    const cell = {
      symbol,
      face,
      column,
      row,
      offset: first ? first.offset - face.inputs[first.input].y : 0,
    };
    cells.set(symbol, cell);
    row.cells.push(cell);
    for (const run of runs) run.row.runs.push({ ...run, to: cell });
    return cell;
  };
  for (const end of ends) if (!cells.has(end)) place(end);
  return rows;
}

/**
 * Sets each row's `y`: as high as it can go without overlapping an earlier row, but never above the
 * pins at which its wires start or end.
 */
function stack(rows: readonly Row[]): number {
  const floors: number[] = [];
  for (const row of rows) {
    const spans = [
      ...row.cells.map(({ column, offset, face }) => ({
        columns: [column, column],
        top: offset - face.above,
        bottom: offset + face.height,
      })),
      ...row.runs.map((run) => ({
        columns: [run.from?.row === row ? run.from.column + 1 : forkColumn(run), entryColumn(run)],
        top: run.offset - WIRE_MARGIN,
        bottom: run.offset + WIRE_MARGIN,
      })),
    ];
    let y = -Infinity;
    for (const {
      columns: [first, last],
      top,
    } of spans)
      for (let column = first; column <= last; column++)
        y = Math.max(y, (floors[column] ?? 0) - top);
    for (const { from, to, link, input, offset } of row.runs) {
      const pins = [
        from && topOf(from) + from.face.outputs[link.output].y,
        topOf(to) + to.face.inputs[input].y,
      ];
      for (const pin of pins) if (Number.isFinite(pin)) y = Math.max(y, pin! - offset);
    }
    row.y = y;
    for (const {
      columns: [first, last],
      bottom,
    } of spans)
      for (let column = first; column <= last; column++)
        floors[column] = Math.max(floors[column] ?? 0, y + bottom + ROW_GAP);
  }
  return floors.reduce((lowest, floor) => Math.max(lowest, floor), 0);
}

/** Arranges a network from its structure alone, with the coils in the last column. */
export function rungGrid(ends: readonly RungSymbol[]): RungGrid {
  const rows = rowsOf(ends);
  const cells = rows.flatMap((row) => row.cells);
  const runs = rows.flatMap((row) => row.runs);
  const drivers = new Set(runs.map(({ from }) => from));
  const last = cells.reduce(
    (most, { column }) => Math.max(most, nextColumn(column - 1, SYMBOLS)),
    0,
  );
  for (const cell of cells)
    if (cell.symbol.shape === 'coil' && !drivers.has(cell)) cell.column = last;
  return { cells, runs, height: stack(rows) };
}
