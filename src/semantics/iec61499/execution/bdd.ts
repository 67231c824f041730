/**
 * A Boolean function: twice a node's index, plus 1 if it is complemented. Equal functions have
 * equal numbers.
 */
export type BddNode = number;

export const FALSE: BddNode = 0;
export const TRUE: BddNode = 1;

export const negate = (formula: BddNode): BddNode => formula ^ 1;

/**
 * Packs two BddNodes into one Map key. Keys cannot collide, since a Map's size limit keeps BddNodes
 * below 2^26.
 */
const pair = (a: BddNode, b: BddNode): number => a * 2 ** 26 + b;

/**
 * The limit on new results that one operation may compute. It also bounds the depth of the
 * recursion.
 */
const MAX_STEPS = 2000;

/**
 * Reduced ordered binary decision diagrams. The newest variable is at the root, so conjoining a new
 * guard to a path condition adds only one node.
 */
export class Bdd {
  private readonly nodes = [{ level: 0, low: FALSE, high: FALSE }];
  /** The unique table: for each level, its nodes keyed by their low and high children. */
  private readonly unique = [new Map<number, BddNode>()];
  private readonly conjunctions = new Map<number, BddNode>();
  private workLimit = 0;
  /** The number of uncached results that all operations have tried to compute. */
  work = 0;

  variable(): BddNode {
    return this.node(this.unique.push(new Map()) - 1, FALSE, TRUE);
  }

  /** The conjunction, or undefined if it needs more than `MAX_STEPS` steps. */
  and(a: BddNode, b: BddNode): BddNode | undefined {
    this.workLimit = this.work + MAX_STEPS;
    return this.conjoin(a, b);
  }

  /** Whether the two cannot both hold. It also gives false if that takes too many steps to find out. */
  excludes(a: BddNode, b: BddNode): boolean {
    return this.and(a, b) === FALSE;
  }

  implies(a: BddNode, b: BddNode): boolean {
    return this.excludes(a, negate(b));
  }

  private conjoin(a: BddNode, b: BddNode): BddNode | undefined {
    if (a === FALSE || b === FALSE || a === negate(b)) return FALSE;
    if (a === TRUE || a === b) return b;
    if (b === TRUE) return a;
    const key = a < b ? pair(a, b) : pair(b, a);
    const known = this.conjunctions.get(key);
    if (known !== undefined || ++this.work > this.workLimit) return known;
    const level = Math.max(this.nodes[a >> 1].level, this.nodes[b >> 1].level);
    const low = this.conjoin(this.branch(a, level, 'low'), this.branch(b, level, 'low'));
    if (low === undefined) return undefined;
    const high = this.conjoin(this.branch(a, level, 'high'), this.branch(b, level, 'high'));
    if (high === undefined) return undefined;
    const result = this.node(level, low, high);
    this.conjunctions.set(key, result);
    return result;
  }

  private branch(formula: BddNode, level: number, side: 'low' | 'high'): BddNode {
    const node = this.nodes[formula >> 1];
    return node.level === level ? node[side] ^ (formula & 1) : formula;
  }

  private node(level: number, low: BddNode, high: BddNode): BddNode {
    if (low === high) return low;
    if (low & 1) return negate(this.node(level, negate(low), negate(high)));
    const key = pair(low, high);
    let formula = this.unique[level].get(key);
    if (formula === undefined) {
      formula = 2 * (this.nodes.push({ level, low, high }) - 1);
      this.unique[level].set(key, formula);
    }
    return formula;
  }
}
