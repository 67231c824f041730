import { groupBy } from '../../core/support/maps.js';
import type { NewElement, XmlPatch } from '../files/xml-patch.js';
import { child, children, type XmlElement } from '../files/xml.js';
import { endOf, type End, type FlgNet } from './network.js';
import type { SiemensOperand } from './operands.js';

export type PinEnd = Extract<End, { kind: 'pin' }>;

export const RAIL: End = { kind: 'rail' };
export const pinOf = (uid: string, pin: string): PinEnd => ({ kind: 'pin', uid, pin });

const keyOf = (end: End): string => Object.values(end).join(' ');

/** Where to insert a new part: before or after the existing part `uid`. Parts run in file order. */
export interface NetPlace {
  readonly uid: string;
  readonly isAfter?: boolean;
}

function accessXml(operand: SiemensOperand, uid?: string, isConstant = false): NewElement {
  const access = (Scope: string, content: NewElement): NewElement => ({
    name: 'Access',
    attributes: { Scope, UId: uid },
    content: [content],
  });
  if (operand.kind === 'variable') {
    const scope = operand.isGlobal ? 'Global' : 'Local';
    if (isConstant)
      return access(`${scope}Constant`, {
        name: 'Constant',
        attributes: { Name: operand.path[0].name },
      });
    const content = operand.path.map(({ name, indices }, i) => ({
      name: 'Component',
      attributes: {
        Name: name,
        AccessModifier: indices.length > 0 ? 'Array' : undefined,
        SliceAccessModifier:
          i === operand.path.length - 1 ? operand.slice?.toLowerCase() : undefined,
      },
      content: indices.map((index) => accessXml(index)),
    }));
    return access(`${scope}Variable`, { name: 'Symbol', content });
  }
  const address = /^%([IQM])([XBWD]?)(\d+)(?:\.(\d))?$/.exec(operand.text);
  if (address) {
    const [, area, width, byte, bit = 0] = address;
    const [Area, Type] = [
      { I: 'Input', Q: 'Output' }[area] ?? 'Memory',
      { B: 'Byte', W: 'Word', D: 'DWord' }[width] ?? 'Bool',
    ];
    return access('Address', {
      name: 'Address',
      attributes: { Area, Type, BitOffset: 8 * Number(byte) + Number(bit) },
    });
  }
  const type = /^[a-z]\w*#/i.test(operand.text) ? undefined : operand.type;
  const content = [
    ...(type ? [{ name: 'ConstantType', content: type }] : []),
    { name: 'ConstantValue', content: operand.text },
  ];
  return access(type ? 'LiteralConstant' : 'TypedConstant', { name: 'Constant', content });
}

/** Edits the parts and wires of one network. The XML of unchanged parts and wires is kept as it is. */
export class NetEditor {
  /** The network's connections, keyed by sink. A sink is an input pin or an operand that is written. */
  private readonly links = new Map<string, { sink: End; source: End }>();
  private readonly bubbles = new Map<string, Set<string>>();
  private readonly spellings = new Map<string, string>();
  private readonly removed = new Set<string>();
  private readonly wires: readonly XmlElement[];
  private lastUid: number;

  constructor(
    readonly net: FlgNet,
    readonly patch: XmlPatch,
  ) {
    this.wires = children(child(net.xml, 'Wires'), 'Wire');
    for (const wire of this.wires) {
      const [source, ...sinks] = wire.children.map(endOf);
      for (const sink of sinks) if (source && sink) this.connect(source, sink);
    }
    const highest = (xml: XmlElement): number =>
      xml.children.reduce(
        (most, one) => Math.max(most, highest(one)),
        Number(xml.attributes.get('UId')) || 0,
      );
    this.lastUid = highest(net.xml);
  }

  sourceOf(sink: End): End | undefined {
    return this.links.get(keyOf(sink))?.source;
  }

  sinksOf(source: End): End[] {
    return [...this.links.values()].flatMap((link) =>
      keyOf(link.source) === keyOf(source) ? link.sink : [],
    );
  }

  connect(source: End | undefined, sink: End): void {
    if (source) this.links.set(keyOf(sink), { sink, source });
    else this.links.delete(keyOf(sink));
  }

  /**
   * Reconnects every sink of `source` to the end that `make` returns. Parts that `make` adds may
   * still read `source`.
   */
  redirect(source: End, make: () => End): void {
    const sinks = this.sinksOf(source);
    if (sinks.length === 0) return;
    const replacement = make();
    for (const sink of sinks) this.connect(replacement, sink);
  }

  hasBubble({ uid, pin }: PinEnd): boolean {
    return (this.bubbles.get(uid) ?? this.net.parts.get(uid)?.negated)?.has(pin) ?? false;
  }

  setBubble({ uid, pin }: PinEnd, isSet: boolean): void {
    const pins = new Set(this.bubbles.get(uid) ?? this.net.parts.get(uid)!.negated);
    if (isSet) pins.add(pin);
    else pins.delete(pin);
    this.bubbles.set(uid, pins);
  }

  /** Renames a pin in the output XML. The other methods of this class still take the old name. */
  respell(end: PinEnd, name: string): void {
    this.spellings.set(keyOf(end), name);
  }

