import type { Value } from '../../../core/machine/sort.js';
import type { InputRow } from '../../../core/machine/test.js';
import { mixHash } from '../../../core/support/hash.js';

/** The value of each register. */
export type RegisterValues = readonly Value[];

/**
 * A sequence of consecutive scans, simulated or skipped. `hash` summarises the result of each
 * comparison and whether each register rose, fell or stayed, so segments that behave alike have
 * equal hashes.
 */
export type Segment =
  | { readonly hash: number; readonly scan: InputRow }
  | { readonly hash: number; readonly body: readonly Segment[]; readonly loop?: Loop };

/** A body ran `times` times, and each iteration added `steps` to the registers. */
export interface Loop {
  readonly times: number;
  readonly steps: readonly number[];
}

export function segmentOf(body: readonly Segment[], loop?: Loop): Segment {
  if (body.length === 1 && !loop) return body[0];
  const times = loop?.times ?? 1;
  const start = mixHash(times % 2 ** 32, Math.floor(times / 2 ** 32));
  return { hash: body.reduce((hash, part) => mixHash(hash, part.hash), start), body, loop };
}

interface Entry {
  readonly segment: Segment;
  /** How many repetitions of the held row or repeated group the segment spans. */
  readonly passes: number;
  readonly before: RegisterValues;
  /**
   * Two lookup keys: the segment's hash, and a rolling hash of the last 30 entries. The second
   * distinguishes positions within a long period in which many segments have the same hash.
   */
  readonly keys: readonly [number, number];
  /** For each key, the index of the last earlier entry with the same key, or -1. */
  readonly previous: readonly [number, number];
}

/**
 * A candidate loop body: a suffix of the history whose segments have the same hashes as the equally
 * long run before it.
 */
export interface RepeatedSuffix {
  readonly body: readonly Segment[];
  readonly passes: number;
  readonly before: RegisterValues;
}

const MAX_MATCHES = 12;

/**
 * The history of the repetitions of one held row or repeated group, searched for periodic
 * behaviour. Its matches are only candidates for skipping, which the caller must verify.
 */
export class PassHistory {
  private entries: Entry[] = [];
  private readonly latest = [new Map<number, number>(), new Map<number, number>()];
  private isWhole = true;

  constructor(private readonly capacity: number) {}

  /** All repetitions as one segment, or undefined if some were dropped. */
  get whole(): Segment | undefined {
    return this.isWhole ? segmentOf(this.entries.map(({ segment }) => segment)) : undefined;
  }

  add(segment: Segment | undefined, passes: number, before: RegisterValues): void {
    if (!segment) this.isWhole = false;
    if (this.entries.length >= (segment ? this.capacity : 1)) {
      this.isWhole = false;
      this.entries = [];
      for (const indices of this.latest) indices.clear();
    }
    if (!segment) return;
    const { entries, latest } = this;
    // The keys are cut to 30 bits, which V8 stores as unboxed integers, for fast Map lookups.
    const keys = [
      segment.hash >> 2,
      (((entries.at(-1)?.keys[1] ?? 0) << 1) + segment.hash) & (2 ** 30 - 1),
    ] as const;
    const previous = [latest[0].get(keys[0]) ?? -1, latest[1].get(keys[1]) ?? -1] as const;
    latest[0].set(keys[0], entries.length);
    latest[1].set(keys[1], entries.length);
    entries.push({ segment, passes, before, keys, previous });
  }

  /** Replaces the suffix's entries with one entry for `loop`, whose first iteration is that suffix. */
  replace({ body, passes, before }: RepeatedSuffix, loop: Loop): void {
    for (const { keys, previous } of this.entries.splice(-body.length).reverse()) {
      this.latest.forEach((indices, i) => indices.set(keys[i], previous[i]));
    }
    this.add(segmentOf(body, loop), passes * loop.times, before);
  }

  /** The shortest repeated suffix with more than `longerThan` entries. */
  repeatedSuffix(longerThan: number): RepeatedSuffix | undefined {
    return this.suffixByKey(0, longerThan) ?? this.suffixByKey(1, longerThan);
  }

  private suffixByKey(key: 0 | 1, longerThan: number): RepeatedSuffix | undefined {
    const { entries } = this;
    const last = entries.length - 1;
    let match = entries[last]?.previous[key] ?? -1;
    for (
      let tries = 0;
      match >= 0 && tries < MAX_MATCHES;
      tries++, match = entries[match].previous[key]
    ) {
      const length = last - match;
      if (2 * length > entries.length) return undefined;
      if (length <= longerThan) continue;
      let same = 1;
      while (
        same < length &&
        entries[last - same].segment.hash === entries[match - same].segment.hash
      )
        same++;
      if (same < length) continue;
      const tail = entries.slice(-length);
      return {
        body: tail.map(({ segment }) => segment),
        passes: tail.reduce((sum, { passes }) => sum + passes, 0),
        before: tail[0].before,
      };
    }
    return undefined;
  }
}
