import { appendTo } from '../../core/support/maps.js';
import { Unwritable } from '../common/unwritable.js';
import { sameWire, textOfElement, type ReadElement } from '../diagram/diagram.js';
import { attribute } from './export.js';
import { GATES } from './formulas.js';
import { computationNamed } from './instructions.js';
import { operandText, type LogixPin, type L5xMutant } from './mutant-file.js';
import type { TagScope } from './scope.js';
import type { Sheets } from './sheets.js';
import { typeOf, type SheetElement } from './wiring.js';

/** Where a wire starts. */
interface Start {
  readonly id: string;
  readonly pin?: string;
  readonly isFeedback?: boolean;
}

const STRUCTURES: Readonly<Record<string, string>> = {
  ...{
    BAND: 'FBD_BOOLEAN_AND',
    BOR: 'FBD_BOOLEAN_OR',
    BXOR: 'FBD_BOOLEAN_XOR',
    BNOT: 'FBD_BOOLEAN_NOT',
  },
  ...{ SETD: 'DOMINANT_SET', RESD: 'DOMINANT_RESET' },
};

/** The offset at which added blocks are drawn, to the left of and below the mutated block. */
const STEP = 40;

/** Writes a mutation into an FBD routine. A negated pin becomes a BNOT block with a new backing tag. */
export class SheetWriter {
  private nextId: number;

  constructor(
    private readonly file: L5xMutant,
    private readonly sheets: Sheets,
    private readonly scope: TagScope,
  ) {
    this.nextId = sheets.freeId;
  }

  write(): void {
    const { file, sheets } = this;
    const consumers = new Map<string, string[]>();
    for (const { id, inputs } of sheets.diagram.elements)
      for (const { wire } of inputs) if (wire) appendTo(consumers, wire.element, id);
    const affected = new Set(file.changed.map(({ id }) => id));
    for (const id of affected) {
      const { kind, ladder, outputs } = file.element(id)!;
      const spreads = kind === 'read' ? !sheets.shapes.has(id) : ladder === 'hold';
      if (spreads || outputs.some((pin) => pin.negated || pin.edge))
        for (const consumer of consumers.get(id) ?? []) affected.add(consumer);
    }
    for (const id of affected) {
      const [element, shape] = [file.element(id)!, sheets.shapes.get(id)];
      if (shape) this.rewrite(shape, element, file.originals.get(id)!);
      else if (element.kind === 'write')
        throw new Unwritable('the fault is in a write that is not drawn');
    }
  }

  private rewrite(shape: SheetElement, element: ReadElement, before: ReadElement): void {
    const { patch } = this.file;
    const own = textOfElement(element);
    const isOther = own !== textOfElement(before);
    if (element.omitted) {
      if (element.kind !== 'write') throw new Unwritable('a block cannot be left out of a sheet');
      // To omit the write, feed the output reference from its own tag. The tag then still counts as
      // an output.
      return this.connect(shape, '', this.reference(shape, own));
    }
    if (isOther && element.kind !== 'block')
      patch.setAttribute(shape.element, 'Operand', operandText(own));
    const isFunction = shape.element.name === 'Function';
    const isGate = Object.hasOwn(GATES, typeOf(shape.element).replace(/__F$/, ''));
    if (isOther && isGate) return this.replaceGate(shape, element, before);
    if (isOther && element.kind === 'block') {
      const type = computationNamed(own) ? this.file.mnemonic(own) : own;
      patch.setAttribute(shape.element, 'Type', isFunction ? `${type}__F` : type);
      if (STRUCTURES[own]) this.retypeTag(shape, STRUCTURES[own]);
    }
    const shown = element.inputs.flatMap((pin, i) => {
      const old = before.inputs[i];
      const drawn = shape.wires.get(shape.pins.get(old.name)?.toUpperCase() ?? '');
      if (!pin.wire && drawn) patch.replace(drawn.element);
      if (!pin.wire || (this.isPlain(pin) && sameWire(pin.wire, old.wire))) return [];
      const name = shape.pins.get(old.name)!;
      this.connect(shape, name, this.start(shape, pin, before));
      return name;
    });
    if (shape.element.name === 'Block') this.show(shape, shown);
  }

  private show(shape: SheetElement, pins: readonly string[], hidden = /^$/): void {
    const old = attribute(shape.element, 'VisiblePins')
      .split(' ')
      .filter((pin) => !hidden.test(pin));
    if (pins.length > 0)
      this.file.patch.setAttribute(
        shape.element,
        'VisiblePins',
        [...new Set([...old, ...pins])].join(' '),
      );
  }

  /**
   * The reference or block that feeds a pin. Skips `hold` elements, which the reader adds only to
   * latch a value.
   */
  private origin({ wire }: LogixPin): { element: ReadElement; output: LogixPin } {
    const element = this.file.element(wire!.element)!;
    if (element.ladder === 'hold') return this.origin(element.inputs[0]);
    return { element, output: element.outputs.find(({ name }) => name === wire!.pin)! };
  }

  private isPlain(pin: LogixPin): boolean {
    const { element, output } = this.origin(pin);
    const isAdded =
      !this.sheets.shapes.has(element.id) && element !== this.file.originals.get(element.id);
    return (
      !isAdded &&
      pin.stuck === undefined &&
      [pin, output].every(({ negated, edge }) => !negated && !edge)
    );
  }

