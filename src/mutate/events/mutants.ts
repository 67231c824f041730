import { alignMachine } from '../../core/machine/difference.js';
import type { MachinePatch } from '../../core/machine/machine.js';
import { InputError } from '../../core/support/errors.js';
import { loadEventProgram } from '../../semantics/iec61499/load.js';
import type { EventSubject } from '../../semantics/subject.js';
import { MutantIds, type Candidate } from '../mutant.js';
import { BODY_OPERATORS, TEXT_OPERATORS, TYPE_KEEPING_OPERATORS } from '../text/operators.js';
import { literal } from '../text/values.js';
import { output, target } from './chart-operators.js';
import { bodyFaults, codeFaults } from './code-faults.js';
import type { EventOperator } from './fault.js';
import { parameterFaults } from './parameters.js';
import { switched } from './switch.js';

export const EVENT_OPERATORS: readonly EventOperator[] = [
  {
    name: 'NOT',
    summary: 'a Boolean value in a guard or an algorithm is negated, or its NOT is left out',
  },
  { name: 'AND-OR', summary: 'AND stands for OR, or OR for AND, in a guard or an algorithm' },
  { name: 'COMPARE', summary: 'a comparison in a guard or an algorithm is another one' },
  {
    name: 'CONSTANT',
    summary:
      'a literal in a guard, an algorithm or a parameter is off by 1 or 2, or a Boolean one is flipped',
    mutate: parameterFaults,
  },
  target,
  output,
  switched,
];

const UNCHANGED: MachinePatch = { registers: new Map(), outputs: new Map() };

/**
 * Lists the mutants of an IEC 61499 program. Each changes one type's file, and so all instances of
 * that type. Guards and algorithms get four of the ST operators, or all of them with `mutateSt`.
 */
export function eventMutants(
  { program, unending }: EventSubject,
  names: readonly string[],
  mutateSt = false,
): Candidate[] {
  if (unending) throw new InputError(unending);
  const ids = new MutantIds();
  const { types } = program;
  const inCode = mutateSt ? TEXT_OPERATORS : [...TYPE_KEEPING_OPERATORS, literal];
  const inBodies = mutateSt ? BODY_OPERATORS : [];
  const ordered = new Set([...EVENT_OPERATORS, ...inCode, ...inBodies].map(({ name }) => name));
  return [...ordered]
    .filter((name) => names.includes(name))
    .flatMap((operator) => {
      const isNamed = ({ name }: { name: string }): boolean => name === operator;
      return types.flatMap((type) =>
        [
          ...(EVENT_OPERATORS.find(isNamed)?.mutate?.(type, types) ?? []),
          ...codeFaults(type, inCode.filter(isNamed)),
          ...bodyFaults(type, inBodies.filter(isNamed)),
        ].map(({ key, location, element, algorithm, apply, ...rest }): Candidate => ({
          id: ids.claim(operator, type.name, key),
          operator,
          location: `${type.name} / ${location}`,
          site: element === undefined ? undefined : { pou: type.name, element },
          patch: () =>
            algorithm && !program.algorithmsRun.has(algorithm) ? UNCHANGED : program.patch(apply()),
          ...rest,
        })),
      );
    });
}

/**
 * Makes a Machine patch from a user's faulty version of the type under test, or of a type used
 * inside it.
 */
export function eventFilePatch({ program, settings }: EventSubject, file: string): MachinePatch {
  return alignMachine(program.machine, loadEventProgram(file, settings, program).machine, file);
}
