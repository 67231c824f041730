import * as sorts from './sort.js';
import type { Sort } from './sort.js';

export type TypeFamily = 'bool' | 'integer' | 'bits' | 'real' | 'time' | 'long time' | 'string';

/** An elementary IEC 61131-3 type. These are shared objects: compare them with `===`. */
export interface ElementaryType {
  readonly kind: 'elementary';
  readonly name: string;
  readonly family: TypeFamily;
  readonly sort: Sort;
  /** A string's maximum length, if one is declared. */
  readonly length?: number;
}

export interface EnumType {
  readonly kind: 'enum';
  readonly name: string;
  readonly sort: Sort;
  readonly members: readonly { readonly name: string; readonly value: number }[];
}

/** The type of a value that fits in one term and one cell of a suite. */
export type ScalarType = ElementaryType | EnumType;

function elementary(name: string, family: TypeFamily, sort: Sort): ElementaryType {
  return { kind: 'elementary', name, family, sort };
}

export const TYPES = {
  BOOL: elementary('BOOL', 'bool', sorts.BOOL),
  SINT: elementary('SINT', 'integer', sorts.INT8),
  INT: elementary('INT', 'integer', sorts.INT16),
  DINT: elementary('DINT', 'integer', sorts.INT32),
  LINT: elementary('LINT', 'integer', sorts.INT64),
  USINT: elementary('USINT', 'integer', sorts.UINT8),
  UINT: elementary('UINT', 'integer', sorts.UINT16),
  UDINT: elementary('UDINT', 'integer', sorts.UINT32),
  ULINT: elementary('ULINT', 'integer', sorts.UINT64),
  BYTE: elementary('BYTE', 'bits', sorts.UINT8),
  WORD: elementary('WORD', 'bits', sorts.UINT16),
  DWORD: elementary('DWORD', 'bits', sorts.UINT32),
  LWORD: elementary('LWORD', 'bits', sorts.UINT64),
  REAL: elementary('REAL', 'real', sorts.FLOAT32),
  LREAL: elementary('LREAL', 'real', sorts.FLOAT64),
  /** Whole milliseconds. */
  TIME: elementary('TIME', 'time', sorts.INT32),
  /** Nanoseconds. */
  LTIME: elementary('LTIME', 'long time', sorts.INT64),
} as const;

/**
 * The type of a suite's TIME columns on a runtime whose TIME is unsigned. Inside the program, the
 * same 32 bits are stored as a signed TIME.
 */
export const UNSIGNED_TIME = elementary('TIME', 'time', sorts.UINT32);

const BY_NAME = new Map<string, ElementaryType>(Object.entries(TYPES));

export function elementaryType(name: string): ElementaryType | undefined {
  return BY_NAME.get(name.toUpperCase());
}
