import { readExpression } from './expressions.js';
import { parseLiteral } from './literal.js';
import { textOf } from './source.js';
import type { Tokens } from './tokens.js';

export const MAX_ARRAY_LENGTH = 65_536;

/** A parsed initial value. Scalars stay text until their type is known. */
export type InitialSyntax =
  | { readonly kind: 'scalar'; readonly text: string }
  | { readonly kind: 'array'; readonly items: readonly InitialSyntax[] }
  | { readonly kind: 'struct'; readonly fields: ReadonlyMap<string, InitialSyntax> };

/**
 * A parsed type. Array bounds and enum values stay text, since they may name constants. A subrange
 * is reduced to its base type.
 */
export type TypeSyntax =
  /**
   * A type given by name. `POINTER TO x` and `REFERENCE TO x` are stored as `POINTER` and
   * `REFERENCE`.
   */
  | {
      readonly kind: 'named';
      readonly name: string;
      /**
       * Set if the name was in double quotes, as Siemens writes user-defined types. It may then
       * contain spaces.
       */
      readonly isQuoted?: boolean;
      /** The maximum length of a STRING or WSTRING. */
      readonly length?: string;
    }
  /** A type that fbdmut does not support. `name` is worded to follow "the type" in a message. */
  | { readonly kind: 'unsupported'; readonly name: string }
  | {
      readonly kind: 'array';
      readonly dimensions: readonly { readonly lower: string; readonly upper: string }[];
      readonly element: TypeSyntax;
    }
  | { readonly kind: 'struct'; readonly fields: readonly Declaration[] }
  | {
      readonly kind: 'enum';
      readonly members: readonly { readonly name: string; readonly value?: string }[];
      readonly base?: string;
    };

/** The declaration of a variable, a field or a type. */
export interface Declaration {
  readonly name: string;
  readonly type: TypeSyntax;
  readonly initial?: InitialSyntax;
  readonly address?: string;
}

const SECTIONS = {
  VAR: 'local',
  VAR_STAT: 'local',
  VAR_INPUT: 'input',
  VAR_OUTPUT: 'output',
  VAR_IN_OUT: 'inOut',
  VAR_TEMP: 'temp',
  VAR_EXTERNAL: 'external',
  VAR_GLOBAL: 'global',
} as const;

export interface VariableDeclaration extends Declaration {
  readonly section: (typeof SECTIONS)[keyof typeof SECTIONS];
  readonly constant: boolean;
}

/**
 * The types and variables that a text declares. `name` and `returnType` come from the POU's
 * heading, if there is one.
 */
export interface Declarations {
  name?: string;
  returnType?: TypeSyntax;
  readonly types: Declaration[];
  readonly variables: VariableDeclaration[];
}

const QUALIFIERS = ['CONSTANT', 'RETAIN', 'NON_RETAIN', 'PERSISTENT', 'DB_SPECIFIC'];
const ACCESS = ['PUBLIC', 'PRIVATE', 'PROTECTED', 'INTERNAL', 'FINAL', 'ABSTRACT'];
const HEADINGS = ['PROGRAM', 'FUNCTION_BLOCK', 'FUNCTION'];

function expressionText(tokens: Tokens): string {
  return textOf(tokens.source, readExpression(tokens).span);
}

function readName(tokens: Tokens, what: string): string {
  let name = tokens.word(what).text;
  while (tokens.accept('.')) name += `.${tokens.word(what).text}`;
  return name;
}

function readArrayType(tokens: Tokens): TypeSyntax {
  tokens.expect('[');
  const dimensions = tokens.list(() => {
    const lower = expressionText(tokens);
    tokens.expect('..');
    return { lower, upper: expressionText(tokens) };
  });
  tokens.expect(']');
  tokens.expect('OF');
  return { kind: 'array', dimensions, element: readType(tokens) };
}

function readEnumType(tokens: Tokens): TypeSyntax {
  const members = tokens.list(() => ({
    name: tokens.word("a member's name").text,
    value: tokens.accept(':=') ? expressionText(tokens) : undefined,
  }));
  tokens.expect(')');
  const hasBase = tokens.peek().kind === 'word' && !tokens.at('END_TYPE');
  return { kind: 'enum', members, base: hasBase ? tokens.next().text : undefined };
}

function readNamedType(tokens: Tokens): TypeSyntax {
  if (tokens.peek().key.startsWith('"') && tokens.peek().kind === 'word')
    return { kind: 'named', name: tokens.next().text, isQuoted: true };
  const name = readName(tokens, 'a type');
  if (tokens.accept('TO')) readType(tokens);
  let length: string | undefined;
  const closer = tokens.at('(') ? ')' : ']';
  if (tokens.accept('(') || tokens.accept('[')) {
    if (!tokens.at(closer)) length = expressionText(tokens);
    // Skip the rest of a subrange, or of the arguments that CODESYS passes to an instance's
    // FB_init.
    while (['..', ',', ':='].some((key) => tokens.accept(key))) readExpression(tokens);
    tokens.expect(closer);
  }
  return { kind: 'named', name, ...(length && /^W?STRING$/i.test(name) && { length }) };
}

