import type { Term } from '../../../core/machine/term.js';
import { appendTo, remember } from '../../../core/support/maps.js';
import type { Signal } from './signal.js';
import type { Cell } from './slot.js';
import type { StartValues } from './starts.js';
import type { Memory } from './store.js';

/** How many of the ascending steps come before `step`. */
function countBefore(steps: readonly number[], step: number): number {
  let [low, high] = [0, steps.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (steps[middle] < step) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The memory of one scan. It records what each step reads and writes, where a step is one element
 * of the top POU's diagram, or its whole ST body.
 */
export class History implements Memory {
  step = 0;
  private readonly writes = new Map<Cell, { steps: number[]; signals: Signal[] }>();
  private readonly readers = new Map<Cell, number[]>();
  private readonly written = new Map<number, Cell[]>();

  /** For each cell whose latest value has not been read yet, the coil or output box that wrote it. */
  private readonly unread = new Map<Cell, string>();
  /**
   * The dead writes: the coil or box `first` wrote `cell`, and `then` overwrote it before it was
   * read.
   */
  readonly overwritten: { cell: Cell; first: string; then: string }[] = [];

  /** `writer` returns the place that is being executed, and whether it is a coil or an output box. */
  constructor(
    readonly starts: StartValues,
    private readonly writer?: () => { place: string; isBox: boolean },
  ) {}

  start(cell: Cell): Signal {
    return { term: this.starts.of(cell), origin: cell.visible ? cell : undefined };
  }

  read(cell: Cell): Signal {
    this.unread.delete(cell);
    const writes = this.writes.get(cell);
    const isOwn = writes?.steps.at(-1) === this.step;
    if (!isOwn && this.readers.get(cell)?.at(-1) !== this.step) {
      appendTo(this.readers, cell, this.step);
    }
    return writes?.signals.at(-1) ?? this.start(cell);
  }

  write(cell: Cell, signal: Signal): void {
    const { steps, signals } = remember(this.writes, cell, () => ({ steps: [], signals: [] }));
    if (steps.at(-1) !== this.step) {
      steps.push(this.step);
      appendTo(this.written, this.step, cell);
    }
    signals[steps.length - 1] = signal;
    if (cell.visible && this.writer) this.noteWrite(cell, this.writer());
  }

  private noteWrite(cell: Cell, { place, isBox }: { place: string; isBox: boolean }): void {
    const first = this.unread.get(cell);
    if (first && first !== place) this.overwritten.push({ cell, first, then: place });
    if (isBox) this.unread.set(cell, place);
    else this.unread.delete(cell);
  }

  isWritten(cell: Cell): boolean {
    return this.writes.has(cell);
  }

  /** Each cell that is written, with its value at the end of the scan. */
  finalValues(): [Cell, Term][] {
    return Array.from(this.writes, ([cell, { signals }]) => [cell, signals.at(-1)!.term]);
  }

  final(cell: Cell): Signal {
    return this.writes.get(cell)?.signals.at(-1) ?? this.start(cell);
  }

  /** The value last written to the cell before `step`, or undefined if no earlier step wrote it. */
  writtenBefore(cell: Cell, step: number): Signal | undefined {
    const writes = this.writes.get(cell);
    return writes?.signals[countBefore(writes.steps, step) - 1];
  }

  /** The first step after this one that writes the cell, or Infinity. */
  nextWriter(cell: Cell, step: number): number {
    const steps = this.writes.get(cell)?.steps ?? [];
    return steps[countBefore(steps, step + 1)] ?? Infinity;
  }

  /** The steps after `after`, up to and including `last`, that read the cell. */
  readersOf(cell: Cell, after: number, last: number): number[] {
    const steps = this.readers.get(cell) ?? [];
    return steps.slice(countBefore(steps, after + 1), countBefore(steps, last + 1));
  }

  cellsWrittenBy(step: number): readonly Cell[] {
    return this.written.get(step) ?? [];
  }
}
