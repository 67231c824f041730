import { fit } from '../../core/machine/sort.js';
import { groupBy, remember } from '../../core/support/maps.js';
import { TypeTable, type Constants } from '../common/type-table.js';
import type { ArrayType, DataType, Field, Initializer } from '../diagram/data-type.js';
import { MAX_ARRAY_LENGTH, type TypeSyntax } from '../st/declarations.js';
import { parseLiteral } from '../st/literal.js';
import type { CodeBlock, Member, StartValue } from './objects.js';

const COUNTS = {
  '': 'INT',
  S: 'SINT',
  D: 'DINT',
  L: 'LINT',
  U: 'UINT',
  US: 'USINT',
  UD: 'UDINT',
  UL: 'ULINT',
};

/** Maps Siemens-specific type names to the types that fbdmut uses for them. */
const ALIASES = new Map([
  ['IEC_TIMER', 'TON'],
  // An S5 timer or counter is modelled as a BOOL, since a contact on it reads its status bit.
  ['TIMER', 'BOOL'],
  ['COUNTER', 'BOOL'],
  ...['TON', 'TOF', 'TP', 'TONR'].map((name) => [`${name}_TIME`, name] as const),
  ...['TON', 'TOF', 'TP', 'CTU', 'CTD', 'CTUD'].map((name) => [`${name}_SFB`, name] as const),
  ...Object.entries(COUNTS).map(
    ([prefix, type]) => [`IEC_${prefix}COUNTER`, `CTUD_${type}`] as const,
  ),
]);

const UNSUPPORTED = /^(S5TIME|VARIANT|LDT|IEC_LTIMER|(TON|TOF|TP|TONR)_LTIME)$/i;

/** The type names that a type refers to, and the global constants in its array bounds. */
export function namesIn(type: TypeSyntax): string[] {
  if (type.kind === 'array') {
    const bounds = type.dimensions.map(({ lower, upper }) => `${lower} ${upper}`).join();
    return [
      ...Array.from(bounds.matchAll(/"([^"]+)"/g), ([, name]) => name),
      ...namesIn(type.element),
    ];
  }
  if (type.kind === 'struct') return type.fields.flatMap((field) => namesIn(field.type));
  return type.kind === 'named' ? [type.name] : [];
}

const UNKNOWN: DataType = { kind: 'unsupported', name: 'unknown' };

/** Reads a binary, octal or hex start value as a bit pattern, so that 16#FFFF is -1 for an INT. */
function asValueOf(type: DataType, text: string): string {
  const literal = /^(2|8|16)#/.test(text) ? parseLiteral(text) : undefined;
  if (type.kind !== 'elementary' || type.family !== 'integer' || literal?.kind !== 'number')
    return text;
  return literal.value < 2 ** type.sort.bits ? `${fit(type.sort, literal.value)}` : text;
}

/** Resolves a project's types, and applies start values to nested members and array elements. */
export class SiemensTypes extends TypeTable {
  private readonly members = new Map<string, readonly Field[]>();

  constructor(
    types: readonly Member[],
    constants: Constants,
    private readonly blocks: ReadonlyMap<string, CodeBlock>,
  ) {
    super(types, constants, (name) => blocks.has(name.toUpperCase()));
  }

  override field(member: Member, locals?: Constants): Field {
    const isOverlay = member.address !== undefined && !member.address.startsWith('%');
    const type: TypeSyntax = isOverlay
      ? { kind: 'unsupported', name: 'of an AT overlay' }
      : this.standard(member.type);
    const field = super.field({ ...member, type }, locals);
    const initial = this.withValues(field.type, field.initial, member.startValues ?? []);
    return initial ? { ...field, initial } : field;
  }

  /** The members of a struct, or of an instance of a user's block. */
  fieldsOf(type: DataType): readonly Field[] {
    if (type.kind !== 'instance') return type.kind === 'struct' ? type.fields : [];
    const key = type.name.toUpperCase();
    return remember(this.members, key, () => {
      // Cache an empty list first, so that a block that contains itself does not recurse forever.
      this.members.set(key, []);
      return this.blocks.get(key)?.variables.map((variable) => this.field(variable)) ?? [];
    });
  }

  private standard(type: TypeSyntax): TypeSyntax {
    if (type.kind === 'array') return { ...type, element: this.standard(type.element) };
    if (type.kind !== 'named' || this.blocks.has(type.name.toUpperCase())) return type;
    if (UNSUPPORTED.test(type.name)) return { kind: 'unsupported', name: type.name };
    const alias = ALIASES.get(type.name.toUpperCase());
    const isUsers = type.isQuoted && !type.name.includes('_');
    return alias && !isUsers ? { kind: 'named', name: alias } : type;
  }

  private withValues(
    type: DataType,
    under: Initializer | undefined,
    values: readonly StartValue[],
  ): Initializer | undefined {
    if (values.length === 0) return under;
    if (type.kind === 'array') return this.withElements(type, under, values);
    const own = values.findLast(({ names }) => names.length === 0);
    if (own) return { kind: 'scalar', text: asValueOf(type, own.text) };
    const given = under?.kind === 'struct' ? [...under.fields] : [];
    const fields = new Map(given.map(([name, value]) => [name.toUpperCase(), value]));
    const declared = new Map(this.fieldsOf(type).map((field) => [field.name.toUpperCase(), field]));
    for (const [key, group] of groupBy(values, ({ names }) => names[0].toUpperCase())) {
      const field = declared.get(key);
      const inner = group.map((value) => ({ ...value, names: value.names.slice(1) }));
      fields.set(
        key,
        this.withValues(field?.type ?? UNKNOWN, fields.get(key) ?? field?.initial, inner)!,
      );
    }
    return { kind: 'struct', fields };
  }

  /** Applies start values to an array. A value without indices applies to every element. */
  private withElements(
    { dimensions, element }: ArrayType,
    under: Initializer | undefined,
    values: readonly StartValue[],
  ): Initializer {
    const length = dimensions.reduce((n, { lower, upper }) => n * (upper - lower + 1), 1);
    const offsetOf = ({ indices }: StartValue): number =>
      dimensions.reduce(
        (sum, { lower, upper }, i) => sum * (upper - lower + 1) + indices[i] - lower,
        0,
      );
    const common = values.filter(({ indices }) => indices.length === 0);
    // The array is too long to fill. Return a scalar, which causes an error only if the array is
    // used.
    if (common.length > 0 && length > MAX_ARRAY_LENGTH) return { kind: 'scalar', text: '' };
    const items = under?.kind === 'array' ? under.items.slice() : [];
    for (let i = 0; common.length > 0 && i < length; i++)
      items[i] = this.withValues(element, items[i], common)!;
    for (const [offset, group] of groupBy(values, offsetOf)) {
      const inner = group.map((value) => ({
        ...value,
        indices: value.indices.slice(dimensions.length),
      }));
      if (offset >= 0 && offset < length)
        items[offset] = this.withValues(element, items[offset], inner)!;
    }
    return { kind: 'array', items };
  }
}
