import { child, children, type XmlDocument, type XmlElement } from '../files/xml.js';
import type { CompositeType, Connection, Endpoint, FbInterface, FbInstance } from './fb-type.js';
import { attribute, distinct, refusal, required } from './source.js';

/** Elements of a network that carry logic which is not supported. */
const REFUSED = new Map([
  ['SubApp', 'a subapplication'],
  ['Parameter', 'a parameter outside its instance'],
]);

/**
 * Reads a composite's network. Names are not checked here: `link` does that once the instances'
 * types are loaded.
 */
export function readNetwork(outside: FbInterface, network: XmlElement): CompositeType {
  const { document } = outside;
  for (const element of network.children) {
    const what = REFUSED.get(element.name);
    if (what === undefined) continue;
    const cause = `${attribute(element, 'Name')} is ${what}, which is not supported`;
    throw refusal(document, element, cause);
  }
  const connections = (section: string): Connection[] =>
    children(network, section)
      .flatMap((list) => children(list, 'Connection'))
      .map((element) => readConnection(document, element));
  const adapter = child(network, 'AdapterConnections', 'Connection');
  if (adapter) {
    const cause = `${outside.name} connects the adapter ${attribute(adapter, 'Source')}, and adapters are not supported`;
    throw refusal(document, adapter, cause, 'Connect its events and data one by one.');
  }
  return {
    ...outside,
    kind: 'composite',
    instances: distinct(document, children(network, 'FB')).map((fb) => readInstance(document, fb)),
    eventConnections: connections('EventConnections'),
    dataConnections: connections('DataConnections'),
  };
}

function readInstance(document: XmlDocument, element: XmlElement): FbInstance {
  const parameters = distinct(document, children(element, 'Parameter'))
    .filter((parameter) => attribute(parameter, 'Value') !== undefined)
    .map((parameter) => ({
      name: required(document, parameter, 'Name'),
      source: { text: parameter.attributes.get('Value')!, element: parameter, attribute: 'Value' },
    }));
  const [name, type] = ['Name', 'Type'].map((key) => required(document, element, key));
  return { name, type, parameters, element };
}

function readConnection(document: XmlDocument, element: XmlElement): Connection {
  const isNegated = children(element, 'Attribute').some(
    (one) =>
      /negat/i.test(attribute(one, 'Name') ?? '') && /true/i.test(attribute(one, 'Value') ?? ''),
  );
  if (isNegated) {
    throw refusal(document, element, 'negated connections are not supported', 'Use a NOT block.');
  }
  const [from, to] = ['Source', 'Destination'].map((end): Endpoint => {
    const text = required(document, element, end);
    const dot = text.indexOf('.');
    return dot < 0 ? { pin: text } : { instance: text.slice(0, dot), pin: text.slice(dot + 1) };
  });
  return { from, to, element };
}
