import { remember } from '../../core/support/maps.js';
import {
  hasChart,
  transitionId,
  transitionLabel,
  type ChartType,
  type CompositeType,
  type Endpoint,
  type FbType,
  type State,
} from '../../read/iec61499/fb-type.js';
import type { DrawnElement, DrawnWire } from '../results/details.js';
import type { NamedDrawing } from './places.js';

const ONE_WAY = { inputs: [{ name: 'IN' }], outputs: [{ name: 'OUT' }] };

function actionTexts(type: ChartType, state: State): string[] {
  return state.actions.map(({ algorithm, output }) => {
    const runs = algorithm === undefined ? '' : type.algorithms[algorithm].name;
    return output === undefined ? runs : `${runs} → ${type.eventOutputs[output].name}`.trim();
  });
}

/**
 * Draws a state chart. Each transition is an element between its two states, not just a wire, so
 * that mutants can be marked on it.
 */
function chartDrawing(type: ChartType): NamedDrawing {
  const states = type.states.map((state, i): DrawnElement => ({
    shape: 'state',
    label: `${i === 0 ? 'initial state' : 'state'} ${state.name}`,
    title: state.name,
    notes: actionTexts(type, state).filter(Boolean),
    ...ONE_WAY,
  }));
  const transitions = type.transitions.map(({ condition }, i): DrawnElement => ({
    shape: 'transition',
    label: transitionLabel(type, i),
    title: `${transitionId(i)}: ${condition}`,
    notes: [],
    ...ONE_WAY,
  }));
  const wires = type.transitions.flatMap(({ from, to }, i): DrawnWire[] => [
    { from: [from, 0], to: [states.length + i, 0] },
    { from: [states.length + i, 0], to: [to, 0] },
  ]);
  return {
    pou: type.name,
    ids: [...type.states.map(({ name }) => name), ...transitions.map((_, i) => transitionId(i))],
    drawing: { name: type.name, kind: 'chart', elements: [...states, ...transitions], wires },
  };
}

interface OpenElement extends DrawnElement {
  readonly inputs: { name: string }[];
  readonly outputs: { name: string }[];
}

/**
 * Draws a composite block's network. An instance shows only its connected pins, and the composite's
 * own pins are drawn as variable boxes.
 */
function networkDrawing(type: CompositeType): NamedDrawing {
  const elements = type.instances.map(({ name, type: title }): OpenElement => ({
    shape: 'block',
    label: `${name} (${title})`,
    title,
    notes: [name],
    inputs: [],
    outputs: [],
  }));
  const indexOf = new Map(type.instances.map(({ name }, index) => [name, index]));
  const ownPin = (title: string): number =>
    elements.push({ shape: 'variable', label: title, title, notes: [], inputs: [], outputs: [] }) -
    1;
  const end = ({ instance, pin }: Endpoint, side: 'inputs' | 'outputs'): [number, number] => {
    const element = remember(indexOf, instance ?? `${side} ${pin}`, () => ownPin(pin));
    const pins = elements[element][side];
    const known = pins.findIndex(({ name }) => name === pin);
    return [element, known >= 0 ? known : pins.push({ name: pin }) - 1];
  };
  const wires = [...type.eventConnections, ...type.dataConnections].map(({ from, to }) => ({
    from: end(from, 'outputs'),
    to: end(to, 'inputs'),
  }));
  return {
    pou: type.name,
    ids: type.instances.map(({ name }) => name),
    drawing: { name: type.name, kind: 'network', elements, wires },
  };
}

/** The state chart or the network of each IEC 61499 type. */
export function eventDrawings(types: readonly FbType[]): NamedDrawing[] {
  return types.flatMap((type) => {
    if (hasChart(type)) return [chartDrawing(type)];
    return type.kind === 'composite' ? [networkDrawing(type)] : [];
  });
}
