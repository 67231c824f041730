import { isOf } from '../../../core/blocks/generics.js';
import { TYPES, type ScalarType } from '../../../core/machine/scalar-type.js';
import type { DataType } from '../../../read/diagram/data-type.js';
import type { Diagram, Element, InputPin, MaybeType, Pin } from '../../../read/diagram/diagram.js';
import { parseLiteral } from '../../../read/st/literal.js';
import type { Unit } from '../definitions.js';
import type { Frame } from '../frame.js';
import { inputParameter } from '../parameters.js';
import type { Scan } from '../scan.js';
import { MILLISECONDS } from '../text/operand.js';
import {
  conversionAdvice,
  countsMilliseconds,
  holdsAll,
  isScalar,
  isWholeFor,
  sameName,
} from '../types.js';
import { Unknown, factorType, knownType, solve, type PortType } from './inference.js';
import { blameElement } from './plan.js';
import {
  UNUSED,
  blockPorts,
  boxPorts,
  dataPins,
  freeBoxPorts,
  isEnable,
  passedBoxPorts,
  uniformPorts,
  type Ports,
} from './ports.js';
import { targetOf, type CallTarget } from './target.js';

type Drawn = Element<MaybeType>;

/** The source of a wire: an element and the index of its output. */
interface Driver {
  readonly element: Drawn;
  readonly index: number;
}

/** Infers the type of every pin in a unit's diagram. Throws on a type clash. */
export function checkTypes(scan: Scan, frame: Frame, unit: Unit): Diagram {
  return new TypeCheck(scan, frame, unit, unit.body as Diagram<MaybeType>).run();
}

class TypeCheck {
  private readonly byId: Map<string, Drawn>;
  private readonly targets = new Map<Drawn, CallTarget>();
  private readonly ports = new Map<Drawn, Ports>();
  /** The type that a literal has at the first pin that it feeds. */
  private readonly looseTypes = new Map<Drawn, DataType>();

  constructor(
    private readonly scan: Scan,
    private readonly frame: Frame,
    private readonly unit: Unit,
    private readonly diagram: Diagram<MaybeType>,
  ) {
    this.byId = new Map(diagram.elements.map((element) => [element.id, element]));
  }

  run(): Diagram {
    const { elements } = this.diagram;
    for (const block of elements) {
      if (block.kind !== 'block') continue;
      const target = this.scan.dryRun(() => targetOf(this.scan, this.frame, this.unit, block));
      this.targets.set(block, target);
    }
    this.bindCounters();
    const used = new Set(elements.flatMap((element) => this.usedDrivers(element)));
    const inLogic = this.boxesInLogic();
    const passed = new Set(elements.flatMap((element) => this.passedBoxes(element)));
    for (const element of elements) {
      const ports =
        element.kind === 'read' && passed.has(element)
          ? passedBoxPorts(this.scan, this.frame, this.unit, element)
          : this.portsOf(element, used.has(element), inLogic.has(element));
      this.ports.set(element, ports);
    }
    solve(this.connect(), this.scan.context.operandTypes);
    const inputs = elements.map((element) => this.checkInputs(element));
    const typed = elements.map((element, i) => ({
      ...element,
      inputs: inputs[i],
      outputs: this.checkOutputs(element),
    }));
    return { ...this.diagram, elements: typed };
  }

  private driverOf(element: Drawn, { name, wire }: InputPin<MaybeType>): Driver | undefined {
    if (!wire) return undefined;
    const driver = this.byId.get(wire.element);
    const index = driver?.outputs.findIndex((pin) => sameName(pin.name, wire.pin)) ?? -1;
    if (driver && index >= 0) return { element: driver, index };
    const end = driver ? `${wire.pin} of ${driver.label}` : `element ${wire.element}`;
    const cause = `the wire into ${name} comes from ${end}, which does not exist`;
    throw blameElement(this.unit, element)(cause);
  }

  /**
   * The elements that feed this one and need type checking. Those on a free (unmodelled) block's
   * plain inputs are skipped, since they may name things from its missing library.
   */
  private usedDrivers(element: Drawn): Drawn[] {
    const isInOut = (pin: Pin<MaybeType>): boolean =>
      element.outputs.some((o) => o.name === pin.name);
    const pins = element.inputs.filter(
      (pin) => !this.isFree(element) || isEnable(pin) || isInOut(pin),
    );
    return pins.flatMap((pin) => this.driverOf(element, pin)?.element ?? []);
  }

