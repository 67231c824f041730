import type { Test } from '../../../core/machine/machine.js';
import { scanCount } from '../../../core/machine/test.js';
import { currentSupervisor } from '../../../core/support/supervision.js';

const QUIET_MS = 2000;

let print: ((line: string) => void) | undefined;
let lastShown = -Infinity;

/**
 * Sets the function that prints progress during a long held row that cannot be skipped. It is used
 * by commands that have no progress display.
 */
export function showSlowHolds(printer: (line: string) => void): void {
  print = printer;
}

export const grouped = (count: number): string => Math.round(count).toLocaleString('en-US');

export const placeOf = ({ id }: Test & { readonly id?: string }): string =>
  id === undefined ? 'a generated test' : `test ${id}`;

export function reportSlowHold(test: Test, cycle: number, reason?: string): void {
  const position = `${placeOf(test)}: scan ${grouped(cycle)} of ${grouped(scanCount(test))}`;
  const text = `${position}; the wait cannot be skipped${reason ? `, because ${reason}` : ''}`;
  const { onLeft } = currentSupervisor();
  if (onLeft) return onLeft(text);
  if (performance.now() - lastShown < QUIET_MS) return;
  lastShown = performance.now();
  print?.(`fbdmut: ${text}`);
}
