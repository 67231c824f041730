import type { GuaranteeVerdict } from '../../decide/guarantee/verdict.js';
import type { MutantVerdict } from '../../decide/proof/outcome.js';
import type { PlacedDrawing } from '../drawing/placed.js';
import type { FigureDatum } from '../figures/figure.js';
import type {
  Drawing,
  Gap,
  MutantDetails,
  DrawingPlace,
  SubjectDetails,
} from '../results/details.js';
import type { GuaranteeRow } from '../results/rows.js';

export interface PageSubject {
  readonly name: string;
  /** The base name of its file. */
  readonly file: string;
  /** Null for IEC 61499, where a step is an event. */
  readonly scanTimeMs: number | null;
  /** For each of the page's criteria, the number of suites whose kills are in the page's data. */
  readonly suites: readonly number[];
}

/** The page's top-level data, which every tab uses: its criteria, operators and subjects. */
export interface PageIndex {
  readonly command: 'score' | 'run';
  readonly criteria: readonly string[];
  /** The criteria that have at least one uncovered requirement. */
  readonly measures: readonly string[];
  readonly operators: readonly string[];
  readonly hasGuarantees: boolean;
  readonly subjects: readonly PageSubject[];
}

/** What is needed to list, count and filter a mutant. */
export interface ListedMutant {
  readonly id: string;
  readonly operator: string;
  readonly location: string;
  readonly change: string;
  readonly verdict: MutantVerdict;
  readonly unobserved?: boolean;
  readonly assumed?: boolean;
  /**
   * Set if the mutant is equivalent only as long as nothing outside the program, such as an HMI,
   * writes the variables that seem to be written from outside.
   */
  readonly needsDriving?: boolean;
  readonly accepted?: boolean;
  readonly place?: DrawingPlace;
  /** An index into `MutantList.networks`. */
  readonly network?: number;
  /**
   * By the index of the criterion: `kills` is the number of suites that kill the mutant, and
   * `guarantees` says whether every suite that meets the criterion must.
   */
  readonly kills: readonly number[];
  readonly guarantees?: readonly (GuaranteeVerdict | null)[];
}

export interface MutantList {
  readonly mutants: readonly ListedMutant[];
  /** The networks, each with a name such as `Rung 3: Primary pump`. */
  readonly networks: readonly { readonly name: string; readonly comment?: string }[];
}

/**
 * A criterion's first suite that kills a mutant. `count` is the number of its tests that kill the
 * mutant, and `tests` lists the first few.
 */
export interface KillingSuite {
  readonly repetition: number;
  count: number;
  readonly tests: [test: string, cycle: number][];
}

/** A test as spreadsheet rows, in the format that `score` reads. */
export interface SheetTest {
  readonly name: string;
  /** The columns. `variable` is absent for those that hold no variable, such as the test's name. */
  readonly columns: readonly {
    readonly header: string;
    readonly unit?: string;
    readonly variable?: string;
    readonly role: 'input' | 'output' | 'hold' | 'repeat' | 'other';
  }[];
  readonly rows: readonly (readonly string[])[];
  /** The number of scans that each row lasts. */
  readonly scans: readonly number[];
  readonly delimiter: string;
}

/**
 * The column of an expected output. A driven variable is an input too, so its header then starts
 * with "Expected".
 */
export function outputColumn(
  variable: string,
  inputs: readonly string[],
): SheetTest['columns'][number] {
  return {
    header: inputs.includes(variable) ? `Expected ${variable}` : variable,
    variable,
    role: 'output',
  };
}

/** The advice of `score` on a mutant that the user's tests do not kill. */
export interface ScoreAdvice {
  /** Why it survives and what would kill it, or why it is accepted. */
  readonly advice: string;
  /** An index into the subject's `sheetTests`, and the row in which that test kills it. */
  readonly killer?: { readonly test: number; readonly row: number };
}

/** The data for a mutant's detail panel, which is needed only when the mutant is selected. */
export interface MutantPanel extends Omit<MutantDetails, 'id' | 'place'>, Partial<ScoreAdvice> {
  readonly method: string;
  /** For each of the page's criteria, the first suite that kills the mutant, or null. */
  readonly killingSuites: readonly (KillingSuite | null)[];
  readonly guarantees?: readonly Omit<GuaranteeRow, 'subject' | 'mutant'>[];
}

export interface SubjectPanels extends Pick<
  SubjectDetails,
  'signals' | 'testRows' | 'sparingSuites'
> {
  /** One for each mutant, in the order of `MutantList.mutants`. */
  readonly mutants: readonly MutantPanel[];
  readonly sheetTests?: readonly SheetTest[];
  /** The state variables whose initial values a test may set. */
  readonly startStates: readonly string[];
}

export interface SubjectDrawings {
  readonly drawings: readonly Drawing[];
  /** Null for a drawing that the page lays out itself, network by network. */
  readonly layouts: readonly (PlacedDrawing | null)[];
}

/** A table or a figure. */
export interface ExhibitData {
  /** The contents of its downloadable files, by file name. */
  readonly files: Readonly<Record<string, string>>;
  /** A table's HTML. Absent for a figure, which is shown from its SVG in `files`. */
  readonly html?: string;
  readonly marks?: readonly FigureDatum[];
}

/** The parts of the page's data by kind. Each is parsed when it is first needed. */
export interface PartsByKind {
  readonly index: PageIndex;
  /**
   * `list`, `panels`, `drawings` and `gaps` each have one part per subject, keyed by the subject's
   * index.
   */
  readonly list: MutantList;
  readonly panels: SubjectPanels;
  readonly drawings: SubjectDrawings;
  readonly gaps: readonly Gap[];
  /** One part for each table or figure, keyed by the path of its files without the extension. */
  readonly exhibit: ExhibitData;
}

export function partId(kind: keyof PartsByKind, key: string | number = ''): string {
  return `data-${kind}-${key}`;
}
