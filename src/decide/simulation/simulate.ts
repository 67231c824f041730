import { registersFor } from '../../core/machine/cone.js';
import type { Machine, Registers, Test } from '../../core/machine/machine.js';
import type { Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { isPlain, rowCycles, expandedIfShort } from '../../core/machine/test.js';
import { compile, type Compilation } from './compile.js';
import { runTests, suitsLanes } from './lanes.js';
import { ScalarInterpreter } from './skipping/scalar-interpreter.js';
import {
  extend,
  skippedTracks,
  valuesByRow,
  valuesNearEvents,
  type Track,
} from './skipping/long-traces.js';

/** The outputs of each test, as `[test][row][output]`, in the last scan of each row. */
export function simulate(machine: Machine, tests: readonly Test[]): Value[][][] {
  const outputs = machine.outputs.map(({ term }) => term);
  return observe(machine, tests, outputs);
}

/** The values of any terms, as `[test][row][term]`. `registers` is state beyond the Machine's. */
export function observe(
  machine: Machine,
  tests: readonly Test[],
  watched: readonly Term[],
  registers?: Registers,
): Value[][][] {
  const compilation = compilationOf(machine, watched, registers);
  let interpreter: ScalarInterpreter | undefined;
  const skipped = tests.map((test) =>
    suitsLanes(test)
      ? undefined
      : valuesByRow((interpreter ??= new ScalarInterpreter(compilation)), test),
  );
  const traces = runByRow(
    compilation,
    tests.filter((_, i) => !skipped[i]),
  ).values();
  return skipped.map((rows) => rows ?? traces.next().value!);
}

/**
 * The values of the terms in a sample of scans: every scan of a test without held rows, and for
 * other tests the scans that cannot be skipped.
 */
export function sample(
  machine: Machine,
  tests: readonly Test[],
  watched: readonly Term[],
): Value[][] {
  const compilation = compilationOf(machine, watched);
  const rows = runByRow(compilation, tests.filter(isPlain)).flat();
  const long = tests.filter((test) => !isPlain(test));
  if (long.length === 0) return rows;
  const interpreter = new ScalarInterpreter(compilation);
  return rows.concat(long.flatMap((test) => valuesNearEvents(interpreter, test)));
}

/**
 * The changes of each watched term during a test. For a long test, changes before the last `most`
 * may be dropped.
 */
export function tracksOf(
  machine: Machine,
  test: Test,
  watched: readonly Term[],
  most: number,
): Track[] {
  const compilation = compilationOf(machine, watched);
  const skipped =
    !isPlain(expandedIfShort(test)) &&
    skippedTracks(new ScalarInterpreter(compilation), test, most);
  if (skipped) return skipped;
  const compiled = compile(compilation);
  const slots = watched.map(compiled.slotOf);
  const tracks = watched.map((): Track => ({ cycles: [], values: [] }));
  runTests(compiled, [test], {
    scanned: (lanes, _batch, cycle) =>
      slots.forEach((slot, i) => extend(tracks[i], cycle, lanes.read(slot, 0), most)),
  });
  return tracks;
}

function compilationOf(
  machine: Machine,
  watched: readonly Term[],
  registers?: Registers,
): Compilation {
  const lookup = registersFor(machine, [{ conditions: [], registers }]);
  return { inputs: machine.inputs, registers: lookup, watched };
}

/** Runs every scan, and reads the watched terms in the last one of each row. */
function runByRow(compilation: Compilation, tests: readonly Test[]): Value[][][] {
  if (tests.length === 0) return [];
  const compiled = compile(compilation);

  const slots = compilation.watched!.map(compiled.slotOf);
  const traces = tests.map((): Value[][] => []);
  const rowEnds = tests.map((test) => (isPlain(test) ? undefined : rowCycles(test)));
  runTests(compiled, tests, {
    scanned(lanes, batch, cycle, active) {
      for (let lane = 0; lane < active; lane++) {
        const trace = traces[batch[lane]];
        const ends = rowEnds[batch[lane]];
        if (!ends || ends[trace.length] === cycle)
          trace.push(slots.map((slot) => lanes.read(slot, lane)));
      }
    },
  });
  return traces;
}
