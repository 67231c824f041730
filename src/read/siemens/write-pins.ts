import { Unwritable } from '../common/unwritable.js';
import {
  sameWire,
  type Block,
  type Edit,
  type Element,
  type InputPin,
  type ReadElement,
  type VariableBox,
  type Wire,
} from '../diagram/diagram.js';
import type { XmlPatch } from '../files/xml-patch.js';
import type { PinOrigin } from './wiring.js';
import { Gates } from './gates.js';
import { NetEditor, RAIL, pinOf, type PinEnd } from './net-editor.js';
import type { End, NetworkPart } from './network.js';
import type { SiemensOperand } from './operands.js';
import type { ReadBlock } from './project.js';

const TYPE_NAMES: Readonly<Record<string, string>> = {
  SINT: 'SInt',
  DINT: 'DInt',
  LINT: 'LInt',
  UINT: 'UInt',
  USINT: 'USInt',
  UDINT: 'UDInt',
  ULINT: 'ULInt',
  DWORD: 'DWord',
  LWORD: 'LWord',
  LREAL: 'LReal',
};

/** An element to be changed, where it is in the XML, and the objects that edit its network. */
export interface PinTarget {
  readonly before: ReadElement;
  readonly origin: PinOrigin;
  readonly part: NetworkPart;
  readonly gates: Gates;
  readonly editor: NetEditor;
}

/** Base class with the operand and pin edits that mutations of all kinds of element share. */
export abstract class PinWriter {
  /** `elements` holds the elements of the unmutated diagram, by id. */
  constructor(
    protected readonly read: ReadBlock,
    protected readonly elements: ReadonlyMap<string, ReadElement>,
    protected readonly edit: Edit,
    protected readonly patch: XmlPatch,
    protected readonly newBit: (lasts: boolean) => SiemensOperand,
  ) {}

  protected cannot({ label }: Element): never {
    throw new Unwritable(`SimaticML cannot hold this change to ${label}`);
  }

  protected newOperand(
    { expression, outputs }: VariableBox | (ReadElement & { expression: string }),
    editor: NetEditor,
  ): End {
    const { names } = this.read;
    const operand = names.operand(expression);
    if (operand.kind !== 'literal')
      return editor.addOperand(operand, names.declaration(operand)?.constant);
    const name = outputs[0]?.type?.name ?? 'DINT';
    return editor.addOperand({
      ...operand,
      type: TYPE_NAMES[name] ?? name[0] + name.slice(1).toLowerCase(),
    });
  }

  /**
   * The SimaticML wire end for the source of a `Diagram` wire. An operand is duplicated, since an
   * `Access` can have only one wire.
   */
  protected endOf({ element: written, pin }: Wire, editor: NetEditor): End {
    const id = written.replace(/\.hold$/, '');
    const element = this.elements.get(id) ?? this.edit.elements.find((one) => one.id === id)!;
    const origin = this.read.origins.get(id);
    if (element.ladder === 'rail') return RAIL;
    if (origin?.part && origin.role !== 'operand')
      return pinOf(origin.part.uid, origin.pins?.[pin] ?? 'out');
    return 'expression' in element
      ? this.newOperand(element, editor)
      : this.cannot(this.edit.elements[0]);
  }

  /**
   * Applies an input pin's mutations: new source, added contact, stuck value and edge. The caller
   * handles negation.
   */
  protected feed(
    pin: InputPin,
    before: Wire | undefined,
    sink: PinEnd,
    { gates, editor }: PinTarget,
  ): void {
    let source = sameWire(pin.wire, before)
      ? editor.sourceOf(sink)
      : pin.wire && this.endOf(pin.wire, editor);
    if (source && pin.inSeries)
      source = gates.series(
        source,
        this.read.names.operand(pin.inSeries.expression),
        sink,
        pin.inSeries.outputs[0].negated,
      );
    if (source && pin.stuck !== undefined)
      source = gates.fixed(source, pin.stuck !== editor.hasBubble(sink), sink);
    if (source && pin.edge) source = gates.edge(source, pin.edge, sink);
    editor.connect(source, sink);
  }

  /**
   * Rewires the instructions after a coil to the coil's own source, so that a mutation of the
   * coil's input does not affect them.
   */
  protected branchBefore({ part, editor }: PinTarget, element: Element): void {
    editor.redirect(pinOf(part.uid, 'out'), () => {
      const source = editor.sourceOf(pinOf(part.uid, 'in'))!;
      return source.kind === 'operand' || part.negated.has('in') || part.negated.has('out')
        ? this.cannot(element)
        : source;
    });
  }

  protected rename({ part }: PinTarget, name: string): void {
    this.patch.setAttribute(part.xml, 'Name', name);
  }

  protected replaceOperand(box: VariableBox, { before, editor }: PinTarget, sink: End): void {
    if ('expression' in before && before.expression !== box.expression)
      editor.connect(this.newOperand(box, editor), sink);
  }

  protected invertOperand(box: Element, { part, editor }: PinTarget, isInverted: boolean): void {
    if (!isInverted || !/Contact$/.test(part.name)) this.cannot(box);
    const end = pinOf(part.uid, 'operand');
    editor.setBubble(end, !editor.hasBubble(end));
  }

  /**
   * Moves a contact to its own branch from the rail, applies `change` to its output, and combines
   * the result with the contact's former input power by `join` (default AND).
   */
  protected apart(
    target: PinTarget,
    join: Block | undefined,
    change: (result: End, place: { uid: string; isAfter: true }) => End,
  ): void {
    const { part, editor, gates } = target;
    const [input, output] = [part.name === 'Contact' ? 'in' : 'pre', 'out'].map((pin) =>
      pinOf(part.uid, pin),
    );
    if (editor.hasBubble(input) || editor.hasBubble(output)) this.cannot(this.edit.elements[0]);
    const place = { uid: part.uid, isAfter: true } as const;
    const power = editor.sourceOf(input)!;
    editor.connect(RAIL, input);
    editor.redirect(output, () => {
      const joined = gates.join(join?.type ?? 'AND', [power, change(output, place)], place);
      return join?.outputs[0].negated ? gates.not(joined, place) : joined;
    });
  }
}
