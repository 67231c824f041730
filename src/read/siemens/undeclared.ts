import { standardBlock } from '../../core/blocks/catalog.js';
import type { BlockDefinition } from '../../core/blocks/definition.js';
import { TYPES, elementaryType } from '../../core/machine/scalar-type.js';
import { groupBy } from '../../core/support/maps.js';
import type { DataType } from '../diagram/data-type.js';
import { BOXES, COILS, templateType } from './instructions.js';
import type { Names } from './names.js';
import { operandsAt, type FlgNet, type NetworkPart } from './network.js';
import type { CodeBlock } from './objects.js';
import type { PathComponent, SiemensOperand } from './operands.js';

/**
 * A use of a global that no file declares. `isCertain` is false if the type is guessed from another
 * operand of the same instruction.
 */
export interface Use {
  readonly path: readonly PathComponent[];
  readonly type: DataType;
  readonly isCertain: boolean;
}

function pinType(
  part: NetworkPart,
  pin: string,
  blocks: readonly BlockDefinition[],
): DataType | undefined {
  if (part.parameters?.has(pin)) return elementaryType(part.parameters.get(pin)!.type);
  const box = BOXES.get(part.name);
  if (
    /^(en|eno|pre|bit)$/.test(pin) ||
    /^(Contact|A|O|X|Not)$/.test(part.name) ||
    COILS.has(part.name) ||
    pin === box?.state?.pin
  )
    return TYPES.BOOL;
  if (!box) return undefined;
  const definition = standardBlock(box.type, blocks)!;
  const output = box.outputs.indexOf(pin);
  const input = box.inputs?.indexOf(pin) ?? 0;
  if (output < 0 && input < 0)
    return pin === 'operand' ? { kind: 'instance', name: 'TON' } : undefined;
  const type = output < 0 ? definition.inputType(input) : definition.outputType(output);
  return type.kind === 'generic' ? templateType(part, box, definition, type) : type;
}

function literalType(operand: SiemensOperand): DataType | undefined {
  if (operand.kind !== 'literal') return undefined;
  return /^T#/i.test(operand.text) ? TYPES.TIME : elementaryType(operand.type ?? '');
}

function* usesAt(
  net: FlgNet,
  part: NetworkPart,
  names: Names,
  blocks: readonly BlockDefinition[],
): Generator<Use> {
  const isUndeclared = (
    operand?: SiemensOperand,
  ): operand is Extract<SiemensOperand, { kind: 'variable' }> =>
    operand?.kind === 'variable' &&
    operand.isGlobal &&
    !names.declaration(operand) &&
    !operand.slice;
  if (isUndeclared(part.instance))
    yield {
      path: part.instance.path,
      type: { kind: 'instance', name: part.name },
      isCertain: true,
    };
  const operands = operandsAt(net, part);
  for (const [pin, operand] of operands) {
    if (!isUndeclared(operand)) continue;
    const own = pinType(part, pin, blocks);
    const beside = operands.filter(
      ([other]) => BOXES.has(part.name) && /^(in|out)\d*$/.test(other),
    );
    const [like] = beside.flatMap(([, other]) => names.typeOf(other) ?? literalType(other) ?? []);
    const type = own ?? like;
    if (type) yield { path: operand.path, type, isCertain: !!own };
  }
}

export function undeclaredUses(
  block: CodeBlock,
  names: Names,
  blocks: readonly BlockDefinition[],
): Use[] {
  return block.networks.flatMap(({ net }) =>
    net ? [...net.parts.values()].flatMap((part) => [...usesAt(net, part, names, blocks)]) : [],
  );
}

/**
 * Infers the types of undeclared globals from their uses. Recurses into struct members, with
 * `depth` as the index into each path.
 */
export function typesByUse(uses: readonly Use[], depth = 0): { name: string; type: DataType }[] {
  return Array.from(
    groupBy(uses, ({ path }) => path[depth].name.toUpperCase()).values(),
    (group) => {
      const { name, indices } = group[0].path[depth];
      const whole = group.filter(({ path }) => path.length === depth + 1);
      const element: DataType = (whole.find(({ isCertain }) => isCertain) ?? whole[0])?.type ?? {
        kind: 'struct',
        name,
        fields: typesByUse(group, depth + 1),
      };
      if (indices.length === 0) return { name, type: element };
      const dimensions = indices.map((_, i) => {
        const seen = group
          .map(({ path }) => path[depth].indices[i])
          .map((index) => (index?.kind === 'literal' ? Number(index.text) : NaN));
        return {
          lower: seen.reduce((a, b) => Math.min(a, b)),
          upper: seen.reduce((a, b) => Math.max(a, b)),
        };
      });
      if (dimensions.every(({ lower, upper }) => lower <= upper))
        return {
          name,
          type: { kind: 'array', name: `ARRAY OF ${element.name}`, dimensions, element },
        };
      return { name, type: { kind: 'unsupported', name: 'of an array that no file declares' } };
    },
  );
}
