import { InputError } from '../core/support/errors.js';
import type { Edit, Element } from '../read/diagram/diagram.js';
import type { DiagramSubject } from '../semantics/subject.js';
import { deletableIn } from './deletable.js';
import { DiagramIndex } from './diagram-index.js';
import { diagramIdentity } from './identity.js';
import { isInLadder, rungOf } from './ladder-words.js';
import { withFiles } from './mutant-files.js';
import { MutantIds, hierarchy, type Mutant } from './mutant.js';
import type { Fault, MutationOperator } from './operator.js';
import { andOr } from './operators/and-or.js';
import { arithmetic } from './operators/arithmetic.js';
import { compare } from './operators/compare.js';
import { coil } from './operators/coil.js';
import { constant, scale } from './operators/constant.js';
import { extra } from './operators/extra.js';
import { level } from './operators/level.js';
import { missing } from './operators/missing.js';
import { polarity } from './operators/polarity.js';
import { write } from './operators/write.js';
import { counter } from './operators/counter.js';
import { edge } from './operators/edge.js';
import { flipFlop } from './operators/flip-flop.js';
import { inverter } from './operators/inverter.js';
import { logic } from './operators/logic.js';
import { not } from './operators/not.js';
import { select } from './operators/select.js';
import { switchInputs } from './operators/switch.js';
import { time } from './operators/time.js';
import { variable } from './operators/variable.js';

export const BASIC_OPERATORS = [not, andOr, time, flipFlop, switchInputs, inverter];

/** Operators that model faults which recur in the commit histories of public PLC programs. */
export const FIELD_OPERATORS = [missing, extra, coil, level, polarity, write, scale];

/**
 * All operators for diagrams. No two make the same edit, so a mutant does not depend on which other
 * operators were chosen.
 */
export const DIAGRAM_OPERATORS: readonly MutationOperator[] = [
  ...BASIC_OPERATORS,
  ...[variable, constant, logic, compare, arithmetic, select, edge, counter],
  ...FIELD_OPERATORS,
];

/**
 * The limit on the number of mutants. Those of the operator VARIABLE grow with the square of the
 * program's size.
 */
const MAX_MUTANTS = 500_000;

/** A plug-in's operator takes the place of a built-in one of the same name. */
export function withAdded<T extends { readonly name: string }>(
  own: readonly T[],
  added: readonly T[],
): T[] {
  return [...own.filter(({ name }) => !added.some((one) => one.name === name)), ...added];
}

/**
 * Lists the mutants of the program's diagrams, ordered by operator, then by diagram, then as in the
 * file.
 */
export function diagramMutants(
  subject: DiagramSubject,
  names: readonly string[],
  added: readonly MutationOperator[] = [],
): Mutant[] {
  const diagrams = subject.program.diagrams.map((diagram) => new DiagramIndex(subject, diagram));
  const ids = new MutantIds();
  const mutants: Mutant[] = [];
  for (const operator of withAdded(DIAGRAM_OPERATORS, added).filter(({ name }) =>
    names.includes(name),
  )) {
    for (const diagram of diagrams) {
      for (const mutant of mutantsIn(subject, diagram, operator, ids)) {
        if (mutants.push(mutant) <= MAX_MUTANTS) continue;
        const cause = 'the operators give more than 500,000 mutants, which is the limit';
        throw new InputError({ file: subject.file, cause, remedy: `Leave out ${operator.name}` });
      }
    }
  }
  return mutants;
}

function* mutantsIn(
  { program, document }: DiagramSubject,
  diagram: DiagramIndex,
  operator: MutationOperator,
  ids: MutantIds,
): Generator<Mutant> {
  const { pou, action, instances } = diagram.run;
  const owner = action ? `${pou}.${action}` : pou;
  const isTop = diagram.run === program.diagrams[0] && instances.includes('');
  const [idPrefix, placePrefix] = isTop ? ['', ''] : [`${owner}.`, hierarchy(owner, instances)];
  for (const [element, fault] of distinctFaults(operator, diagram)) {
    const edit: Edit = {
      pou,
      action,
      elements: fault.elements,
      get deletable() {
        return deletableIn(fault.elements, diagram);
      },
    };
    if (!program.accepts(edit)) continue;
    yield withFiles(document, edit, {
      id: ids.claim(operator.name, idPrefix + element.id, fault.key),
      operator: operator.name,
      location: placePrefix + place(element, fault, diagram),
      change: fault.change,
      site: { pou, action, element: element.id },
      edit,
      identity: () => `${owner.toUpperCase()}\n${diagramIdentity(fault.elements, diagram)}`,
      patch: () => program.patch(edit),
      infection: (tag) => program.infection(edit, tag),
      changedVariables: () => program.variablesChangedBy(edit),
    });
  }
}

/**
 * An operator's faults without duplicates. These arise when an instance is called twice, or when
 * two offsets round to the same float.
 */
function* distinctFaults(
  operator: MutationOperator,
  diagram: DiagramIndex,
): Generator<[Element, Fault]> {
  const seen = new Set<string>();
  for (const element of diagram.elements) {
    if (element.implied) continue;
    for (const fault of operator.mutate(element, diagram)) {
      const signature = JSON.stringify(fault.elements.map(essentials));
      if (!seen.has(signature)) yield [element, fault];
      seen.add(signature);
    }
  }
}

function essentials(element: Element): unknown {
  return [
    element.id,
    'type' in element && element.type,
    'expression' in element && element.expression,
    element.omitted,
    element.inputs.map(({ negated, edge, storage, stuck, wire, inSeries }) => [
      [negated, edge, storage, stuck, wire?.element, wire?.pin],
      inSeries && essentials(inSeries),
    ]),
    element.outputs.map(({ negated, edge }) => [negated, edge]),
  ];
}

/**
 * Describes where a fault lies. For a contact, a branch or a coil it gives only the rung, since the
 * fault's description names the element.
 */
function place(element: Element, { pin }: Fault, diagram: DiagramIndex): string {
  const rung = rungOf(element, diagram);
  if (isInLadder(element)) return rung ?? element.label;
  const own = pin && element.kind === 'block' ? `${element.label}, pin ${pin}` : element.label;
  return rung ? `${rung}, ${own}` : own;
}
