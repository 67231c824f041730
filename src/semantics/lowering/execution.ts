import type { Register } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { postOrder } from '../../core/machine/traversal.js';
import { remember } from '../../core/support/maps.js';
import type { Context } from './context.js';
import type { Unit } from './definitions.js';
import type { Frame } from './frame.js';
import { ProgramScan } from './interpreter.js';
import { History } from './memory/history.js';
import { blameOn } from './memory/initial.js';
import type { Cell } from './memory/slot.js';
import type { StartValues } from './memory/starts.js';
import { NetworkBuilder } from './network-builder.js';
import { Scan, type InjectedFault, type Steps } from './scan.js';

/**
 * The frames (instances or function calls) in which a body runs, and the indexes of the top POU's
 * elements that cause it to run (`steps`).
 */
export interface Runs {
  readonly frames: Set<Frame>;
  readonly steps: Set<number>;
}

/** The result of symbolically executing one whole scan. */
export interface Execution {
  readonly scan: Scan;
  readonly history: History;
  readonly stepCount: number;
  readonly runs: ReadonlyMap<Unit, Runs>;
}

export function enterTop(scan: Scan, unit: Unit): Steps {
  return scan.enter(unit, scan.context.top, blameOn({ file: unit.pou.file }));
}

function executeOnce(
  context: Context,
  top: Unit,
  starts: StartValues,
  fault?: InjectedFault,
): Execution {
  const writer = (): { place: string; isBox: boolean } => ({
    place: scan.place?.() ?? '',
    isBox: scan.isAtBox,
  });
  const history: History = new History(starts, fault ? undefined : writer);
  const runs = new Map<Unit, Runs>();

  const scan: Scan = new ProgramScan(context, history, {
    fault,
    network: fault ? undefined : new NetworkBuilder(context.terms, starts),

    onRun(unit, frame) {
      const { frames, steps } = remember(runs, unit, () => ({
        frames: new Set<Frame>(),
        steps: new Set<number>(),
      }));
      frames.add(frame);
      steps.add(history.step);
    },
  });
  const steps = enterTop(scan, top);
  for (history.step = 0; history.step < steps.count; history.step++) steps.run(history.step);
  return { scan, history, stepCount: steps.count, runs };
}

/**
 * Lowers the scan. Cells are at first assumed to keep their initial values; if the scan writes such
 * a cell, it is lowered again without that assumption.
 */
export function execute(
  context: Context,
  top: Unit,
  first: StartValues,
  fault?: InjectedFault,
): Execution {
  for (let starts = first; ;) {
    const execution = executeOnce(context, top, starts, fault);
    const next = starts.learn(execution.history.finalValues());
    if (!next) return execution;
    starts = next;
  }
}

/**
 * The registers that the roots depend on, in this scan or through earlier ones. Terms in `seen` are
 * skipped, and those that are visited are added to it.
 */
export function registersUnder(
  roots: readonly Term[],
  starts: StartValues,
  final: (cell: Cell) => Term,
  seen: { has(term: Term): boolean; add(term: Term): unknown },
): Map<Term, Register> {
  const registers = new Map<Term, Register>();
  for (let open = roots; open.length > 0;) {
    const nexts: Term[] = [];
    for (const term of postOrder(open, (candidate) => seen.has(candidate))) {
      seen.add(term);
      if (term.op !== 'register') continue;
      const cell = starts.registers.get(term)!;
      const next = final(cell);
      registers.set(term, { initial: cell.initial, next });
      nexts.push(next);
    }
    open = nexts;
  }
  return registers;
}
