import { InputError } from '../../core/support/errors.js';
import { patched } from '../../core/machine/difference.js';
import type { Input, Machine, MachinePatch, Registers } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';

/**
 * One of the two programs of a miter. The sides share no state: a `register` term refers to this
 * side's `registers`, even if the other side uses the same term.
 */
export interface MiterSide {
  readonly name: 'original' | 'mutant';
  readonly registers: Registers;
  readonly outputs: readonly Term[];
  /**
   * The outputs, and the other terms of this program that the miter uses: `assumptions` or
   * `unknown`.
   */
  readonly roots: readonly Term[];
}

/**
 * Two programs on the same inputs, with their outputs compared. Unlike `differenceGoal`, it shares
 * no state between them, so it does not rely on the analysis of which registers a mutation can
 * affect.
 */
export interface Miter {
  readonly inputs: readonly Input[];
  readonly outputNames: readonly string[];
  readonly original: MiterSide;
  readonly mutant: MiterSide;
  /** The user's assumptions, which hold in every scan. Their terms read the original's registers. */
  readonly assumptions: readonly { readonly text: string; readonly holds: Term }[];
  /** The condition that a step of the mutant is too long to model, which counts as a difference. */
  readonly unknown?: Term;
}

export function miterOf(machine: Machine, patch: MachinePatch): Miter {
  const assumptions = machine.assumption?.clauses ?? [];
  if (machine.overrun)
    throw new InputError({
      cause: 'a miter cannot be made of a program whose WHILE or REPEAT loops may pass their bound',
    });
  const { unknown } = patch;
  const side = (name: MiterSide['name'], own: Machine, more: readonly Term[]): MiterSide => {
    const outputs = own.outputs.map(({ term }) => term);
    return { name, registers: own.registers, outputs, roots: [...outputs, ...more] };
  };
  const registers = new Map([...machine.registers, ...(machine.assumption?.registers ?? [])]);
  return {
    inputs: machine.inputs,
    outputNames: machine.outputs.map(({ name }) => name),
    original: side(
      'original',
      { ...machine, registers },
      assumptions.map(({ holds }) => holds),
    ),
    mutant: side('mutant', patched(machine, patch), unknown ? [unknown] : []),
    assumptions,
    unknown,
  };
}
