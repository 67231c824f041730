import { TYPES, type ElementaryType } from '../../core/machine/scalar-type.js';
import { appendTo, groupBy } from '../../core/support/maps.js';
import type { MaybeType, Pin, ReadElement } from '../diagram/diagram.js';
import type { Pou, Variable } from '../diagram/project.js';
import { NO_TYPE } from '../common/type-table.js';
import type { SideFile } from './side-file.js';
import {
  elementaryOf,
  isVariableName,
  literalType,
  misnamedPassages,
  usesOf,
  widest,
  withFixedTypes,
  type Uses,
} from '../common/wire-types.js';

/**
 * Groups variables by the assumption made about them, so that each assumption is reported in one
 * sentence.
 */
class Readings {
  private readonly names = new Map<string, string[]>();

  add(reading: string, name: string): void {
    appendTo(this.names, reading, name);
  }

  sentences(pou: string): string[] {
    return [...this.names].map(
      ([reading, names]) => `POU ${pou}: ${reading}: ${[...new Set(names)].join(', ')}.`,
    );
  }
}

/**
 * Infers the declarations of a diagram's variables from its wiring. It is used for pSET, where most
 * declarations are missing, some are wrong and wires convert numbers, and for any other file that
 * declares nothing.
 */
export function inferDeclarations(
  pou: Pou<MaybeType>,
  isPset: boolean,
  side?: SideFile,
): Pou<MaybeType> {
  if (pou.body.kind !== 'diagram') return pou;
  const readings = new Readings();
  const fixed = pou.body.elements.map(withFixedTypes);
  const passages = isPset ? misnamedPassages(fixed) : new Map<string, ReadElement>();
  for (const { label, outputs } of passages.values()) {
    readings.add(
      `named for another type but wired as ${outputs[0].type?.name}, which is followed`,
      label,
    );
  }
  const elements = fixed.map((element) => passages.get(element.id) ?? element);

  const declared = new Map(
    pou.variables.map((variable) => [variable.name.toUpperCase(), variable]),
  );
  const uses = usesOf(elements);
  if (pou.kind === 'function') uses.delete(pou.name.toUpperCase());
  const variables = new Map(declared);
  for (const [key, variable] of declared) {
    // An unwired variable's declared type is unreliable. If the side file gives it a constant value
    // that does not fit, use that value's type.
    const type = uses.has(key) ? undefined : unusedType(variable, side?.constants.get(key));
    if (type) variables.set(key, { ...variable, type, initial: undefined });
  }
  for (const [key, use] of uses) {
    const sample = side?.constants.get(key) ?? side?.inputs.get(key);
    const variable = declare(use, declared.get(key), sample, isPset, readings);
    if (variable) variables.set(key, variable);
  }
  const typed = isPset ? withBoxTypes(elements, variables, readings) : pou.body.elements;
  return {
    ...pou,
    variables: [...variables.values()].filter(({ type }) => type.name !== NO_TYPE),
    body: { ...pou.body, elements: typed, ...(isPset && { convertsAtWires: true }) },
    assumptions: [...pou.assumptions, ...readings.sentences(pou.name)],
  };
}

/** Declares each undeclared instance as a local variable, with the type of the block that calls it. */
export function declareInstances(
  pou: Pou<MaybeType>,
  globals: ReadonlySet<string>,
  isPset: boolean,
): Pou<MaybeType> {
  const known = new Set(pou.variables.map(({ name }) => name.toUpperCase()));
  const bodies = [pou, ...pou.actions].map(({ body }) => body);
  const added: Variable[] = [];
  for (const element of bodies.flatMap((body) => (body.kind === 'diagram' ? body.elements : []))) {
    if (element.kind !== 'block' || !element.instance || !isVariableName(element.instance))
      continue;
    const key = element.instance.toUpperCase();
    if (known.has(key) || globals.has(key)) continue;
    known.add(key);
    added.push({
      name: element.instance,
      section: 'local',
      type: { kind: 'instance', name: element.type },
    });
  }
  const readings = new Readings();
  for (const { name } of isPset ? [] : added)
    readings.add('not declared, and taken as a local instance', name);
  return {
    ...pou,
    variables: [...pou.variables, ...added],
    assumptions: [...pou.assumptions, ...readings.sentences(pou.name)],
  };
}

