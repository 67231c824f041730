import { InputError } from '../../core/support/errors.js';
import type { TextFile } from '../files/text.js';
import { readDeclarations, readType, type TypeSyntax } from '../st/declarations.js';
import { readExpression, readSelected } from '../st/expressions.js';
import { errorAt, textOf, type Span } from '../st/source.js';
import type { Expression } from '../st/syntax.js';
import { Tokens } from '../st/tokens.js';
import type { CodeKind, DeclaredObject, StartValue } from './objects.js';
import { SCL } from './operands.js';

/** An object in a `.scl`, `.db` or `.udt` file, from the end of its name to its closing keyword. */
export interface TextObject extends Span {
  readonly kind: CodeKind | 'DB' | 'UDT';
  readonly name: string;
  readonly isClosed: boolean;
}

const KINDS: Readonly<Record<string, TextObject['kind']>> = {
  ORGANIZATION_BLOCK: 'OB',
  FUNCTION_BLOCK: 'FB',
  FUNCTION: 'FC',
  DATA_BLOCK: 'DB',
  TYPE: 'UDT',
};

/**
 * Matches the keywords that open and close an object. It also consumes comments and quoted text, so
 * that keywords inside them are skipped.
 */
const HEADINGS = new RegExp(
  String.raw`//.*|\(\*[^]*?(?:\*\)|$(?![^]))|^[ \t]*TITLE[ \t]*=.*|'[^'\n]*'|"[^"\n]*"|` +
    String.raw`(?<![\w#.])(END_)?(${Object.keys(KINDS).join('|')})\b(?:(?<!END_\w+)\s+(?:"([^"\n]+)"|(\w+)))?`,
  'gim',
);

const PROPERTY =
  /(TITLE[ \t]*=|(VERSION|AUTHOR|FAMILY|NAME)[ \t]*:)[^\r\n]*|(NON_RETAIN|KNOW_HOW_PROTECT|READ_ONLY|UNLINKED|CODE_VERSION1)\b/iy;

export function textObjects({ text }: TextFile): TextObject[] {
  const objects: TextObject[] = [];
  let open: TextObject | undefined;
  for (const match of text.matchAll(HEADINGS)) {
    const [all, closes, keyword, quoted, plain] = match;
    const kind = keyword && KINDS[keyword.toUpperCase()];
    if (closes && open?.kind === kind) {
      objects.push({ ...open, end: match.index, isClosed: true });
      open = undefined;
    } else if (kind && !open && (quoted ?? plain)) {
      open = {
        kind,
        name: quoted ?? plain,
        start: match.index + all.length,
        end: text.length,
        isClosed: false,
      };
    }
  }
  return open ? [...objects, open] : objects;
}

function pathOf(tokens: Tokens, target: Expression): Omit<StartValue, 'text'> {
  if (target.kind === 'name') return { names: [target.name], indices: [] };
  if (target.kind !== 'member' && target.kind !== 'index')
    throw errorAt(
      tokens.source,
      target.span,
      'a start value must be given to a member or an element',
    );
  const { names, indices } = pathOf(tokens, target.base);
  if (target.kind === 'member') return { names: [...names, target.name], indices };
  return {
    names,
    indices: [...indices, ...target.indices.map(({ span }) => Number(textOf(tokens.source, span)))],
  };
}

function readData(tokens: Tokens, { kind, name }: TextObject): DeclaredObject {
  const type: TypeSyntax = tokens.peek().key.match(/^(VAR|BEGIN)$/)
    ? { kind: 'struct', fields: readDeclarations(tokens, 'BEGIN').variables }
    : readType(tokens);
  tokens.accept(';');
  if (kind === 'UDT') return { types: [{ name, type }] };
  const startValues: StartValue[] = [];
  for (tokens.expect('BEGIN'); !tokens.done; tokens.expect(';')) {
    const path = pathOf(tokens, readSelected(tokens));
    tokens.expect(':=');
    startValues.push({ ...path, text: textOf(tokens.source, readExpression(tokens).span) });
  }
  return { globals: [{ name, type, startValues }] };
}

export function readTextObject(source: TextFile, object: TextObject): DeclaredObject {
  const { kind, name, start, end } = object;
  const { file } = source;
  if (!object.isClosed) {
    const cause = `the text ends inside ${name}, so the file is truncated`;
    throw new InputError({ file, cause, remedy: 'Copy or export it again.' });
  }
  const tokens = new Tokens({ text: source.text.slice(0, end), file, dialect: SCL }, start);
  if (kind === 'DB' || kind === 'UDT') {
    tokens.skipAll(PROPERTY);
    return readData(tokens, object);
  }
  const block = { kind, name, source, language: 'ST', variables: [], networks: [] };
  try {
    const returnType = kind === 'FC' && tokens.accept(':') ? readType(tokens) : undefined;
    tokens.skipAll(PROPERTY);
    const { variables } = readDeclarations(tokens, 'BEGIN');
    const begin = tokens.at('BEGIN') ? tokens.next().end : tokens.peek().start;
    const rest = /^[ \t]*\r?\n/.exec(source.text.slice(begin, end))?.[0] ?? '';
    return {
      block: { ...block, returnType, variables, body: { start: begin + rest.length, end } },
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { block: { ...block, problem: error.problem } };
  }
}
