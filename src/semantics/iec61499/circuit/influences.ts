import { postOrder } from '../../../core/machine/traversal.js';
import { appendTo, remember } from '../../../core/support/maps.js';
import { hasChart, type ChartType, type FbVariable } from '../../../read/iec61499/fb-type.js';
import { runAlgorithm, unknownMemory, variablesOf } from '../chart-code.js';
import { guardCode, usedAlgorithms } from '../code.js';
import type { ChartNode, Transfer } from './moves.js';
import type { NetworkCell, Node } from './nodes.js';

type Flow = readonly [from: FbVariable, to: FbVariable];

const flowsByType = new WeakMap<ChartType, Flow[]>();

/**
 * The data flows in the type's algorithms: pairs of a variable that is read and a variable that is
 * computed from it.
 */
function flowsOf(type: ChartType): readonly Flow[] {
  return remember(flowsByType, type, () => {
    const memory = unknownMemory(type);
    const owners = new Map(
      variablesOf(type).flatMap((v) => memory.read(v).map((term) => [term, v] as const)),
    );
    const flows: Flow[] = [];
    const write: typeof memory.write = (to, values) => {
      const sources = new Set(postOrder(values).map((term) => owners.get(term)));
      for (const from of sources) if (from) flows.push([from, to]);
    };
    for (const index of usedAlgorithms(type)) runAlgorithm(type, index, { ...memory, write });
    return flows;
  });
}

/** The data dependencies between cells, through algorithms and connections. Computed on first use. */
export class Influences {
  private sources: Map<NetworkCell, readonly (readonly NetworkCell[])[]> | undefined;

  constructor(
    private readonly nodes: readonly Node[],
    private readonly transfers: readonly Transfer[],
  ) {}

  /** Adds to `found` the cells that the guard reads, and all cells that they depend on. */
  addGuard(found: Set<NetworkCell>, { type, variables }: ChartNode, transition: number): void {
    const words = guardCode(type, transition)?.words;
    const read = variablesOf(type).filter(({ name }) => words?.has(name.toUpperCase()));
    const groups = new Set(read.map((variable) => variables.get(variable)!));
    this.sources ??= this.findSources();
    for (const cells of groups) {
      for (const cell of cells.filter((one) => !found.has(one))) {
        found.add(cell);
        for (const source of this.sources.get(cell) ?? []) groups.add(source);
      }
    }
  }

  private findSources(): Map<NetworkCell, (readonly NetworkCell[])[]> {
    const sources = new Map<NetworkCell, (readonly NetworkCell[])[]>();
    for (const { from, to } of this.transfers) if (from) appendTo(sources, to, [from]);
    for (const { type, variables } of this.nodes) {
      for (const [from, to] of hasChart(type) ? flowsOf(type) : []) {
        for (const cell of variables.get(to)!) appendTo(sources, cell, variables.get(from)!);
      }
    }
    return sources;
  }
}
