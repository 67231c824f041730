import { standardBlock } from '../../../core/blocks/catalog.js';
import { TYPES } from '../../../core/machine/scalar-type.js';
import { BOOL, INT32 } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import { remember } from '../../../core/support/maps.js';
import type { DataType } from '../../../read/diagram/data-type.js';
import type {
  Block,
  Element,
  InputPin,
  Pin,
  VariableBox,
  Site,
} from '../../../read/diagram/diagram.js';
import type { Frame } from '../frame.js';
import { cellsOf } from '../memory/initial.js';
import { converted, derived, scalar, type Datum, type Signal } from '../memory/signal.js';
import type { Cell } from '../memory/slot.js';
import { edgeOf } from '../network-builder.js';
import type { Edge, Feed } from '../network.js';
import { outputParameter } from '../parameters.js';
import { mayBeWide } from '../promotion.js';
import type { Scan } from '../scan.js';
import { callFunction } from '../standard-call.js';
import { evaluate, typed } from '../text/operand.js';
import { locate, type Reference } from '../text/references.js';
import { isScalar, sameName } from '../types.js';
import { boxOf, type BoxCode } from './boxes.js';
import { blameElement, type ScheduledDiagram } from './plan.js';
import { UNUSED, dataPins, isEnable } from './ports.js';
import { isSharedPower } from './schedule.js';
import { targetOf } from './target.js';

/**
 * What an input pin receives: the value after any negation or edge detection at the pin, and the
 * Network edge that carries it.
 */
export interface Arrival {
  readonly datum: Datum;
  readonly edge?: Edge;
}

/** Carries values between the elements of one run of a diagram. */
export class Wires {
  /**
   * `step` is the current element's index in the execution order. `running` is false if a jump or a
   * return skips it.
   */
  step = 0;
  running: Signal;

  constructor(
    readonly scan: Scan,
    readonly frame: Frame,
    readonly plan: ScheduledDiagram,
  ) {
    this.running = { term: scan.terms.true };
  }

  site({ id }: Element): Site {
    const { pou, action } = this.plan.unit;
    return action ? { pou: pou.name, action, element: id } : { pou: pou.name, element: id };
  }

  label(element: Element, pin?: Pin): string {
    const own = 'expression' in element ? element.expression.trim() : element.label;
    return this.frame.options.prefix + own + (pin ? `.${pin.name}` : '');
  }

  box(element: VariableBox): BoxCode {
    return boxOf(this.scan, this.frame, this.plan.unit, element, element.expression);
  }

  /** A hidden BOOL that belongs to an element, and is kept from scan to scan. */
  latch(element: Element, name: string): Cell {
    return this.hiddenCells(element, name, TYPES.BOOL)[0];
  }

  driverOf({ wire }: InputPin): { element: Element; pin: Pin } | undefined {
    if (!wire) return undefined;
    const element = this.plan.element(wire.element);
    return { element, pin: element.outputs.find(({ name }) => sameName(name, wire.pin))! };
  }

  /**
   * The data outputs that are wired to a pin that uses them. The other outputs may have unsupported
   * types.
   */
  wiredOutputs(element: Element): Pin[] {
    const consumers = this.plan.layout.consumers.get(element.id) ?? [];
    const inputs = consumers.flatMap((id) => this.plan.element(id).inputs);
    const wires = inputs.flatMap(({ wire, type }) =>
      wire?.element === element.id && type !== UNUSED ? [wire] : [],
    );
    return dataPins(element.outputs).filter(({ name }) =>
      wires.some(({ pin }) => sameName(pin, name)),
    );
  }

  /** The value that arrives at an input pin, or undefined if the pin has no wire. */
  receive(element: Element, pin: InputPin): Arrival | undefined {
    const driver = this.driverOf(pin);
    if (!driver) return undefined;
    const sent =
      'expression' in driver.element
        ? this.readBox(driver.element, element, pin)
        : this.readDriver(driver.element, driver.pin, element);
    const { type } = pin;
    if (!isScalar(type)) return { datum: sent };
    let edge = edgeOf(sent.signals[0]);
    let [signal] = converted(this.scan.terms, sent, type).signals;
    if (pin.inSeries) {
      const [contact] = this.readBox(pin.inSeries, element, pin).signals;
      signal = { term: this.scan.terms.and(signal.term, contact.term) };
    }
    signal = this.invert(pin, signal);
    if (pin.edge && pin.stuck === undefined) {
      signal = this.trigger(element, pin, this.latch(element, `${pin.name}.edge`), signal, edge);
      edge = edgeOf(signal);
    }
    const keepsBits = !pin.negated && sent.type === type;
    return { datum: { type, signals: [signal], wide: keepsBits ? sent.wide : undefined }, edge };
  }

