import { groupBy, remember } from '../../../core/support/maps.js';
import {
  endpointName,
  hasChart,
  type CompositeType,
  type Connection,
  type Endpoint,
  type FbEvent,
  type FbType,
  type FbVariable,
} from '../../../read/iec61499/fb-type.js';
import { indexOfName, named } from '../../../read/iec61499/source.js';
import { Influences } from './influences.js';
import { rankMoves, type ChartNode, type Move, type Passage, type Transfer } from './moves.js';
import { instantiate, qualified, type NetworkCell, type Node } from './nodes.js';

/** An observed variable. */
export interface ObservedVariable {
  readonly name: string;
  readonly cell: NetworkCell;
}

interface Wiring {
  readonly eventsFrom: ReadonlyMap<string, Connection[]>;
  readonly dataFrom: ReadonlyMap<string, Connection[]>;
  readonly dataTo: ReadonlyMap<string, Connection[]>;
}

const wirings = new WeakMap<CompositeType, Wiring>();

function wiringOf(type: CompositeType): Wiring {
  return remember(wirings, type, () => ({
    eventsFrom: groupBy(type.eventConnections, ({ from }) => endpointName(from)),
    dataFrom: groupBy(type.dataConnections, ({ from }) => endpointName(from)),
    dataTo: groupBy(type.dataConnections, ({ to }) => endpointName(to)),
  }));
}

/**
 * A type with all its instances expanded and wired. Service blocks count as the environment, which
 * the test drives and observes.
 */
export class BlockNetwork {
  readonly nodes: readonly Node[];
  /** The events that a test can send, each with the first move that it causes. */
  readonly inputEvents = new Map<string, Move>();
  readonly outputEvents: string[] = [];
  readonly outputs: ObservedVariable[] = [];
  /** Set if the type has no outputs, so that the unconnected outputs of its instances are observed. */
  readonly observesLooseEnds: boolean;
  readonly influences: Influences;
  private readonly transfers: Transfer[] = [];
  private readonly arrivals = new Map<Node, Move[]>();
  private readonly departures = new Map<Node, Move[]>();

  /**
   * For a mutant, `like` is the original network, so that the same unconnected outputs are observed
   * in both.
   */
  constructor(
    types: readonly FbType[],
    initial: ReadonlyMap<string, string>,
    private readonly like?: BlockNetwork,
  ) {
    this.nodes = instantiate(types, initial);
    const [top] = this.nodes;
    this.observesLooseEnds =
      top.type.kind === 'composite' &&
      top.type.eventOutputs.length + top.type.outputs.length === 0 &&
      this.nodes.every(({ type }) => type.kind !== 'service');
    for (const node of this.nodes) this.makeMoves(node);
    for (const node of this.nodes) this.connect(node);
    for (const node of this.nodes) this.expose(node);
    this.influences = new Influences(this.nodes, this.transfers);
    rankMoves([...this.inputEvents.values()]);
  }

  /** The cells that feed an input of the node, if it is connected. */
  sourceOfInput(node: Node, input: FbVariable): readonly NetworkCell[] | undefined {
    return (
      node.given.get(input) ?? this.driver(node.parent!, { instance: node.name, pin: input.name })
    );
  }

  /** Whether a data connection starts at an output of the node. */
  drives({ parent, name }: Node, output: FbVariable): boolean {
    return (
      parent?.type.kind === 'composite' &&
      wiringOf(parent.type).dataFrom.has(`${name}.${output.name}`)
    );
  }

  private sourceOfOutput(node: Node, output: FbVariable): readonly NetworkCell[] | undefined {
    if (node.type.kind === 'composite') return this.driver(node, { pin: output.name });
    return node.given.get(output) ?? node.variables.get(output);
  }

  private driver(network: Node, end: Endpoint): readonly NetworkCell[] | undefined {
    const from = wiringOf(network.type as CompositeType).dataTo.get(endpointName(end))?.[0].from;
    if (!from) return undefined;
    if (from.instance === undefined)
      return network.variables.get(named(network.type.inputs, from.pin)!);
    const child = named(network.children, from.instance)!;
    return child.sent.get(named(child.type.outputs, from.pin)!);
  }

