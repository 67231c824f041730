import type { Machine, Port } from '../../core/machine/machine.js';
import { START } from '../../core/machine/start-states.js';
import { InputError } from '../../core/support/errors.js';
import { splitSections, wordsOf, type Line } from '../files/sections.js';
import { columnKey, type Row, type Sheet, type Warn } from './sheet.js';

export function isFbdTesterSuite(text: string): boolean {
  return /^[ \t]*###[ \t]*test[ \t]+sequence/im.test(text);
}

/**
 * Reads a test file of the tool FBDTester as a sheet. It numbers scans backwards: `_t0` is the
 * last, and `_t2` two scans earlier.
 */
export function fbdTesterSheet(file: string, text: string, machine: Machine, warn: Warn): Sheet {
  const sections = splitSections(text);
  const inputs = wordsOf(sections.get('inputs'));
  const sequences = splitSequences(file, sections.get('test sequence') ?? []);
  const [announced] = wordsOf(sections.get('number of test sequences'));
  if (announced !== undefined && Number(announced) !== sequences.length) {
    const cause = `the file announces ${announced} test sequences and holds ${sequences.length}`;
    throw new InputError({ file, cause, remedy: 'It may be truncated.' });
  }
  const constants = sections.get('constants')?.map((line) => wordsOf([line]).join(' = ')) ?? [];
  if (constants.length > 0) {
    warn(`the suite was made with ${constants.join(', ')}; the program's own settings apply`);
  }
  const rows = sequences.flatMap((lines) => sequenceRows(file, lines));
  // FBDTester lists feedback variables and timers among the inputs, to give their initial values.
  const names = inputs.map((name) => columnFor(name, machine) ?? '');
  const others = inputs.filter((_, index) => names[index] === '').join(', ');
  if (others && machine.outputs.some(({ name }) => name.startsWith(START))) {
    warn(`these are neither inputs nor state variables, and are ignored: ${others}`);
  } else if (others) {
    warn(`without --start-states every test starts cold, so these are ignored: ${others}`);
  }
  const header = ['test', 'cycle', ...names];
  const used = rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell, i) => (header[i] === '' ? '' : cell)),
  }));
  return { file, header, rows: used, usesPoint: true };
}

/**
 * Maps a name from FBDTester's input list to the input of that name, or else to the column that
 * sets that state variable's initial value.
 */
function columnFor(name: string, { inputs, outputs, registers }: Machine): string | undefined {
  const find = (ports: readonly Port[], wanted: string): Port | undefined =>
    ports.find((port) => columnKey(port.name) === columnKey(wanted));
  // FBDTester names a timer after the variable that its ET is written to.
  const shown = find(outputs, name)?.term;
  const elapsed = shown?.op === 'convert' ? shown.args[0] : shown;
  const [timer] =
    [...registers].find(([term, { next }]) => term.name.endsWith('.ET') && next === elapsed) ?? [];
  const port =
    find(inputs, name) ??
    find(outputs, START + name) ??
    (timer && find(outputs, START + timer.name));
  return port?.name;
}

function splitSequences(file: string, lines: readonly Line[]): Line[][] {
  const sequences: Line[][] = [];
  for (const line of lines) {
    if (/^TS\d+$/i.test(line.text)) sequences.push([]);
    if (sequences.length === 0) throw unexpected(file, line, 'a name such as TS1');
    sequences[sequences.length - 1].push(line);
  }
  return sequences;
}

function sequenceRows(file: string, [title, ...lines]: Line[]): Row[] {
  const count = Number(/^_t(\d+)$/i.exec(lines[0]?.text ?? '')?.[1] ?? 0) + 1;
  const rows: Row[] = [];
  for (let cycle = 0; cycle < count; cycle++) {
    const [mark, values] = [lines.at(2 * cycle), lines.at(2 * cycle + 1)];
    const due = `_t${count - 1 - cycle}`;
    if (mark?.text.toLowerCase() !== due || !values) {
      throw unexpected(file, mark ?? lines.at(-1) ?? title, `${due} and its values`);
    }
    const cells = [title.text, String(cycle), ...values.text.split(/\s+/).map(asDecimal)];
    rows.push({ line: values.number, cells });
  }
  if (lines.length > 2 * count) throw unexpected(file, lines[2 * count], 'the next sequence');
  return rows;
}

/** Converts a fraction to a decimal, since FBDTester's solver writes reals as fractions. */
function asDecimal(cell: string): string {
  const fraction = /^(-?\d+)\/([1-9]\d*)$/.exec(cell);
  return fraction ? String(Number(fraction[1]) / Number(fraction[2])) : cell;
}

function unexpected(file: string, line: Line, due: string): InputError {
  return new InputError({ file, place: `line ${line.number}`, cause: `expected ${due}` });
}
