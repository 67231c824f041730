import type { Machine } from '../../core/machine/machine.js';
import { InputError } from '../../core/support/errors.js';
import { countOf, type CellReader } from './cells.js';
import { formatDuration, isScans } from './units.js';

/**
 * The text after "wait" in `wait 5 s`, `Wait for 3 scans.` or a bare `wait`. Undefined if the cell
 * is not a wait.
 */
export function waitIn(text: string): string | undefined {
  const found = /^(?:wait|warten?)(?![\p{L}_])(?:\s+for\b)?[\s:=]*/iu.exec(text);
  return found ? text.slice(found[0].length).replace(/\.$/, '') : undefined;
}

/**
 * Formats how long a step is held: as a duration if that is exact and at least a second, or else as
 * a number of scans.
 */
export function formatHold(scans: number, { scanTime }: Machine): string {
  if (scans === 1 || !scanTime || scanTime.assumed || !Number.isInteger(scanTime.ms))
    return `${scans}`;
  const milliseconds = scans * scanTime.ms;
  return milliseconds >= 1000 && Number.isSafeInteger(milliseconds)
    ? formatDuration(milliseconds)
    : `${scans}`;
}

/** Converts the durations of test steps to numbers of scans. */
export class HoldReader {
  private isTimed = false;
  private readonly rounded = new Set<string>();

  constructor(
    private readonly cells: CellReader,
    private readonly machine: Machine,
  ) {}

  /**
   * Converts a row's duration to scans; a bare number is in `unit`. Its errors have no location,
   * which the caller adds.
   */
  scansIn(text: string, unit?: string): number {
    const [, number, written = unit] = /^(.{0,40}?)\s*([a-z]+)?$/i.exec(text) ?? [];
    const count = written && isScans(written) ? countOf(number ?? '') : undefined;
    if (count === 0) throw new InputError({ cause: 'a row lasts at least one scan, not 0' });
    if (count !== undefined) return count;
    const milliseconds = this.cells.duration(text, unit);
    if (milliseconds !== undefined && milliseconds >= 0) return this.scansOf(milliseconds, text);
    if (!unit && /^\d[\d.,]*$/.test(text)) {
      const remedy = `Write ${text} ms, ${text} s or ${text} scans, or put the unit in the header: Wait [ms].`;
      throw new InputError({ cause: `the wait of ${text} has no unit`, remedy });
    }
    throw new InputError({
      cause: `${JSON.stringify(text.slice(0, 60))} is neither a duration nor a whole number of scans`,
      remedy: 'Write it as 5 s, 2 min, T#1h30m, 0:01:30 or 20 scans.',
    });
  }

  /** The scan time in milliseconds. Calling this records that the suite depends on the scan time. */
  scanTime(): number | undefined {
    this.isTimed = true;
    return this.machine.scanTime?.ms;
  }

  /** Warnings that the scan time was assumed, or that durations were rounded up to whole scans. */
  notes(): string[] {
    const { ms, assumed } = this.machine.scanTime ?? {};
    const rounded = [...this.rounded].slice(0, 5).join(', ');
    return [
      assumed &&
        this.isTimed &&
        `no scan time is given, so durations are read at ${ms} ms a scan. Set one with --scan-time`,
      rounded && `these durations are rounded up to whole scans of ${ms} ms: ${rounded}`,
    ].filter((note): note is string => !!note);
  }

  private scansOf(milliseconds: number, text: string): number {
    const { scanTime } = this.machine;
    if (!scanTime) {
      const cause = `the program has no scan time, so a row cannot last ${text}`;
      throw new InputError({ cause, remedy: 'Give the number of its steps under "hold".' });
    }
    this.isTimed = true;
    // Divide in microseconds, so that a period such as 0.1 ms gives an exact result.
    const [length, period] = [milliseconds, scanTime.ms].map((ms) => BigInt(Math.round(ms * 1000)));
    if (length % period > 0n) this.rounded.add(text);
    return Math.max(1, Number((length + period - 1n) / period));
  }
}
