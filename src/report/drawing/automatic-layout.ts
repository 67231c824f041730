import { createRequire } from 'node:module';
import type { ELK, ElkExtendedEdge, ElkNode, ElkPort } from 'elkjs/lib/elk-api.js';
import { groupBy } from '../../core/support/maps.js';
import { Partition } from '../../core/support/partition.js';
import type { Point } from '../../read/diagram/diagram.js';
import type { Drawing } from '../results/details.js';
import { faceOf, noteSize } from './faces.js';
import type { Face, Layout, PlacedElement } from './placed.js';
import { corners } from './router.js';

/**
 * The limits on elements to lay out. ELK's time grows faster than the graph, and this many take it
 * several seconds.
 */
const MAX_NETWORK_ELEMENTS = 600;
const MAX_DRAWING_ELEMENTS = 2500;
const NETWORK_GAP = 28;
const ARROW_PITCH = 12;

const OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.padding': '[top=0,left=0,bottom=0,right=0]',
  'elk.spacing.nodeNode': '10',
  'elk.layered.spacing.nodeNodeBetweenLayers': '30',
  'elk.layered.spacing.edgeNodeBetweenLayers': '14',
  'elk.layered.thoroughness': '3',
  'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
};
const CHART_OPTIONS = {
  'elk.direction': 'DOWN',
  'elk.spacing.nodeNode': '20',
  'elk.layered.spacing.nodeNodeBetweenLayers': '20',
};

let engine: ELK | undefined;

function loadElk(): ELK {
  const Elk = createRequire(import.meta.url)('elkjs/lib/elk.bundled.js') as new () => ELK;
  return new Elk();
}

/** The elements' shapes, with each block widened to fit its notes, and each state to fit its arrows. */
function widenedFaces({ elements, wires }: Drawing): Face[] {
  const ends = groupBy(
    wires.flatMap(({ from, to }) => [from[0], to[0]]),
    (element) => element,
  );
  return elements.map((element, i) => {
    const face = faceOf(element);
    const arrows = element.shape === 'state' ? ((ends.get(i)?.length ?? 0) + 1) * ARROW_PITCH : 0;
    return { ...face, width: Math.max(face.width, noteSize(face).width, arrows) };
  });
}

/**
 * Makes the ELK node for an element. The node includes the notes above a block, so that ELK leaves
 * room for them.
 */
function wiredNode(face: Face, index: number): ElkNode {
  const note = noteSize(face);
  const ports = (side: 'inputs' | 'outputs'): ElkPort[] =>
    face[side].map(({ y }, pin) => ({
      id: `${side} ${index},${pin}`,
      x: side === 'inputs' ? 0 : face.width,
      y: note.height + y,
      layoutOptions: { 'elk.port.side': side === 'inputs' ? 'WEST' : 'EAST' },
    }));
  return {
    id: String(index),
    width: face.width,
    height: note.height + face.height,
    ports: [...ports('inputs'), ...ports('outputs')],
    layoutOptions: { 'elk.portConstraints': 'FIXED_POS' },
  };
}

function graphOf(
  drawing: Drawing,
  faces: readonly Face[],
  members: readonly number[],
  wires: readonly number[],
): ElkNode {
  const isChart = drawing.kind === 'chart';
  const node = (index: number): ElkNode => {
    const { width, height } = faces[index];
    if (!isChart) return wiredNode(faces[index], index);
    const layoutOptions = {
      'elk.layered.layering.layerConstraint': index === 0 ? 'FIRST' : 'NONE',
    };
    return { id: String(index), width, height, layoutOptions };
  };
  const edge = (index: number): ElkExtendedEdge => {
    const { from, to } = drawing.wires[index];
    const [source, target] = isChart
      ? [`${from[0]}`, `${to[0]}`]
      : [`outputs ${from}`, `inputs ${to}`];
    return { id: `wire ${index}`, sources: [source], targets: [target] };
  };
  const layoutOptions = isChart ? { ...OPTIONS, ...CHART_OPTIONS } : OPTIONS;
  return { id: 'network', layoutOptions, children: members.map(node), edges: wires.map(edge) };
}

/** Lays out each connected network, and stacks them in the file's order. Undefined if too large. */
export async function automaticLayout(drawing: Drawing): Promise<Layout | undefined> {
  const partition = new Partition<number>();
  for (const { from, to } of drawing.wires) partition.join(from[0], to[0]);
  const networks = groupBy(drawing.elements.keys(), (index) => partition.find(index));
  const wiresOf = groupBy(drawing.wires.keys(), (index) =>
    partition.find(drawing.wires[index].from[0]),
  );
  const tooLarge = [...networks.values()].some(({ length }) => length > MAX_NETWORK_ELEMENTS);
  if (tooLarge || drawing.elements.length > MAX_DRAWING_ELEMENTS) return undefined;

  engine ??= loadElk();
  const faces = widenedFaces(drawing);
  const elements = new Array<PlacedElement>(faces.length);
  const routes = new Array<Point[]>(drawing.wires.length);
  let top = 0;
  for (const [key, members] of networks) {
    const wires = wiresOf.get(key) ?? [];
    const graph = await engine.layout(graphOf(drawing, faces, members, wires));
    const moved = ({ x = 0, y = 0 }: Partial<Point>): Point => ({
      x: Math.round(x),
      y: Math.round(y) + top,
    });
    for (const child of graph.children!) {
      const face = faces[Number(child.id)];
      const { x, y } = moved(child);
      elements[Number(child.id)] = { ...face, x, y: y + noteSize(face).height };
    }
    wires.forEach((index, i) => {
      const [{ startPoint, bendPoints = [], endPoint }] = graph.edges![i].sections!;
      routes[index] = corners([startPoint, ...bendPoints, endPoint].map(moved));
    });
    top += Math.ceil(graph.height!) + NETWORK_GAP;
  }
  return { elements, routes };
}
