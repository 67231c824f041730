import type { ElementaryType } from '../core/machine/scalar-type.js';
import { fit, type Value } from '../core/machine/sort.js';

/** The factor by which a number is wrong if it has a digit too many or too few. */
const FACTORS = [10];
/**
 * The factors by which a time is wrong: a digit too many or too few, seconds confused with minutes,
 * or milliseconds with seconds.
 */
const TIME_FACTORS = [10, 60, 1000];

/**
 * The constant multiplied and divided by each factor. Results outside the type's range are left
 * out, and so are integer quotients with a remainder.
 */
export function scaledValues(
  { family, sort }: ElementaryType,
  value: Value,
  isTime: boolean,
): [key: string, value: Value][] {
  if (family === 'bool' || !value) return [];
  const product = (factor: number): Value =>
    typeof value === 'bigint' ? value * BigInt(factor) : value * factor;
  const quotient = (factor: number): Value | undefined => {
    if (family === 'real') return Number(value) / factor;
    return BigInt(value) % BigInt(factor) === 0n ? BigInt(value) / BigInt(factor) : undefined;
  };
  return (isTime ? TIME_FACTORS : FACTORS).flatMap((factor) =>
    Object.entries({ times: product(factor), over: quotient(factor) }).flatMap(
      ([way, exact]): [string, Value][] =>
        exact === undefined ||
        exact < sort.min ||
        exact > sort.max ||
        !Number.isFinite(Number(exact))
          ? []
          : [[`${way}${factor}`, fit(sort, typeof value === 'bigint' ? exact : Number(exact))]],
    ),
  );
}
