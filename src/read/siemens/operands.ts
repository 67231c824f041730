import { child, children, textOf, type XmlElement } from '../files/xml.js';
import type { Dialect } from '../st/dialect.js';
import { quotedIfNeeded } from '../st/name-path.js';

/** Structured Control Language, which is Siemens's Structured Text. */
export const SCL: Dialect = {
  nestsComments: true,
  quotesNames: true,
  ignored: /\{[^}]*\}|END_REGION\b(?:[^\r\n;]*$)?|REGION(?=\s)(?!\s*:)[^\r\n]*/imy,
};

export interface PathComponent {
  readonly name: string;
  readonly indices: readonly SiemensOperand[];
}

export interface VariableOperand {
  readonly kind: 'variable';
  readonly isGlobal: boolean;
  readonly path: readonly PathComponent[];
  /** A slice access, such as `X3` for bit 3 or `B0` for byte 0. */
  readonly slice?: string;
}

/**
 * The operand at a pin. Variables and named constants are parsed into paths; the rest is kept as
 * text.
 */
export type SiemensOperand =
  | VariableOperand
  | {
      readonly kind: 'literal' | 'address' | 'label';
      readonly text: string;
      readonly type?: string;
    };

const AREAS: Readonly<Record<string, string>> = { Input: 'I', Output: 'Q', Memory: 'M' };
const WIDTHS = {
  B: /^(Byte|U?SInt|Char)$/i,
  W: /^(Word|U?Int)$/i,
  D: /^(DWord|U?DInt|Real|Time)$/i,
};

function addressText({ attributes }: XmlElement): string {
  const [area = '', type = '', block = ''] = ['Area', 'Type', 'BlockNumber'].map((name) =>
    attributes.get(name),
  );
  const offset = Number(attributes.get('BitOffset') ?? 0);
  const width = Object.entries(WIDTHS).find(([, types]) => types.test(type))?.[0];
  const place = /^Bool$/i.test(type)
    ? `${offset >> 3}.${offset % 8}`
    : `${width ?? '?'}${offset >> 3}`;
  return AREAS[area] ? `%${AREAS[area]}${place}` : `%${area}${block}.${area}${place}`;
}

/** Parses an `Access` element, or the `Instance` element of a call. */
export function readOperand(xml: XmlElement): SiemensOperand {
  const scope = xml.attributes.get('Scope') ?? '';
  const isGlobal = scope.startsWith('Global');
  const symbol = child(xml, 'Symbol') ?? xml;
  const components = children(symbol, 'Component');
  if (components.length > 0) {
    const path = components.map((component) => ({
      name: component.attributes.get('Name') ?? '',
      indices: children(component, 'Access').map(readOperand),
    }));
    const slice = components.at(-1)!.attributes.get('SliceAccessModifier')?.toUpperCase();
    return { kind: 'variable', isGlobal, path, slice: slice === 'UNDEF' ? undefined : slice };
  }
  const constant = child(xml, 'Constant');
  const name = constant?.attributes.get('Name');
  if (name) return { kind: 'variable', isGlobal, path: [{ name, indices: [] }] };
  if (constant) {
    const [text, type] = ['ConstantValue', 'ConstantType'].map((part) =>
      textOf(child(constant, part)).trim(),
    );
    return { kind: 'literal', text, type };
  }
  const label = child(xml, 'Label')?.attributes.get('Name');
  if (label) return { kind: 'label', text: label };
  const address = child(symbol, 'Address');
  if (!address) return { kind: 'address', text: `%${scope}` };
  return { kind: 'address', text: addressText(address), type: address.attributes.get('Type') };
}

/**
 * The operand in SCL syntax. With `isPlain`, without quotes or `#`, as in a test suite's column
 * headers.
 */
export function operandText(operand: SiemensOperand, isPlain = false): string {
  if (operand.kind !== 'variable') return operand.text;
  const parts = operand.path.map(({ name, indices }, i) => {
    const root = operand.isGlobal ? `"${name}"` : `#${quotedIfNeeded(name)}`;
    const subscripts = indices.map((index) => operandText(index)).join();
    return (
      (isPlain ? name : i === 0 ? root : quotedIfNeeded(name)) + (subscripts && `[${subscripts}]`)
    );
  });
  return parts.join('.') + (operand.slice ? `.%${operand.slice}` : '');
}

/** The operand, followed by all operands that occur in its array subscripts. */
export function withIndices(operand: SiemensOperand): SiemensOperand[] {
  const indices = operand.kind === 'variable' ? operand.path.flatMap((part) => part.indices) : [];
  return [operand, ...indices.flatMap(withIndices)];
}

/** Rebuilds SCL source text from the XML tokens of a `StructuredText` element. */
export function sclText(xml: XmlElement): string {
  const inner = (): string => xml.children.map(sclText).join('');
  const name = xml.attributes.get('Name');
  const count = Math.min(Math.max(Number(xml.attributes.get('Num') ?? 1) || 1, 1), 1000);
  switch (xml.name) {
    case 'Token':
      return (xml.attributes.get('Text') ?? '') + inner();
    case 'Blank':
      return ' '.repeat(count);
    case 'NewLine':
      return '\n'.repeat(count);
    case 'Text':
    case 'ConstantValue':
      return textOf(xml);
    case 'LineComment':
      return xml.attributes.get('Inserted') === 'true' ? `(*${inner()}*)` : `//${inner()}`;
    case 'Comment':
      return '';
    case 'Component':
      return quotedIfNeeded(name ?? '') + inner();
    case 'Instruction':
    case 'Parameter':
      return (name ? quotedIfNeeded(name) : '') + inner();
    case 'CallInfo':
      return (name && !child(xml, 'Instance') ? `"${name}"` : '') + inner();
    case 'PredefinedVariable':
      return name ?? '';
    case 'Address':
      return addressText(xml);
    case 'Access':
    case 'Instance':
      return accessText(xml);
    default:
      return inner();
  }
}

function accessText(xml: XmlElement): string {
  const operand = readOperand(xml);
  if (operand.kind !== 'variable') return xml.children.map(sclText).join('');
  const [first, ...rest] = (child(xml, 'Symbol') ?? xml).children.filter(
    (part, i) => i > 0 || part.name !== 'Token',
  );
  const root = operandText({
    ...operand,
    path: [{ ...operand.path[0], indices: [] }],
    slice: undefined,
  });
  const text = root + [...first.children, ...rest].map(sclText).join('');
  return operand.slice && !text.includes('.%') ? `${text}.%${operand.slice}` : text;
}
