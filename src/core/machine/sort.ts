/** BOOL is 0 or 1, a 64-bit integer is a bigint, and everything else is a number. */
export type Value = number | bigint;

/** How a term's values are represented. Sorts are shared objects: compare them with `===`. */
export interface Sort {
  readonly kind: 'bool' | 'int' | 'float';
  readonly name: string;
  readonly bits: number;
  readonly signed: boolean;
  /** The least and greatest finite values. */
  readonly min: Value;
  readonly max: Value;
}

function integerSort(bits: number, signed: boolean): Sort {
  const span = 1n << BigInt(signed ? bits - 1 : bits);
  const value = bits === 64 ? BigInt : Number;
  const name = `${signed ? 'int' : 'uint'}${bits}`;
  return {
    kind: 'int',
    name,
    bits,
    signed,
    min: value(signed ? -span : 0n),
    max: value(span - 1n),
  };
}

function floatSort(bits: number, max: number): Sort {
  return { kind: 'float', name: `float${bits}`, bits, signed: true, min: -max, max };
}

export const BOOL: Sort = { kind: 'bool', name: 'bool', bits: 1, signed: false, min: 0, max: 1 };
export const INT8 = integerSort(8, true);
export const INT16 = integerSort(16, true);
export const INT32 = integerSort(32, true);
export const INT64 = integerSort(64, true);
export const UINT8 = integerSort(8, false);
export const UINT16 = integerSort(16, false);
export const UINT32 = integerSort(32, false);
export const UINT64 = integerSort(64, false);
export const FLOAT32 = floatSort(32, (2 - 2 ** -23) * 2 ** 127);
export const FLOAT64 = floatSort(64, Number.MAX_VALUE);

/** Whether the sort is a 64-bit integer, whose values are bigints. */
export function isWide(sort: Sort): boolean {
  return sort.kind === 'int' && sort.bits === 64;
}

/** Fits a value to the sort: an integer wraps around, and a float is rounded. */
export function fit(sort: Sort, value: Value): Value {
  if (sort.kind === 'bool') return value ? 1 : 0;
  if (sort.kind === 'float') return sort.bits === 32 ? Math.fround(Number(value)) : Number(value);
  if (sort.bits === 64 || typeof value === 'bigint') {
    const wrapped = (sort.signed ? BigInt.asIntN : BigInt.asUintN)(sort.bits, BigInt(value));
    return sort.bits === 64 ? wrapped : Number(wrapped);
  }
  const spare = 32 - sort.bits;
  return sort.signed ? (value << spare) >> spare : (value << spare) >>> spare;
}

/** How outputs are compared: 0 equals -0, and NaN equals NaN. */
export function sameValue(a: Value, b: Value): boolean {
  return a === b || (a !== a && b !== b);
}