export function readType(tokens: Tokens): TypeSyntax {
  return tokens.nested(() => {
    if (tokens.accept('ARRAY')) return readArrayType(tokens);
    if (tokens.accept('(')) return readEnumType(tokens);
    if (!tokens.accept('STRUCT')) return readNamedType(tokens);
    return { kind: 'struct', fields: readUntil(tokens, 'END_STRUCT') };
  });
}

/** The number of scalars in an initial value, with repetitions written out. */
const sizes = new WeakMap<InitialSyntax, number>();

function readItems(tokens: Tokens): InitialSyntax {
  const items: InitialSyntax[] = [];
  let size = 0;
  do {
    const literal = tokens.peek(1).key === '(' ? parseLiteral(tokens.peek().text) : undefined;
    const count = literal?.kind === 'number' ? Number(literal.value) : 1;
    if (literal) tokens.next();
    if (literal) tokens.expect('(');
    const item = readInitial(tokens);
    if (literal) tokens.expect(')');
    size += count * (sizes.get(item) || 1);
    if (size > MAX_ARRAY_LENGTH) {
      throw tokens.error(`an initial value has more than ${MAX_ARRAY_LENGTH} elements`);
    }
    for (let i = 0; i < count; i++) items.push(item);
  } while (tokens.accept(','));
  tokens.expect(']');
  const array: InitialSyntax = { kind: 'array', items };
  sizes.set(array, size);
  return array;
}

/** Parses an initial value such as `5`, `[1, 3(0)]` or `(low := 1, high := 9)`. */
export function readInitial(tokens: Tokens): InitialSyntax {
  return tokens.nested(() => {
    if (tokens.accept('[')) return readItems(tokens);
    if (tokens.peek(2).key !== ':=' || !tokens.accept('(')) {
      return { kind: 'scalar', text: expressionText(tokens) };
    }
    const fields = tokens.list(() => {
      const name = tokens.word("a field's name").text;
      tokens.expect(':=');
      return [name, readInitial(tokens)] as const;
    });
    tokens.expect(')');
    return { kind: 'struct', fields: new Map(fields) };
  });
}

function readUntil(tokens: Tokens, closer: string): Declaration[] {
  const declarations: Declaration[] = [];
  while (!tokens.accept(closer)) {
    if (tokens.accept(';')) continue;
    const names = tokens.at('AT') ? [] : tokens.list(() => tokens.word(`a name or ${closer}`).text);
    const address = tokens.accept('AT') ? tokens.word('an address').text : undefined;
    if (tokens.at('EXTENDS')) throw tokens.error('EXTENDS is not supported');
    tokens.expect(':');
    const type = readType(tokens);
    const initial = tokens.accept(':=') ? readInitial(tokens) : undefined;
    if (type.kind !== 'struct' && !tokens.at(closer)) tokens.expect(';');
    for (const name of names.length > 0 ? names : [address!]) {
      declarations.push({ name, type, initial, address });
    }
  }
  return declarations;
}

function readHeading(tokens: Tokens, found: Declarations): void {
  while (tokens.at(...ACCESS)) tokens.next();
  found.name = readName(tokens, "the POU's name");
  if (tokens.at('EXTENDS')) throw tokens.error('EXTENDS is not supported');
  if (tokens.accept('IMPLEMENTS')) tokens.list(() => readName(tokens, 'an interface'));
  if (tokens.accept(':')) found.returnType = readType(tokens);
}

/** Parses declarations up to the keyword `until`, or to the end of the text. */
export function readDeclarations(tokens: Tokens, until = ''): Declarations {
  const found: Declarations = { types: [], variables: [] };
  while (!tokens.done && !tokens.at(until)) {
    const { key } = tokens.peek();
    const isFiller = key === ';' || HEADINGS.some((heading) => key === `END_${heading}`);
    if (!isFiller && key !== 'TYPE' && !HEADINGS.includes(key) && !Object.hasOwn(SECTIONS, key)) {
      throw tokens.unexpected('VAR, TYPE or the heading of a POU');
    }
    tokens.next();
    if (HEADINGS.includes(key)) readHeading(tokens, found);
    else if (key === 'TYPE') readUntil(tokens, 'END_TYPE').forEach((t) => found.types.push(t));
    else if (!isFiller) readSection(tokens, SECTIONS[key as keyof typeof SECTIONS], found);
  }
  return found;
}

/** The VAR sections with which a text begins, and the offset after them. */
export function readLeadingSections(tokens: Tokens): Declarations & { end: number } {
  const found: Declarations = { types: [], variables: [] };
  let end = 0;
  while (Object.hasOwn(SECTIONS, tokens.peek().key)) {
    const first = tokens.next();
    readSection(tokens, SECTIONS[first.key as keyof typeof SECTIONS], found);
    ({ end } = tokens.since(first));
  }
  return { ...found, end };
}

function readSection(
  tokens: Tokens,
  section: VariableDeclaration['section'],
  found: Declarations,
): void {
  let constant = false;
  while (tokens.at(...QUALIFIERS)) constant = tokens.next().key === 'CONSTANT' || constant;
  for (const variable of readUntil(tokens, 'END_VAR')) {
    found.variables.push({ ...variable, section, constant });
  }
}