  /**
   * The elements wired to the in-out pins of a POU call, if the runtime passes in-outs by
   * reference.
   */
  private passedBoxes(element: Drawn): Drawn[] {
    const target = this.targets.get(element);
    if (target?.kind !== 'pou' || this.scan.context.project.rules.inOut !== 'reference') return [];
    return dataPins(element.inputs)
      .filter((pin, i) => inputParameter(target.frame.pou, pin, i)?.section === 'inOut')
      .flatMap((pin) => this.driverOf(element, pin)?.element ?? []);
  }

  private isFree(element: Drawn): boolean {
    return this.targets.get(element)?.kind === 'free';
  }

  /**
   * The elements that are wired to modelled logic, and not just to the data pins of blocks in
   * `freeBlocks`.
   */
  private boxesInLogic(): Set<Drawn> {
    const boxes = new Set<Drawn>();
    for (const element of this.diagram.elements) {
      for (const pin of element.inputs) {
        const driver = this.driverOf(element, pin);
        if (!driver) continue;
        if (!this.isFree(element) || isEnable(pin)) boxes.add(driver.element);
        const output = driver.element.outputs[driver.index];
        if (!this.isFree(driver.element) || isEnable(output)) boxes.add(element);
      }
    }
    return boxes;
  }

  /**
   * Fixes each counter's type early, since a box that reads `counter.CV` needs it before the wires
   * are checked.
   */
  private bindCounters(): void {
    for (const [block, target] of this.targets) {
      const memory = target.kind === 'standard' ? target.memory : undefined;
      const generic = memory?.definition.memory?.CV;
      const preset = block.inputs.find((pin) => pin.name === 'PV');
      if (!memory || generic?.kind !== 'generic' || !preset) continue;
      const box = this.driverOf(block, preset)?.element;
      const variable = box?.kind === 'read' ? this.frame.find(box.expression.trim()) : undefined;
      const type = preset.type ?? variable?.type;
      if (!type || !isScalar(type) || !generic.accepts(type)) {
        if (this.scan.context.project.rules.counterLimit === 'word')
          memory.fitTo(this.literalType(box));
        continue;
      }
      // A type in the block's name, as in CTU_DINT, fixes the counter's type. Otherwise the counter
      // gets a type wide enough for the variable at PV.
      if (preset.type) memory.countType ??= type;
      else memory.fitTo(type);
    }
  }

  private literalType(box: Drawn | undefined): ScalarType {
    const literal = box?.kind === 'read' ? parseLiteral(box.expression) : undefined;
    if (literal?.kind !== 'number') return TYPES.INT;
    return literal.type ?? (holdsAll(TYPES.WORD, [literal]) ? TYPES.WORD : TYPES.DINT);
  }

  private portsOf(element: Drawn, isUsed: boolean, isInLogic: boolean): Ports {
    if (element.kind === 'block') return blockPorts(this.unit, element, this.targets.get(element)!);
    if (!('expression' in element)) return uniformPorts(element, TYPES.BOOL);
    const isWritten = element.inputs.some((pin) => pin.wire);
    if (element.kind === 'write' && !isWritten) {
      this.scan.context.warn(
        `In ${this.unit.name}, ${element.label} has no wire and does nothing.`,
      );
    }
    if (!isWritten && !isUsed) return uniformPorts(element, UNUSED);
    return (isInLogic ? boxPorts : freeBoxPorts)(this.scan, this.frame, this.unit, element);
  }

  private sourceOf(driver: Driver): PortType {
    return this.ports.get(driver.element)!.outputs[driver.index];
  }

  private connect(): Unknown[] {
    const unknowns = new Set<Unknown>();
    for (const [element, { inputs, outputs }] of this.ports) {
      for (const port of [...inputs, ...outputs]) if (port instanceof Unknown) unknowns.add(port);
      element.inputs.forEach((pin, i) => {
        const driver = this.driverOf(element, pin);
        const target = inputs[i];
        if (!driver || target === UNUSED) return;
        const source = this.sourceOf(driver);
        if (target instanceof Unknown) target.sources.push(source);
        if (source instanceof Unknown) source.targets.push(target);
      });
    }
    return [...unknowns];
  }

