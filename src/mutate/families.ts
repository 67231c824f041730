import type { BlockDefinition } from '../core/blocks/definition.js';

export type BlockFamily = NonNullable<BlockDefinition['family']>;

/** Families of standard blocks that a programmer may confuse, so a mutant replaces one with another. */
export const STANDARD_FAMILIES: Readonly<Record<BlockFamily, readonly string[]>> = {
  timer: ['TON', 'TOF', 'TP'],
  bistable: ['SR', 'RS'],
  counter: ['CTU', 'CTD'],
  edge: ['R_TRIG', 'F_TRIG'],
};

/**
 * The names of the other `blocks` in the family of `own` that can replace it without rewiring: they
 * have the same number and types of pins.
 */
export function relativesOf(
  own: BlockDefinition,
  blocks: readonly BlockDefinition[] = [],
): string[] {
  const isLike = (other: BlockDefinition): boolean =>
    other.name !== own.name &&
    other.family === own.family &&
    !other.memory === !own.memory &&
    other.inputs(0).length === own.inputs(0).length &&
    other.outputs.length === own.outputs.length &&
    own.inputs(0).every((_, i) => other.inputType(i) === own.inputType(i)) &&
    own.outputs.every((_, i) => other.outputType(i) === own.outputType(i));
  return blocks.filter(isLike).map(({ name }) => name);
}
