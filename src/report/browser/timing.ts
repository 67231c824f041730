import { spokenDuration, withShortTimes } from '../html/durations.js';
import type { TimingSignal, Timing } from '../results/details.js';
import { scroller, shape, tag, type Child } from './dom.js';

const ROW = 22;
const [HIGH, LOW] = [4, 18];
const NARROWEST_COLUMN = 34;
/** The columns of a short test are widened until the diagram has this total width. */
const SHORT_TEST_WIDTH = 240;
/** The width of a character in the style sheet's monospaced font at 11 px. */
const CHARACTER_WIDTH = 6.7;

/**
 * A placeholder for a signal's value during a long run of scans that was skipped, in which the
 * signal goes on counting or repeating a pattern.
 */
const GOES_ON = '…';
const GOES_ON_LABEL = 'and so on';

interface Row {
  readonly signal: TimingSignal;
  readonly role: 'input' | 'original' | 'mutant';
}

/**
 * A column of the diagram: consecutive scans in which no signal changes. Its width depends on the
 * text in it, not on the number of scans.
 */
interface Column {
  readonly first: number;
  readonly label: string;
  readonly x: number;
  readonly width: number;
}

interface Span {
  readonly value: string;
  readonly cycle: number;
  readonly from: number;
  readonly to: number;
}

function valueAt({ cycles, values }: TimingSignal, cycle: number): string {
  return values[cycles.findLastIndex((start) => start <= cycle)];
}

function textAt(signal: TimingSignal, cycle: number): string {
  const value = valueAt(signal, cycle);
  if (value === GOES_ON) return GOES_ON_LABEL;
  return signal.type === 'BOOL' ? '' : withShortTimes(value);
}

/**
 * The diagram's columns, each labelled with its duration or, for IEC 61499, the events that it
 * spans.
 */
function columnsOf(rows: readonly Row[], { scans }: Timing, scanTimeMs: number | null): Column[] {
  const starts = [...new Set(rows.flatMap(({ signal }) => signal.cycles))].sort((a, b) => a - b);
  const narrowest = Math.max(NARROWEST_COLUMN, Math.round(SHORT_TEST_WIDTH / (starts.length + 1)));
  let x = 0;
  return starts.map((first, i) => {
    const last = (starts[i + 1] ?? scans) - 1;
    const events = last > first ? `${first}–${last}` : String(first);
    const label = scanTimeMs === null ? events : spokenDuration((last - first + 1) * scanTimeMs);
    const written = rows.filter(({ signal }) => signal.cycles.includes(first));
    const longest = Math.max(
      label.length,
      ...written.map(({ signal }) => textAt(signal, first).length),
    );
    const width = Math.max(narrowest, Math.ceil(longest * CHARACTER_WIDTH) + 14);
    x += width;
    return { first, label, x: x - width, width };
  });
}

/** A Boolean is a square wave; any other value is written in a band that lasts as long as it does. */
function wave({ signal, role }: Row, top: number, columns: readonly Column[], end: number): Child {
  const starts = signal.cycles.map((cycle) => columns.find(({ first }) => first === cycle)!.x);
  const spans = signal.values.map((value, i) => ({
    value,
    cycle: signal.cycles[i],
    from: starts[i],
    to: starts[i + 1] ?? end,
  }));
  const level = (value: string): number => (value === 'TRUE' ? HIGH : LOW);
  const square = (part: readonly Span[]): Child[] => [
    ...part
      .filter(({ value }) => value === 'TRUE')
      .map(({ from, to }) =>
        shape('rect', { x: from, y: HIGH, width: to - from, height: LOW - HIGH }),
      ),
    ...part.map(({ value, from }) =>
      shape('text', { class: 'bit', x: from + 7, y: ROW / 2 }, [value === 'TRUE' ? '1' : '0']),
    ),
    shape('polyline', {
      points: part
        .map(({ value, from, to }) => `${from},${level(value)} ${to},${level(value)}`)
        .join(' '),
    }),
  ];
  const band = ({ cycle, from, to }: Span): Child[] => [
    shape('path', { d: `M${from} ${ROW / 2}l3 -8H${to - 3}l3 8l-3 8H${from + 3}z` }),
    shape('text', { x: from + 7, y: ROW / 2 }, [textAt(signal, cycle)]),
  ];
  const parts: Span[][] = [[]];
  for (const span of spans) {
    if (signal.type === 'BOOL' && span.value !== GOES_ON) parts.at(-1)!.push(span);
    else parts.push([span], []);
  }
  const isBand = ([{ value }]: readonly Span[]): boolean =>
    signal.type !== 'BOOL' || value === GOES_ON;

  return shape(
    'g',
    { class: `wave ${role}`, transform: `translate(0 ${top})` },
    parts
      .filter(({ length }) => length > 0)
      .flatMap((part) => (isBand(part) ? band(part[0]) : square(part))),
  );
}

function columnShapes(column: Column, differs: boolean, height: number): Child[] {
  const { x, width, label } = column;
  return [
    differs && shape('rect', { class: 'differs', x, y: 0, width, height }),
    shape('line', { class: 'rule', x1: x, x2: x, y1: 0, y2: height }),
    shape('text', { class: 'cycle', x: x + width / 2, y: ROW / 2 }, [label]),
  ];
}

/**
 * Draws a timing diagram. Each output that differs gets two rows, the original's above the
 * mutant's. The inputs follow.
 */
export function timingDiagram(
  timing: Timing,
  signals: readonly TimingSignal[],
  scanTimeMs: number | null,
): HTMLElement {
  const rows = [
    ...timing.outputs.flatMap(([original, mutant]): Row[] => [
      { signal: signals[original], role: 'original' },
      { signal: signals[mutant], role: 'mutant' },
    ]),
    ...timing.inputs.map((index): Row => ({ signal: signals[index], role: 'input' })),
  ];
  const columns = columnsOf(rows, timing, scanTimeMs);
  const width = columns.reduce((total, column) => total + column.width, 0);
  const height = (rows.length + 1) * ROW;
  const differs = ({ first }: Column): boolean =>
    timing.outputs.some((pair) => {
      const [a, b] = pair.map((index) => valueAt(signals[index], first));
      return a !== b && a !== GOES_ON && b !== GOES_ON;
    });
  const plot = shape(
    'svg',
    { width: width + 1, height, role: 'img', 'aria-label': 'Timing diagram' },
    [
      ...columns.flatMap((column) => columnShapes(column, differs(column), height)),
      ...rows.map((row, i) => wave(row, (i + 1) * ROW, columns, width)),
    ],
  );
  const names = rows.map(({ signal, role }) =>
    tag('div', { class: role, title: signal.type }, [
      signal.name,
      role !== 'input' && tag('small', {}, [role === 'mutant' ? ' mutant' : ' program']),
    ]),
  );
  return tag('div', { class: 'timing' }, [
    tag('div', { class: 'names' }, [
      tag('div', { class: 'muted' }, [scanTimeMs === null ? 'event' : 'lasts']),
      ...names,
    ]),
    scroller('Timing diagram', [plot]),
  ]);
}
