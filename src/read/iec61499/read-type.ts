import { elementaryType } from '../../core/machine/scalar-type.js';
import type { DataType } from '../diagram/data-type.js';
import { child, children, readXml, type XmlDocument, type XmlElement } from '../files/xml.js';
import type { FbEvent, FbInterface, FbType, FbVariable } from './fb-type.js';
import { readBasic, readSimple } from './read-chart.js';
import { readNetwork } from './read-network.js';
import { attribute, distinct, named, refusal, required } from './source.js';

const MAX_ARRAY_LENGTH = 10_000;

/** Reads a `.fbt` file from FBDK, nxtControl or 4diac. `name` overrides the type name in the file. */
export function readType(file: string, name?: string): FbType {
  const document = readXml(file);
  const { root } = document;
  if (root.name !== 'FBType') {
    const what = root.name === 'AdapterType' ? 'an adapter type' : `a <${root.name}> document`;
    throw refusal(document, root, `this is ${what}, not an IEC 61499 function block type`);
  }
  const outside = readInterface(document, name ?? required(document, root, 'Name'));
  const [basic, simple, network] = ['BasicFB', 'SimpleFB', 'FBNetwork'].map((n) => child(root, n));
  if (basic) return readBasic(outside, basic, readInternals(document, basic));
  if (simple) return readSimple(outside, simple, readInternals(document, simple));
  return network ? readNetwork(outside, network) : { ...outside, kind: 'service' };
}

function readInterface(document: XmlDocument, name: string): FbInterface {
  const list = child(document.root, 'InterfaceList');
  if (!list) throw refusal(document, document.root, `${name} has no <InterfaceList>`);
  refuseAdapters(document, list, name);
  const [inOut] = children(child(list, 'InOutVars'), 'VarDeclaration');
  if (inOut) {
    const cause = `${name} has the in-out variable ${attribute(inOut, 'Name')}, which is not supported`;
    throw refusal(document, inOut, cause, 'Use an input and an output.');
  }
  const inputs = readVariables(document, child(list, 'InputVars'));
  const outputs = readVariables(document, child(list, 'OutputVars'));
  const eventInputs = readEvents(document, child(list, 'EventInputs'), inputs, 'input');
  const eventOutputs = readEvents(document, child(list, 'EventOutputs'), outputs, 'output');
  return { name, document, eventInputs, eventOutputs, inputs, outputs };
}

function refuseAdapters(document: XmlDocument, list: XmlElement, name: string): void {
  const sections = ['Plugs', 'Sockets', 'AdapterInputs', 'AdapterOutputs'];
  const adapters = sections.flatMap((section) => child(list, section)?.children ?? []);
  if (adapters.length === 0) return;
  const names = adapters.map((one) => `${attribute(one, 'Name')} (${attribute(one, 'Type')})`);
  const cause = `${name} uses the adapter ${names.join(' and ')}, and adapters are not supported`;
  throw refusal(document, adapters[0], cause, 'Put its events and data in the interface itself.');
}

function readEvents(
  document: XmlDocument,
  section: XmlElement | undefined,
  variables: readonly FbVariable[],
  direction: string,
): FbEvent[] {
  return distinct(document, children(section, 'Event')).map((element) => {
    const name = required(document, element, 'Name');
    const associated = children(element, 'With').map((association) => {
      const wanted = required(document, association, 'Var');
      const variable = named(variables, wanted);
      if (variable) return variable;
      throw refusal(
        document,
        association,
        `${name} is WITH ${wanted}, which is no data ${direction}`,
      );
    });
    return { name, with: [...new Set(associated)] };
  });
}

function readInternals(document: XmlDocument, body: XmlElement): FbVariable[] {
  const sections = ['InternalVars', 'InternalConstVars'];
  return sections.flatMap((section) => readVariables(document, child(body, section)));
}

function readVariables(document: XmlDocument, section: XmlElement | undefined): FbVariable[] {
  return distinct(document, children(section, 'VarDeclaration')).map((element) => ({
    name: required(document, element, 'Name'),
    type: readDataType(document, element),
    initial: attribute(element, 'InitialValue'),
  }));
}

/**
 * Reads a variable's type. For each dimension, `ArraySize` gives a length (indices start at 0) or
 * bounds such as `1..4`.
 */
function readDataType(document: XmlDocument, declaration: XmlElement): DataType {
  const name = required(document, declaration, 'Type');
  const element = elementaryType(name);
  const size = attribute(declaration, 'ArraySize');
  if (!element) return { kind: 'unsupported', name };
  if (size === undefined || size === '0') return element;
  const dimensions = size.split(',').map((dimension) => {
    const [, first, last] = /^\s*(-?\d+)\s*(?:\.\.\s*(-?\d+)\s*)?$/.exec(dimension) ?? [];
    return last === undefined
      ? { lower: 0, upper: Number(first) - 1 }
      : { lower: Number(first), upper: Number(last) };
  });
  const length = dimensions.reduce(
    (all, { lower, upper }) => all * Math.max(0, upper - lower + 1),
    1,
  );
  if (!(length >= 1 && length <= MAX_ARRAY_LENGTH)) {
    const cause = `the ArraySize "${size}" is not a fixed size of 1 to ${MAX_ARRAY_LENGTH} elements`;
    throw refusal(document, declaration, cause);
  }
  const bounds = dimensions.map(({ lower, upper }) => `${lower}..${upper}`).join(', ');
  return { kind: 'array', name: `ARRAY[${bounds}] OF ${element.name}`, dimensions, element };
}
