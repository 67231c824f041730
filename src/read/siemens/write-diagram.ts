import { remember } from '../../core/support/maps.js';
import {
  sameWire,
  type Block,
  type Element,
  type InputPin,
  type VariableBox,
  type Wire,
} from '../diagram/diagram.js';
import { children } from '../files/xml.js';
import { Gates, constant } from './gates.js';
import { BOXES, COILS } from './instructions.js';
import { NetEditor, RAIL, pinOf, type PinEnd } from './net-editor.js';
import type { End } from './network.js';
import type { CompileUnit } from './objects.js';
import { spliceTokens } from './write-scl.js';
import { PinWriter, type PinTarget } from './write-pins.js';

/**
 * Applies one mutation to a block's LAD or FBD networks. Throws `Unwritable` if SimaticML cannot
 * express it.
 */
export class NetworkWriter extends PinWriter {
  private readonly gates = new Map<CompileUnit, Gates>();

  write(): void {
    for (const element of this.edit.elements.map((one) => this.atPin(one))) {
      const [before, origin] = [this.elements.get(element.id), this.read.origins.get(element.id)];
      if (!before || (before.implied && element.omitted)) continue;
      if (!origin) this.cannot(element);
      if (origin.role === 'code') {
        const { xml, code } = origin.network;
        const splices = [
          { start: 0, end: 0, text: 'IF FALSE THEN\n' },
          { start: code!.length, end: code!.length, text: '\nEND_IF;' },
        ];
        spliceTokens(this.patch, xml, splices, this.read.names);
        continue;
      }
      const gates = remember(
        this.gates,
        origin.network,
        () =>
          new Gates(
            new NetEditor(origin.network.net!, this.patch),
            origin.network.language === 'LD',
            this.newBit,
          ),
      );
      const target = { before, origin, part: origin.part!, gates, editor: gates.editor };
      if (origin.role === 'contact') this.contact(element as VariableBox, target);
      else if (origin.role === 'coil') this.coil(element as VariableBox, target);
      else if (origin.role === 'condition') this.condition(element as Block, target);
      else if (origin.role === 'box') this.box(element, target);
      else if (element.kind === 'read') this.operand(element, target);
      else this.assignment(element as VariableBox, target);
    }
    for (const { editor } of this.gates.values()) editor.finish();
  }

  /**
   * The power rail and `hold` elements (latches that the reader adds) are not instructions in the
   * XML. A mutation of one becomes an equivalent mutation of the element wired to it.
   */
  private atPin(element: Element): Element {
    if (element.ladder === 'hold' && !element.inputs[0].edge) {
      const read = this.elements.get(element.inputs[0].wire!.element) as Element;
      const isInverted = element.inputs[0].negated !== element.outputs[0].negated;
      return {
        ...read,
        outputs: read.outputs.map((pin) => ({ ...pin, negated: pin.negated !== isInverted })),
      };
    }
    if (element.ladder !== 'rail') return element;
    const isFed = ({ wire }: { wire?: Wire }): boolean => wire?.element === element.id;
    const consumer = [...this.elements.values()].find(({ inputs }) =>
      inputs.some(isFed),
    ) as Element;
    return {
      ...consumer,
      inputs: consumer.inputs.map((pin) => (isFed(pin) ? { ...pin, stuck: pin.negated } : pin)),
    };
  }

  private contact(box: VariableBox, target: PinTarget): void {
    const { part, editor, gates } = target;
    const [input, output, operand] = ['in', 'out', 'operand'].map((pin) => pinOf(part.uid, pin));
    const power = editor.sourceOf(input)!;
    if (box.omitted) {
      // Reading a timer's Q updates the timer, so such a contact must be removed, not just bridged.
      const isTimer = [...this.elements.values()].some(
        (one) => one.kind === 'block' && `${one.instance}.Q` === box.expression,
      );
      const goes = isTimer || this.edit.deletable?.includes(box.id);
      const after = { uid: part.uid, isAfter: true };
      editor.redirect(output, () =>
        goes
          ? power
          : gates.join('OR', [output, gates.series(power, constant(true), after)], after),
      );
      if (goes) editor.removePart(part.uid);
      return;
    }
    this.replaceOperand(box, target, operand);
    const [{ negated, edge }] = box.outputs;
    editor.setBubble(operand, negated);
    if (!edge) return;
    if (negated) this.cannot(box);
    this.rename(target, edge === 'rising' ? 'PContact' : 'NContact');
    editor.respell(input, 'pre');
    editor.connect(editor.addOperand(this.newBit(true)), pinOf(part.uid, 'bit'));
  }

