import { standardBlock } from '../../core/blocks/catalog.js';
import type { PinType } from '../../core/blocks/definition.js';
import { TYPES, type ElementaryType } from '../../core/machine/scalar-type.js';
import { appendTo } from '../../core/support/maps.js';
import type { MaybeType, Pin, ReadElement } from '../diagram/diagram.js';
import { parseLiteral } from '../st/literal.js';

/** How one variable is used in a diagram, with the types of the pins that it is wired to. */
export interface Uses {
  readonly name: string;
  readonly readAs: ElementaryType[];
  readonly writtenAs: ElementaryType[];
  isRead: boolean;
  isWritten: boolean;
}

const PASS_THROUGH = new Set(['SEL', 'MUX', 'MOVE']);

export function elementaryOf(type: MaybeType): ElementaryType | undefined {
  return type?.kind === 'elementary' ? type : undefined;
}

export function isVariableName(expression: string): boolean {
  return /^[\p{L}_][\p{L}\d_]*$/u.test(expression) && !parseLiteral(expression);
}

/**
 * Fills in the missing pin types of a standard block from its definition. Generic pins get the
 * block's preferred type, such as BOOL for AND.
 */
export function withFixedTypes(element: ReadElement): ReadElement {
  const definition = element.kind === 'block' ? standardBlock(element.type) : undefined;
  if (!definition) return element;
  const typed = <P extends Pin<MaybeType>>(pin: P, declared: PinType | undefined): P => {
    const preferred = /^(AND|OR|XOR|NOT)$/.test(definition.name) ? TYPES.BOOL : undefined;
    const type =
      declared?.kind === 'generic' ? (declared.preferred ?? preferred) : (declared ?? TYPES.BOOL);
    return { ...pin, type: pin.type ?? type };
  };
  const skipped = element.inputs[0]?.name === 'EN' ? 1 : 0;
  return {
    ...element,
    inputs: element.inputs.map((pin, i) =>
      typed(pin, i < skipped ? undefined : definition.inputType(i - skipped)),
    ),
    outputs: element.outputs.map((pin, i) =>
      typed(pin, pin.name === 'ENO' ? undefined : definition.outputType(i)),
    ),
  };
}

/**
 * Finds SEL, MUX and MOVE blocks whose type suffix contradicts their inputs, such as a SEL_DINT fed
 * by two REALs. Returns them by id, with their data pins retyped.
 */
export function misnamedPassages(elements: readonly ReadElement[]): Map<string, ReadElement> {
  const byId = new Map(elements.map((element) => [element.id, element]));
  const consumers = new Map<string, ReadElement[]>();
  for (const element of elements) {
    for (const { wire } of element.inputs) if (wire) appendTo(consumers, wire.element, element);
  }
  const found = new Map<string, ReadElement>();
  const pending = [...elements];
  for (let element = pending.pop(); element; element = pending.pop()) {
    if (element.kind !== 'block' || !PASS_THROUGH.has(element.type) || found.has(element.id))
      continue;
    const type = passedType(element, byId);
    if (!type || elementaryOf(element.outputs[0].type)?.family === type.family) continue;
    const retyped = <P extends Pin<MaybeType>>(pin: P): P => (isData(pin) ? { ...pin, type } : pin);
    const changed = {
      ...element,
      inputs: element.inputs.map(retyped),
      outputs: element.outputs.map(retyped),
    };
    found.set(element.id, changed);
    byId.set(element.id, changed);
    for (const consumer of consumers.get(element.id) ?? []) pending.push(consumer);
  }
  return found;
}

function isData({ name }: Pin<MaybeType>): boolean {
  return /^(IN\d*|OUT)$/.test(name);
}

/**
 * BOOL or REAL if all the blocks and literals that feed the block's data pins have that type.
 * Otherwise undefined.
 */
function passedType(
  block: ReadElement,
  byId: ReadonlyMap<string, ReadElement>,
): ElementaryType | undefined {
  const passed = block.inputs.filter(isData).flatMap(({ wire }) => {
    const driver = wire && byId.get(wire.element);
    if (driver?.kind === 'read') return literalType(driver.expression) ?? [];
    return driver?.outputs.find(({ name }) => name === wire?.pin)?.type ?? [];
  });
  return [TYPES.BOOL, TYPES.REAL].find(
    (type) => passed.length > 0 && passed.every((one) => one === type),
  );
}

/**
 * A literal's type: its explicit one, else DINT for an integer and REAL otherwise. Undefined if the
 * text is not a numeric, Boolean or time literal.
 */
export function literalType(expression: string): ElementaryType | undefined {
  const literal = parseLiteral(expression);
  if (literal?.kind !== 'number') return undefined;
  return literal.type ?? (typeof literal.value === 'bigint' ? TYPES.DINT : TYPES.REAL);
}

export function usesOf(elements: readonly ReadElement[]): Map<string, Uses> {
  const uses = new Map<string, Uses>();
  const useOf = new Map<string, Uses>();
  for (const element of elements) {
    if (!('expression' in element) || !isVariableName(element.expression)) continue;
    const key = element.expression.toUpperCase();
    const use = uses.get(key) ?? {
      name: element.expression,
      readAs: [],
      writtenAs: [],
      isRead: false,
      isWritten: false,
    };
    use.isRead ||= element.kind !== 'write';
    use.isWritten ||= element.kind !== 'read';
    uses.set(key, use);
    useOf.set(element.id, use);
  }
  const byId = new Map(elements.map((element) => [element.id, element]));
  for (const element of elements) {
    for (const { wire, type, negated } of element.inputs) {
      const driver = wire && byId.get(wire.element);
      const output = driver?.outputs.find(({ name }) => name === wire?.pin);
      if (!driver || !output) continue;
      const wanted = elementaryOf(type) ?? (negated ? TYPES.BOOL : undefined);
      const given =
        driver.kind === 'read' ? literalType(driver.expression) : elementaryOf(output.type);
      if (wanted) useOf.get(driver.id)?.readAs.push(wanted);
      if (given) useOf.get(element.id)?.writtenAs.push(given);
    }
  }
  return uses;
}

/** The widest of the types: any real before any integer, and then by number of bits. */
export function widest(types: readonly ElementaryType[]): ElementaryType | undefined {
  const rank = ({ family, sort }: ElementaryType): number =>
    family === 'time' ? 2 : sort.bits + (family === 'real' ? 100 : 0);
  return types.reduce<ElementaryType | undefined>(
    (best, type) => (!best || rank(type) > rank(best) ? type : best),
    undefined,
  );
}