  addOperand(operand: SiemensOperand, isConstant = false): End {
    const uid = `${++this.lastUid}`;
    const [first] = this.net.parts.values();
    const last = [...this.net.accesses.values()].at(-1);
    if (last) this.patch.insertAfter(last.xml, accessXml(operand, uid, isConstant));
    else this.patch.insertBefore(first.xml, accessXml(operand, uid, isConstant));
    return { kind: 'operand', uid };
  }

  /** Adds an instruction, wires its inputs and returns its UId. */
  addPart(
    Name: string,
    place: NetPlace,
    inputs: Record<string, End>,
    content: NewElement[] = [],
  ): string {
    const UId = `${++this.lastUid}`;
    const { xml } = this.net.parts.get(place.uid)!;
    this.patch[place.isAfter ? 'insertAfter' : 'insertBefore'](xml, {
      name: 'Part',
      attributes: { Name, UId },
      content,
    });
    for (const [pin, source] of Object.entries(inputs)) this.connect(source, pinOf(UId, pin));
    return UId;
  }

  removePart(uid: string): void {
    this.removed.add(uid);
    for (const { sink } of this.links.values())
      if (sink.kind === 'pin' && sink.uid === uid) this.connect(undefined, sink);
  }

  /** Puts all changes into the patch. */
  finish(): void {
    const used = new Set(
      [...this.links.values()].flatMap(({ sink, source }) => [keyOf(sink), keyOf(source)]),
    );
    for (const { uid, xml } of this.net.accesses.values())
      if (!used.has(keyOf({ kind: 'operand', uid }))) this.patch.replace(xml);
    for (const { uid, xml } of this.net.parts.values()) {
      if (this.removed.has(uid)) this.patch.replace(xml);
      else this.writeBubbles(uid, xml);
    }
    const open = groupBy(this.links.values(), ({ source }) => keyOf(source));
    for (const wire of this.wires) this.rewire(wire, open, used);
    for (const links of open.values())
      this.patch.append(
        child(this.net.xml, 'Wires')!,
        this.wireXml(`${++this.lastUid}`, [links[0].source, ...links.map(({ sink }) => sink)]),
      );
  }

  private spelling(end: PinEnd): string {
    return (
      this.spellings.get(keyOf(end)) ??
      this.net.parts.get(end.uid)?.spellings.get(end.pin) ??
      end.pin
    );
  }

  private writeBubbles(uid: string, xml: XmlElement): void {
    const wanted = new Set(this.bubbles.get(uid) ?? this.net.parts.get(uid)!.negated);
    for (const mark of children(xml, 'Negated')) {
      const end = pinOf(uid, mark.attributes.get('Name')?.toLowerCase() ?? '');
      if (!wanted.delete(end.pin)) this.patch.replace(mark);
      else if (this.spellings.has(keyOf(end)))
        this.patch.setAttribute(mark, 'Name', this.spelling(end));
    }
    for (const pin of wanted)
      this.patch.append(xml, {
        name: 'Negated',
        attributes: { Name: this.spelling(pinOf(uid, pin)) },
      });
  }

  /**
   * Rewrites a `Wire` element to match the edited links, and removes those links from `open`, the
   * links that are not yet written.
   */
  private rewire(
    wire: XmlElement,
    open: Map<string, { sink: End }[]>,
    used: ReadonlySet<string>,
  ): void {
    const before = wire.children.map(endOf);
    const [source] = before;
    const sinks = (source && open.get(keyOf(source)))?.map(({ sink }) => sink) ?? [];
    if (source) open.delete(keyOf(source));
    const pin = before.find((end) => end?.kind === 'pin');
    const staysOpen =
      pin?.kind === 'pin' &&
      !used.has(keyOf(pin)) &&
      !this.removed.has(pin.uid) &&
      (pin === source ? /^(?!out$)/.test(pin.pin) : !source);
    const after =
      sinks.length > 0
        ? [source, ...sinks]
        : !staysOpen
          ? []
          : pin === source
            ? [pin, undefined]
            : [undefined, pin];
    const listed = (ends: (End | undefined)[]): string =>
      ends
        .map((end) => (end ? keyOf(end) : ''))
        .sort()
        .join();
    if (
      listed(after) === listed(before) &&
      !after.some((end) => end && this.spellings.has(keyOf(end)))
    )
      return;
    this.patch.replace(
      wire,
      ...(after.length > 0 ? [this.wireXml(wire.attributes.get('UId'), after)] : []),
    );
  }

  private wireXml(UId: string | undefined, ends: readonly (End | undefined)[]): NewElement {
    const content = ends.map((end): NewElement => {
      if (!end) return { name: 'OpenCon', attributes: { UId: ++this.lastUid } };
      if (end.kind === 'rail') return { name: 'Powerrail' };
      if (end.kind === 'operand') return { name: 'IdentCon', attributes: { UId: end.uid } };
      return { name: 'NameCon', attributes: { UId: end.uid, Name: this.spelling(end) } };
    });
    return { name: 'Wire', attributes: { UId }, content };
  }
}