  private coil(box: VariableBox, target: PinTarget): void {
    const { before, part, editor, gates } = target;
    const [input, operand] = ['in', 'operand'].map((pin) => pinOf(part.uid, pin));
    // An omitted coil becomes a set coil with no power. It never writes, but its variable is still
    // an output.
    const pin: InputPin = box.omitted
      ? { ...box.inputs[0], storage: 'set', negated: false, stuck: false }
      : box.inputs[0];
    const invertsPower = pin.negated && !!pin.storage;
    if (
      invertsPower ||
      pin.inSeries ||
      pin.edge ||
      pin.stuck !== undefined ||
      !sameWire(pin.wire, before.inputs[0].wire)
    )
      this.branchBefore(target, box);
    this.replaceOperand(box, target, operand);
    this.rename(target, [...COILS].find(([, storage]) => storage === pin.storage)![0]);
    editor.setBubble(operand, pin.negated && !pin.storage);
    this.feed(pin, before.inputs[0].wire, input, target);
    if (invertsPower) gates.invert(input, false);
  }

  private operand(box: VariableBox, target: PinTarget): void {
    const { editor, gates, origin } = target;
    const source: End = { kind: 'operand', uid: origin.access!.uid };
    const [{ negated, edge }] = box.outputs;
    if (box.omitted || edge) this.cannot(box);
    for (const sink of editor.sinksOf(source) as PinEnd[]) {
      this.replaceOperand(box, target, sink);
      // The operand of an edge contact or of INC must be a variable.
      if (sink.pin === 'operand' && (negated || !/Contact$/.test(target.part.name)))
        this.invertOperand(box, target, negated);
      else if (negated) gates.invert(sink, false);
    }
  }

  /** Writes a mutation of the variable that is assigned from a box's output. */
  private assignment(box: VariableBox, target: PinTarget): void {
    const { before, origin, part, editor, gates } = target;
    const [pin] = box.inputs;
    const place = { uid: part.uid, isAfter: true };
    const old: End = { kind: 'operand', uid: origin.access!.uid };
    const isPlain = !box.omitted && !pin.negated && sameWire(pin.wire, before.inputs[0].wire);
    let source = editor.sourceOf(old);
    if (!source && isPlain) return this.replaceOperand(box, target, pinOf(part.uid, 'operand'));
    if (!source) {
      // Split the edge coil into an edge-detection box and a plain coil, which can then be mutated.
      this.branchBefore(target, box);
      this.rename(target, part.name.replace('Coil', 'Box'));
      editor.connect(undefined, pinOf(part.uid, 'operand'));
      source = pinOf(part.uid, 'out');
    }
    const variable = this.newOperand(box, editor);
    editor.connect(undefined, old);
    if (isPlain) return editor.connect(source, variable);
    if (box.omitted) {
      const never = gates.isLadder
        ? gates.series(RAIL, constant(false), place)
        : editor.addOperand(constant(false));
      const isNumber = pin.type.kind === 'elementary' && pin.type.family !== 'time';
      const anyValue = isNumber ? '0' : pin.type.name === 'TIME' ? 'T#0ms' : box.expression;
      const move = editor.addPart(
        'Move',
        place,
        {
          en: never,
          in: this.newOperand({ ...box, expression: anyValue, outputs: box.inputs }, editor),
        },
        [
          {
            name: 'TemplateValue',
            attributes: { Name: 'Card', Type: 'Cardinality' },
            content: '1',
          },
        ],
      );
      return editor.connect(pinOf(move, 'out1'), variable);
    }
    const isEnabled = this.elements
      .get(before.inputs[0].wire!.element)!
      .inputs.some(({ name }) => name === 'EN');
    if (isEnabled && source.kind === 'pin' && source.pin !== 'eno') {
      if (editor.sinksOf(source).length > 0) this.cannot(box);
      editor.connect(source, variable);
      return gates.invert(source, true);
    }
    const value = sameWire(pin.wire, before.inputs[0].wire)
      ? source
      : this.endOf(pin.wire!, editor);
    const power = pin.negated ? gates.not(value, place) : gates.power(value, place);
    editor.addPart('Coil', place, { in: power, operand: variable });
  }

