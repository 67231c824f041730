import { isOf } from '../../core/blocks/generics.js';
import {
  TYPES,
  elementaryType,
  type ElementaryType,
  type ScalarType,
} from '../../core/machine/scalar-type.js';
import { fit, type Value } from '../../core/machine/sort.js';
import { stringValue } from '../../core/machine/strings.js';

/**
 * A numeric, Boolean or time literal. Integers are bigints, and TRUE is 1. Without `type`, the type
 * comes from the context.
 */
export interface NumberLiteral {
  readonly kind: 'number';
  readonly value: bigint | number;
  readonly type?: ElementaryType;
}

export type Literal =
  | NumberLiteral
  | { readonly kind: 'enum'; readonly typeName: string; readonly member: string }
  | { readonly kind: 'string'; readonly text: string }
  /** A character, a date or a time of day. */
  | { readonly kind: 'unsupported'; readonly typeName: string };

/**
 * The limit on a literal's length. No number needs more characters, and it bounds the time spent
 * parsing.
 */
const MAX_LITERAL_LENGTH = 400;

const NANOSECONDS = new Map([
  ['d', 86_400_000_000_000n],
  ['h', 3_600_000_000_000n],
  ['m', 60_000_000_000n],
  ['s', 1_000_000_000n],
  ['ms', 1_000_000n],
  ['us', 1_000n],
  ['ns', 1n],
]);

