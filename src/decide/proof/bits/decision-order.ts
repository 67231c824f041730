import { grown } from './clauses.js';

/**
 * The "variable move to front" decision heuristic: a linked list of nodes, with those from the
 * latest conflicts first.
 */
export class DecisionOrder {
  /** Node 0 is the constant, and ends the list. */
  private older = new Int32Array(1);
  private newer = new Int32Array(1);
  private times = new Float64Array(1);
  private time = 0;
  private front = 0;
  /** Every node before this one in the list is assigned, or not part of the current check. */
  private cursor = 0;

  reserve(nodes: number): void {
    this.older = grown(this.older, nodes);
    this.newer = grown(this.newer, nodes);
    this.times = grown(this.times, nodes);
  }

  add(node: number): void {
    this.older[node] = this.front;
    this.newer[this.front] = node;
    this.times[node] = ++this.time;
    this.front = node;
  }

  /** Moves the nodes to the front, and keeps their order among themselves. */
  promote(nodes: number[]): void {
    const { older, newer, times } = this;
    for (const node of nodes.sort((a, b) => times[a] - times[b])) {
      if (node === this.front) continue;
      if (node === this.cursor) this.cursor = newer[node];
      older[newer[node]] = older[node];
      newer[older[node]] = newer[node];
      this.add(node);
    }
  }

  rewind(): void {
    this.cursor = this.front;
  }

  reopen(node: number): void {
    if (this.times[node] > this.times[this.cursor]) this.cursor = node;
  }

  /** The first unassigned node whose stamp is at least `stamp`, or 0 if there is none. */
  next(values: Int8Array, stamps: Float64Array, stamp: number): number {
    const { older } = this;
    let node = this.cursor;
    while (node !== 0 && (values[2 * node] !== 0 || stamps[node] < stamp)) node = older[node];
    return (this.cursor = node);
  }
}
