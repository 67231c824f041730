import { differenceGoal } from '../core/machine/difference.js';
import { takesInverter, withPins } from '../mutate/changes.js';
import { DiagramIndex } from '../mutate/diagram-index.js';
import type { Element, InputPin } from '../read/diagram/diagram.js';
import type { RunDiagram } from '../semantics/lowering/program.js';
import type { Criterion, Requirement } from './criterion.js';
import { diagramCriterion, type CriterionContext } from './diagram-criterion.js';

/**
 * Observable MC/DC. A test covers a value of a Boolean pin only if forcing the pin to the opposite
 * value throughout the test would change an output. So the logic between the pin and the outputs
 * must not mask it.
 */
export const OBSERVABLE_MCDC: Criterion = diagramCriterion({
  name: 'OMCDC',
  summary: 'each Boolean pin decides an output both ways, in that scan or a later one',
  needs: 'Boolean wire',
  requirements: (scope) =>
    scope.subject.program.diagrams.flatMap((diagram) =>
      new DiagramIndex(scope.subject, diagram).elements.flatMap((element) =>
        element.inputs
          .filter((pin) => pin.wire && takesInverter(element, pin))
          .flatMap((pin) =>
            [true, false].map((value) => observed(scope, diagram, element, pin, value)),
          ),
      ),
    ),
});

function observed(
  { subject, refuse }: CriterionContext,
  { pou, action, instances }: RunDiagram,
  element: Element,
  pin: InputPin,
  value: boolean,
): Requirement {
  const { program, machine } = subject;
  const owner = instances.includes('') && !action ? '' : `${action ? `${pou}.${action}` : pou} / `;
  const condition = `${owner}${element.label}: ${pin.name} ${value ? 'TRUE' : 'FALSE'}`;
  const elements = [withPins(element, [pin], (own) => ({ ...own, stuck: !value }))];
  const edit = { pou, action, elements };
  if (!program.accepts(edit)) {
    refuse(`without ${condition}, a loop has no bound`, 'MCDC does not ask what would happen then');
  }
  const tag = `never ${pou} ${action ?? ''} ${element.id} ${pin.name} ${value}`;
  const { conditions, registers } = differenceGoal(machine, program.patch(edit), tag);
  return {
    conditions,
    registers,
    describe: () => `${condition} decides an output`,
    sites: () => [{ pou, action, element: element.id }],
  };
}