function unusedType(variable: Variable, value: string | undefined): ElementaryType | undefined {
  const type = value === undefined ? undefined : literalType(value);
  const isBool = variable.type === TYPES.BOOL;
  return type && (!elementaryOf(variable.type) || isBool !== (type === TYPES.BOOL))
    ? type
    : undefined;
}

function declare(
  use: Uses,
  declared: Variable | undefined,
  sample: string | undefined,
  isPset: boolean,
  readings: Readings,
): Variable | undefined {
  const wired = [...use.writtenAs, ...use.readAs];
  let type = widest(use.writtenAs) ?? widest(use.readAs);
  // pSET's tools store elapsed times as integer milliseconds, so such a variable is a DINT.
  if (isPset && type === TYPES.TIME && use.isWritten) type = TYPES.DINT;
  const stated = elementaryOf(declared?.type);
  if (declared && stated) {
    const isBorneOut = wired.some((one) => (one === TYPES.BOOL) === (stated === TYPES.BOOL));
    if (!type || isBorneOut) return declared;
    readings.add(`declared ${stated.name} but wired as ${type.name}, which is followed`, use.name);
    return { ...declared, type, initial: undefined };
  }
  if (declared && declared.type.name !== NO_TYPE) return declared;
  type ??= sample === undefined ? undefined : literalType(sample.replace(/(?<=\d)[-~].*/, ''));
  if (!type) return undefined;
  readings.add(`not declared, and taken as ${type.name} from the wiring`, use.name);
  const section = !use.isWritten ? 'input' : use.isRead ? 'inOut' : 'output';
  return { name: use.name, section, ...declared, type };
}

/**
 * Types the pins of variable boxes. A variable gives its own type, and an untyped integer literal
 * takes the type of the pin that it feeds.
 */
function withBoxTypes(
  elements: readonly ReadElement[],
  variables: ReadonlyMap<string, Variable>,
  readings: Readings,
): ReadElement[] {
  const fed = groupBy(
    elements.flatMap(({ inputs }) => inputs),
    ({ wire }) => wire?.element,
  );
  const typed = elements.map((element): ReadElement => {
    if (!('expression' in element)) return element;
    const literal = literalType(element.expression);
    const wanted = elementaryOf(fed.get(element.id)?.[0].type);
    const adapts =
      /^[+-]?[\d_]+$/.test(element.expression) &&
      wanted &&
      wanted.family !== 'time' &&
      (wanted.family !== 'bool' || /^[01]$/.test(element.expression));
    const type = adapts
      ? wanted
      : (literal ?? elementaryOf(variables.get(element.expression.toUpperCase())?.type));
    const withType = <P extends Pin<MaybeType>>(pin: P): P => ({ ...pin, type });
    return {
      ...element,
      inputs: element.inputs.map(withType),
      outputs: element.outputs.map(withType),
    };
  });
  noteConversions(typed, readings);
  return typed;
}

function noteConversions(elements: readonly ReadElement[], readings: Readings): void {
  const byId = new Map(elements.map((element) => [element.id, element]));
  for (const element of elements) {
    for (const { wire, type: to } of element.inputs) {
      const driver = wire && byId.get(wire.element);
      const from = driver?.outputs.find(({ name }) => name === wire?.pin)?.type;
      if (!driver || !from || !to || from === to) continue;
      const box = [driver, element].find((one) => 'expression' in one);
      const name =
        box && 'expression' in box ? box.expression : `${driver.label} to ${element.label}`;
      const unit = from === TYPES.TIME || to === TYPES.TIME ? ', as milliseconds' : '';
      readings.add(`converted from ${from.name} to ${to.name} at the wire${unit}`, name);
    }
  }
}
