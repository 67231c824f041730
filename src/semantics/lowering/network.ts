import type { BlockCall, BlockDefinition, BlockStep } from '../../core/blocks/definition.js';
import type { Term } from '../../core/machine/term.js';
import type { Site } from '../../read/diagram/diagram.js';

/**
 * One call of a standard block in a scan. A block inside a user function block has a BlockRun for
 * each instance.
 */
export interface BlockRun {
  /**
   * The block's label with its instance path, such as `chanA / TON 5 (timer1)`. Unique in the
   * network.
   */
  readonly label: string;
  readonly site: Site;
  readonly definition: BlockDefinition;
  /**
   * The block's inputs and state. Inputs are taken after any inverter, and the outputs in `step`
   * before any.
   */
  readonly call: BlockCall;
  readonly step: BlockStep;
  /** False while EN, a jump or a return keeps the block from running. */
  readonly active: Term;
}

/** A dependency of an edge's value on another edge, in the same scan or an earlier one. */
export interface Feed {
  readonly from: Edge;
  /**
   * The condition under which the value passes through, as defined by Jee, ANDed with `active`.
   * Undefined if there is no path within one scan, as through DELAY.
   */
  readonly condition: Term | undefined;
  /**
   * The standard block and pins that the value passes through. Absent for an edge pin, EN, a
   * guarded write or ST code.
   */
  readonly through?: { readonly block: BlockRun; readonly input: number; readonly output: number };
}

/**
 * An edge of the data-flow graph. Its value is taken after any negation at the source pin, and
 * before any at the target pin. Writing a variable and then reading it in the same scan keeps the
 * same edge; reading last scan's value starts a new one.
 */
export interface Edge {
  /** Such as `PV_OUT`, `T#5s` or `GE 7.OUT`. */
  readonly label: string;
  readonly site: Site;
  /** Undefined for a struct or an array. */
  readonly value: Term | undefined;
  /**
   * The edges that feed this one. Empty if paths start here: at an input, a constant, a literal or
   * last scan's value.
   */
  readonly feeds: readonly Feed[];
}

/**
 * The data-flow graph of one scan, with user blocks inlined. The coverage criteria are defined on
 * it.
 */
export interface Network {
  /** For each non-empty arm of an IF or CASE, keyed by its place, the condition under which it runs. */
  readonly arms: ReadonlyMap<string, Term>;
  /** In execution order. */
  readonly blocks: readonly BlockRun[];
  /** Where paths end: the edge that each observed output takes its value from. */
  readonly sinks: readonly { readonly output: string; readonly edge: Edge }[];
}
