import { TYPES, elementaryType } from '../../core/machine/scalar-type.js';
import { fit } from '../../core/machine/sort.js';
import { InputError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import type { DataType, Field, Initializer } from '../diagram/data-type.js';
import { child, children, textOf, type XmlElement } from '../files/xml.js';
import { parseLiteral } from '../st/literal.js';
import { INSTANCE_TYPES } from './blocks.js';
import { attribute, isSet, type Container, type LogixExport, type Tag } from './export.js';

const MAX_TYPE_NESTING = 50;

const ATOMIC = /^(BOOL|BIT|U?[SDL]?INT|L?REAL)$/i;

/**
 * Resolves the data types of an export. A type is `unsupported` if neither a definition nor a tag's
 * data gives its members.
 */
export class LogixTypes {
  private readonly known = new Map<string, DataType>();
  private readonly definitions = new Map<string, XmlElement>();
  private depth = 0;

  /**
   * `instructions` are the add-on instructions that are simulated. Tags of any other are treated as
   * plain structures.
   */
  constructor(
    private readonly source: LogixExport,
    private readonly instructions: ReadonlyMap<string, Container>,
  ) {
    for (const type of children(child(source.controller, 'DataTypes'), 'DataType'))
      this.definitions.set(attribute(type, 'Name').toUpperCase(), type);
  }

  /**
   * The type of a tag or member. Predefined types have no definition in the export, so their
   * members are taken from `data`.
   */
  declared(element: XmlElement | undefined, data?: XmlElement): DataType {
    const name = attribute(element, 'DataType') || attribute(data, 'DataType');
    const size = attribute(element, 'Dimensions') || attribute(element, 'Dimension');
    const lengths = (size.match(/\d+/g) ?? []).map(Number).filter(Boolean);
    if (lengths.length === 0) return this.named(name, data);
    return arrayOf(this.named(name, child(data, 'Element', 'Structure')), lengths);
  }

  private named(name: string, data: XmlElement | undefined): DataType {
    const key = name.toUpperCase();
    if (ATOMIC.test(key)) return elementaryType(key) ?? TYPES.BOOL;
    const instance = INSTANCE_TYPES.get(key) ?? this.instructions.get(key)?.name;
    if (instance) return { kind: 'instance', name: instance };
    const members =
      child(this.definitions.get(key), 'Members') ??
      data ??
      child(this.source.instructions.get(key)?.element, 'Parameters');
    if (key !== 'STRING' && !members?.children.length && !this.known.has(key))
      return { kind: 'unsupported', name: name || 'of its module' };
    return remember(this.known, key, () => {
      if (++this.depth > MAX_TYPE_NESTING) {
        this.depth = 0;
        throw new InputError({
          cause: `the type ${name} contains itself, or is nested too deeply`,
        });
      }
      const fields = key === 'STRING' ? STRING_FIELDS : this.fields(members!);
      this.depth--;
      return { kind: 'struct', name, fields };
    });
  }

  /**
   * For a BOOL member that overlays a bit of another member: that member's name and the bit number.
   * Undefined if the host member is hidden, as it usually is.
   */
  overlayOf(type: DataType, name: string): { word: string; bit: number } | undefined {
    const members = child(this.definitions.get(type.name.toUpperCase()), 'Members');
    const member = partOf(members, name);
    const word = partOf(members, attribute(member, 'Target'));
    if (!word || isSet(word, 'Hidden')) return undefined;
    return { word: attribute(word, 'Name'), bit: Number(attribute(member, 'BitNumber')) || 0 };
  }

  private fields(members: XmlElement): Field[] {
    return members.children
      .filter((member) => !isSet(member, 'Hidden'))
      .map((member) => ({ name: attribute(member, 'Name'), type: this.declared(member, member) }));
  }
}

function arrayOf(element: DataType, lengths: readonly number[]): DataType {
  const dimensions = lengths.map((length) => ({ lower: 0, upper: length - 1 }));
  return { kind: 'array', name: `${element.name}[${lengths.join()}]`, dimensions, element };
}

const STRING_FIELDS: Field[] = [
  { name: 'LEN', type: TYPES.DINT },
  { name: 'DATA', type: arrayOf(TYPES.SINT, [82]) },
];

/** The XML elements that hold a tag's stored value. An export repeats the value in several formats. */
export function dataCopies(element: XmlElement | undefined): XmlElement[] {
  return [...children(element, 'Data'), ...children(element, 'DefaultData')];
}

/** A tag's stored value in the Decorated or String format. Raw and L5K data are not read. */
export function dataOf({ element }: Tag): XmlElement | undefined {
  const copy = dataCopies(element).find((one) =>
    /^(Decorated|String)$/.test(attribute(one, 'Format')),
  );
  return copy?.children[0] ?? copy;
}

const parts = new WeakMap<XmlElement, Map<string, XmlElement>>();

/** The stored value of a member, or of an element such as `[2,0]`. */
export function partOf(data: XmlElement | undefined, name: string): XmlElement | undefined {
  if (!data) return undefined;
  const keyOf = (part: XmlElement): string =>
    (attribute(part, 'Name') || attribute(part, 'Index')).toUpperCase();
  const byName = remember(
    parts,
    data,
    () => new Map(data.children.map((one) => [keyOf(one), one])),
  );
  const part = byName.get(name.toUpperCase());
  return child(part, 'Structure') ?? part;
}

const ESCAPES: Readonly<Record<string, number>> = { L: 10, N: 10, P: 12, R: 13, T: 9 };

/** The bytes of a Logix string literal such as `'ab$0D'`. */
function bytesOf(text: string): number[] {
  const characters = /'([^]*)'/.exec(text)?.[1].match(/\$[\da-f]{2}|\$.|[^]/gi) ?? [];
  return characters.map((one) =>
    one.length === 3
      ? parseInt(one.slice(1), 16)
      : (ESCAPES[one[1]?.toUpperCase()] ?? one.charCodeAt(one.length - 1) & 0xff),
  );
}

/**
 * Converts a radix or ASCII literal to decimal. It is read as a bit pattern, so `16#FFFF` is -1 for
 * an INT.
 */
export function numberText(text: string, type: DataType): string {
  if (type.kind !== 'elementary' || type.family !== 'integer') return text;
  const literal = text.includes('#') ? parseLiteral(text) : undefined;
  const bits = text.startsWith("'")
    ? bytesOf(text).reduce((sum, byte) => sum * 256n + BigInt(byte), 0n)
    : literal?.kind === 'number' && literal.value;
  return typeof bits === 'bigint' ? String(fit(type.sort, bits)) : text;
}

const scalar = (text: string | number): Initializer => ({ kind: 'scalar', text: String(text) });

export function initialOf(type: DataType, data: XmlElement | undefined): Initializer | undefined {
  if (!data || type.kind === 'unsupported') return undefined;
  if (type.kind === 'elementary') return scalar(numberText(attribute(data, 'Value') || '0', type));
  if (type.kind === 'array') {
    const items = children(data, 'Element').map((item) =>
      initialOf(type.element, child(item, 'Structure') ?? item),
    );
    if (items.length > 0) return { kind: 'array', items: items.filter((item) => !!item) };
    return {
      kind: 'array',
      items: bytesOf(textOf(data)).map((byte) => scalar((byte << 24) >> 24)),
    };
  }
  const fields = new Map<string, Initializer | undefined>();
  if (attribute(data, 'Format') === 'String') {
    fields.set('LEN', scalar(bytesOf(textOf(data)).length));
    fields.set('DATA', initialOf(STRING_FIELDS[1].type, data));
  } else if (type.kind === 'struct') {
    for (const { name, type: own } of type.fields)
      fields.set(name, initialOf(own, partOf(data, name)));
  } else {
    for (const member of children(data, 'DataValueMember')) {
      const own = elementaryType(attribute(member, 'DataType'));
      fields.set(attribute(member, 'Name'), own && initialOf(own, member));
    }
    // Ignore the stored EnableIn. Prescan may have left it false, but a call that does not set it
    // must still run.
    fields.delete('EnableIn');
  }
  const given = [...fields].filter((field): field is [string, Initializer] => !!field[1]);
  return { kind: 'struct', fields: new Map(given) };
}
