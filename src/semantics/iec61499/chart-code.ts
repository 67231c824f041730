import { TYPES } from '../../core/machine/scalar-type.js';
import type { Term } from '../../core/machine/term.js';
import { Terms } from '../../core/machine/terms.js';
import { remember } from '../../core/support/maps.js';
import type { ChartType, FbVariable } from '../../read/iec61499/fb-type.js';
import { indexOfName, named } from '../../read/iec61499/source.js';
import {
  lowerExpression,
  lowerStatements,
  type Observer,
  type TextScope,
} from '../lowering/standalone.js';
import { cellsOfVariable } from './circuit/nodes.js';
import { algorithmCode, guardCode } from './code.js';

/** Access to a block's variables. A variable's value is a list of terms, one for each scalar in it. */
export interface ChartVariables {
  readonly terms: Terms;
  read(variable: FbVariable): readonly Term[];
  write(variable: FbVariable, values: readonly Term[]): void;
}

const variablesByType = new WeakMap<ChartType, FbVariable[]>();

export function variablesOf(type: ChartType): readonly FbVariable[] {
  return remember(variablesByType, type, () => [
    ...type.inputs,
    ...type.outputs,
    ...type.internals,
  ]);
}

export function runAlgorithm(
  type: ChartType,
  index: number,
  memory: ChartVariables,
  observer?: Observer,
): void {
  const { source, statements, temporaries } = algorithmCode(type, index);
  const find = (name: string): FbVariable | undefined =>
    named(temporaries, name) ?? named(variablesOf(type), name);
  const fresh = (variable: FbVariable): Term[] =>
    cellsOfVariable(variable, type.document.file).map((cell) =>
      memory.terms.constant(cell.type.sort, cell.value),
    );
  const scope: TextScope = {
    terms: memory.terms,
    typeOf: (name) => find(name)?.type,
    read: (name) => (named(temporaries, name) ? fresh(find(name)!) : memory.read(find(name)!)),
    write(name, values) {
      if (!named(temporaries, name)) memory.write(find(name)!, values);
    },
  };
  lowerStatements(source, statements, scope, observer);
}

/**
 * Evaluates a transition's guard. An input event named in it is TRUE only if it is the current
 * `event`.
 */
export function testGuard(
  type: ChartType,
  index: number,
  event: number | undefined,
  memory: ChartVariables,
  observer?: Observer,
): Term {
  const { terms } = memory;
  const code = guardCode(type, index);
  if (!code) return terms.true;
  const scope: TextScope = {
    terms,
    typeOf: (name) =>
      named(variablesOf(type), name)?.type ?? (named(type.eventInputs, name) && TYPES.BOOL),
    read(name) {
      const variable = named(variablesOf(type), name);
      if (variable) return memory.read(variable);
      return [indexOfName(type.eventInputs, name) === event ? terms.true : terms.false];
    },
    write() {},
  };
  return lowerExpression(code.source, code.expression, scope, TYPES.BOOL, observer);
}

/** Variables whose values are unconstrained symbolic inputs, for type-checking and analysing code. */
export function unknownMemory({ document }: ChartType): ChartVariables {
  const terms = new Terms();
  return {
    terms,
    read: (variable) =>
      cellsOfVariable(variable, document.file).map(({ name, type }) =>
        terms.input(name, type.sort),
      ),
    write() {},
  };
}
