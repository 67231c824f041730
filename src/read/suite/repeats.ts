import type { Repeat, Test } from '../../core/machine/machine.js';
import { InputError } from '../../core/support/errors.js';
import { groupBy } from '../../core/support/maps.js';
import { countOf } from './cells.js';

/**
 * The limit on nested repeats. With deeper nesting, even two iterations each would exceed the
 * maximum test length of 2^53 scans.
 */
const MAX_NESTING = 53;

/**
 * A group of repeated rows, as given in the `repeat` cell of its first row. Without `rows`, the
 * group is the rows that this (possibly merged) cell spans.
 */
export interface Stated {
  readonly times: number;
  readonly rows?: number;
}

const ROWS = /^(?:next\s*)?(\d+)\s*(?:rows?|steps?|lines?)$/i;

/** Reads `100`, `100 x 2 rows` or, for nested groups, `3 x 5 rows / 100 x 2 rows`. */
export function parseRepeats(text: string): Stated[] {
  return text.split(/[/;\n]/).map((group) => {
    const parts = group
      .split(/(?<!e)x|[×*]|times/i)
      .map((part) => part.trim())
      .filter(Boolean);
    const rows = parts.map((part) => ROWS.exec(part)?.[1]).find(Boolean);
    const times = parts.map(countOf).find(Boolean);
    if (times && Number(rows) !== 0 && parts.length === (rows ? 2 : 1)) {
      return rows ? { times, rows: Number(rows) } : { times };
    }
    throw new InputError({
      cause: `${JSON.stringify(text.slice(0, 60))} does not say what to repeat`,
      remedy: 'To run this row and the next 100 times, write 100 x 2 rows.',
    });
  });
}

/**
 * The text of the `repeat` cell for each row in which a repeated group begins. Outer groups come
 * first.
 */
export function formatRepeats({ repeats = [] }: Test): Map<number, string> {
  const text = ({ first, last, times }: Repeat): string =>
    `${times} x ${last - first + 1} ${last > first ? 'rows' : 'row'}`;
  const groups = groupBy(outerFirst(repeats), ({ first }) => first);
  return new Map(Array.from(groups, ([row, here]) => [row, here.map(text).join(' / ')]));
}

export function outerFirst(repeats: readonly Repeat[]): Repeat[] {
  return repeats.toSorted((a, b) => a.first - b.first || b.last - a.last);
}

/**
 * The first repeated group that overruns the test or its enclosing group, or is nested too deeply,
 * with the reason. `repeats` must be sorted by `outerFirst`.
 */
export function misfit(repeats: readonly Repeat[], rows: number): [Repeat, string] | undefined {
  const open: Repeat[] = [];
  for (const group of repeats) {
    while (open.length > 0 && open[open.length - 1].last < group.first) open.pop();
    if (group.last >= rows) return [group, 'reach past the end of their test'];
    if (group.last > (open.at(-1)?.last ?? rows))
      return [group, 'reach out of the group in which they begin'];
    if (open.push(group) > MAX_NESTING) return [group, `lie in more than ${MAX_NESTING} groups`];
  }
  return undefined;
}
