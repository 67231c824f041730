import type { ChartType } from '../../../read/iec61499/fb-type.js';
import type { NetworkCell, Node } from './nodes.js';

/**
 * A copy of one value along a data connection. Without `from`, the cell is reset to its initial
 * value, as an unconnected input is.
 */
export interface Transfer {
  readonly from: NetworkCell | undefined;
  readonly to: NetworkCell;
}

/**
 * An event passing through a pin: the data transfers that accompany it, and the moves that it
 * triggers.
 */
export interface Passage {
  readonly transfers: readonly Transfer[];
  /** The event's name in the suite, if the test observes it as an output event. */
  readonly observed?: string;
  readonly targets: Move[];
}

export type ChartNode = Node & { readonly type: ChartType };

/** An atomic step of a network's execution. `place` names its event or its state. */
export type Move = { rank: number; readonly place: string } & (
  | { readonly kind: 'pass'; readonly passage: Passage }
  | {
      readonly kind: 'receive';
      readonly node: ChartNode;
      readonly event: number;
      readonly transfers: readonly Transfer[];
      readonly entries: readonly Move[];
    }
  | {
      readonly kind: 'act';
      readonly node: ChartNode;
      readonly algorithm: number | undefined;
      readonly output: Passage | undefined;
      /**
       * Used only with depth-first event order: the move that ends the block's wait for `output` to
       * be handled.
       */
      readonly resume: Move;
      readonly next: Move;
    }
  /** Runs after a state's actions, and looks for an enabled transition that needs no event. */
  | {
      readonly kind: 'settle';
      readonly node: ChartNode;
      readonly state: number;
      /** The first move of each state. */
      readonly entries: readonly Move[];
    }
  | { readonly kind: 'resume'; readonly node: ChartNode }
);

const exitsByType = new WeakMap<ChartType, number[][]>();

/** The indexes of the transitions that leave each state, in order of priority. */
export function exitsOf(type: ChartType): readonly (readonly number[])[] {
  let exits = exitsByType.get(type);
  if (!exits) {
    const lists = (exits = type.states.map((): number[] => []));
    type.transitions.forEach(({ from }, index) => lists[from].push(index));
    exitsByType.set(type, exits);
  }
  return exits;
}

/**
 * Whether the chart can stay in the state between events: it is the initial state, or has no
 * unconditional transition.
 */
export function mayRestIn(type: ChartType, state: number): boolean {
  const exits = exitsOf(type)[state].map((index) => type.transitions[index]);
  return (
    state === 0 || exits.every(({ event, guard }) => event !== undefined || guard !== undefined)
  );
}

function successors(move: Move): readonly Move[] {
  if (move.kind === 'resume') return [];
  if (move.kind === 'pass') return move.passage.targets;
  if (move.kind === 'act') return [...(move.output?.targets ?? []), move.resume, move.next];
  const { type } = move.node;
  const possible = type.transitions.filter(({ from, event }) =>
    move.kind === 'settle'
      ? event === undefined && from === move.state
      : event === move.event || (event === undefined && mayRestIn(type, from)),
  );
  return possible.map(({ to }) => move.entries[to]);
}

/**
 * Ranks the moves topologically, with each loop (a strongly connected component, by Kosaraju)
 * before what follows it. A successor whose rank is not greater is a loop's back edge.
 */
export function rankMoves(roots: readonly Move[]): void {
  const predecessors = new Map<Move, Move[]>();
  const finished: Move[] = [];
  const stack: { move?: Move; open: Move[] }[] = [{ open: [...roots] }];
  while (stack.length > 0) {
    const { move, open } = stack.at(-1)!;
    const next = open.pop();
    if (!next) {
      stack.pop();
      if (move) finished.push(move);
      continue;
    }
    if (!predecessors.has(next)) {
      predecessors.set(next, []);
      stack.push({ move: next, open: [...successors(next)] });
    }
    if (move) predecessors.get(next)!.push(move);
  }
  const order = finished.reverse();
  const components = new Map<Move, number>();
  order.forEach((leader, component) => {
    const members = [leader];
    for (const member of members) {
      if (components.has(member)) continue;
      components.set(member, component);
      for (const predecessor of predecessors.get(member)!) members.push(predecessor);
    }
  });
  order.sort((a, b) => components.get(a)! - components.get(b)!);
  order.forEach((move, rank) => (move.rank = rank));
}