  /** The source to wire to a mutated pin. Adds the blocks needed for negation and edge detection. */
  private start(shape: SheetElement, pin: LogixPin, before: ReadElement): Start {
    if (pin.stuck !== undefined) return this.reference(shape, pin.stuck ? '1' : '0');
    const { element, output } = this.origin(pin);
    const old = before.inputs.find(({ wire }) => sameWire(wire, pin.wire));
    const drawn = old && shape.wires.get(shape.pins.get(old.name)!.toUpperCase());
    if ((!drawn && element.kind !== 'read') || output.edge || pin.inSeries)
      throw new Unwritable('the new input of the block has no wire on the sheet');
    const from = drawn
      ? {
          id: attribute(drawn.element, 'FromID'),
          pin: attribute(drawn.element, 'FromParam') || undefined,
          isFeedback: drawn.element.name === 'FeedbackWire' || drawn.from === shape,
        }
      : this.reference(shape, textOfElement(element));
    const inverts = (pin.negated !== output.negated) !== (pin.edge === 'falling');
    const level = inverts ? this.gate(shape, 'BNOT', [from]) : from;
    if (!pin.edge) return level;
    const memory = this.file.addTag();
    this.wire(shape, level, this.add(shape, 'ORef', { Operand: memory }));
    return this.gate(shape, 'BAND', [
      level,
      this.gate(shape, 'BNOT', [this.reference(shape, memory)]),
    ]);
  }

  /**
   * Replaces a Boolean gate with another type. That needs a new backing tag, so it throws if other
   * logic uses members of the old tag.
   */
  private replaceGate(shape: SheetElement, element: ReadElement, before: ReadElement): void {
    const { patch, document } = this.file;
    const type = `B${textOfElement(element)}`;
    const [enable, inputs] = [
      element.inputs.filter(({ name }) => name === 'EN'),
      element.inputs.filter(({ name }) => name !== 'EN'),
    ];
    const starts = inputs.map((pin) => this.start(shape, pin, before));
    while (starts.length > GATES[type].pins.length)
      starts.unshift(this.gate(shape, type, starts.splice(0, 2)));
    const tag = attribute(shape.element, 'Operand');
    if (tag && document.text.toUpperCase().includes(`${tag.toUpperCase()}.`))
      throw new Unwritable(
        'the gate needs a tag of another type, and other logic uses the members of its tag',
      );
    patch.setAttribute(shape.element, 'Type', tag ? type : `${type}__F`);
    const kept =
      tag && enable.length > 0 ? attribute(this.scope.find(`${tag}.Out`).data, 'Value') : '';
    if (tag) patch.setAttribute(shape.element, 'Operand', this.gateTag(type, kept || '0'));
    for (const [pin, { element: wire }] of shape.wires) if (pin !== 'ENABLEIN') patch.replace(wire);
    starts.forEach((start, i) =>
      this.wire(shape, start, attribute(shape.element, 'ID'), `In${i + 1}`),
    );
    if (tag)
      this.show(
        shape,
        starts.map((_, i) => `In${i + 1}`),
        /^In\d$/,
      );
  }

  private retypeTag(shape: SheetElement, type: string): void {
    const { tag, parent, data } = this.scope.find(attribute(shape.element, 'Operand'));
    if (parent || attribute(tag.element, 'Usage') === 'InOut')
      throw new Unwritable(
        'the block needs a tag of another type, and its tag is a member or a parameter',
      );
    for (const element of [tag.element, data])
      if (element) this.file.patch.setAttribute(element, 'DataType', type);
  }

  private gateTag(type: string, Out = '0'): string {
    const { pins, neutral = '0' } = GATES[type];
    const inputs = Object.fromEntries(pins.map((pin) => [pin, neutral]));
    return this.file.addTag(STRUCTURES[type], { EnableIn: '1', ...inputs, EnableOut: '0', Out });
  }

  private gate(near: SheetElement, Type: string, inputs: readonly Start[]): Start {
    const pins = GATES[Type].pins.slice(0, inputs.length);
    const id = this.add(near, 'Block', {
      Type,
      Operand: this.gateTag(Type),
      VisiblePins: `${pins.join(' ')} Out`,
    });
    inputs.forEach((input, i) => this.wire(near, input, id, pins[i]));
    return { id, pin: 'Out' };
  }

  private reference(near: SheetElement, expression: string): Start {
    return { id: this.add(near, 'IRef', { Operand: operandText(expression) }) };
  }

  private add(
    { element, sheet }: SheetElement,
    name: string,
    own: Readonly<Record<string, string>>,
  ): string {
    const ID = String(this.nextId++);
    const [X, Y] = ['X', 'Y'].map((axis) => Number(attribute(element, axis)) || 0);
    const place = { X: Math.max(0, X - STEP), Y: Y + STEP * (this.nextId - this.sheets.freeId) };
    // Insert after the existing elements, so that their order of execution does not change.
    const last = [...this.sheets.shapes.values()].findLast((shape) => shape.sheet === sheet)!;
    this.file.patch.insertAfter(last.element, { name, attributes: { ID, ...place, ...own } });
    return ID;
  }

  private connect(shape: SheetElement, pin: string, start: Start): void {
    const old = shape.wires.get(pin.toUpperCase());
    if (old) this.file.patch.replace(old.element);
    this.wire(shape, start, attribute(shape.element, 'ID'), pin || undefined);
  }

  private wire(
    { sheet }: SheetElement,
    { id, pin, isFeedback }: Start,
    ToID: string,
    ToParam?: string,
  ): void {
    const attributes = { FromID: id, FromParam: pin, ToID, ToParam };
    this.file.patch.append(sheet, { name: isFeedback ? 'FeedbackWire' : 'Wire', attributes });
  }
}
