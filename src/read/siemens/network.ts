import type { InputError } from '../../core/support/errors.js';
import { appendTo } from '../../core/support/maps.js';
import { child, children, textOf, type XmlElement } from '../files/xml.js';
import { readOperand, type SiemensOperand } from './operands.js';

/** One end of a wire. */
export type End =
  | { readonly kind: 'rail' }
  | { readonly kind: 'operand'; readonly uid: string }
  | { readonly kind: 'pin'; readonly uid: string; readonly pin: string };

export interface OperandAccess {
  readonly uid: string;
  readonly xml: XmlElement;
  readonly operand: SiemensOperand;
}

/** An instruction, or a call of a user's block. Pins are keyed by their lower-case names. */
export interface NetworkPart {
  readonly uid: string;
  readonly xml: XmlElement;
  readonly name: string;
  readonly instance?: SiemensOperand;
  /** The formal parameters of the called block. Undefined for a built-in instruction. */
  readonly parameters?: ReadonlyMap<string, { name: string; section: string; type: string }>;
  /** The instruction's `TemplateValue`s: data types such as `SrcType`, and the pin count `Card`. */
  readonly templates: ReadonlyMap<string, string>;
  readonly negated: ReadonlySet<string>;
  /**
   * The source of each wired input pin. SimaticML wires a coil's operand and an in-out as inputs
   * too, although they are written.
   */
  readonly sources: Map<string, End>;
  readonly sinks: Map<string, End[]>;
  /** Each pin's name in the letter case that the file uses. Includes pins whose wire is left open. */
  readonly spellings: Map<string, string>;
}

/** A network in ladder or FBD, which share the element `FlgNet`. */
export interface FlgNet {
  readonly xml: XmlElement;
  readonly labels: readonly string[];
  readonly accesses: ReadonlyMap<string, OperandAccess>;
  /** The instructions and calls by UId, in execution order. */
  readonly parts: ReadonlyMap<string, NetworkPart>;
}

export type Refuse = (cause: string, remedy?: string) => InputError;

const attribute = (xml: XmlElement | undefined, name: string): string =>
  xml?.attributes.get(name) ?? '';

function readPart(xml: XmlElement): NetworkPart {
  const info = xml.name === 'Call' ? child(xml, 'CallInfo') : undefined;
  const instance = child(info ?? xml, 'Instance');
  const parameters = children(info, 'Parameter').map((parameter) => {
    const [name, section, type] = ['Name', 'Section', 'Type'].map((key) =>
      attribute(parameter, key),
    );
    return [name.toLowerCase(), { name, section, type }] as const;
  });
  return {
    uid: attribute(xml, 'UId'),
    xml,
    name: attribute(info ?? xml, 'Name'),
    instance: instance && readOperand(instance),
    parameters: info && new Map(parameters),
    templates: new Map(
      children(xml, 'TemplateValue').map((one) => [attribute(one, 'Name'), textOf(one).trim()]),
    ),
    negated: new Set(children(xml, 'Negated').map((one) => attribute(one, 'Name').toLowerCase())),
    sources: new Map(),
    sinks: new Map(),
    spellings: new Map(),
  };
}

/** Parses one endpoint of a `Wire`. Returns undefined for an unconnected one (`OpenCon`). */
export function endOf(xml: XmlElement): End | undefined {
  const uid = attribute(xml, 'UId');
  if (xml.name === 'Powerrail') return { kind: 'rail' };
  if (xml.name === 'IdentCon') return { kind: 'operand', uid };
  return xml.name === 'NameCon'
    ? { kind: 'pin', uid, pin: attribute(xml, 'Name').toLowerCase() }
    : undefined;
}

export function readFlgNet(xml: XmlElement, refuse: Refuse): FlgNet {
  const accesses = new Map<string, OperandAccess>();
  const parts = new Map<string, NetworkPart>();
  for (const item of child(xml, 'Parts')?.children ?? []) {
    const uid = attribute(item, 'UId');
    if (accesses.has(uid) || parts.has(uid)) throw refuse(`two elements have the UId ${uid}`);
    if (item.name === 'Access') accesses.set(uid, { uid, xml: item, operand: readOperand(item) });
    else if (item.name === 'Part' || item.name === 'Call') parts.set(uid, readPart(item));
    else throw refuse(`the element ${item.name} is not supported`);
  }
  for (const wire of children(child(xml, 'Wires'), 'Wire')) {
    const [source, ...sinks] = wire.children.map((connection) => {
      const end = endOf(connection);
      if (end && end.kind !== 'rail' && !(end.kind === 'pin' ? parts : accesses).has(end.uid))
        throw refuse(`a wire ends at the UId ${end.uid}, which does not exist`);
      if (end?.kind === 'pin')
        parts.get(end.uid)!.spellings.set(end.pin, attribute(connection, 'Name'));
      return end;
    });
    for (const sink of sinks) {
      if (!source || !sink) continue;
      if (source.kind === 'pin') appendTo(parts.get(source.uid)!.sinks, source.pin, sink);
      if (sink.kind === 'rail' || (sink.kind === 'operand' && source.kind !== 'pin'))
        throw refuse(`the wire ${attribute(wire, 'UId')} leads to no instruction`);
      if (sink.kind !== 'pin') continue;
      const { sources, name } = parts.get(sink.uid)!;
      if (sources.has(sink.pin)) throw refuse(`two wires enter ${sink.pin} of ${name} ${sink.uid}`);
      sources.set(sink.pin, source);
    }
  }
  const labels = children(child(xml, 'Labels'), 'LabelDeclaration').map((one) =>
    attribute(child(one, 'Label'), 'Name'),
  );
  return { xml, labels, accesses, parts };
}

/** The operands that are read or written at each of the part's pins. */
export function operandsAt(
  net: FlgNet,
  { sources, sinks }: NetworkPart,
): [string, SiemensOperand][] {
  const ends = [
    ...sources,
    ...[...sinks].flatMap(([pin, all]) => all.map((end) => [pin, end] as const)),
  ];
  return ends.flatMap(([pin, end]) =>
    end.kind === 'operand' ? [[pin, net.accesses.get(end.uid)!.operand]] : [],
  );
}
