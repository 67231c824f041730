import { groupBy, remember } from '../../core/support/maps.js';
import type { VariableBox } from '../../read/diagram/diagram.js';
import { fold, isWrite, type DiagramIndex } from '../diagram-index.js';
import { isCoil, nameOf } from '../ladder-words.js';
import { neighboursIn } from '../neighbours.js';
import type { MutationOperator } from '../operator.js';

const neighbours = new WeakMap<DiagramIndex, Map<VariableBox, VariableBox[]>>();

/**
 * Makes a coil or assignment write the variable of the previous or next one. If nothing else writes
 * its original variable, the two swap variables, since an unwritten variable would become an input.
 */
export const write: MutationOperator = {
  name: 'WRITE',
  summary: 'the variable of the coil or assignment before or after it is written',
  *mutate(element, diagram) {
    if (!isWrite(element)) return;
    const own = element.expression.trim();
    for (const other of remember(neighbours, diagram, () => neighboursOf(diagram)).get(element) ??
      []) {
      const target = other.expression.trim();
      const changed = { ...element, expression: target };
      if (diagram.writesOf(own).length > 1) {
        const change = isCoil(element)
          ? `${nameOf(element, diagram)} writes ${target}`
          : `${target} is written in place of ${own}`;
        yield { key: target, change, elements: [changed] };
        continue;
      }
      const pair = [changed, { ...other, expression: own }].sort((a, b) => (a.id < b.id ? -1 : 1));
      const change = `${nameOf(element, diagram)} and ${nameOf(other, diagram)} are each written in the other's place`;
      yield { key: target, change, elements: pair };
    }
  },
};

function neighboursOf(diagram: DiagramIndex): Map<VariableBox, VariableBox[]> {
  const writes = diagram.elements
    .filter(isWrite)
    .filter((box) => !box.implied && !diagram.overwritesInput(box))
    .filter(({ kind, expression }) => kind === 'write' && diagram.isVariable(expression))
    .sort((a, b) => (a.network ?? 0) - (b.network ?? 0));
  const byType = groupBy(writes, ({ inputs }) => inputs[0].type);
  return new Map(
    [...byType.values()].flatMap((alike) => [
      ...neighboursIn(alike, ({ expression }) => fold(expression)),
    ]),
  );
}
