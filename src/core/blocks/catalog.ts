import { elementaryType, type ElementaryType } from '../machine/scalar-type.js';
import { ARITHMETIC_BLOCKS } from './arithmetic.js';
import { BISTABLE_BLOCKS } from './bistables.js';
import { COMPARISON_BLOCKS } from './comparison.js';
import { conversionBlock } from './conversion.js';
import { COUNTER_BLOCKS } from './counters.js';
import type { BlockDefinition } from './definition.js';
import { LOGIC_BLOCKS } from './logic.js';
import { SELECTION_BLOCKS } from './selection.js';
import { TIMER_BLOCKS } from './timers.js';

/** Every standard block except the type conversions, which are built on demand from their names. */
export const STANDARD_BLOCKS: readonly BlockDefinition[] = [
  ...LOGIC_BLOCKS,
  ...COMPARISON_BLOCKS,
  ...ARITHMETIC_BLOCKS,
  ...SELECTION_BLOCKS,
  ...TIMER_BLOCKS,
  ...BISTABLE_BLOCKS,
  ...COUNTER_BLOCKS,
];

const BY_NAME = new Map(STANDARD_BLOCKS.map((block) => [block.name, block]));

const PIN_ALIASES = new Map([
  ['SET1', 'S1'],
  ['SET', 'S'],
  ['RESET', 'R'],
  ['RESET1', 'R1'],
  ['LOAD', 'LD'],
]);

/**
 * Finds a block by name, in any letter case. The vendor and plug-in blocks in `added` take
 * precedence.
 */
export function standardBlock(
  name: string,
  added: readonly BlockDefinition[] = [],
): BlockDefinition | undefined {
  const key = name.toUpperCase();
  const block = BY_NAME.get(key) ?? conversionBlock(key);
  if (block) BY_NAME.set(key, block);
  return added.find((one) => one.name === key) ?? block;
}

/**
 * A standard block, and the type named by its suffix (INT in ADD_INT). That type replaces the
 * generic type of the block's last input.
 */
export interface TypedBlock {
  readonly definition: BlockDefinition;
  readonly type?: ElementaryType;
}

/** Like `standardBlock`, but it also knows typed names: ADD_INT, CTU_DINT, MULTIME. */
export function typedBlock(
  name: string,
  added?: readonly BlockDefinition[],
): TypedBlock | undefined {
  const plain = standardBlock(name, added);
  if (plain) return { definition: plain };
  const match = /^(\w+)_([A-Z]+)$/i.exec(name) ?? /^(MUL|DIV)(TIME)$/i.exec(name);
  const definition = match && standardBlock(match[1]);
  const type = match && elementaryType(match[2]);
  return definition && type ? { definition, type } : undefined;
}

/** A pin's name in capitals. CODESYS's names (SET1, RESET, LOAD) become the standard's (S1, R, LD). */
export function standardPinName(name: string): string {
  const key = name.toUpperCase();
  return PIN_ALIASES.get(key) ?? key;
}
