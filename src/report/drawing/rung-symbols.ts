import { remember } from '../../core/support/maps.js';
import type { DrawnElement, DrawnPin } from '../results/details.js';
import {
  inverted,
  markOf,
  type SymbolLink,
  type SymbolOperand,
  type RungSymbol,
  type SymbolPin,
} from './symbol.js';
import type { Driver, DrawnWiring } from './wiring.js';

const COMPARISONS = ['GT', 'GE', 'EQ', 'NE', 'LE', 'LT'];
const POWER = { name: '' };
const FROM_RAIL: SymbolLink = { from: 'rail', output: 0, wires: [] };

/** Rebuilds contacts and branches from the AND and OR gates that ladder is converted to on reading. */
export class RungSymbols {
  /** The indexes of the elements that stand for the left power rail. */
  readonly rails = new Set<number>();
  private readonly elements: readonly DrawnElement[];
  private readonly members: ReadonlySet<number>;
  private readonly symbols = new Map<number, RungSymbol>();
  private readonly branches = new Map<string, RungSymbol>();
  private readonly open = new Set<number>();
  private readonly drawn = new Set<number>();

  constructor(
    private readonly wiring: DrawnWiring,
    members: readonly number[],
    private readonly isLadder: boolean,
  ) {
    this.elements = wiring.drawing.elements;
    this.members = new Set(members);
  }

  /**
   * The symbols that feed no other symbol, such as coils, from top to bottom. All other symbols are
   * reached through their inputs.
   */
  ends(): RungSymbol[] {
    const { wiring, elements } = this;
    const shown = [...this.members].filter((one) => !wiring.isHidden(one) && !this.isRail(one));
    const isEnd = (one: number): boolean =>
      !wiring.consumers(one).some((consumer) => this.members.has(consumer));
    const last = (one: number): number =>
      this.isAssignment(one) ? wiring.driver(one, 0)!.element : one;
    const ends: RungSymbol[] = [];
    // An element that is not upstream of any end is part of a feedback loop. Such elements are
    // drawn last.
    const loops = shown.filter((one) => elements[one].inputs.length > 0);
    for (const one of [...this.fromTop(shown.filter(isEnd), (end) => end), ...loops].map(last))
      if (!this.drawn.has(one)) ends.push(this.symbolOf(one));
    return ends;
  }

  /**
   * Sorts from top to bottom by the file's positions. If any position is missing, keeps the given
   * order.
   */
  private fromTop<Item>(items: readonly Item[], elementOf: (item: Item) => number): Item[] {
    const level = (item: Item): number | undefined => this.elements[elementOf(item)]?.position?.y;
    if (items.some((item) => level(item) === undefined)) return [...items];
    return items.toSorted((a, b) => level(a)! - level(b)!);
  }

  private isRail(index: number): boolean {
    const { ladder, title, outputs } = this.elements[index];
    return this.isLadder && ladder === 'rail' && title === 'TRUE' && !outputs[0].negated;
  }

  private isGate(index: number): boolean {
    const { ladder } = this.elements[index];
    return this.isLadder && (ladder === 'series' || ladder === 'parallel');
  }

  private isContact(index: number): boolean {
    return this.isLadder && this.elements[index].ladder === 'contact';
  }

  /**
   * Whether the element is a variable that is the only consumer of a block's output. It is then
   * written beside the pin.
   */
  private isAssignment(index: number): boolean {
    const { shape, ladder, inputs, outputs } = this.elements[index];
    const driver = this.wiring.driver(index, 0);
    return (
      shape === 'variable' &&
      !(this.isLadder && ladder) &&
      outputs.length === 0 &&
      driver !== undefined &&
      markOf(inputs[0]) === '' &&
      this.members.has(driver.element) &&
      this.elements[driver.element].shape === 'block' &&
      !this.isGate(driver.element) &&
      this.wiring.consumers(driver.element, driver.output).length === 1
    );
  }

  private symbolOf(index: number): RungSymbol {
    return remember(this.symbols, index, () => {
      this.open.add(index);
      this.drawn.add(index);
      const symbol = (this.isGate(index) && this.gate(index)) || this.plain(index);
      this.open.delete(index);
      return symbol;
    });
  }

