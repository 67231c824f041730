import { BOOL } from '../core/machine/sort.js';
import type { Edge, Feed, Network } from '../semantics/lowering/network.js';

/** A final edge of paths, and the observed output that it feeds, if any. */
export interface PathEnd {
  readonly edge: Edge;
  readonly output?: string;
}

/**
 * The subgraph of a network whose paths a family of criteria covers. It is traversed backwards from
 * `ends`.
 */
export interface PathGraph {
  readonly ends: readonly PathEnd[];
  /** The links from the edges that feed this one. A path starts at an edge that has none. */
  feeds(edge: Edge): readonly Feed[];
}

/** From start to end: `feeds[i]` leads from `edges[i]` to `edges[i + 1]`. */
export interface Path {
  readonly edges: readonly Edge[];
  readonly feeds: readonly Feed[];
  readonly output?: string;
}

export function isBoolean(edge: Edge): boolean {
  return edge.value?.sort === BOOL;
}

function sourceOf({ from }: Feed): Edge {
  return beforeInverters(from);
}

function outputsOf({ sinks }: Network): PathEnd[] {
  return sinks.map(({ output, edge }) => ({ output, edge: beforeInverters(edge) }));
}

/**
 * Follows an edge back past the inverters on variable boxes, since those do not count as part of a
 * path.
 */
function beforeInverters(last: Edge): Edge {
  let edge = last;
  while (isBoolean(edge) && edge.feeds.length === 1 && onlyInverts(edge.feeds[0])) {
    edge = edge.feeds[0].from;
  }
  return edge;
}

function onlyInverts({ from, through, condition }: Feed): boolean {
  return !through && isBoolean(from) && condition?.op === 'constant' && condition.value === 1;
}

/**
 * Jee's data-flow paths (d-paths). A path is cut wherever a value does not propagate within one
 * scan: at a delaying block or a feedback variable.
 */
export function dataPaths(network: Network): PathGraph {
  return {
    ends: outputsOf(network),
    feeds: (edge) => edge.feeds.filter((feed) => feed.condition !== undefined),
  };
}

/**
 * Lahtinen's paths: maximal runs of Boolean edges upstream of an output. They may pass through
 * blocks that delay the value.
 */
export function booleanFragments(network: Network): PathGraph {
  const feeds = (edge: Edge): Feed[] => edge.feeds.filter(({ from }) => isBoolean(from));
  const outputs = outputsOf(network);
  const observed = new Set(outputs.map(({ edge }) => edge));
  const lastBoolean = upstreamFirst({ ends: outputs, feeds: (edge) => edge.feeds })
    .filter((edge) => !isBoolean(edge))
    .flatMap((edge) => feeds(edge).map(sourceOf))
    .filter((edge) => !observed.has(edge));
  const ends = [...outputs, ...[...new Set(lastBoolean)].map((edge) => ({ edge }))];
  return { ends: ends.filter(({ edge }) => isBoolean(edge) && feeds(edge).length > 0), feeds };
}

/** The number of d-paths, found without listing them. It is exact up to 2^53. */
export function countPaths(network: Network): number {
  return pathCount(dataPaths(network));
}

export function pathCount(graph: PathGraph): number {
  const counts = new Map<Edge, number>();
  const sum = (edges: Edge[]): number =>
    edges.reduce((total, edge) => Math.min(total + counts.get(edge)!, Number.MAX_VALUE), 0);
  for (const edge of upstreamFirst(graph)) {
    counts.set(edge, Math.max(1, sum(graph.feeds(edge).map(sourceOf))));
  }
  return sum(graph.ends.map(({ edge }) => edge));
}

/**
 * Lists every path, ordered by its end and then by pin. It avoids recursion, since long chains of
 * blocks would overflow the stack.
 */
export function* listPaths(graph: PathGraph): Generator<Path> {
  for (const { edge: end, output } of graph.ends) {
    const trail: Feed[] = [];
    const pending: { feed?: Feed; depth: number }[] = [{ depth: 0 }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      trail.length = next.depth;
      if (next.feed) trail.push(next.feed);
      const earlier = graph.feeds(next.feed ? sourceOf(next.feed) : end);
      for (const feed of earlier.toReversed()) pending.push({ feed, depth: trail.length });
      if (earlier.length > 0) continue;
      const feeds = trail.toReversed();
      yield { edges: feeds.map(sourceOf).concat(end), feeds, output };
    }
  }
}

/** The edges that lead to an end, each after those that feed it. */
function upstreamFirst(graph: PathGraph): Edge[] {
  const order: Edge[] = [];
  const seen = new Set<Edge>();
  const pending = graph.ends.map(({ edge }) => ({ edge, expanded: false })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { edge, expanded } = next;
    if (expanded) order.push(edge);
    if (seen.has(edge)) continue;
    seen.add(edge);
    pending.push({ edge, expanded: true });
    for (const feed of graph.feeds(edge).toReversed()) {
      pending.push({ edge: sourceOf(feed), expanded: false });
    }
  }
  return order;
}