  /** Writes a mutation of the AND that joins a contact or comparison to the incoming power flow. */
  private condition(block: Block, target: PinTarget): void {
    const { before, origin, part, editor, gates } = target;
    const [input, output] = [origin.pins!.IN1, 'out'].map((pin) => pinOf(part.uid, pin));
    const [power, value] = block.inputs;
    const isContact = part.name === 'Contact';
    const isKept = value.stuck === undefined && sameWire(value.wire, before.inputs[1].wire);
    this.feed(power, before.inputs[0].wire, input, target);
    if (power.negated) gates.invert(input, false);
    if (block.type === 'AND' && isKept && (isContact || !value.negated)) {
      if (value.negated) this.invertOperand(block, target, true);
      if (block.outputs[0].negated) gates.invert(output, true);
      return;
    }
    this.apart(target, block, (own, place) => {
      let result = sameWire(value.wire, before.inputs[1].wire)
        ? own
        : this.endOf(value.wire!, editor);
      if (value.negated) result = gates.not(result, place);
      return value.stuck === undefined ? result : gates.fixed(result, value.stuck, place);
    });
  }

  private box(element: Element, target: PinTarget): void {
    const { before, origin, part, editor, gates } = target;
    const pins = origin.pins!;
    if (BOXES.get(part.name)?.isCoil || /Coil$/.test(part.name)) this.branchBefore(target, element);
    if (element.omitted) {
      const sink = pinOf(part.uid, element.kind === 'block' ? 'en' : 'in');
      const source =
        editor.sourceOf(sink) ?? (gates.isLadder ? RAIL : editor.addOperand(constant(false)));
      return editor.connect(
        gates.fixed(source, editor.hasBubble(sink) !== (part.name === 'JumpNot'), sink),
        sink,
      );
    }
    element.inputs.forEach((pin, i) => {
      const old = before.inputs[i];
      const sink = pinOf(part.uid, pins[old.name]);
      const isInverted = pin.negated !== old.negated;
      if (sink.pin === 'operand' && (isInverted || !sameWire(pin.wire, old.wire)))
        return this.invertOperand(element, target, isInverted);
      this.feed(pin, old.wire, sink, target);
      if (isInverted) gates.invert(sink, false);
    });
    element.outputs.forEach(({ negated, edge }, i) => {
      const { name } = before.outputs[i];
      if (edge) this.cannot(element);
      if (negated === before.outputs[i].negated) return;
      if (this.read.origins.has(`${element.id}.series`))
        this.apart(target, undefined, (result, place) => gates.not(result, place));
      else if (pins[name] === 'operand') editor.setBubble(pinOf(part.uid, 'operand'), negated);
      else gates.invert(pinOf(part.uid, pins[name]), true);
    });
    if (element.kind === 'block' && before.kind === 'block' && element.type !== before.type)
      this.retype(element, target);
  }

  private retype(block: Block, target: PinTarget): void {
    const { before, part, editor, gates } = target;
    if (before.ladder === 'parallel') {
      const sources = before.inputs.map((_, i) => editor.sourceOf(pinOf(part.uid, `in${i + 1}`))!);
      if (part.negated.size > 0) this.cannot(block);
      editor.redirect(pinOf(part.uid, 'out'), () => gates.join(block.type, sources, part));
      return editor.removePart(part.uid);
    }
    const old = BOXES.get(part.name) ?? this.cannot(block);
    // Several instructions may have the new type. Pick the one of the same form (gate, box, contact
    // or coil) as the old one.
    const isGate = (name: string): boolean => name.length === 1;
    const found = [...BOXES].find(
      ([name, { type, isCoil, isContact, state }]) =>
        type === block.type &&
        isCoil === old.isCoil &&
        isContact === old.isContact &&
        !state === !old.state &&
        isGate(name) === isGate(part.name),
    );
    const [name, box] = found ?? this.cannot(block);
    this.rename(target, name);
    old.inputs?.forEach((pin, i) => {
      const next = box.inputs?.[i] ?? pin;
      if (next !== pin)
        editor.respell(pinOf(part.uid, pin), /^CT/.test(name) ? next.toUpperCase() : next);
    });
    const [count] = children(part.xml, 'TemplateValue').filter(
      ({ attributes }) => attributes.get('Name') === 'Card',
    );
    if (count && box.inputs) this.patch.replace(count);
    const card = {
      name: 'TemplateValue',
      attributes: { Name: 'Card', Type: 'Cardinality' },
      content: '2',
    };
    if (old.inputs && !box.inputs && part.xml.children[0])
      this.patch.insertBefore(part.xml.children[0], card);
  }
}