const UNSUPPORTED_PREFIX = /^(L?(D|DATE|DT|TOD|DATE_AND_TIME|TIME_OF_DAY)|W?CHAR)$/;
const BASED = /^(?:2#([01]+)|8#([0-7]+)|16#([\da-f]+)|(?:10#)?(\d+))$/i;

/** The milliseconds in `T#1m30s`, `time#1.5s` or plain `50ms`. They may have a fraction. */
export function parseDuration(text: string): number | undefined {
  const nanoseconds = parseNanoseconds(text);
  return nanoseconds === undefined ? undefined : Number(nanoseconds) / 1e6;
}

function parseNanoseconds(text: string): bigint | undefined {
  if (text.length > MAX_LITERAL_LENGTH) return undefined;
  const bare = text.replace(/[\s_]/g, '').toLowerCase();
  const [, sign, parts] = /^(?:l?t(?:ime)?#)?([+-]?)(.*)$/.exec(bare)!;
  let nanoseconds = 0n;
  let consumed = 0;
  for (const [all, whole, fraction = '', unit] of parts.matchAll(/(\d+)(?:\.(\d+))?([a-z]+)/gy)) {
    const scale = NANOSECONDS.get(unit);
    if (!scale) return undefined;
    nanoseconds += (BigInt(whole + fraction) * scale) / 10n ** BigInt(fraction.length);
    consumed += all.length;
  }
  if (consumed === 0 || consumed < parts.length) return undefined;
  return sign === '-' ? -nanoseconds : nanoseconds;
}

function parseNumber(text: string): bigint | number | undefined {
  if (!/^[+-]?\s*\d/.test(text)) return undefined;
  const digits = text.replace(/^[+-]\s*|_/g, '');
  const negative = text.startsWith('-');
  const based = BASED.exec(digits);
  if (based) {
    const [, binary, octal, hex, decimal] = based;
    const size = BigInt(decimal ?? (binary ? `0b${binary}` : octal ? `0o${octal}` : `0x${hex}`));
    return negative ? -size : size;
  }
  if (!/^\d+(\.\d+)?(e[+-]?\d+)?$/i.test(digits)) return undefined;
  return negative ? -Number(digits) : Number(digits);
}

function parsePlain(text: string): NumberLiteral | undefined {
  if (/^(true|false)$/i.test(text)) {
    return { kind: 'number', value: /^t/i.test(text) ? 1n : 0n, type: TYPES.BOOL };
  }
  const value = parseNumber(text);
  return value === undefined ? undefined : { kind: 'number', value };
}

const ESCAPES: Readonly<Record<string, string>> = { L: '\n', N: '\n', P: '\f', R: '\r', T: '\t' };

/** `$` begins an escape: a letter, a quote, or two hexadecimal digits (four in double quotes). */
function parseString(written: string): Literal | undefined {
  const [quote] = written;
  if (!/^['"]/.test(written) || written.length < 2 || !written.endsWith(quote)) return undefined;
  const escape = new RegExp(`\\$([\\da-f]{${quote === '"' ? 4 : 2}}|[^])`, 'gi');
  const text = written
    .slice(1, -1)
    .replace(escape, (_, code: string) =>
      code.length > 1
        ? String.fromCharCode(parseInt(code, 16))
        : (ESCAPES[code.toUpperCase()] ?? code),
    );
  return { kind: 'string', text };
}

/** Quotes and escapes text as an ST string literal. The inverse of `parseLiteral`. */
export function stringLiteral(text: string): string {
  const escaped = text
    .replace(/[$']/g, '$$$&')
    .replace(/[^ -\uffff]/g, (mark) => `$${mark.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return `'${escaped}'`;
}

function parsePrefixed(prefix: string, rest: string): Literal | undefined {
  const name = prefix.toUpperCase();
  if (UNSUPPORTED_PREFIX.test(name)) return { kind: 'unsupported', typeName: name };
  if (/^W?STRING$/.test(name)) return parseString(rest);
  if (/^LT(IME)?$/.test(name)) {
    const value = parseNanoseconds(rest);
    return value === undefined ? undefined : { kind: 'number', value, type: TYPES.LTIME };
  }
  if (/^T(IME)?$/.test(name)) {
    const ms = parseDuration(`T#${rest}`);
    if (ms === undefined) return undefined;
    return { kind: 'number', value: Number.isInteger(ms) ? BigInt(ms) : ms, type: TYPES.TIME };
  }
  const type = elementaryType(name);
  if (!type) {
    return /^[\p{L}_][\p{L}\d_]*$/u.test(rest)
      ? { kind: 'enum', typeName: prefix, member: rest }
      : undefined;
  }
  const plain = parsePlain(rest);
  return plain && (plain.type ?? type) === type ? { ...plain, type } : undefined;
}

/** Reads `TRUE`, `-1_000`, `16#FF`, `2.5E3`, `WORD#2#101`, `T#1m30s`, `Mode#Auto` or `'text'`. */
export function parseLiteral(text: string): Literal | undefined {
  const trimmed = text.trim();
  if (/^['"]/.test(trimmed)) return parseString(trimmed);
  if (trimmed.length > MAX_LITERAL_LENGTH) return undefined;
  const prefixed = /^([\p{L}_][\p{L}\d_]*)#\s*(.*)$/su.exec(trimmed);
  return prefixed ? parsePrefixed(prefixed[1], prefixed[2]) : parsePlain(trimmed);
}

function memberValue(type: ScalarType, name: string): Value | undefined {
  if (type.kind !== 'enum') return undefined;
  return type.members.find((member) => member.name.toUpperCase() === name.toUpperCase())?.value;
}

/**
 * The literal as a value of the type, or undefined if it does not fit. As a TIME, a whole number
 * means milliseconds.
 */
export function literalValue(literal: Literal, type: ScalarType): Value | undefined {
  if (literal.kind === 'unsupported') return undefined;
  if (literal.kind === 'string' || isOf(type, 'string')) {
    const fits =
      literal.kind === 'string' &&
      type.kind === 'elementary' &&
      type.family === 'string' &&
      literal.text.length <= (type.length ?? Infinity);
    return fits ? stringValue(literal.text) : undefined;
  }
  if (literal.kind === 'enum') {
    const sameType = literal.typeName.toUpperCase() === type.name.toUpperCase();
    return sameType ? memberValue(type, literal.member) : undefined;
  }
  if (literal.type === TYPES.TIME && type === TYPES.LTIME)
    return BigInt(Math.round(Number(literal.value) * 1e6));
  if (literal.type === TYPES.LTIME && isOf(type, 'time'))
    return literalValue(
      {
        kind: 'number',
        value: Number(literal.value) % 1e6 ? NaN : BigInt(literal.value) / 1_000_000n,
      },
      type,
    );
  const { value } = literal;
  const { sort } = type;
  const isNumeric =
    literal.type !== TYPES.BOOL && literal.type !== TYPES.TIME && literal.type !== TYPES.LTIME;
  if (!isNumeric && literal.type?.name !== type.name) return undefined;
  if (sort.kind === 'float') {
    const rounded = fit(sort, value);
    return Number.isFinite(rounded) ? rounded : undefined;
  }
  if (typeof value !== 'bigint' || value < sort.min || value > sort.max) return undefined;
  if (type.kind === 'enum' && !type.members.some((member) => member.value === Number(value))) {
    return undefined;
  }
  return fit(sort, value);
}

/** A literal, or a member of an enum with or without the enum's name, as a value of the type. */
export function valueOfText(text: string, type: ScalarType): Value | undefined {
  const literal = parseLiteral(text);
  if (literal) return literalValue(literal, type);
  return memberValue(type, text.trim().split('.').at(-1)!);
}
