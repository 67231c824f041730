import { TYPES } from '../../core/machine/scalar-type.js';
import { InputError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import { DiagramBuilder, outputPin, type ElementName } from '../common/diagram-builder.js';
import type { DataType } from '../diagram/data-type.js';
import type { Diagram, MaybeType, Wire } from '../diagram/diagram.js';
import { child, children, textOf, type XmlElement } from '../files/xml.js';
import { logixBlock } from './blocks.js';
import { Calls, instanceFor, usageOf } from './calls.js';
import { attribute, type Container, type Routine, type Tag } from './export.js';
import { noteDivisor, type Result } from './expressions.js';
import { formulaOf, type Formula } from './formulas.js';
import { blockOf, workingType } from './instructions.js';
import { fixedPreset } from './presets.js';
import type { TagScope } from './scope.js';
import { numberText } from './types.js';
import { UNCHECKED } from './unchecked.js';
import { MAX_CHAIN, SheetWiring, typeOf, type SheetElement } from './wiring.js';

const { BOOL, DINT } = TYPES;

export interface Sheets {
  readonly diagram: Diagram<MaybeType>;
  readonly shapes: ReadonlyMap<string, SheetElement>;
  /** An ID greater than every ID on the sheets, for elements that a mutant adds. */
  readonly freeId: number;
}

/**
 * Reads an FBD routine. As in Logix, input references are read before any block runs, and output
 * references are written after all blocks have run.
 */
export class SheetReader {
  private readonly builder = new DiagramBuilder();
  private readonly wiring = new SheetWiring();
  private readonly calls: Calls;
  /**
   * For each sheet element already in the diagram, a function that returns the value at an output
   * pin.
   */
  private readonly added = new Map<SheetElement, (pin: string) => Result>();
  private readonly open = new Set<SheetElement>();
  /** For each feedback wire, the value that its source had in the previous scan. */
  private readonly fedBack = new Map<XmlElement, Result>();
  private readonly place: string;

  constructor(private readonly scope: TagScope) {
    this.calls = new Calls(this.builder, scope);
    this.place = scope.place;
  }

  read(routine: Routine): Sheets {
    const sheets = children(child(routine.element, 'FBDContent'), 'Sheet');
    sheets.forEach((sheet, i) => {
      const number = Number(attribute(sheet, 'Number')) || i + 1;
      this.scope.place = `${this.place}, sheet ${number}`;
      this.builder.beginNetwork({
        number,
        language: 'FBD',
        title: textOf(child(sheet, 'Description')).trim() || undefined,
      });
      this.wiring.collect(sheet, number);
    });
    const shapes = [...this.wiring.shapes.values()];
    const of = (kinds: RegExp): SheetElement[] =>
      shapes.filter(({ element }) => kinds.test(element.name));
    const hasEffects = shapes.some(
      ({ element }) =>
        element.name === 'JSR' || element.children.some((one) => attribute(one, 'Argument')),
    );
    if (hasEffects) this.scope.unchecked.add(UNCHECKED.sheetOrder);
    const used = new Set(
      shapes.flatMap(({ wires }) => Array.from(wires.values(), ({ from }) => from)),
    );
    for (const shape of of(/^IRef$/).filter((one) => used.has(one)))
      this.inputReference(this.at(shape), hasEffects);
    for (const shape of shapes) this.holdFeedback(shape);
    for (const shape of of(/^(?![IO](Ref|Con)$)/)) this.add(shape);
    const writes = of(/^ORef$/)
      .filter(({ wires }) => wires.has(''))
      .map((shape) => {
        const { wire, type } = this.input(shape, '')!;
        const isDirect =
          this.wiring.source(shape, '')!.from.element.name === 'IRef' ||
          (wire.pin === 'OUT' && !this.wiring.shapes.has(wire.element));
        return { shape, type, wire: isDirect ? this.calls.hold(shape, 'hold', wire, type) : wire };
      });
    for (const { shape, wire, type } of writes) {
      const { text } = this.scope.operand(
        attribute(this.at(shape).element, 'Operand'),
        'write',
        type,
      );
      this.builder.write({ id: shape.id, label: shape.label }, text, wire);
      shape.pins.set('IN', '');
    }
    const ids = sheets.flatMap(({ children }) =>
      children.map((one) => Number(attribute(one, 'ID')) || 0),
    );
    const freeId = ids.reduce((a, b) => Math.max(a, b), 0) + 1;
    const diagram = this.builder.build();
    const networks = new Map(sheets.map((sheet, i) => [sheet, i]));
    const elements = diagram.elements.map((element) => {
      const { sheet } = this.wiring.shapes.get(element.id.split('.', 2).join('.'))!;
      return { ...element, network: networks.get(sheet) };
    });
    return {
      diagram: { ...diagram, elements, convertsAtWires: true },
      shapes: this.wiring.shapes,
      freeId,
    };
  }

  private at(shape: SheetElement): SheetElement {
    this.scope.place = `${this.place}, ${shape.label}`;
    return shape;
  }

  private inputReference(shape: SheetElement, isHeld: boolean): void {
    const { id, label, element } = shape;
    const { text, type, place } = this.scope.operand(attribute(element, 'Operand'), 'read');
    let wire = this.builder.read({ id, label }, text);
    if (place && (isHeld || this.scope.variables.touches(place, 'call', 'storage')))
      wire = this.calls.hold(shape, 'hold', wire, type);
    this.added.set(shape, () => ({ wire, type }));
  }

  private holdFeedback(shape: SheetElement): void {
    for (const [pin, { element }] of shape.wires) {
      const { from, output, isFeedback } = this.wiring.source(this.at(shape), pin)!;
      if (!isFeedback || from.element.name === 'IRef' || shape.element.name === 'OCon') continue;
      if (!attribute(from.element, 'Operand'))
        throw new InputError({ cause: 'a feedback wire from a function is not supported' });
      const { wire, type } = this.member(from, output, { ...shape, id: `${shape.id}.${pin}` });
      this.fedBack.set(element, { wire: this.calls.hold(shape, `${pin}.hold`, wire, type), type });
    }
  }

  /** Reads a member of a block's tag. */
  private member(
    block: SheetElement,
    name: string,
    reader: ElementName = block,
    wanted?: DataType,
  ): Result {
    const { text, type } = this.scope.operand(
      `${attribute(block.element, 'Operand')}.${name}`,
      'read',
      wanted,
    );
    return { wire: this.calls.impliedRead(reader, name, text), type };
  }

  private input(shape: SheetElement, pin: string): Result | undefined {
    const source = this.wiring.source(this.at(shape), pin);
    if (!source) return undefined;
    const result =
      this.fedBack.get(shape.wires.get(pin.toUpperCase())!.element) ??
      this.add(source.from)(source.output);
    this.at(shape);
    return result;
  }

  /**
   * The value wired to each of `pins`, or undefined if it is unwired. Throws if any other pin has a
   * wire.
   */
  private inputs(shape: SheetElement, pins: readonly string[]): (Result | undefined)[] {
    const stray = [...shape.wires.keys()].find(
      (pin) => !pins.some((own) => own.toUpperCase() === pin),
    );
    if (stray !== undefined)
      throw new InputError({ cause: `the wire into ${stray || 'the block'} is not supported` });
    return pins.map((pin) => this.input(shape, pin));
  }

  private add(shape: SheetElement): (pin: string) => Result {
    return remember(this.added, shape, () => {
      this.at(shape);
      if (this.open.has(shape)) {
        const remedy = 'Mark one wire of the loop with "Assume Data Available".';
        throw new InputError({ cause: 'the block is in a loop that has no feedback wire', remedy });
      }
      if (this.open.add(shape).size > MAX_CHAIN)
        throw new InputError({ cause: `more than ${MAX_CHAIN} blocks are wired in a chain` });
      const outputs = this.block(shape);
      this.open.delete(shape);
      const known = new Map<string, Result>();
      return (pin) => remember(known, pin.toUpperCase(), () => outputs(pin));
    });
  }

  private block(shape: SheetElement): (pin: string) => Result {
    const { element } = shape;
    const type = typeOf(element);
    if (element.name === 'JSR' && !attribute(element, 'In') && !attribute(element, 'Ret')) {
      const [enable] = this.inputs(shape, ['EnableIn']);
      shape.pins.set('EN', 'EnableIn');
      this.calls.subroutine(
        nameOf(shape),
        this.scope.subroutine(attribute(element, 'Routine')),
        enable?.wire,
      );
      return (pin) => lacks(shape, pin);
    }
    if (!/^(Block|Function|AddOnInstruction)$/.test(element.name))
      throw new InputError({
        cause: `${element.name} with parameters is not supported on a sheet`,
      });
    const definition =
      element.name === 'AddOnInstruction' ? this.scope.instruction(type) : undefined;
    if (definition) return this.instruction(shape, definition);
    if (logixBlock(type)?.members?.EnableIn) return this.withMemory(shape, type.toUpperCase());
    const formula = formulaOf(type);
    if (formula) return this.formula(shape, formula);
    for (const pin of shape.wires.keys()) this.input(shape, pin);
    const written = [element, ...element.children].flatMap(
      (one) => attribute(one, 'Operand') || attribute(one, 'Argument') || [],
    );
    // A free block's outputs are read from its backing tag. A function has no tag, so it gets an
    // output pin.
    const results = element.name === 'Function' ? [outputPin('Dest')] : [];
    const wire = this.calls.free(nameOf(shape), type, written, results);
    return (pin) => (results.length > 0 ? { wire, type: TYPES.REAL } : this.member(shape, pin));
  }

  private constant(shape: SheetElement, pin: string, text: string): Wire {
    return this.builder.read({ id: `${shape.id}.${pin}`, label: `${pin} of ${shape.label}` }, text);
  }

  /**
   * Adds a stateless block. Its backing tag is modelled only if EnableIn can freeze the output, or
   * if other logic uses the tag's members.
   */
  private formula(shape: SheetElement, formula: Formula): (pin: string) => Result {
    const { scope, calls } = this;
    const { block, pins, output, neutral } = formula;
    const tag = attribute(shape.element, 'Operand');
    const [wired, ...given] = this.inputs(shape, ['EnableIn', ...pins]);
    const isNamed = (pin: string, access: 'read' | 'write'): boolean =>
      !!tag && scope.variables.touches(scope.find(`${tag}.${pin}`), access);
    const store = (pin: string, wire: Wire, type: DataType): void =>
      calls.impliedWrite(
        shape,
        `${pin}.stored`,
        scope.operand(`${tag}.${pin}`, 'storage', type).text,
        wire,
      );
    const enable =
      wired ?? (isNamed('EnableIn', 'write') ? this.member(shape, 'EnableIn') : undefined);
    const type =
      formula.type ??
      workingType(
        given.flatMap((one) => one?.type ?? []),
        formula.works,
      );
    const stored = (pin: string): string =>
      numberText(
        attribute(tag ? scope.find(`${tag}.${pin}`).data : undefined, 'Value') || (neutral ?? '0'),
        DINT,
      );
    const counts = pins.map(
      (pin, i) => !!given[i] || isNamed(pin, 'write') || stored(pin) !== neutral,
    );
    while (neutral && counts.filter(Boolean).length < 2) counts[counts.indexOf(false)] = true;
    const wires = pins.flatMap((pin, i) => {
      if (given[i] && isNamed(pin, 'read')) store(pin, given[i].wire, type);
      if (given[i] || !counts[i]) return given[i]?.wire ?? [];
      if (isNamed(pin, 'write')) return this.member(shape, pin, shape, type).wire;
      return stored(pin) === neutral
        ? calls.impliedRead(shape, pin, neutral)
        : this.constant(shape, pin, stored(pin));
    });
    noteDivisor(
      scope,
      block,
      given[1]
        ? attribute(this.wiring.source(shape, pins[1])!.from.element, 'Operand')
        : pins[1] && stored(pins[1]),
    );
    const element = blockOf(nameOf(shape), block, wires, type, enable?.wire);
    const drawn = [...(enable ? ['EnableIn'] : []), ...pins.filter((_, i) => counts[i])];
    element.inputs.forEach(({ name }, i) => shape.pins.set(name, drawn[i]));
    const result = { wire: this.builder.add(element), type: element.outputs[0].type! };
    const succeeded = (): Wire =>
      enable
        ? { element: shape.id, pin: 'ENO' }
        : calls.impliedRead(shape, `true${++reads}`, 'TRUE');
    let reads = 0;
    if (enable || isNamed(output, 'read')) store(output, result.wire, result.type);
    if (isNamed('EnableOut', 'read')) store('EnableOut', succeeded(), BOOL);
    return (pin) => {
      if (/^EnableOut$/i.test(pin)) return { wire: succeeded(), type: BOOL };
      if (pin.toUpperCase() !== output.toUpperCase()) return lacks(shape, pin);
      return enable ? this.member(shape, output, shape, result.type) : result;
    };
  }

  private withMemory(shape: SheetElement, block: string): (pin: string) => Result {
    const tag = attribute(shape.element, 'Operand');
    const instance = instanceFor(this.scope, tag, block);
    const definition = logixBlock(block)!;
    const pins = definition.inputs(0);
    const wires = this.inputs(shape, pins).map((given, i) => {
      shape.pins.set(pins[i], pins[i]);
      const value = !given && pins[i] === 'PRE' && fixedPreset(this.scope, tag, instance);
      return value
        ? this.constant(shape, 'PRE', numberText(attribute(value, 'Value'), DINT))
        : given?.wire;
    });
    const element = blockOf(nameOf(shape), block, wires, DINT);
    this.builder.add({ ...element, instance: instance.text });
    return (pin) => {
      const own = Object.entries(definition.members!).find(
        ([member]) => member.toUpperCase() === pin.toUpperCase(),
      );
      const output = element.outputs.find(({ name }) => name === own?.[1]) ?? lacks(shape, pin);
      return { wire: { element: shape.id, pin: output.name }, type: output.type! };
    };
  }

  private instruction(shape: SheetElement, definition: Container): (pin: string) => Result {
    const { calls, scope } = this;
    const instance = attribute(shape.element, 'Operand');
    const given = new Map<Tag, Wire>();
    for (const pin of shape.wires.keys()) {
      const parameter = scope.parameter(definition, pin, 'Input');
      given.set(parameter, this.input(shape, pin)!.wire);
      shape.pins.set(parameter.name, parameter.name);
    }
    for (const parameter of definition.tags.values()) {
      if (usageOf(parameter) !== 'InOut') continue;
      const argument = shape.element.children.find(
        (one) => attribute(one, 'Name').toUpperCase() === parameter.name.toUpperCase(),
      );
      given.set(parameter, calls.reference(shape, parameter, attribute(argument, 'Argument')));
    }
    calls.instruction(nameOf(shape), definition, instance, given);
    return (pin) => ({
      wire: calls.result(shape, instance, scope.parameter(definition, pin, 'Output')),
      type: scope.find(`${instance}.${pin}`).type ?? DINT,
    });
  }
}

const nameOf = ({ id, label }: SheetElement): ElementName => ({ id, label });

function lacks({ label }: SheetElement, pin: string): never {
  throw new InputError({ cause: `the output ${pin} of ${label} is not supported` });
}
