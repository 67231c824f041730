import type { DataType } from '../diagram/data-type.js';
import type { XmlDocument, XmlElement } from '../files/xml.js';

export interface FbVariable {
  readonly name: string;
  readonly type: DataType;
  /** An ST literal, or a list of them in brackets. */
  readonly initial?: string;
  /**
   * Set if the runtime provides the value with each event, like a time stamp. It is then a test
   * input even inside a nested block.
   */
  readonly supplied?: boolean;
}

export interface FbEvent {
  readonly name: string;
  /** The event's WITH list: the inputs that it samples, or the outputs that it sends. */
  readonly with: readonly FbVariable[];
}

/**
 * A piece of text and where it is in the XML: in `attribute` of `element`, or else in the element's
 * content.
 */
export interface SourceText {
  readonly text: string;
  readonly element: XmlElement;
  readonly attribute?: string;
}

export interface Algorithm {
  readonly name: string;
  /** `ST`, or the name of another language as the file gives it. */
  readonly language: string;
  readonly source: SourceText;
  /** Set if the user's settings replaced the algorithm's code. */
  readonly replaced?: boolean;
}

export interface Action {
  /** An index into the type's `algorithms`. */
  readonly algorithm?: number;
  /** An index into the type's `eventOutputs`. */
  readonly output?: number;
  /** The `ECAction` element. Absent for the implicit action of a simple function block. */
  readonly element?: XmlElement;
}

export interface State {
  readonly name: string;
  readonly actions: readonly Action[];
}

export interface Transition {
  /** Indexes into the type's `states`. */
  readonly from: number;
  readonly to: number;
  /** As written: `CU[CV < 65535]`. */
  readonly condition: string;
  /** An index into the type's `eventInputs`. Absent if the transition needs no event. */
  readonly event?: number;
  /**
   * The condition's ST expression, with the rest of the condition replaced by spaces so that
   * offsets stay the same.
   */
  readonly guard?: string;
  /** The `ECTransition` element. Absent for the implicit transitions of a simple function block. */
  readonly element?: XmlElement;
}

export interface Parameter {
  readonly name: string;
  readonly source: SourceText;
}

export interface FbInstance {
  readonly name: string;
  readonly type: string;
  readonly parameters: readonly Parameter[];
  readonly element: XmlElement;
}

/** A pin of an instance, or without `instance` a pin of the composite itself. */
export interface Endpoint {
  readonly instance?: string;
  readonly pin: string;
}

export interface Connection {
  readonly from: Endpoint;
  readonly to: Endpoint;
  readonly element: XmlElement;
}

export interface FbInterface {
  readonly name: string;
  readonly document: XmlDocument;
  readonly eventInputs: readonly FbEvent[];
  readonly eventOutputs: readonly FbEvent[];
  readonly inputs: readonly FbVariable[];
  readonly outputs: readonly FbVariable[];
}

/**
 * A function block type with an execution control chart (ECC). For a simple function block, an
 * equivalent chart is generated.
 */
export interface ChartType extends FbInterface {
  readonly kind: 'basic' | 'simple';
  readonly internals: readonly FbVariable[];
  /** The initial state is the first. */
  readonly states: readonly State[];
  /** In order of priority. */
  readonly transitions: readonly Transition[];
  readonly algorithms: readonly Algorithm[];
}

export interface CompositeType extends FbInterface {
  readonly kind: 'composite';
  readonly instances: readonly FbInstance[];
  /** In the order in which events are delivered. */
  readonly eventConnections: readonly Connection[];
  readonly dataConnections: readonly Connection[];
}

/** A service interface function block, whose behaviour is implemented by the runtime. */
export interface ServiceType extends FbInterface {
  readonly kind: 'service';
}

export type FbType = ChartType | CompositeType | ServiceType;

export function hasChart(type: FbType): type is ChartType {
  return type.kind === 'basic' || type.kind === 'simple';
}

/**
 * Whether the condition has the form `EVENT & guard` or `EVENT AND guard`, rather than
 * `EVENT[guard]`. Also true for a bare event.
 */
export function joinsEventAndGuard({ event, condition }: Transition): boolean {
  return event !== undefined && !/^\s*\w+\s*\[/.test(condition);
}

export function endpointName({ instance, pin }: Endpoint): string {
  return instance === undefined ? pin : `${instance}.${pin}`;
}

/**
 * A transition's element id is its 1-based position in the file. States and instances use their
 * names as ids.
 */
export function transitionId(index: number): string {
  return String(index + 1);
}

export function transitionLabel(type: ChartType, index: number): string {
  const { from, to, condition } = type.transitions[index];
  const ends = `${type.states[from].name} -> ${type.states[to].name}`;
  return `transition ${transitionId(index)} (${ends} on ${condition.trim().replace(/\s+/g, ' ')})`;
}
