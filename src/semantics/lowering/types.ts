import type { Generic } from '../../core/blocks/definition.js';
import { isOf } from '../../core/blocks/generics.js';
import { TYPES, type ElementaryType, type ScalarType } from '../../core/machine/scalar-type.js';
import type { ArrayType, DataType } from '../../read/diagram/data-type.js';
import { literalValue, type NumberLiteral } from '../../read/st/literal.js';

export function isScalar(type: DataType): type is ScalarType {
  return type.kind === 'elementary' || type.kind === 'enum';
}

export function isNumber(type: DataType): boolean {
  return isScalar(type) && isOf(type, 'integer', 'bits', 'real');
}

export function isString(type: DataType): type is ElementaryType & { family: 'string' } {
  return type.kind === 'elementary' && type.family === 'string';
}

/** Whether the type is a struct or an array, and the generic accepts those. */
export function isWholeFor(generic: Generic, type: DataType): boolean {
  return !!generic.takesWhole && (type.kind === 'struct' || type.kind === 'array');
}

export function sameName(a: string, b: string): boolean {
  return a.toUpperCase() === b.toUpperCase();
}

export function lengthOf(type: ArrayType): number {
  return type.dimensions.reduce((n, { lower, upper }) => n * Math.max(0, upper - lower + 1), 1);
}

/** Arrays are compared by their shape, other types by their name. */
export function sameType(a: DataType, b: DataType): boolean {
  if (a === b) return true;
  if (a.kind !== 'array' || b.kind !== 'array') {
    const fields = (type: DataType): number => (type.kind === 'struct' ? type.fields.length : 0);
    return a.kind === b.kind && sameName(a.name, b.name) && fields(a) === fields(b);
  }
  const shape = (type: ArrayType): string => type.dimensions.map((d) => d.upper - d.lower).join();
  return shape(a) === shape(b) && sameType(a.element, b.element);
}

/** Whether every value of `from` is a value of `to`, so that no conversion need be written. */
export function widens(from: DataType, to: DataType): boolean {
  if (sameType(from, to)) return true;
  if (!isScalar(from) || !isScalar(to)) return false;
  if (isString(from)) return isString(to) && (from.length ?? Infinity) <= (to.length ?? Infinity);
  if (isOf(from, 'real')) return to === TYPES.LREAL;
  if (from.kind !== 'enum' && !isOf(from, 'integer', 'bits')) return false;
  if (isOf(to, 'real')) return from.sort.bits < to.sort.bits;
  return (
    isOf(to, 'integer', 'bits') && to.sort.min <= from.sort.min && from.sort.max <= to.sort.max
  );
}

/**
 * Whether this is a lossy conversion that CODESYS makes implicitly, with a warning: a change of
 * signedness, or rounding to a float.
 */
export function convertsLossily(from: DataType, to: DataType): boolean {
  if (from.kind !== 'elementary' || to.kind !== 'elementary') return false;
  if (isOf(to, 'real')) return isOf(from, 'integer', 'bits', 'real');
  const areWhole = isOf(from, 'integer', 'bits') && isOf(to, 'integer', 'bits');
  return areWhole && from.sort.bits <= to.sort.bits;
}

/**
 * For dialects with lossy implicit conversions: the widest float among the types, if all the others
 * convert to it.
 */
export function floatAmong(types: readonly ScalarType[]): ScalarType | undefined {
  const float = [TYPES.LREAL, TYPES.REAL].find((type) => types.includes(type));
  return float && types.every((type) => convertsLossily(type, float)) ? float : undefined;
}

/**
 * Whether the conversion is between TIME and an integer. On a timer's PT and ET, such an integer
 * counts milliseconds.
 */
export function countsMilliseconds(from: DataType, to: DataType): boolean {
  const isCount = (type: DataType): boolean => isScalar(type) && isOf(type, 'integer', 'bits');
  return (from === TYPES.TIME && isCount(to)) || (to === TYPES.TIME && isCount(from));
}

export function holdsAll(type: ScalarType, literals: readonly NumberLiteral[]): boolean {
  return literals.every((literal) => literalValue(literal, type) !== undefined);
}

const { SINT, USINT, INT, UINT, DINT, UDINT, LINT, ULINT, REAL, LREAL } = TYPES;
const NARROWEST_FIRST = [SINT, USINT, INT, UINT, DINT, UDINT, LINT, ULINT, REAL, LREAL];
const FOR_LITERALS = [DINT, LINT, ULINT, LREAL];

/**
 * The common type for a generic block's operands: one that holds all of `types` and all of
 * `literals`.
 */
export function commonType(
  generic: Generic,
  types: readonly ScalarType[],
  literals: readonly NumberLiteral[],
): ScalarType | undefined {
  const candidates = types.length > 0 ? [...types, ...NARROWEST_FIRST] : FOR_LITERALS;
  return [generic.preferred ?? [], candidates]
    .flat()
    .find(
      (candidate) =>
        generic.accepts(candidate) &&
        types.every((type) => widens(type, candidate)) &&
        holdsAll(candidate, literals),
    );
}

/** The type for a generic block whose inputs are all literals, and whose result must be `wanted`. */
export function typeFor(
  wanted: DataType,
  generic: Generic,
  literals: readonly NumberLiteral[],
): ScalarType | undefined {
  const usual = commonType(generic, [], literals);
  if (!isScalar(wanted) || (usual && usual === generic.preferred && widens(usual, wanted))) {
    return usual;
  }
  if (generic.accepts(wanted) && holdsAll(wanted, literals)) return wanted;
  const fits = (type: ScalarType): boolean =>
    generic.accepts(type) && holdsAll(type, literals) && widens(type, wanted);
  return NARROWEST_FIRST.findLast(fits) ?? usual;
}

/** A hint for a type clash: the conversion function to use, if there is one. */
export function conversionAdvice(from: DataType, to: DataType): string | undefined {
  if (from.kind !== 'elementary' || to.kind !== 'elementary') return undefined;
  if (isString(from) || isString(to)) return undefined;
  return `Convert it with ${from.name}_TO_${to.name}.`;
}