  private plain(index: number): RungSymbol {
    const element = this.elements[index];
    if (this.isContact(index)) return this.contact(index, FROM_RAIL, [index], false);
    if (element.shape === 'block') return this.block(index);
    const inputs = element.inputs.map((pin, i) => ({ ...pin, link: this.link(index, i) }));
    const symbol = { ...element, members: [index], inputs };
    if (!this.isLadder || element.ladder !== 'coil') return { ...symbol, shape: 'variable' };
    const power = { ...POWER, link: inputs[0].link };
    return { ...symbol, shape: 'coil', mark: markOf(inputs[0]), inputs: [power] };
  }

  private contact(
    read: number,
    link: SymbolLink | undefined,
    members: number[],
    isInverted: boolean,
  ): RungSymbol {
    const { title, outputs } = this.elements[read];
    const mark = markOf(outputs[0]);
    this.drawn.add(read);
    return {
      shape: 'contact',
      label: this.elements[members[0]].label,
      title,
      notes: [],
      mark: isInverted ? inverted(mark) : mark,
      omitted: members.some((member) => this.elements[member].omitted),
      members,
      inputs: [{ ...POWER, link }],
      outputs: [POWER],
    };
  }

  /**
   * The ladder symbol for a gate, or undefined if there is none, as for some gates that mutants
   * make.
   */
  private gate(index: number): RungSymbol | undefined {
    const { title, inputs, outputs } = this.elements[index];
    const symbol =
      title === 'OR'
        ? this.branch(index)
        : title === 'AND' && inputs.length === 2
          ? this.series(index)
          : undefined;
    if (!symbol || markOf(outputs[0]) === '') return symbol;
    return this.modifier(index, { from: symbol, output: 0, wires: [] }, outputs[0]);
  }

  private series(index: number): RungSymbol | undefined {
    const { inputs, label } = this.elements[index];
    const driver = this.wiring.driver(index, 1);
    if (!driver || inputs[1].modifier) return undefined;
    const { element: condition, holds } = driver;
    const members = [index, condition, ...holds];
    if (this.isContact(condition))
      return this.contact(condition, this.power(index, 0), members, !!inputs[1].negated);
    if (this.isRail(condition)) {
      const bridged = this.contact(condition, this.power(index, 0), [index], false);
      return { ...bridged, title: '', omitted: true };
    }
    const isOwn =
      this.elements[condition].shape === 'block' &&
      !this.isGate(condition) &&
      !this.drawn.has(condition) &&
      this.wiring.consumers(condition).length === 1;
    if (!isOwn) return undefined;
    const link = this.power(index, 0);
    this.drawn.add(condition);
    const box = this.block(condition, false);
    const negated = !!inputs[1].negated !== !!box.outputs[0].negated;
    return {
      ...box,
      label,
      members,
      omitted: box.omitted ?? this.elements[index].omitted,
      inputs: [{ ...POWER, link }, ...box.inputs],
      outputs: [{ ...POWER, negated }],
    };
  }

  /**
   * The symbol for parallel branches. Coils fed by the same branches each have their own OR gate,
   * but share this symbol.
   */
  private branch(index: number): RungSymbol {
    const { inputs, label } = this.elements[index];
    const drivers = inputs.map((_, i) => this.wiring.driver(index, i));
    const key = drivers.map((one, i) => `${one?.element}.${one?.output}${markOf(inputs[i])}`);
    const symbol = remember(this.branches, key.sort().join(), (): RungSymbol => ({
      shape: 'branch',
      label,
      title: '',
      notes: [],
      members: [],
      inputs: this.fromTop([...inputs.keys()], (i) => drivers[i]?.element ?? -1).map((i) => ({
        ...POWER,
        link: this.power(index, i),
      })),
      outputs: [POWER],
    }));
    symbol.members.push(index);
    return symbol;
  }

  /**
   * Makes a contact with no variable, which shows a pin's negation or edge detection acting on the
   * power flow.
   */
  private modifier(index: number, link: SymbolLink, { negated, modifier }: DrawnPin): RungSymbol {
    const mark = [negated && 'NOT', modifier].filter(Boolean).join(' ');
    const { label } = this.elements[index];
    const pins = { inputs: [{ ...POWER, link }], outputs: [POWER] };
    return { shape: 'contact', label, title: '', notes: [], mark, members: [], ...pins };
  }

