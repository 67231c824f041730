import { isOf } from '../core/blocks/generics.js';
import type { ElementaryType, EnumType, ScalarType } from '../core/machine/scalar-type.js';
import type { Value } from '../core/machine/sort.js';
import { textOfString } from '../core/machine/strings.js';
import { InputError } from '../core/support/errors.js';
import { parseDuration, stringLiteral, valueOfText } from './st/literal.js';

/** The spellings of TRUE, including those that spreadsheets write in other languages. */
const TRUE_WORDS =
  '1 TRUE T YES Y ON WAHR VRAI VERDADERO VERDADEIRO VERO WAAR SANT SAND TOSI PRAWDA ИСТИНА';
const FALSE_WORDS = '0 FALSE F NO N OFF FALSCH FAUX FALSO ONWAAR FALSKT FALSK EPÄTOSI FAŁSZ ЛОЖЬ';
const BOOLEANS = new Map([
  ...TRUE_WORDS.split(' ').map((word) => [word, 1] as const),
  ...FALSE_WORDS.split(' ').map((word) => [word, 0] as const),
]);

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/**
 * Formats a value for a suite: TRUE, -5, 0.1, T#50ms or an enum member's name. `parseValue` is its
 * exact inverse.
 */
export function formatValue(type: ScalarType, value: Value): string {
  if (type.kind === 'enum') {
    return type.members.find((member) => member.value === Number(value))?.name ?? String(value);
  }
  if (type.family === 'bool') return value ? 'TRUE' : 'FALSE';
  if (type.family === 'string') return stringLiteral(textOfString(Number(value)));
  if (type.family === 'long time') return `LTIME#${value}ns`;
  if (type.family === 'time') return `T#${value}ms`;
  return type.family === 'real' ? formatReal(Number(value), type.sort.bits) : String(value);
}

function formatReal(value: number, bits: number): string {
  if (Object.is(value, -0)) return '-0';
  const shortest = bits === 32 && Number.isFinite(value) ? shortestFloat32(value) : value;
  return Math.abs(shortest) >= 1e9 ? shortest.toExponential() : String(shortest);
}

function shortestFloat32(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return Number(value.toPrecision(9));
}

/** Reads a cell or an ST literal, if it is a value of the type. */
export function valueOfCell(type: ScalarType, cell: string): Value | undefined {
  const text = isOf(type, 'string') ? cell.trim() : cell.trim().replace('−', '-');
  return type.kind === 'enum' ? parseMember(type, text) : parseElementary(type, text);
}

/**
 * Like `valueOfCell`, but throws if the text is not a value of the type. The caller adds the
 * location to the error.
 */
export function parseValue(type: ScalarType, cell: string): Value {
  const value = valueOfCell(type, cell);
  if (value !== undefined) return value;
  const cause = `${JSON.stringify(cell.trim().slice(0, 60))} is not a value of type ${type.name}`;

  throw new InputError({ cause, remedy: `Write ${examples(type)}.` });
}

function parseMember(type: EnumType, text: string): Value | undefined {
  const member =
    type.members.find(({ name }) => name === text) ??
    type.members.find(({ name }) => name.toUpperCase() === text.toUpperCase());
  return member?.value ?? valueOfText(text, type);
}

function parseElementary(type: ElementaryType, text: string): Value | undefined {
  if (type.family === 'string')
    return valueOfText(/^(['"]).*\1$/s.test(text) ? text : stringLiteral(text), type);
  if (type.family === 'long time' && /^[^#]*[a-z]$/i.test(text))
    return valueOfText(`LTIME#${text}`, type);
  if (type.family === 'real') return parseReal(type, text);
  const whole = /^0x[\da-f]+$/i.test(text)
    ? `16#${text.slice(2)}`
    : text.replace(/^([+-]?\d+)\.0*$/, '$1');
  if (type.family === 'bool') return BOOLEANS.get(whole.toUpperCase()) ?? valueOfText(whole, type);
  const lacksPrefix = type.family === 'time' && /^[^#]*[a-z]$/i.test(whole);
  return valueOfText(lacksPrefix ? `T#${whole}` : whole, type);
}

function parseReal(type: ElementaryType, text: string): Value | undefined {
  if (/^[+-]?nan$/i.test(text)) return NaN;
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  if (!DECIMAL.test(text)) return valueOfText(text, type);
  const value = type.sort.bits === 32 ? Math.fround(Number(text)) : Number(text);
  return Number.isFinite(value) ? value : undefined;
}

function examples(type: ScalarType): string {
  if (type.kind === 'enum') return `one of ${type.members.map(({ name }) => name).join(', ')}`;
  if (type.family === 'bool') return 'TRUE or FALSE';
  if (type.family === 'time') return 'a time in whole milliseconds, such as T#1.5s or 1500';
  if (type.family === 'long time') return 'a time such as LTIME#1.5ms';
  if (type.family === 'string') return `a text of at most ${type.length} characters`;
  if (type.family === 'real') return 'a number such as -2.5 or 1e6';
  return `a whole number from ${type.sort.min} to ${type.sort.max}`;
}

/**
 * Parses a scan period such as `50ms`, `T#1s` or `50`. Undefined unless it is a positive whole
 * number of milliseconds that fits 32 bits.
 */
export function parsePeriod(text: string): number | undefined {
  const milliseconds = /^\s*\d+\s*$/.test(text) ? Number(text) : parseDuration(text);
  if (milliseconds === undefined || !Number.isInteger(milliseconds)) return undefined;
  return milliseconds >= 1 && milliseconds < 2 ** 31 ? milliseconds : undefined;
}
