import { TYPES } from '../../core/machine/scalar-type.js';
import type { DataType } from '../diagram/data-type.js';
import { computationNamed } from './instructions.js';

const { BOOL, DINT, REAL } = TYPES;

/** A block that computes its output from its inputs alone. */
export interface Formula {
  readonly block: string;
  readonly pins: readonly string[];
  readonly output: string;
  /**
   * The operand type. Absent for an FBD function (such as ADD__F), whose type depends on its
   * operands.
   */
  readonly type?: DataType;
  readonly works?: 'real' | 'integer';
  /** The input value that does not affect the gate's result: 1 for AND, 0 for OR. */
  readonly neutral?: string;
}

const EIGHT = ['In1', 'In2', 'In3', 'In4', 'In5', 'In6', 'In7', 'In8'];

export const GATES: Readonly<Record<string, Formula>> = {
  BAND: { block: 'AND', pins: EIGHT, output: 'Out', type: BOOL, neutral: '1' },
  BOR: { block: 'OR', pins: EIGHT, output: 'Out', type: BOOL, neutral: '0' },
  BXOR: { block: 'XOR', pins: ['In1', 'In2'], output: 'Out', type: BOOL },
  BNOT: { block: 'NOT', pins: ['In'], output: 'Out', type: BOOL },
  SEL: { block: 'SEL', pins: ['SelectorIn', 'In1', 'In2'], output: 'Out', type: REAL },
};

export function formulaOf(type: string): Formula | undefined {
  const name = type.toUpperCase().replace(/__F$/, '');
  if (Object.hasOwn(GATES, name)) return GATES[name];
  const found = computationNamed(name);
  const fixed = found?.works === 'integer' ? DINT : REAL;
  return (
    found && { ...found, output: 'Dest', type: name === type.toUpperCase() ? fixed : undefined }
  );
}
