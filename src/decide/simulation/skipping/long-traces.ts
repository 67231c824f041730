import type { Test } from '../../../core/machine/machine.js';
import { sameValue, type Value } from '../../../core/machine/sort.js';
import { piecesOf } from '../../../core/machine/test.js';
import type { ScalarInterpreter } from './scalar-interpreter.js';
import { limitsFor, upTo, usualWork, type RunLimit } from './run-limit.js';
import { Skipper } from './skipper.js';

/**
 * Calls `run` for all watched terms together. If that exceeds the usual work, calls it for each
 * group of terms that depend on the same registers. False if one of those calls fails too.
 */
function togetherOrByCone(
  interpreter: ScalarInterpreter,
  test: Test,
  nextLimit: () => RunLimit,
  run: (watched: readonly number[], limit: RunLimit) => boolean,
): boolean {
  const all = [...interpreter.watched.keys()];
  if (run(all, upTo(usualWork(test)))) return true;
  return interpreter.byState(all, interpreter.watched).every((group) => run(group, nextLimit()));
}

/** The watched terms in the last scan of each row, as `[row][term]`. Undefined if running every scan is quicker. */
export function valuesByRow(
  interpreter: ScalarInterpreter,
  test: Test,
  nextLimit = limitsFor(test, interpreter.terms.length),
): Value[][] | undefined {
  const rows = test.scans.map(() => new Array<Value>(interpreter.watched.length));
  const isDone = togetherOrByCone(interpreter, test, nextLimit, (watched, limit) => {
    let row = 0;
    const skipper: Skipper = new Skipper(interpreter, {
      watched,
      onScan(endsRow) {
        if (!endsRow) return;
        skipper.read().forEach((value, i) => (rows[row][watched[i]] = value));
        row++;
      },
      shouldContinue: () => limit(skipper),
    });
    return skipper.play(piecesOf(test));
  });
  return isDone ? rows : undefined;
}

/**
 * A term's values over time: it has `values[i]` from `cycles[i]` until the next entry. An undefined
 * value marks skipped scans during which the term keeps changing, as a counter or a blinker does.
 */
export interface Track {
  readonly cycles: number[];
  readonly values: (Value | undefined)[];
}

/**
 * Appends a value to the track if it differs from the last one. When the track exceeds twice `most`
 * entries, the oldest `most` are dropped.
 */
export function extend(
  { cycles, values }: Track,
  cycle: number,
  value: Value | undefined,
  most = Infinity,
): void {
  const last = values.at(-1);
  const isSame =
    last === undefined || value === undefined ? last === value : sameValue(last, value);
  if (isSame && values.length > 0) return;
  cycles.push(cycle);
  values.push(value);
  if (cycles.length > 2 * most) for (const list of [cycles, values]) list.splice(0, most);
}

/**
 * A track for each watched term. Changes before the last `most` may be dropped. Undefined if it is
 * faster to run every scan.
 */
export function skippedTracks(
  interpreter: ScalarInterpreter,
  test: Test,
  most: number,
  nextLimit = limitsFor(test, interpreter.terms.length),
): Track[] | undefined {
  const tracks: Track[] = [];
  const isDone = togetherOrByCone(interpreter, test, nextLimit, (watched, limit) => {
    const own = watched.map((index): Track => (tracks[index] = { cycles: [], values: [] }));
    const skipper: Skipper = new Skipper(interpreter, {
      watched,
      onScan() {
        skipper.read().forEach((value, i) => extend(own[i], skipper.cycle, value, most));
      },
      onJump: (varies) =>
        own.forEach((track, i) => varies[i] && extend(track, skipper.cycle, undefined)),
      shouldContinue: () => limit(skipper),
    });
    return skipper.play(piecesOf(test));
  });
  return isDone ? tracks : undefined;
}

/**
 * The watched terms' values in the scans that are not skipped. It stops when the work reaches
 * `usualWork`.
 */
export function valuesNearEvents(interpreter: ScalarInterpreter, test: Test): Value[][] {
  const rows: Value[][] = [];
  const skipper: Skipper = new Skipper(interpreter, {
    watched: [...interpreter.watched.keys()],
    onScan: () => rows.push(skipper.read()),
    shouldContinue: () => skipper.work < usualWork(test),
  });
  skipper.play(piecesOf(test));
  return rows;
}
