import { TYPES, elementaryType } from '../../core/machine/scalar-type.js';
import { stringType } from '../../core/machine/strings.js';
import { InputError } from '../../core/support/errors.js';
import type { DataType, Field, Initializer } from '../diagram/data-type.js';
import type { Variable } from '../diagram/project.js';
import {
  MAX_ARRAY_LENGTH,
  type Declaration,
  type TypeSyntax,
  type VariableDeclaration,
} from '../st/declarations.js';
import { parseExpression } from '../st/parser.js';
import type { Expression } from '../st/syntax.js';
import { standardType } from './standard-pins.js';

const MAX_TYPE_DEPTH = 32;

/** The type name used for a variable that is declared without a type. */
export const NO_TYPE = 'null';

/**
 * The dialect for array bounds. A bound cannot contain a string, so double-quoted text is read as a
 * name, as in Siemens's SCL.
 */
const ANY_NAMES = { nestsComments: true, quotesNames: true };

const NOT_SUPPORTED =
  /^(W?CHAR|L?(DATE|DT|TOD|DATE_AND_TIME|TIME_OF_DAY)|POINTER|REFERENCE|ANY(_\w+)?)$/i;

/**
 * A placeholder name for a type that cannot be determined. It contains a space, so it matches no
 * real type and any use of it is an error.
 */
export function unknownType(reason: string): TypeSyntax {
  return { kind: 'named', name: `unknown (${reason})` };
}

/** The initial values of constants, by name in capitals. Array bounds may name them. */
export type Constants = ReadonlyMap<string, string>;

export function constantsOf(variables: readonly VariableDeclaration[]): Constants {
  const pairs = variables.flatMap(({ name, constant, initial }) =>
    constant && initial?.kind === 'scalar' ? [[name.toUpperCase(), initial.text] as const] : [],
  );
  return new Map(pairs);
}

interface Resolved {
  readonly type: DataType;
  readonly initial?: Initializer;
}

/**
 * Resolves declared types to DataTypes. A type that cannot be resolved is an error only if the
 * program uses it.
 */
export class TypeTable {
  private readonly declared = new Map<string, Declaration>();
  private readonly resolved = new Map<string, Resolved>();
  private depth = 0;

  constructor(
    types: readonly Declaration[],
    private readonly globals: Constants,
    private readonly isPou: (name: string) => boolean,
    /** Types that the vendor's editor offers without declaring them, by name in capitals. */
    private readonly aliases: ReadonlyMap<string, string> = new Map(),
  ) {
    for (const type of types) this.declared.set(type.name.toUpperCase(), type);
  }

  all(): DataType[] {
    const types = [...this.declared.values()].map(({ name }) => this.named(name).type);
    return [...new Set(types)].filter(({ kind }) => ['enum', 'struct', 'array'].includes(kind));
  }

  field({ name, type, initial }: Declaration, locals?: Constants): Field {
    const base = this.resolve(type, undefined, locals);
    const value = overlay(base.initial, initial);
    return { name, type: base.type, ...(value && { initial: value }) };
  }

  variable(declaration: VariableDeclaration & { list?: string }, locals?: Constants): Variable {
    const { section, constant, address, list } = declaration;
    return {
      ...this.field(declaration, locals),
      section,
      ...(constant && { constant }),
      ...(address && { address }),
      ...(list && { list }),
    };
  }

  private resolve(syntax: TypeSyntax, name: string | undefined, locals?: Constants): Resolved {
    if (this.depth >= MAX_TYPE_DEPTH) {
      return unsupported(`a type nested deeper than the limit of ${MAX_TYPE_DEPTH}`);
    }
    this.depth++;
    const result = this.build(syntax, name, locals);
    this.depth--;
    return result;
  }

  private build(syntax: TypeSyntax, name: string | undefined, locals?: Constants): Resolved {
    if (syntax.kind === 'unsupported') return unsupported(syntax.name);
    if (syntax.kind === 'named' && syntax.length)
      return { type: stringType(this.integer(syntax.length, locals) || undefined) };
    if (syntax.kind === 'named') return this.named(syntax.name, syntax.isQuoted);
    if (syntax.kind === 'array') return this.array(syntax, name, locals);
    if (syntax.kind === 'enum') return this.enumeration(syntax, name, locals);
    const fields = syntax.fields.map((field) => this.field(field, locals));
    return { type: { kind: 'struct', name: name ?? 'STRUCT', fields } };
  }

  private named(name: string, isQuoted = false): Resolved {
    const key = name.toUpperCase();
    const elementary = elementaryType(key);
    if (elementary) return { type: elementary };
    if (/^W?STRING$/.test(key)) return { type: stringType() };
    const declaration = this.declared.get(key);
    if (!declaration) {
      const alias = this.aliases.get(key) ?? (key === 'BIT' ? 'BOOL' : undefined);
      if (alias && !this.isPou(name)) return this.named(alias);
      if (name === NO_TYPE || (name.includes(' ') && !isQuoted)) return unsupported(name);
      if (NOT_SUPPORTED.test(name)) return unsupported(key);
      const standard = this.isPou(name) ? undefined : standardType(name);
      const countType = standard?.definition.memory?.CV && standard.type;
      return {
        type: {
          kind: 'instance',
          name: standard?.definition.name ?? name,
          ...(countType && { countType }),
        },
      };
    }
    if (!this.resolved.has(key)) {
      this.resolved.set(key, unsupported(`${name}, which contains itself`));
      const { type, initial } = this.resolve(declaration.type, declaration.name);
      this.resolved.set(key, { type, initial: overlay(initial, declaration.initial) });
    }
    return this.resolved.get(key)!;
  }

