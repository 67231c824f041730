import type { Badge, Tone } from '../html/standing.js';
import type { DrawingPlace } from '../results/details.js';
import type { Child } from './dom.js';

/**
 * A mutant or a requirement, with the data to show it in the list, in the drawing and in the detail
 * panel.
 */
export interface ListEntry {
  /** `subject` is the subject's index, and `key` identifies the entry within that subject. */
  readonly subject: number;
  readonly key: string;
  readonly places: readonly DrawingPlace[];
  badge(): Badge;
  lines(): { readonly title: string; readonly text: string; readonly note?: string };
  /** The indexes of the wires to highlight, in the drawing that holds `places[0]`. */
  wires(): readonly number[];
  explain(): Child[];
}

/** A marker on a drawing's element: how many entries of one tone (colour class) concern it. */
export interface Mark {
  readonly place: DrawingPlace;
  readonly tone: Tone;
  readonly count: number;
}

/** The entries that pass the filters. */
export interface FilteredList {
  /** What an entry is called, in the singular, such as `mutant`. */
  readonly noun: string;
  /** The entries of each subject, regardless of the subject filter. */
  readonly entries: readonly (readonly ListEntry[])[];
  /** For each option of the filter "Show", the number of entries that it would list. */
  readonly statusCounts?: ReadonlyMap<string, number>;
  readonly note?: string;
  /** Finds an entry by its key, even if the filters leave it out. */
  find(subject: number, key: string): ListEntry | undefined;
  marks(subject: number): Mark[];
}

export function marksOf(entries: readonly ListEntry[]): Mark[] {
  return entries.flatMap((entry) =>
    entry.places.map((place) => ({ place, tone: entry.badge().tone, count: 1 })),
  );
}

/** Returns a predicate that tests whether a lower-case text contains every word of `search`. */
export function matcher(search: string): (text: string) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => words.every((word) => text.includes(word));
}