  /**
   * Writes a block's result to an output pin's cell. For a standard block, `feeds` lists the
   * Network edges that the result depends on. The cell stores the value before any negation, so
   * that its initial value matches the block's own.
   */
  send(element: Element, pin: Pin, datum: Datum, feeds?: readonly Feed[]): Signal {
    const { network, store } = this.scan;
    const cells = this.hiddenCells(element, pin.name, pin.type);
    if (!isScalar(pin.type)) {
      cells.forEach((cell, i) => store.write(cell, datum.signals[i]));
      return datum.signals[0];
    }
    const traced = (signal: Signal): Signal => {
      if (!network) return signal;
      const [label, site] = [this.label(element, pin), this.site(element)];
      return feeds
        ? network.addEdge(label, site, signal.term, feeds)
        : network.settle(signal, label, site);
    };
    const [result] = datum.signals;
    if (!pin.edge) {
      const { origin } = traced(this.invert(pin, result));
      store.write(cells[0], { term: result.term, origin });
      return { term: result.term, origin };
    }
    const level = traced(result);
    const memory = this.latch(element, `${pin.name}.out.edge`);
    store.write(cells[0], this.trigger(element, pin, memory, level, edgeOf(level)));
    return level;
  }

  /**
   * On a runtime that computes short integers in 32 bits, stores the block's 32-bit result for the
   * next block in the chain to read.
   */
  keepWide(block: Block, result: Datum): void {
    const { store, context } = this.scan;
    if (context.project.rules.integers !== 'wide' || !mayBeWide(block.type, result.type)) return;
    const term = result.wide?.() ?? this.scan.terms.convert(result.signals[0].term, INT32);
    store.write(this.hiddenCells(block, 'wide', TYPES.DINT)[0], { term });
  }

  /** The variable that an in-out pin refers to, traced back through any blocks that pass it on. */
  variableAt(element: Element, pin: InputPin): { box: BoxCode; reference: Reference } {
    const blame = blameElement(this.plan.unit, element);
    const seen = new Set<Element>();
    let input: InputPin | undefined = pin;
    while (input && !input.negated && !input.edge) {
      const driver = this.driverOf(input);
      if (!driver || driver.pin.negated || driver.pin.edge || seen.has(driver.element)) break;
      seen.add(driver.element);
      if ('expression' in driver.element) {
        const box = this.box(driver.element);
        return { box, reference: locate(box.text, box.expression) };
      }
      input = driver.element.inputs.find(({ name }) => name === driver.pin.name);
    }
    throw blame(`the in-out pin ${pin.name} must be wired straight to a variable`);
  }

  private hiddenCells(element: Element, name: string, type: DataType): Cell[] {
    const { unit } = this.plan;
    const slot = this.frame.hidden(`${unit.action ?? ''}#${element.id}.${name}`, type, 'memory');
    return slot.kind === 'cell' ? [slot] : cellsOf(slot, blameElement(unit, element));
  }

  private invert(pin: InputPin, signal: Signal): Signal {
    const { terms } = this.scan;
    if (pin.stuck !== undefined) return { term: pin.stuck ? terms.true : terms.false };
    if (!pin.negated) return signal;
    const { term } = signal;
    const ones = terms.constant(term.sort, -1);
    return derived(
      term.sort === BOOL ? terms.not(term) : terms.numeric('bitXor', term, ones),
      signal,
    );
  }

  /** Runs the implicit R_TRIG or F_TRIG of a pin that has a rising- or falling-edge modifier. */
  private trigger(element: Element, pin: Pin, memory: Cell, level: Signal, from?: Edge): Signal {
    const { network, store, terms } = this.scan;
    const definition = standardBlock(pin.edge === 'rising' ? 'R_TRIG' : 'F_TRIG')!;
    const signature = { definition, inputTypes: [TYPES.BOOL], outputTypes: [TYPES.BOOL] };
    const { call, step } = callFunction(this.scan, signature, [level.term], {
      M: store.read(memory).term,
    });
    store.when({ term: this.running.term }, () => store.write(memory, { term: step.state!.M }));
    const [pulse] = step.outputs;
    if (!network || !from) return { term: pulse };
    const label = `${this.label(element, 'expression' in element ? undefined : pin)} (${pin.edge} edge)`;
    const site = this.site(element);
    const active = terms.and(store.reach, this.running.term);
    const block = network.addRun({ label, site, definition, call, step, active }, true);
    const condition = terms.and(active, step.flow(0, 0)!);
    const feed = { from, condition, through: { block, input: 0, output: 0 } };
    return network.addEdge(label, site, pulse, [feed]);
  }

