import type { Excerpt } from '../../mutate/mutant.js';
import type { RequirementVerdict } from '../../decide/proof/outcome.js';
import type { DiagramNetwork, LadderRole, Point } from '../../read/diagram/diagram.js';

export interface DrawnPin {
  readonly name: string;
  readonly negated?: boolean;
  /** An edge or storage modifier as its letter: P, N, S or R. */
  readonly modifier?: string;
  /** The pin's position in the source file, relative to the element's position. */
  readonly anchor?: Point;
}

export interface DrawnElement {
  readonly shape: 'block' | 'variable' | 'state' | 'transition' | 'line';
  /** The element's name in the result tables, such as `TON 11 (trip_delay)`. */
  readonly label: string;
  /** The block's type, the variable's expression, the state's name or the transition's guard. */
  readonly title: string;
  /** A block's id and instance, or a state's actions. */
  readonly notes: readonly string[];
  readonly inputs: readonly DrawnPin[];
  readonly outputs: readonly DrawnPin[];
  readonly position?: Point;
  readonly size?: { readonly width: number; readonly height: number };
  /** An index into the drawing's `networks`. */
  readonly network?: number;
  readonly ladder?: LadderRole | 'coil';
  /**
   * Set only in a mutant's `DrawnEdit`. An omitted contact always conducts, and any other omitted
   * element does not run.
   */
  readonly omitted?: boolean;
}

/** A wire from an output pin to an input pin. Each end is an element's index and a pin's index. */
export interface DrawnWire {
  readonly from: readonly [element: number, output: number];
  readonly to: readonly [element: number, input: number];
  /** The wire's points in the source file, from the output to the input. */
  readonly route?: readonly Point[];
}

/** A diagram, a network of function blocks, a state chart or the lines of ST, before any layout. */
export interface Drawing {
  readonly name: string;
  readonly kind: 'diagram' | 'ladder' | 'network' | 'chart' | 'text';
  readonly elements: readonly DrawnElement[];
  readonly wires: readonly DrawnWire[];
  /** Absent in older results, whose ladders can be drawn only as the equivalent blocks. */
  readonly networks?: readonly DiagramNetwork[];
}

/** What a mutant changes in a drawing. */
export interface DrawnEdit {
  /**
   * The changed elements, with their indexes. An index past the drawing's last element is a new
   * element.
   */
  readonly elements: readonly (readonly [index: number, element: DrawnElement])[];
  /** All the wires that lead into these elements. */
  readonly wires: readonly DrawnWire[];
}

/** The index of a drawing, and of one of its elements. */
export type DrawingPlace = readonly [drawing: number, element: number];

/**
 * A variable's values during a test. It changes to `values[i]` in cycle `cycles[i]`, and keeps that
 * value until the next change.
 */
export interface TimingSignal {
  readonly name: string;
  readonly type: string;
  readonly cycles: readonly number[];
  readonly values: readonly string[];
}

/**
 * The timing diagram of a test that kills a mutant in its last scan. `inputs` and `outputs` hold
 * indexes into `SubjectDetails.signals`.
 */
export interface Timing {
  readonly scans: number;
  /** The first cycle of the diagram. It is above 0 if the whole test has too many changes to draw. */
  readonly from: number;
  /** The inputs that the differing outputs depend on. */
  readonly inputs: readonly number[];
  readonly outputs: readonly (readonly [original: number, mutant: number])[];
  /**
   * The number of relevant inputs and differing outputs that were left out to limit the diagram's
   * size.
   */
  readonly omitted: number;
}

/** The rows of a subject's killing tests. Each is kept once, since many tests begin alike. */
export interface TestRows {
  /** The headers of the columns `hold` and `repeat`, and of the inputs. */
  readonly columns: readonly string[];
  /** Each row as tab-separated text: the number of scans that it lasts, then its cells. */
  readonly rows: readonly string[];
}

/** The complete test, of which a `Timing` may show only a part. */
export interface KillingTest {
  /** Indexes into the subject's `testRows`. */
  readonly rows: readonly number[];
  /** The indexes of the inputs that can affect the kill. The others may have any value. */
  readonly inputs: readonly number[];
}

export interface MutantDetails {
  readonly id: string;
  readonly place?: DrawingPlace;
  readonly timing?: Timing;
  readonly test?: KillingTest;
  readonly edit?: DrawnEdit;
  /** The original and the mutated text, if the fault is in ST. */
  readonly excerpt?: Excerpt;
}

/** `missed`: a test could cover the requirement, but the suite has none that does. */
export type GapVerdict = Exclude<RequirementVerdict, 'covered'> | 'missed';

/** The uncovered requirements of one criterion that have one verdict. */
export interface Gap {
  readonly criterion: string;
  readonly verdict: GapVerdict;
  readonly count: number;
  /** The number of these requirements at each element of the drawings. */
  readonly marks: readonly { readonly place: DrawingPlace; readonly count: number }[];
  /** The first few of the requirements, as examples. */
  readonly examples: readonly { readonly text: string; readonly places: readonly DrawingPlace[] }[];
}

/** A suite that meets a criterion but spares (does not kill) some mutants. */
export interface SparingSuite {
  readonly criterion: string;
  /**
   * For the suite with the fewest kills, its path in the run's folder. `guarantees.csv` says which
   * mutants it spares.
   */
  readonly file?: string;
  /** For any other suite, the ids of the mutants that it was made to spare. */
  readonly spares?: readonly string[];
  /** The suite as CSV. Left out if it is too long for the page. */
  readonly csv?: string;
}

/**
 * A subject's data for the HTML report that is not in the tables or the manifest, such as its
 * drawings. Plain JSON.
 */
export interface SubjectDetails {
  readonly name: string;
  /** `diagram`, or for IEC 61499 `basic`, `simple` or `composite`. */
  readonly kind: string;
  /** The number of data paths. Null if the subject has no diagram. */
  readonly paths: number | null;
  readonly drawings: readonly Drawing[];
  readonly mutants: readonly MutantDetails[];
  /** The signals of all timing diagrams, each stored once, since one test often kills many mutants. */
  readonly signals: readonly TimingSignal[];
  readonly testRows?: TestRows;
  readonly gaps: readonly Gap[];
  readonly sparingSuites?: readonly SparingSuite[];
  /** The parts of the program that are proved to have no effect, as sentences. */
  readonly findings?: readonly string[];
}
