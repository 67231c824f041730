import type { TypedBlock } from '../../core/blocks/catalog.js';
import { elementaryType } from '../../core/machine/scalar-type.js';
import { inputPin, outputPin } from '../common/diagram-builder.js';
import {
  ownPins,
  standardPins,
  type MatchedPin,
  type WrittenPin,
} from '../common/standard-pins.js';
import type { ReadElement, Wire } from '../diagram/diagram.js';
import { descendants, textOf, type XmlElement } from '../files/xml.js';
import { field, isTrue, parametersOf, targetsOf, valueOf, type Item } from './archive.js';
import {
  COMPARISON,
  UNCHECKED,
  isUnset,
  refusal,
  type NetworkContext,
  type NetworkParts,
} from './parts.js';
import type { Tree } from './tree.js';

/** What a diagram needs to know of the blocks that it calls. */
export interface Callees {
  standard(name: string): TypedBlock | undefined;
  /** The upper-case names of the VAR_IN_OUT parameters of a POU that the project defines. */
  inOuts(name: string): readonly string[] | undefined;
}

interface Socket extends WrittenPin {
  readonly position: number;
}

/** Adds a box to the diagram. The elements that feed its inputs must have been added already. */
export function addBox(
  parts: NetworkParts,
  callees: Callees,
  item: Item,
  inputs: readonly Tree[],
  context: NetworkContext,
): Tree {
  const { builder } = parts;
  const { xml } = item;
  const written = valueOf(xml, 'BoxType').trim();
  const instance = valueOf(field(xml, 'Instance'), 'Operand').trim() || undefined;
  if (valueOf(xml, 'CallType') === 'Method')
    throw refusal(`the call of the method ${written} is not supported`);
  if (isUnset(written) || instance === '???') throw refusal('a box is not filled in');
  const [hasEnable, hasEnabled] = [isTrue(xml, 'EN'), isTrue(xml, 'ENO')];
  const names = parametersOf(xml, 'InputParam', 'Names');
  const kinds = parametersOf(xml, 'InputParam', 'Types');
  if (!hasEnable && inputs.some(({ value }, i) => value && /^EN$/i.test(names[i] ?? '')))
    throw refusal(
      `${written} has an input of its own named EN, which is not supported`,
      'Rename it.',
    );
  const standard = callees.standard(written);
  const name = parts.name(xml, standard?.definition.name ?? written, instance);
  const isTest = hasEnable && !hasEnabled && COMPARISON.test(written);
  const operands = targetsOf(xml);
  const results = parametersOf(xml, 'OutputParam', 'Names');
  const onward = Math.max(0, operands.indexOf(undefined));
  const sockets = {
    inputs: inputs
      .map((_, position): Socket => ({
        name: hasEnable && position === 0 ? 'EN' : (names[position] ?? ''),
        position,
      }))
      .filter(({ name, position }) =>
        name === 'EN'
          ? !isTest && inputs[position].value && inputs[position].value !== 'rail'
          : true,
      ),
    outputs: Array.from(
      { length: Math.max(operands.length, results.length, 1) },
      (_, position): Socket => {
        const text = valueOf(operands[position], 'Operand');
        const own = hasEnabled && position === 0 ? 'ENO' : (results[position] ?? '');
        return { name: own, position, expression: isUnset(text) ? undefined : text };
      },
    ),
  };
  const matched = standard ? standardPins(sockets, standard, refusal) : ownPins(sockets);
  const pinOf = ({
    name: pin,
    type,
    socket,
  }: MatchedPin<Socket>): ReadElement['inputs'][number] => {
    const value = socket && inputs[socket.position].value;
    return { ...inputPin(pin, value && builder.wireOf(value, `${name.id}.${pin}`)), type };
  };
  const wired = matched.inputs.filter(
    ({ socket }) => standard || inputs[socket!.position].value || socket!.name === '',
  );
  let pins = wired.map(pinOf);
  if (context.runs && !isTest) {
    const own = pins[0]?.name === 'EN' ? pins.shift()!.wire : undefined;
    const enable = own
      ? parts.implied(name, 'runs', [inputPin('IN1', own), inputPin('IN2', context.runs)])
      : context.runs;
    pins = [inputPin('EN', enable), ...pins];
  }
  const shared = callees.inOuts(written);
  const isShared = ({ name: pin, socket }: MatchedPin<Socket>): boolean =>
    shared?.includes(pin.toUpperCase()) ??
    (!standard && /^REFERENCE\b/i.test(kinds[socket!.position] ?? ''));
  const types = parametersOf(xml, 'OutputParam', 'Types');
  const used = matched.outputs.filter(
    ({ name: pin, socket }) =>
      standard ||
      socket!.expression ||
      (socket!.position === onward && (pin || !parts.isTop(item))),
  );
  const outputs = used.map(({ name: pin, type, socket }) => ({
    ...outputPin(pin || 'OUT'),
    type: standard ? type : elementaryType(types[socket!.position] ?? ''),
  }));
  const handedOn = wired
    .filter(isShared)
    .filter((pin) => !outputs.some((output) => output.name === pin.name));
  const snippet = field(xml, 'STSnippet');
  const call = snippet
    ? ({ kind: 'code', code: codeOf(snippet) } as const)
    : ({ kind: 'block', type: standard?.definition.name ?? written, instance } as const);
  builder.add({
    ...call,
    ...name,
    inputs: pins,
    outputs: [...outputs, ...handedOn.map((pin) => outputPin(pin.name))],
  });

  const wireFrom = (position: number): Wire | undefined => {
    const output = outputs[used.findIndex(({ socket }) => socket?.position === position)];
    return output && { element: name.id, pin: output.name };
  };
  const targets = sockets.outputs.flatMap(({ position, expression }) =>
    expression ? parts.target(operands[position]!, wireFrom(position)!, false) : [],
  );
  if (targets.length > 0 && pins[0]?.name === 'EN') parts.unchecked.add(UNCHECKED.disabled);
  if (standard?.definition.name === 'DIV') parts.unchecked.add(UNCHECKED.division);
  const positions = inputs.map((_, i) =>
    pins.findIndex((pin) => pin.name === wired.find(({ socket }) => socket?.position === i)?.name),
  );
  const tree = {
    ...item,
    id: name.id,
    inputs,
    pins: positions,
    targets,
    value: wireFrom(onward),
    fixed: context.runs ? [name.id] : [],
  };
  const power = isTest ? inputs[0]?.value : undefined;
  if (!power || power === 'rail' || !tree.value) return tree;
  parts.unchecked.add(UNCHECKED.comparison);
  const gate = { id: `${name.id}.series`, label: `rung after ${name.label}` };
  return { ...tree, gates: [gate.id], value: builder.series(gate, power, tree.value) };
}

/** The lines of an EXECUTE box. */
export const linesIn = (snippet: XmlElement): XmlElement[] =>
  descendants(snippet, 'v').filter((one) => one.attributes.get('n') === 'Text');

function codeOf(snippet: XmlElement): string {
  const lines = linesIn(snippet);
  if (lines.length === 0) throw refusal('an EXECUTE box holds no lines that can be read');
  return lines.map((line) => textOf(line).slice(1, -1)).join('\n');
}