  private checkInputs(element: Drawn): InputPin[] {
    const ports = this.ports.get(element)!.inputs;
    let hasTime = false;
    return element.inputs.map((pin, i) => {
      const port = ports[i];
      const driver = this.driverOf(element, pin);
      const source = driver && this.sourceOf(driver);
      let type = knownType(port)!;
      if (port instanceof Unknown && port.scalesTime && type === TYPES.TIME) {
        const mayBeTime =
          !hasTime && !(element.kind === 'block' && element.type === 'DIV' && pin.name === 'IN2');
        const isTime: boolean = mayBeTime && !!source && knownType(source) === TYPES.TIME;
        if (!isTime) type = factorType(source);
        hasTime ||= isTime;
      }
      if (driver && type !== UNUSED) this.checkWire(element, pin, type, port, driver);
      return this.checkModifiers(element, { ...pin, type });
    });
  }

  private checkWire(
    element: Drawn,
    pin: InputPin<MaybeType>,
    type: DataType,
    port: PortType,
    driver: Driver,
  ): void {
    const source = this.sourceOf(driver);
    const given = source.kind === 'loose' ? source.typeAs(type) : knownType(source)!;
    const { assumptions } = this.scan.context;
    if (source.kind === 'loose') {
      if (!this.looseTypes.has(driver.element)) this.looseTypes.set(driver.element, given);
      if (given === TYPES.TIME && source.literals.some(({ value }) => value))
        assumptions.add(MILLISECONDS);
    }
    if (this.scan.context.admits(given, type)) return;
    const output = driver.element.outputs[driver.index];
    const isTimer = (of: Drawn): boolean => {
      const target = this.targets.get(of);
      return target?.kind === 'standard' && !!target.definition.timed;
    };
    const atTimer = type === TYPES.TIME ? isTimer(element) : isTimer(driver.element);
    if (atTimer && countsMilliseconds(given, type)) {
      assumptions.add(MILLISECONDS);
      return;
    }
    const isPlain = (one: DataType): boolean => isScalar(one) && !isOf(one, 'string', 'long time');
    if (this.diagram.convertsAtWires && isPlain(given) && isPlain(type)) return;

    const from =
      'expression' in driver.element
        ? driver.element.expression.trim()
        : `${output.name} of ${driver.element.label}`;
    const to = 'expression' in element ? element.expression.trim() : `input ${pin.name}`;
    const isForeign =
      port instanceof Unknown &&
      !(isScalar(given) ? port.generic.accepts(given) : isWholeFor(port.generic, given));
    const needed = isForeign ? port.generic.name : type.name;
    const blame = blameElement(this.unit, element);
    if (source.kind === 'loose')
      throw blame(`type clash: ${to} needs ${needed}, which ${from} is not`);
    const cause = `type clash: ${to} needs ${needed}, but ${from} is ${given.name}`;
    throw blame(cause, isForeign ? undefined : conversionAdvice(given, type));
  }

  private checkOutputs(element: Drawn): Pin[] {
    const ports = this.ports.get(element)!.outputs;
    const target = this.targets.get(element);
    return element.outputs.map((pin, i) => {
      const type = knownType(ports[i]) ?? this.looseTypes.get(element) ?? UNUSED;
      if (target?.kind === 'standard' && target.memory && pin.name === 'CV' && isScalar(type)) {
        const counted = (target.memory.countType ??= type);
        if (counted !== type) {
          const cause = `type clash: the counter is used with ${counted.name} and with ${type.name}`;
          const remedy = `Declare it as ${target.definition.name}_${type.name}.`;
          throw blameElement(this.unit, element)(cause, remedy);
        }
      }
      return this.checkModifiers(element, { ...pin, type });
    });
  }

  private checkModifiers<P extends Pin>(element: Drawn, pin: P): P {
    const { type } = pin;
    const inverts = isScalar(type) && isOf(type, 'bits');
    const modifier = pin.edge ?? pin.storage ?? (pin.negated && !inverts ? 'negation' : undefined);
    if (!modifier || type === TYPES.BOOL || type === UNUSED) return pin;
    const cause = `type clash: ${pin.name} is ${type.name}, but its modifier (${modifier}) needs BOOL`;
    throw blameElement(this.unit, element)(cause);
  }
}