  private makeMoves(node: Node): void {
    const { type } = node;
    const at = ({ name }: FbEvent): Pick<Move, 'place' | 'rank'> => ({
      place: `event ${qualified(node, name)}`,
      rank: 0,
    });
    const leaving = type.eventOutputs.map((event): Passage => {
      const transfers = this.transfersOf(event, node.sent, (v) => this.sourceOfOutput(node, v));
      const isObserved = !node.parent || this.isLooseEnd(node, event);
      return {
        transfers,
        observed: isObserved ? this.observe(node, event) : undefined,
        targets: [],
      };
    });
    const entries = hasChart(type) ? stateEntries(node as ChartNode, leaving) : undefined;
    const arrivals = type.eventInputs.map((event, index): Move => {
      const transfers = this.transfersOf(event, node.variables, (v) => this.sourceOfInput(node, v));
      if (entries)
        return {
          kind: 'receive',
          node: node as ChartNode,
          event: index,
          transfers,
          entries,
          ...at(event),
        };
      const observed = type.kind === 'service' ? this.observe(node, event) : undefined;
      return { kind: 'pass', passage: { transfers, observed, targets: [] }, ...at(event) };
    });
    this.arrivals.set(node, arrivals);
    this.departures.set(
      node,
      leaving.map((passage, i) => ({ kind: 'pass', passage, ...at(type.eventOutputs[i]) })),
    );
  }

  private transfersOf(
    event: FbEvent,
    targets: ReadonlyMap<FbVariable, readonly NetworkCell[]>,
    sourceOf: (variable: FbVariable) => readonly NetworkCell[] | undefined,
  ): Transfer[] {
    const transfers = event.with.flatMap((variable) => {
      const source = sourceOf(variable);
      return targets.get(variable)!.map((to, i) => ({ from: source?.[i], to }));
    });
    for (const transfer of transfers) this.transfers.push(transfer);
    return transfers;
  }

  private observe(node: Node, event: FbEvent): string {
    const name = qualified(node, event.name);
    this.outputEvents.push(name);
    return name;
  }

  private isLooseEnd({ parent, name }: Node, event: FbEvent): boolean {
    if (!this.observesLooseEnds || parent !== this.nodes[0]) return false;
    return !this.topWiring().eventsFrom.has(`${name}.${event.name}`);
  }

  private topWiring(): Wiring {
    const { type } = (this.like?.observesLooseEnds ? this.like : this).nodes[0];
    return wiringOf(type as CompositeType);
  }

  private connect(network: Node): void {
    if (network.type.kind !== 'composite') return;
    const moveAt = ({ instance, pin }: Endpoint, isSource: boolean): Move => {
      const node = instance === undefined ? network : named(network.children, instance)!;
      const [moves, events] =
        (node === network) === isSource
          ? [this.arrivals, node.type.eventInputs]
          : [this.departures, node.type.eventOutputs];
      return moves.get(node)![indexOfName(events, pin)!];
    };
    for (const { from, to } of network.type.eventConnections) {
      const source = moveAt(from, true);
      if (source.kind === 'pass') source.passage.targets.push(moveAt(to, false));
    }
  }

  /** Adds the node's input events and outputs to those that a test sends and observes. */
  private expose(node: Node): void {
    const { type, parent } = node;
    const offer = (events: readonly FbEvent[], moves: readonly Move[]): void =>
      events.forEach(({ name }, i) => this.inputEvents.set(qualified(node, name), moves[i]));
    if (type.kind === 'service') {
      offer(type.eventOutputs, this.departures.get(node)!);
      for (const input of type.inputs) {
        this.tap(
          node,
          input,
          isCarried(type.eventInputs, input) ? undefined : this.sourceOfInput(node, input),
        );
      }
      return;
    }
    if (!parent) offer(type.eventInputs, this.arrivals.get(node)!);
    const showsLooseEnds = this.observesLooseEnds && parent === this.nodes[0];
    for (const output of type.outputs) {
      if (
        parent &&
        (!showsLooseEnds || this.topWiring().dataFrom.has(qualified(node, output.name)))
      )
        continue;
      const isSent = isCarried(type.eventOutputs, output);
      this.tap(node, output, isSent ? node.sent.get(output) : this.sourceOfOutput(node, output));
    }
  }

  private tap(node: Node, variable: FbVariable, cells: readonly NetworkCell[] | undefined): void {
    node.variables.get(variable)!.forEach((own, i) => {
      this.outputs.push({ name: own.name, cell: cells?.[i] ?? own });
    });
  }
}

export function isCarried(events: readonly FbEvent[], variable: FbVariable): boolean {
  return events.some((event) => event.with.includes(variable));
}

/**
 * For each chart state, the first of a linked list of moves that runs the state's actions and then
 * tests its outgoing transitions.
 */
function stateEntries(node: ChartNode, outputs: readonly Passage[]): Move[] {
  const entries: Move[] = [];
  node.type.states.forEach(({ name, actions }, state) => {
    const common = { node, place: `state ${qualified(node, name)}`, rank: 0 };
    let next: Move = { kind: 'settle', state, entries, ...common };
    for (const { algorithm, output } of actions.toReversed()) {
      const resume: Move = { kind: 'resume', ...common };
      const passage = output === undefined ? undefined : outputs[output];
      next = { kind: 'act', algorithm, output: passage, resume, next, ...common };
    }
    entries.push(next);
  });
  return entries;
}
