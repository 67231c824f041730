import { isWide, type Sort } from '../../core/machine/sort.js';

/**
 * A helper function whose code is copied into an exported module, so that the module needs no
 * imports.
 */
export interface Helper {
  readonly name: string;
  readonly doc: string;
  /** Maps each parameter's name to its TypeScript type. */
  readonly parameters: Readonly<Record<string, string>>;
  readonly returnType: string;
  readonly body: readonly string[];
}

export function typeOf(sort: Sort): 'boolean' | 'bigint' | 'number' {
  if (sort.kind === 'bool') return 'boolean';
  return isWide(sort) ? 'bigint' : 'number';
}

// EQUAL and XOR are functions, so that TypeScript does not reject a comparison that can never hold.
export const EQUAL: Helper = {
  name: 'equal',
  doc: 'The EQ block: NaN equals nothing.',
  parameters: { a: 'unknown', b: 'unknown' },
  returnType: 'boolean',
  body: ['return a === b;'],
};

export const XOR: Helper = {
  name: 'xor',
  doc: 'True if exactly one of the two is.',
  parameters: { a: 'boolean', b: 'boolean' },
  returnType: 'boolean',
  body: ['return a !== b;'],
};

export const SAME: Helper = {
  name: 'same',
  doc: 'Equality of values: 0 equals -0, and NaN equals NaN.',
  parameters: { a: 'number', b: 'number' },
  returnType: 'boolean',
  body: ['return a === b || Object.is(a, b);'],
};

/** A copy of the code in `core/machine/power.ts`. */
export const POWER: Helper = {
  name: 'power',
  doc: 'EXPT. Unlike the ** operator, it gives the same last bit in every JavaScript engine.',
  parameters: { base: 'number', exponent: 'number' },
  returnType: 'number',
  body: `// As in C, 1 to any power is 1, and so is -1 to an infinite one.
if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
// The language fixes these results. Adding 0 turns -0 into 0, which no operator tells apart.
if (base === 0 || !Number.isFinite(base) || !Number.isFinite(exponent))
  return (base + 0) ** exponent;
if (base < 0 && !Number.isInteger(exponent)) return NaN;

// [high, low, n] stands for (high + low) * UNIT^n, so that no step overflows. UNIT is 2^128.
type Wide = readonly [number, number, number];
const UNIT = 3.402823669209385e38;
const wide = (high: number, low: number, n: number): Wide => {
  if (high > UNIT) return wide(high / UNIT, low / UNIT, n + 1);
  if (high < 1 / UNIT) return wide(high * UNIT, low * UNIT, n - 1);
  return [high + low, low - (high + low - high), n];
};
// What rounding takes from a * b, by Dekker's splitting into halves of 26 bits.
const lost = (a: number, b: number): number => {
  const p = a * 134217729 - (a * 134217729 - a);
  const q = b * 134217729 - (b * 134217729 - b);
  return p * q - a * b + p * (b - q) + (a - p) * q + (a - p) * (b - q);
};
const times = (x: Wide, y: Wide): Wide =>
  wide(x[0] * y[0], lost(x[0], y[0]) + x[0] * y[1] + x[1] * y[0], x[2] + y[2]);
const root = (x: Wide): Wide => {
  const shift = x[2] % 2 === 0 ? 1 : UNIT;
  const r = Math.sqrt(x[0] * shift);
  const rest = x[0] * shift - r * r - lost(r, r) + x[1] * shift;
  return wide(r, rest / (2 * r), Math.floor(x[2] / 2));
};

let start = wide(Math.abs(base), 0, 0);
if (exponent < 0) {
  const r = 1 / start[0];
  start = wide(r, (1 - r * start[0] - lost(r, start[0])) * r, -start[2]);
}
let result = wide(1, 0, 0);
const size = Math.abs(exponent);
for (let [x, bits] = [start, Math.floor(size)]; bits > 0; bits = Math.floor(bits / 2)) {
  if (bits % 2 === 1) result = times(result, x);
  x = times(x, x);
}
for (let [x, bits] = [start, size % 1]; bits > 0; bits = (2 * bits) % 1) {
  x = root(x);
  if (bits >= 0.5) result = times(result, x);
}
let value = result[0];
for (let n = 0; n < Math.min(10, Math.abs(result[2])); n++)
  value *= result[2] > 0 ? UNIT : 1 / UNIT;
return base < 0 && exponent % 2 !== 0 ? -value : value;`.split('\n'),
};

