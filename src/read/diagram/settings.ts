import type { Profile } from '../../core/profiles.js';

/**
 * The user's settings for analysing a program. Values are ST literals, and names are
 * case-insensitive.
 */
export interface Settings {
  /** A POU's name, or `POU.action`. */
  readonly pou?: string;
  /** The name of a task, whose programs are then analysed together as one. */
  readonly task?: string;
  readonly scanTimeMs?: number;
  /** The PLC runtime to model. The next four settings each override one of its rules. */
  readonly profile?: Profile;
  readonly executionOrder?: 'position' | 'file';
  readonly counterLimit?: 'type' | 'preset';
  readonly feedback?: 'same-scan' | 'next-scan';
  /** The unit of the number in conversions such as TIME_TO_INT. */
  readonly timeUnit?: 'ms' | 's';
  /** How many iterations of a WHILE or REPEAT loop are unrolled if its end depends on the inputs. */
  readonly loopBound?: number;
  /** Inputs or constants that are fixed to a value. */
  readonly constants?: Readonly<Record<string, string>>;
  readonly ranges?: Readonly<Record<string, { readonly min: string; readonly max: string }>>;
  readonly initial?: Readonly<Record<string, string>>;
  /**
   * ST conditions that the inputs are assumed to satisfy in every scan. `PREV(x)` is an input's or
   * output's value in the previous scan.
   */
  readonly assume?: readonly string[];
  /**
   * State variables whose initial value each test may set. `readStartStates` takes the list from a
   * suite.
   */
  readonly startStates?: readonly string[];
  /**
   * Variables that both the program and a test may write, as an operator does from an HMI. If the
   * list is given, even empty, fbdmut does not suggest further ones.
   */
  readonly driven?: readonly string[];
  /** The observed outputs, in place of the default ones. */
  readonly outputs?: readonly string[];
  /** How far an output may be from its expected value: `0.01`, `1%`, `20ms` or `level=0.5`. */
  readonly tolerance?: readonly string[];
  /**
   * The sheets of a workbook that hold the tests. By default, every sheet that looks like a table
   * of tests.
   */
  readonly sheets?: readonly string[];
  /** Maps a suite's column header to a variable, or to a role such as `test`, `hold` or `ignore`. */
  readonly columns?: Readonly<Record<string, string>>;
  /** What an X in a suite's Boolean column stands for: any value, or TRUE. */
  readonly xMeans?: 'any' | 'true';
  /** Files that define blocks which the program's file lacks; for IEC 61499, folders too. */
  readonly libraries?: readonly string[];
  /**
   * JavaScript modules that add mutation operators, coverage criteria and blocks. They cannot be
   * set in a settings file.
   */
  readonly plugins?: readonly string[];
  /** Block types without a definition. Their outputs become test inputs. */
  readonly freeBlocks?: readonly string[];
  /**
   * The path of FBDTester's `NAME_test_doc.txt` for a pSET program, overriding the one beside the
   * program. Other settings take precedence over it.
   */
  readonly sideFile?: string;
  /** IEC 61499: the order in which events propagate. */
  readonly eventOrder?: 'breadth-first' | 'depth-first';
  /** IEC 61499: ST code that replaces the algorithm `TYPE.NAME`. */
  readonly algorithms?: Readonly<Record<string, string>>;
}

/** Turns the list `none` into an empty list, which a command-line flag cannot otherwise express. */
export function withoutNone(names: readonly string[]): string[] {
  return names.length === 1 && names[0].toLowerCase() === 'none' ? [] : [...names];
}
