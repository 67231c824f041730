import type { Variable } from '../../../read/diagram/project.js';
import type { Frame } from '../frame.js';
import type { Scan } from '../scan.js';
import { cellsOf } from '../memory/initial.js';
import { scalar } from '../memory/signal.js';
import type { Cell, Slot } from '../memory/slot.js';
import type { Alias } from '../memory/store.js';
import type { Text } from './operand.js';
import { assign, load, referenceTo, type Reference } from './references.js';

/** An in-out parameter, and the variable that the caller's `text` passes to it. */
export interface InOut {
  readonly parameter: Slot;
  readonly variable: Reference;
  readonly text: Text;
}

/**
 * Binds an in-out parameter directly to the caller's variable, if the runtime passes in-outs by
 * reference and the argument has no variable index or bit access. Returns whether it did. A bound
 * variable is not copied, so it may contain function block instances.
 */
export function bindInOut(
  scan: Scan,
  frame: Frame,
  parameter: Variable,
  variable: Reference,
): boolean {
  const [{ when, slot }, ...others] = variable.options;
  const isWhole =
    others.length === 0 && when.term === scan.terms.true && variable.bit === undefined;
  const binds = isWhole && scan.rule('inOut') === 'reference';
  frame.bind(parameter, binds ? slot : undefined);
  return binds;
}

/** For each cell of the parameter, an alias that reads and writes the variable's matching cell. */
function aliasesOf({ parameter, variable, text }: InOut): [Cell, Alias][] {
  const { options, blame } = variable;
  const now = { ...text, readsStart: false };
  const targets = options.map(({ slot }) => cellsOf(slot, blame));
  return cellsOf(parameter, blame).flatMap((cell, i): [Cell, Alias][] => {
    if (targets.some((cells) => cells[i] === cell)) return [];
    const own = options.map(({ when }, option) => ({ when, slot: targets[option][i] }));
    const part = { ...variable, type: cell.type, options: own };
    const alias: Alias = {
      read: () => load(now, part).signals[0],
      write: (signal) => assign(now, part, scalar(cell.type, signal)),
    };
    return [[cell, alias]];
  });
}

/**
 * Runs a call whose in-out parameters already hold their variables' values. Depending on the
 * runtime, they are copied back afterwards, or alias their variables during the call.
 */
export function withInOuts(scan: Scan, inOuts: readonly InOut[], call: () => void): void {
  const { store } = scan;
  const isByReference = inOuts.length > 0 && scan.rule('inOut') === 'reference';
  const aliases = isByReference ? inOuts.flatMap(aliasesOf) : [];
  for (const [cell, alias] of aliases) store.aliases.set(cell, alias);
  call();
  for (const [cell, alias] of aliases) {
    store.aliases.delete(cell);
    // Copy the variable's final value into the parameter, since its output pin passes that on.
    store.write(cell, alias.read());
  }
  for (const { parameter, variable, text } of isByReference ? [] : inOuts) {
    const own = referenceTo(text, parameter, variable.blame);
    assign(text, variable, load({ ...text, readsStart: false }, own));
  }
}
