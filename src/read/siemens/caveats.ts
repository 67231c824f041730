import { isOf } from '../../core/blocks/generics.js';
import type { DataType } from '../diagram/data-type.js';
import { BOXES } from './instructions.js';
import type { Names } from './names.js';
import { operandsAt, type FlgNet, type NetworkPart, type Refuse } from './network.js';
import type { CodeBlock } from './objects.js';

const DIVISION_BY_ZERO =
  'A REAL divided by zero gives 0, where a controller gives infinity or NaN.';

const isReal = (type: DataType): boolean => type.kind === 'elementary' && isOf(type, 'real');

/**
 * Rejects a supported instruction if it is used in a way that fbdmut would simulate differently
 * from the controller.
 */
export function checkPart(net: FlgNet, part: NetworkPart, names: Names, refuse: Refuse): void {
  const types = operandsAt(net, part).flatMap(([pin, operand]) =>
    /^eno?$/.test(pin) ? [] : (names.typeOf(operand) ?? []),
  );
  const what = `${part.name} ${part.uid}`;
  if (part.name === 'Move' && types.some(isReal) && !types.every(isReal))
    throw refuse(
      `${what} moves between a REAL and another type, which may copy the bits`,
      'Use CONVERT.',
    );
  const isLong = types.some(
    (type) => type.kind === 'elementary' && type.sort.kind === 'int' && type.sort.bits === 64,
  );
  if (isLong && BOXES.has(part.name) && part.name !== 'Move' && reportsErrors(part))
    throw refuse(`the ENO of ${what} on 64-bit integers is not supported`);
  if (/^LTime$/i.test(part.templates.get('time_type') ?? ''))
    throw refuse(`${what} counts in LTIME, which is not supported`);
}

export const reportsErrors = ({ sinks, xml }: NetworkPart): boolean =>
  sinks.has('eno') && xml.attributes.get('DisabledENO') !== 'true';

function* uncheckedAt(
  block: CodeBlock,
  net: FlgNet,
  part: NetworkPart,
  names: Names,
): Generator<string> {
  const { name, sources, templates } = part;
  const operands = operandsAt(net, part);
  if (/^[PN]Contact$/.test(name) && sources.has('pre') && sources.get('pre')!.kind !== 'rail')
    yield 'An edge contact updates its memory bit even while no power reaches it.';
  if (/^(Abs|Neg|Inc|Dec|Round|Trunc|Floor|Ceil)$/.test(name) && reportsErrors(part))
    yield 'ABS, NEG, INC, DEC and the rounding boxes clear ENO on an overflow, as ADD does.';
  const types = operands.flatMap(([pin, operand]) =>
    /^eno?$/.test(pin) ? [] : (names.typeOf(operand) ?? []),
  );
  const divisor = operands.find(([pin]) => pin === 'in2')?.[1];
  if (name === 'Div' && divisor?.kind !== 'literal' && types.some(isReal)) yield DIVISION_BY_ZERO;
  if (/^(Add|Sub|Mul|Div|Mod)$/.test(name) && !templates.has('SrcType') && new Set(types).size > 1)
    yield 'A box of the type Auto computes in the type that holds its inputs, whatever its output is.';
  const isKept = (pin: string): boolean =>
    name !== 'Coil' &&
    (sources.has(pin) || (sources.has('en') && sources.get('en')!.kind !== 'rail'));
  if (
    block.kind === 'FC' &&
    operands.some(
      ([pin, operand]) => names.declaration(operand)?.section === 'output' && isKept(pin),
    )
  )
    yield 'An output of an FC is 0 or FALSE until the call writes it.';
}

/**
 * The behaviours that are assumed in simulating the block, and that neither a manual nor a Siemens
 * simulator has confirmed.
 */
export function uncheckedIn(block: CodeBlock, names: Names): string[] {
  const sentences = block.networks.flatMap(({ net }) =>
    net ? [...net.parts.values()].flatMap((part) => [...uncheckedAt(block, net, part, names)]) : [],
  );
  const { body, source, networks } = block;
  const code = body
    ? source.text.slice(body.start, body.end)
    : networks.map((one) => one.code ?? '').join('\n');
  const dividesByVariable = /[^/]\/\s*[#"(a-z]/i.test(code.replace(/\/\/.*/g, ''));
  if (dividesByVariable && /real|\d\.\d/i.test(source.text)) sentences.push(DIVISION_BY_ZERO);
  return [...new Set(sentences)];
}