  private array(
    syntax: TypeSyntax & { kind: 'array' },
    name: string | undefined,
    locals?: Constants,
  ): Resolved {
    const { type: element, initial } = this.resolve(syntax.element, undefined, locals);
    const bounds = syntax.dimensions.map(({ lower, upper }) => `${lower}..${upper}`).join(', ');
    const written = `ARRAY[${bounds}] OF ${element.name}`;
    const dimensions = syntax.dimensions.map(({ lower, upper }) => ({
      lower: this.integer(lower, locals),
      upper: this.integer(upper, locals),
    }));
    if (dimensions.length === 0 || !dimensions.every(({ lower, upper }) => lower <= upper)) {
      return unsupported(`${written}, whose bounds are not rising constants`);
    }
    const type = { kind: 'array', name: name ?? written, dimensions, element } as const;
    if (!initial) return { type };
    const length = dimensions.reduce((n, { lower, upper }) => n * (upper - lower + 1), 1);
    if (length > MAX_ARRAY_LENGTH) return unsupported(`${written}, which is too long`);
    return {
      type,
      initial: { kind: 'array', items: new Array<Initializer>(length).fill(initial) },
    };
  }

  private enumeration(
    syntax: TypeSyntax & { kind: 'enum' },
    name: string | undefined,
    locals?: Constants,
  ): Resolved {
    let value = -1;
    const members = syntax.members.map((member) => {
      value = member.value === undefined ? value + 1 : this.integer(member.value, locals);
      return { name: member.name, value };
    });
    const title = name ?? `(${members.map((member) => member.name).join(', ')})`;
    const sort = [elementaryType(syntax.base ?? 'INT')?.sort, TYPES.DINT.sort].find(
      (one) =>
        one?.kind === 'int' &&
        one.bits < 64 &&
        members.every((member) => member.value >= one.min && member.value <= one.max),
    );
    if (!sort || members.length === 0) {
      return unsupported(`${title}, whose values are not 32-bit constants`);
    }
    return { type: { kind: 'enum', name: title, sort, members } };
  }

  /**
   * Evaluates a whole number, a named constant, or sums and products of those. NaN for any other
   * text.
   */
  private integer(text: string, locals?: Constants): number {
    let budget = 100;
    const ofText = (source: string | undefined): number => {
      try {
        return source === undefined
          ? NaN
          : of(parseExpression({ text: source, dialect: ANY_NAMES }));
      } catch (error) {
        if (error instanceof InputError) return NaN;
        throw error;
      }
    };
    const of = (node: Expression): number => {
      if (budget-- < 0) return NaN;
      if (node.kind === 'literal') {
        return node.literal.kind === 'number' ? Number(node.literal.value) : NaN;
      }
      if (node.kind === 'name') {
        return ofText(
          (node.isGlobal ? undefined : locals)?.get(node.name.toUpperCase()) ??
            this.globals.get(node.name.toUpperCase()),
        );
      }
      if (node.kind === 'member') {
        const { base, name } = node;
        const isEnum =
          base.kind === 'name' && this.declared.get(base.name.toUpperCase())?.type.kind === 'enum';
        const type = isEnum ? this.named(base.name).type : undefined;
        if (type?.kind !== 'enum') return ofText(this.globals.get(name.toUpperCase()));
        return (
          type.members.find((one) => one.name.toUpperCase() === name.toUpperCase())?.value ?? NaN
        );
      }
      if (node.kind === 'unary' && node.operator === '-') return -of(node.operand);
      if (node.kind !== 'binary') return NaN;
      const [a, b] = [of(node.left), of(node.right)];
      return (
        { '+': a + b, '-': a - b, '*': a * b, '/': Math.trunc(a / b), MOD: a % b }[
          node.operator as string
        ] ?? NaN
      );
    };
    const value = ofText(text);
    return Number.isSafeInteger(value) ? value : NaN;
  }
}

function unsupported(name: string): Resolved {
  return { type: { kind: 'unsupported', name } };
}

/**
 * Merges two initial values. Members and elements that `over` (the variable's) omits are taken from
 * `under` (the type's).
 */
function overlay(under?: Initializer, over?: Initializer): Initializer | undefined {
  if (under?.kind === 'array' && over?.kind === 'array') {
    return { kind: 'array', items: over.items.concat(under.items.slice(over.items.length)) };
  }
  if (under?.kind !== 'struct' || over?.kind !== 'struct') return over ?? under;
  const fields = new Map([...under.fields].map(([name, value]) => [name.toUpperCase(), value]));
  for (const [name, value] of over.fields) {
    fields.set(name.toUpperCase(), overlay(fields.get(name.toUpperCase()), value) ?? value);
  }
  return { kind: 'struct', fields };
}