  /**
   * The wire into a gate's input. A gate has no visible pin to carry an inverter, so a modifier is
   * drawn as a contact.
   */
  private power(index: number, input: number): SymbolLink | undefined {
    const pin = this.elements[index].inputs[input];
    const driver = this.wiring.driver(index, input);
    if (!driver || markOf(pin) === '') return this.link(index, input);
    const { element, holds, wires } = driver;
    const isLoneContact = this.isContact(element) && this.wiring.consumers(element).length === 1;
    const from =
      isLoneContact && !pin.modifier
        ? this.contact(element, FROM_RAIL, [element, ...holds], true)
        : this.modifier(index, this.link(index, input)!, pin);
    return { from, output: 0, wires };
  }

  private link(index: number, input: number): SymbolLink | undefined {
    const driver = this.wiring.driver(index, input);
    if (!driver) return undefined;
    const { element, output, holds, wires } = driver;
    if (this.isRail(element)) {
      this.rails.add(element);
      return { from: 'rail', output: 0, wires };
    }
    if (this.isDistant(element)) {
      const title = this.nameOf(driver);
      const pins = { inputs: [], outputs: [POWER] };
      const from = {
        shape: 'variable' as const,
        label: title,
        title,
        notes: [],
        members: [],
        ...pins,
      };
      return { from, output: 0, wires };
    }
    const from = this.symbolOf(element);
    from.members.push(...holds.filter((hold) => !from.members.includes(hold)));
    const { name } = this.elements[element].outputs[output];
    return {
      from,
      output: Math.max(
        0,
        from.outputs.findIndex((pin) => pin.name === name),
      ),
      wires,
    };
  }

  /**
   * Whether a wire from this element runs backwards or comes from another network. It is then shown
   * as the element's name.
   */
  private isDistant(element: number): boolean {
    const isRead =
      this.elements[element].inputs.length === 0 && this.elements[element].shape === 'variable';
    return !isRead && (this.open.has(element) || !this.members.has(element));
  }

  private nameOf({ element, output }: Driver): string {
    const { shape, label, title, outputs } = this.elements[element];
    return shape === 'block' ? `${label}.${outputs[output].name}` : title;
  }

  private block(index: number, mayBeginRung = true): RungSymbol {
    const element = this.elements[index];
    const inputs = element.inputs.map((pin, i): SymbolPin => {
      const operand = this.inputOperand(index, i);
      return operand ? { ...pin, operand } : { ...pin, link: this.link(index, i) };
    });
    const outputs = element.outputs.map((pin, i) => ({
      ...pin,
      operand: this.outputOperand(index, i),
    }));
    outputs.sort((a, b) => Number(b.name === 'ENO') - Number(a.name === 'ENO'));
    if (mayBeginRung && !inputs.some(({ link }) => link) && this.hangsOnRail(index))
      inputs.unshift({ ...POWER, link: FROM_RAIL });
    return { ...element, shape: 'block', members: [index], inputs, outputs };
  }

  /**
   * Whether a block is an instruction that begins a rung at the rail. It is not if it computes
   * another block's operand, or if the file gives it a position.
   */
  private hangsOnRail(index: number): boolean {
    const { position, title } = this.elements[index];
    const isPlainBlock = (one: number): boolean =>
      this.elements[one].shape === 'block' && !this.isGate(one);
    return (
      this.isLadder &&
      !position &&
      (COMPARISONS.includes(title) || !this.wiring.consumers(index).some(isPlainBlock))
    );
  }

  private inputOperand(index: number, input: number): SymbolOperand | undefined {
    const driver = this.wiring.driver(index, input);
    if (!driver) return undefined;
    const { element, holds, wires } = driver;
    const { shape, title, inputs, outputs } = this.elements[element];
    if (
      shape !== 'variable' ||
      inputs.length > 0 ||
      this.isContact(element) ||
      this.isRail(element)
    )
      return undefined;
    const { negated, modifier } = outputs[0];
    const text = [negated && 'NOT', modifier && `(${modifier})`, title].filter(Boolean).join(' ');
    return { text, members: [element, ...holds], wires };
  }

  private outputOperand(index: number, output: number): SymbolOperand | undefined {
    const [target] = this.wiring.consumers(index, output);
    if (target === undefined || !this.members.has(target) || !this.isAssignment(target))
      return undefined;
    this.drawn.add(target);
    return {
      text: this.elements[target].title,
      members: [target],
      wires: this.wiring.driver(target, 0)!.wires,
    };
  }
}
