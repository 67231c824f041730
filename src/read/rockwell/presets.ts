import type { XmlElement } from '../files/xml.js';
import { usageOf } from './calls.js';
import type { LogixOperand, TagScope } from './scope.js';
import { partOf } from './types.js';

/**
 * The stored PRE of a timer or counter, if only one instruction uses the tag and nothing else
 * accesses PRE. The preset can then be modelled as a literal on the instruction's pin, and be
 * mutated.
 */
export function fixedPreset(
  scope: TagScope,
  written: string,
  { place }: LogixOperand,
): XmlElement | undefined {
  const { variables } = scope;
  if (!place?.key || usageOf(place.tag) === 'InOut' || variables.count(place, 'call') > 1)
    return undefined;
  const isUsed = variables.touches(
    scope.find(`${written}.PRE`),
    'read',
    'write',
    'storage',
    'setting',
  );
  return isUsed ? undefined : partOf(place.data, 'PRE');
}
