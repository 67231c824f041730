import { formatValue } from '../formats/values.js';
import type { Machine } from '../machine/machine.js';
import type { InputSummary, PortSummary } from '../results/manifest.js';
import type { Subject } from '../subject/subject.js';

/** The POU or function block type that is analysed. */
export function pouOf({ language, program }: Subject): string {
  return language === 'diagram' ? program.pou : program.types[0].name;
}

export function inputsOf(machine: Machine): InputSummary[] {
  return machine.inputs.map(({ name, type, min, max }) => ({
    name,
    type: type.name,
    min: formatValue(type, min),
    max: formatValue(type, max),
  }));
}

export function outputsOf(machine: Machine): PortSummary[] {
  return machine.outputs.map(({ name, type }) => ({ name, type: type.name }));
}
