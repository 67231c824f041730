import type { ElementaryType } from '../../core/machine/scalar-type.js';
import type { DataType } from '../diagram/data-type.js';
import {
  endpointName,
  type CompositeType,
  type Connection,
  type Endpoint,
  type FbType,
  type FbInstance,
} from './fb-type.js';
import { indexOfName, named, refusal } from './source.js';

type Side = 'eventInputs' | 'eventOutputs' | 'inputs' | 'outputs';

const SIDE_NAMES = {
  eventInputs: 'input event',
  eventOutputs: 'output event',
  inputs: 'data input',
  outputs: 'data output',
} as const;

/**
 * Checks a composite's connections and parameters against its instances' types, and normalises
 * names to their declared letter case.
 */
export function link(type: CompositeType, typeOf: (instance: FbInstance) => FbType): CompositeType {
  const inner = type.instances.map(typeOf);

  const resolve = (
    at: Connection,
    end: Endpoint,
    own: Side,
    theirs: Side,
  ): [Endpoint, DataType?] => {
    const index = end.instance === undefined ? -1 : indexOfName(type.instances, end.instance);
    if (index === undefined) {
      throw refusal(type.document, at.element, `${type.name} has no instance ${end.instance}`);
    }
    const [owner, side] = index < 0 ? [type, own] : [inner[index], theirs];
    const pin = named<{ name: string; type?: DataType }>(owner[side], end.pin);
    if (pin) return [{ instance: type.instances[index]?.name, pin: pin.name }, pin.type];
    const cause = `${endpointName(end)} is connected, but ${owner.name} has no ${SIDE_NAMES[side]} ${end.pin}`;
    throw refusal(type.document, at.element, cause);
  };

  const eventConnections = type.eventConnections.map((connection) => ({
    ...connection,
    from: resolve(connection, connection.from, 'eventInputs', 'eventOutputs')[0],
    to: resolve(connection, connection.to, 'eventOutputs', 'eventInputs')[0],
  }));
  const driven = new Set<string>();
  const dataConnections = type.dataConnections.map((connection) => {
    const [from, source] = resolve(connection, connection.from, 'inputs', 'outputs');
    const [to, target] = resolve(connection, connection.to, 'outputs', 'inputs');
    const name = endpointName(to);
    const refuse = (cause: string): Error => refusal(type.document, connection.element, cause);
    if (driven.has(name)) throw refuse(`two data connections lead to ${name}`);
    driven.add(name);
    if (fits(source!, target!)) return { ...connection, from, to };
    throw refuse(`${endpointName(from)} is ${source!.name}, but ${name} takes ${target!.name}`);
  });
  const instances = type.instances.map((instance, i) => linkInstance(type, instance, inner[i]));
  return { ...type, instances, eventConnections, dataConnections };
}

function linkInstance(user: CompositeType, instance: FbInstance, type: FbType): FbInstance {
  const parameters = instance.parameters.map((parameter) => {
    const input = named(type.inputs, parameter.name);
    if (input) return { ...parameter, name: input.name };
    const cause = `${instance.name} has a parameter ${parameter.name}, which is no data input of ${type.name}`;
    throw refusal(user.document, parameter.source.element, cause);
  });
  return { ...instance, type: type.name, parameters };
}

/**
 * Whether the type is generic, such as ANY. A service block's generic pin takes the type of the pin
 * that it is connected to.
 */
export function isGeneric(type: DataType): boolean {
  return type.kind === 'unsupported' && /^ANY(_|$)/i.test(type.name);
}

function fits(source: DataType, target: DataType): boolean {
  if (source.name === target.name || isGeneric(source) || isGeneric(target)) return true;
  if (source.kind === 'unsupported') return target.kind === 'unsupported';
  return source.kind === 'elementary' && target.kind === 'elementary' && widens(source, target);
}

/** Whether every value of `source` is also a value of `target`. */
function widens(source: ElementaryType, target: ElementaryType): boolean {
  const [from, to] = [source.sort, target.sort];
  if (source.family === 'integer' && target.family === 'real') return from.bits < to.bits;
  const family = source.family === 'bool' ? 'bits' : source.family;
  return family === target.family && from.min >= to.min && from.max <= to.max;
}
