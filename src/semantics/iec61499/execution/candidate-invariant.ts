import type { Term } from '../../../core/machine/term.js';
import type { Terms } from '../../../core/machine/terms.js';
import { remember } from '../../../core/support/maps.js';
import { hasChart } from '../../../read/iec61499/fb-type.js';
import type { BlockNetwork } from '../circuit/circuit.js';
import { mayRestIn } from '../circuit/moves.js';
import type { NetworkCell, Node } from '../circuit/nodes.js';
import type { Reaction, StableState } from './reaction.js';

/**
 * An over-approximation of the state between steps. Cells are identified by name. Only those in
 * `varying` need a register.
 */
export interface StateAbstraction {
  /** Cells that may leave their initial value. */
  readonly varying: Set<string>;
  /** Outputs whose last sent value may differ from the block's own variable. */
  readonly lagging: Set<string>;
  /** For each chart, the states that it may be in between steps, apart from its initial state. */
  readonly resting: Map<string, readonly number[]>;
}

/**
 * A candidate invariant of the state between steps. It starts as the initial state and is widened
 * until no step leads out of it.
 */
export class CandidateInvariant implements StableState {
  readonly shape: StateAbstraction;
  /** Every cell that keeps its value from one step to the next. */
  readonly cells: NetworkCell[] = [];
  private readonly values = new Map<NetworkCell, Term>();
  private readonly ownVariable = new Map<NetworkCell, NetworkCell>();

  constructor(
    private readonly terms: Terms,
    private readonly circuit: BlockNetwork,
    private readonly given: ReadonlyMap<NetworkCell, Term>,
    from?: StateAbstraction,
  ) {
    this.shape = {
      varying: new Set(from?.varying),
      lagging: new Set(from?.lagging),
      resting: new Map(from?.resting),
    };
    for (const node of circuit.nodes) {
      for (const cells of node.variables.values()) for (const cell of cells) this.cells.push(cell);
      if (!hasChart(node.type)) continue;
      this.cells.push(node.state);
      for (const [variable, cells] of node.sent) {
        cells.forEach((cell, i) => {
          this.ownVariable.set(cell, node.variables.get(variable)![i]);
          this.cells.push(cell);
        });
      }
    }
  }

  valueOf(cell: NetworkCell): Term {
    return remember(this.values, cell, () => this.termFor(cell));
  }

  private termFor(cell: NetworkCell): Term {
    const given = this.given.get(cell);
    if (given) return given;
    const mirrored = this.mirrored(cell);
    if (mirrored) return this.valueOf(mirrored);
    return this.hasRegister(cell)
      ? this.terms.register(cell.name, cell.type.sort)
      : this.terms.constant(cell.type.sort, cell.value);
  }

  statesOf({ state }: Node): readonly number[] {
    return [0, ...(this.shape.resting.get(state.name) ?? [])];
  }

  hasRegister(cell: NetworkCell): boolean {
    return this.shape.varying.has(cell.name);
  }

  /** Widens the candidate by the states that the reactions end in, and says whether that changed it. */
  grow(reactions: readonly Reaction[], next: (cell: NetworkCell) => Term): boolean {
    const { varying, lagging } = this.shape;
    const lags = this.cells.filter((cell) => {
      const mirrored = this.mirrored(cell);
      return mirrored && next(cell) !== next(mirrored);
    });
    const varies = this.cells.filter(
      (cell) =>
        !this.mirrored(cell) && !this.hasRegister(cell) && next(cell) !== this.valueOf(cell),
    );
    for (const { name } of lags) lagging.add(name);
    for (const { name } of [...lags, ...varies]) varying.add(name);
    let grown = lags.length + varies.length > 0;
    for (const { visited, store, chain } of reactions) {
      for (const node of visited) {
        grown = this.addStates(node, [...store.cases(node.state, chain.ends).keys()]) || grown;
      }
    }
    if (grown) this.values.clear();
    return grown;
  }

  /**
   * Widens the candidate all the way: any cell that is written may vary, and a chart may be in any
   * state that has no unconditional transition.
   */
  widen(): void {
    this.values.clear();
    for (const node of this.circuit.nodes) {
      const { type, variables } = node;
      for (const [variable, cells] of variables) {
        const isParameter =
          type.inputs.includes(variable) && !this.circuit.sourceOfInput(node, variable);
        if (!isParameter) for (const { name } of cells) this.shape.varying.add(name);
      }
      if (!hasChart(type)) continue;
      this.addStates(
        node,
        [...type.states.keys()].filter((state) => mayRestIn(type, state)),
      );
    }
  }

  private addStates(node: Node, states: readonly number[]): boolean {
    const known = this.statesOf(node);
    const all = [...new Set([...known, ...states])].sort((a, b) => a - b);
    if (all.length === known.length) return false;
    this.shape.resting.set(node.state.name, all.slice(1));
    this.shape.varying.add(node.state.name);
    return true;
  }

  private mirrored(cell: NetworkCell): NetworkCell | undefined {
    return this.shape.lagging.has(cell.name) ? undefined : this.ownVariable.get(cell);
  }
}