export const ROUND: Helper = {
  name: 'round',
  doc: 'To the nearest whole number, halves to even. NaN and the infinities give 0.',
  parameters: { value: 'number' },
  returnType: 'number',
  body: [
    'if (!Number.isFinite(value)) return 0;',
    'const nearest = Math.round(value);',
    'return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;',
  ],
};

export const TRUNCATE: Helper = {
  name: 'truncate',
  doc: 'To a whole number, towards zero. NaN and the infinities give 0.',
  parameters: { value: 'number' },
  returnType: 'number',
  body: ['return Number.isFinite(value) ? Math.trunc(value) : 0;'],
};

export const WIDE_TO_REAL: Helper = {
  name: 'wideToReal',
  doc: 'Rounds once. The low bits become one sticky bit, so that float64 holds the rest exactly.',
  parameters: { value: 'bigint' },
  returnType: 'number',
  body: [
    'const size = value < 0n ? -value : value;',
    'const exact = size < 1n << 53n || size % 2048n === 0n ? size : (size & ~2047n) | 2048n;',
    'return Math.fround(Number(value < 0n ? -exact : exact));',
  ],
};

export const WIDE_ABS: Helper = {
  name: 'abs64',
  doc: 'The absolute value.',
  parameters: { value: 'bigint' },
  returnType: 'bigint',
  body: ['return value < 0n ? -value : value;'],
};

/** Wraps a whole number into an integer sort, and is named after it: `int16`, `uint64`. */
export function wrapHelper(sort: Sort): Helper {
  const spare = 32 - sort.bits;
  const shiftBack = sort.signed ? '>>' : '>>>';
  const narrow = `${spare === 0 ? 'value' : `(value << ${spare})`} ${shiftBack} ${spare}`;
  const wide = `BigInt.${sort.signed ? 'asIntN' : 'asUintN'}(64, value)`;
  return {
    name: sort.name,
    doc: `Wraps into ${sort.min} to ${sort.max}.`,
    parameters: { value: typeOf(sort) },
    returnType: typeOf(sort),
    body: [`return ${isWide(sort) ? wide : narrow};`],
  };
}

export function divisionHelper(op: 'div' | 'mod', sort: Sort): Helper {
  const zero = isWide(sort) ? '0n' : '0';
  return {
    name: `${op === 'div' ? 'divide' : 'remainder'}${isWide(sort) ? '64' : ''}`,
    doc: 'A divisor of zero gives 0.',
    parameters: { a: typeOf(sort), b: typeOf(sort) },
    returnType: typeOf(sort),
    body: [`return b === ${zero} ? ${zero} : a ${op === 'div' ? '/' : '%'} b;`],
  };
}

export function shiftHelper(op: 'shiftLeft' | 'shiftRight', sort: Sort): Helper {
  const zero = isWide(sort) ? '0n' : '0';
  const right = isWide(sort)
    ? 'BigInt.asUintN(64, value) >> by'
    : `(value & 0x${'f'.repeat(sort.bits / 4)}) >>> by`;
  const shifted = op === 'shiftLeft' ? 'value << by' : right;
  return {
    name: `${op}${sort.bits}`,
    doc: `A logical shift of ${sort.bits} bits. A distance outside that width gives 0.`,
    parameters: { value: typeOf(sort), by: typeOf(sort) },
    returnType: typeOf(sort),
    body: [`return by < 0 || by >= ${sort.bits} ? ${zero} : ${shifted};`],
  };
}

/** Every helper's name, so that no variable of the program hides one. */
export const HELPER_NAMES: readonly string[] = [
  ...[EQUAL, XOR, SAME, POWER, ROUND, TRUNCATE, WIDE_TO_REAL, WIDE_ABS].map(({ name }) => name),
  ...['divide', 'remainder'].flatMap((name) => [name, `${name}64`]),
  ...['int', 'uint', 'shiftLeft', 'shiftRight'].flatMap((name) =>
    [8, 16, 32, 64].map((bits) => `${name}${bits}`),
  ),
];
