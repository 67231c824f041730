import type { Generic } from '../../../core/blocks/definition.js';
import { ANY_NUM } from '../../../core/blocks/generics.js';
import { TYPES, type ScalarType } from '../../../core/machine/scalar-type.js';
import type { DataType } from '../../../read/diagram/data-type.js';
import type { NumberLiteral } from '../../../read/st/literal.js';
import { commonType, isScalar, isWholeFor, typeFor, widens } from '../types.js';

/**
 * The limit on changes to one inferred type, since a loop of wires could otherwise change it for
 * ever.
 */
const MAX_REVISIONS = 16;

/** A type variable, shared by the pins of one block that have the same generic type. */
export class Unknown {
  readonly kind = 'unknown';
  type?: DataType;
  readonly sources: PortType[] = [];
  readonly targets: (DataType | Unknown)[] = [];
  revisions = 0;

  constructor(
    readonly generic: Generic,
    readonly scalesTime = false,
  ) {}
}

/** A box such as `5`, which takes the type of each pin that it feeds. */
export interface UntypedLiteral {
  readonly kind: 'loose';
  readonly literals: readonly NumberLiteral[];
  /** Its type when it feeds a pin of type `wanted`. */
  typeAs(wanted?: DataType): DataType;
}

export type PortType = DataType | Unknown | UntypedLiteral;

/**
 * A generic block's input types, with the dialect's promotions applied. Logix adds DINT, so that
 * the block computes in at least 32 bits.
 */
type OperandTypes = (types: readonly ScalarType[]) => readonly ScalarType[];

export function knownType(port: PortType): DataType | undefined {
  if (port.kind === 'loose') return undefined;
  return port.kind === 'unknown' ? port.type : port;
}

function literalsInto({ sources }: Unknown): NumberLiteral[] {
  return sources.flatMap((source) => (source.kind === 'loose' ? source.literals : []));
}

/**
 * The type that the block's inputs require. If their types clash, one of them is returned, so that
 * the type check later reports the other input's wire.
 */
function fromSources(unknown: Unknown, operandTypes: OperandTypes): DataType | undefined {
  const { generic } = unknown;
  const known = unknown.sources.flatMap((source) => knownType(source) ?? []);
  const whole = known.find((type) => isWholeFor(generic, type));
  if (whole) return whole;
  const types = operandTypes(known.filter(isScalar));
  if (types.length === 0) return undefined;
  if (unknown.scalesTime && types.includes(TYPES.TIME)) return TYPES.TIME;
  return (
    commonType(generic, types, literalsInto(unknown)) ??
    commonType(generic, types, []) ??
    types.find((type) => generic.accepts(type))
  );
}

function fromTargets(unknown: Unknown): DataType | undefined {
  // A MUL or DIV of a TIME does not make its other operand a TIME, so it is ignored as a target.
  const targets = unknown.targets.filter(
    (target) => !(target.kind === 'unknown' && target.scalesTime && target.type === TYPES.TIME),
  );
  const types = targets.flatMap((target) => knownType(target) ?? []);
  const narrowest = types.reduce((a, b) => (widens(b, a) ? b : a), types[0]);
  if (narrowest && isWholeFor(unknown.generic, narrowest)) return narrowest;
  return narrowest && typeFor(narrowest, unknown.generic, literalsInto(unknown));
}

const unknownsAmong = (ports: readonly PortType[]): Unknown[] =>
  ports.filter((port) => port.kind === 'unknown');

/** Propagates types forward along the wires from `first`. Returns every unknown that it visited. */
function flowDown(first: readonly Unknown[], operandTypes: OperandTypes): Unknown[] {
  const queue = [...first];
  for (const unknown of queue) {
    const type = fromSources(unknown, operandTypes);
    if (!type || type === unknown.type || unknown.revisions++ >= MAX_REVISIONS) continue;
    unknown.type = type;
    for (const target of unknownsAmong(unknown.targets)) queue.push(target);
  }
  return queue;
}

/**
 * Propagates types backward: an unknown that its inputs leave untyped gets its type from the pins
 * that it feeds.
 */
function flowUp(first: readonly Unknown[], operandTypes: OperandTypes): void {
  const queue = [...first];
  for (const unknown of queue) {
    if (unknown.type || !(unknown.type = fromTargets(unknown))) continue;
    for (const typed of [unknown, ...flowDown(unknownsAmong(unknown.targets), operandTypes)]) {
      for (const source of unknownsAmong(typed.sources)) if (!source.type) queue.push(source);
    }
  }
}

/**
 * Infers each unknown type from its block's inputs; failing that, from the pins that the block
 * feeds; failing that, it takes a default.
 */
export function solve(unknowns: readonly Unknown[], operandTypes: OperandTypes): void {
  flowDown(unknowns, operandTypes);
  flowUp(unknowns, operandTypes);
  for (const unknown of unknowns) {
    if (unknown.type) continue;
    const { generic } = unknown;
    unknown.type = commonType(generic, [], literalsInto(unknown)) ?? commonType(generic, [], []);
    const typed = [unknown, ...flowDown(unknownsAmong(unknown.targets), operandTypes)];
    flowUp(
      typed.flatMap(({ sources }) => unknownsAmong(sources)),
      operandTypes,
    );
  }
}

/** The type of an input of MUL or DIV whose result is a TIME. */
export function factorType(source: PortType | undefined): DataType {
  const type = source?.kind === 'loose' ? source.typeAs() : source && knownType(source);
  return type && isScalar(type) && ANY_NUM.accepts(type) ? type : TYPES.DINT;
}
