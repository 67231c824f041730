import type { ScalarType } from '../../core/machine/scalar-type.js';

/** A declared initial value. Scalars stay ST text (`T#5s`, `16#FF`) until their type is known. */
export type Initializer =
  | { readonly kind: 'scalar'; readonly text: string }
  | { readonly kind: 'array'; readonly items: readonly Initializer[] }
  | { readonly kind: 'struct'; readonly fields: ReadonlyMap<string, Initializer> };

export interface Field {
  readonly name: string;
  readonly type: DataType;
  readonly initial?: Initializer;
}

export interface StructType {
  readonly kind: 'struct';
  readonly name: string;
  readonly fields: readonly Field[];
}

export interface ArrayType {
  readonly kind: 'array';
  readonly name: string;
  readonly dimensions: readonly { readonly lower: number; readonly upper: number }[];
  readonly element: DataType;
}

/**
 * The type of a function block instance, standard or user-defined. Any type name that is not
 * defined is treated as one too.
 */
export interface InstanceType {
  readonly kind: 'instance';
  readonly name: string;
  /** The type of the count, for a typed counter such as CTU_DINT. */
  readonly countType?: ScalarType;
}

/**
 * A type that fbdmut does not model, such as a date or a pointer. Declaring it is allowed; using it
 * in logic is an error.
 */
export interface UnsupportedType {
  readonly kind: 'unsupported';
  readonly name: string;
}

export type DataType = ScalarType | StructType | ArrayType | InstanceType | UnsupportedType;