  /**
   * Evaluates a variable box for one consumer. The box is read when that consumer runs, and has no
   * place of its own in the execution order.
   */
  private readBox(box: VariableBox, consumer: Element, input: InputPin): Datum {
    const { network, store, terms } = this.scan;
    if (box.omitted && box.kind === 'read') return scalar(TYPES.BOOL, { term: terms.true });
    const [pin] = box.outputs;
    const { text, expression } = this.box(box);
    const wanted = pin.negated || pin.edge ? pin.type : input.type;
    const datum = store.when({ term: this.running.term }, () =>
      typed(text, evaluate(text, expression), expression, wanted),
    );
    if (!isScalar(datum.type)) return datum;
    const settle = (signal: Signal): Signal =>
      network?.settle(signal, this.label(box), this.site(box), true) ?? signal;
    let [signal] = datum.signals;
    if (pin.edge) {
      const level = settle(signal);
      const memory = this.latch(box, `edge.${consumer.id}.${input.name}`);
      signal = this.trigger(box, pin, memory, level, edgeOf(level));
    }
    return { type: datum.type, signals: [settle(this.invert(pin, signal))] };
  }

  /**
   * Reads a block's output for one consumer. Depending on the runtime, shared contacts are
   * evaluated again, or a 32-bit intermediate result is passed on.
   */
  private readDriver(driver: Element, pin: Pin, consumer: Element): Datum {
    const { scan } = this;
    const datum = this.readOutput(driver, pin);
    if (driver.kind !== 'block') return datum;
    if (
      driver.sharedPower &&
      !isSharedPower(consumer) &&
      scan.context.project.rules.sharedContact === 'anew'
    ) {
      const power = scan.withoutNetwork(() => this.powerAnew(driver, consumer, new Map()));
      const signal = derived(power, datum.signals[0]);
      return scalar(
        TYPES.BOOL,
        scan.network?.settle(signal, this.label(driver, pin), this.site(driver)) ?? signal,
      );
    }
    const hasRun = this.plan.layout.steps.get(driver.id)! < this.step;
    const isChained =
      hasRun && !pin.negated && driver.inputs.every((input) => input.wire && !isEnable(input));
    if (!isChained || !mayBeWide(driver.type, pin.type)) return datum;
    const wide = (): Term | undefined =>
      scan.rule('integers') === 'wide'
        ? scan.store.read(this.hiddenCells(driver, 'wide', TYPES.DINT)[0]).term
        : undefined;
    return { ...datum, wide };
  }

  /**
   * Evaluates a branch of shared ladder contacts again for one of the coils or blocks that it
   * feeds.
   */
  private powerAnew(gate: Block, end: Element, known: Map<Element, Term>): Term {
    return remember(known, gate, () => {
      this.scan.descend();
      const inputs = gate.inputs.map((pin) => {
        const driver = this.driverOf(pin)?.element;
        if (driver && isSharedPower(driver))
          return this.invert(pin, { term: this.powerAnew(driver, end, known) }).term;
        // An edge contact gets a separate trigger for each coil or block that it feeds.
        const copy = { ...gate, id: `${gate.id}>${end.id}` };
        return this.receive(copy, pin)?.datum.signals[0].term ?? this.scan.terms.false;
      });
      this.scan.ascend();
      const types = inputs.map(() => TYPES.BOOL);
      const signature = {
        definition: standardBlock(gate.type)!,
        inputTypes: types,
        outputTypes: [TYPES.BOOL],
      };
      const [term] = callFunction(this.scan, signature, inputs).step.outputs;
      return this.invert(gate.outputs[0], { term }).term;
    });
  }

  private readOutput(element: Element, pin: Pin): Datum {
    const { network, store } = this.scan;
    const hasRun = this.plan.layout.steps.get(element.id)! < this.step;
    const cells =
      (hasRun ? undefined : this.instanceOutput(element, pin)) ??
      this.hiddenCells(element, pin.name, pin.type);
    if (!hasRun) {
      const where = `In ${this.plan.unit.name}, ${pin.name} of ${element.label}`;
      this.scan.context.assumptions.add(`${where} is used before it runs, with last scan's value.`);
    }
    const signals = cells.map((cell) => store.read(cell));
    if (!isScalar(pin.type)) return { type: pin.type, signals };
    const { term, origin } = signals[0];
    const signal = { term: this.invert(pin, { term }).term, origin };
    const label = this.label(element, pin) + (hasRun ? '' : ' (last scan)');
    return {
      type: pin.type,
      signals: [network?.settle(signal, label, this.site(element)) ?? signal],
    };
  }

  /**
   * The instance's cells for an output pin. They are read if the function block has not yet run in
   * this scan.
   */
  private instanceOutput(element: Element, pin: Pin): Cell[] | undefined {
    if (element.kind !== 'block' || pin.edge || isEnable(pin)) return undefined;
    const target = targetOf(this.scan, this.frame, this.plan.unit, element);
    let slot;
    if (target.kind === 'standard' && target.memory && isScalar(pin.type)) {
      slot = target.memory.state(pin.name, pin.type);
    } else if (target.kind === 'pou' && target.frame.pou.kind !== 'function') {
      slot = target.frame.slotOf(outputParameter(target.frame.pou, pin)!);
    }
    return slot && cellsOf(slot, blameElement(this.plan.unit, element));
  }
}
