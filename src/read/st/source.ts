import { InputError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import type { Dialect } from './dialect.js';
import type { Span } from './span.js';

/** ST text, and its location for error messages. */
export interface Source {
  readonly text: string;
  readonly file?: string;
  /** Such as `POU Main`. Messages add the line. */
  readonly place?: string;
  /** Whether the text is that of a variable box, so that messages give no line number. */
  readonly inline?: boolean;
  /** The dialect of ST. By default, that of IEC 61131-3. */
  readonly dialect?: Dialect;
}

export type { Span };

/** A replacement of a span by `text`. An empty span makes it an insertion. */
export interface Splice extends Span {
  readonly text: string;
}

/** Applies the splices to the text. Those with the same start are applied in the order given. */
export function spliced(text: string, splices: readonly Splice[]): string {
  let result = '';
  let done = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, splice.start) + splice.text;
    done = splice.end;
  }
  return result + text.slice(done);
}

const lineStarts = new WeakMap<Source, number[]>();

/** Line and column, both from 1. */
export function positionOf(source: Source, { start }: Span): { line: number; column: number } {
  const starts = remember(lineStarts, source, () => [
    0,
    ...Array.from(source.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
  ]);
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= start) low = middle;
    else high = middle;
  }
  return { line: low + 1, column: start - starts[low] + 1 };
}

export function lineOf(source: Source, span: Span): number {
  return positionOf(source, span).line;
}

export function textOf(source: Source, span: Span): string {
  return source.text.slice(span.start, span.end);
}

export function errorAt(source: Source, span: Span, cause: string, remedy?: string): InputError {
  const line = source.inline ? undefined : `line ${lineOf(source, span)}`;
  const place = [source.place, line].filter(Boolean).join(', ');
  return new InputError({ file: source.file, place, cause, remedy });
}
