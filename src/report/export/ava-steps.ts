import type { Machine, Port, SuiteTest } from '../../core/machine/machine.js';
import type { Value } from '../../core/machine/sort.js';
import { piecesOf, type Piece } from '../../core/machine/test.js';
import { boundsOf, type Tolerances } from '../../core/machine/tolerance.js';
import type { Enums } from './enums.js';
import { propertyKey } from './text.js';

/** The name under which the test imports the program. */
export const MODULE = 'program';

/** Writes tests as the arrays of steps that an exported ava test replays. */
export class StepWriter {
  constructor(
    private readonly machine: Machine,
    private readonly enums: Enums,
    private readonly tolerances: Tolerances,
  ) {}

  /**
   * The code of a test's array of steps: one for each row or repeated group. Identical consecutive
   * one-scan rows are merged into one step.
   */
  steps(test: SuiteTest, cells: readonly (readonly (Value | undefined)[])[]): string {
    let row = 0;
    const write = (pieces: readonly Piece[], indent: string): string => {
      const steps: { count?: number; fields: string[] }[] = [];
      for (const piece of pieces) {
        if ('body' in piece) {
          const body = write(piece.body, `${indent}    `);
          steps.push({ fields: [`repeat: ${piece.times}`, `steps: ${body}`] });
          continue;
        }
        const fields = this.fieldsOf(piece.scan, cells[row++]);
        const last = steps.at(-1);
        if (piece.times > 1) steps.push({ fields: [`hold: ${piece.times}`, ...fields] });
        else if (last?.count && last.fields.join() === fields.join()) last.count++;
        else steps.push({ count: 1, fields });
      }
      const texts = steps.map(({ count, fields }) => {
        const lines = [...(count ? [`scans: ${count}`] : []), ...fields];
        return `${indent}  {\n${lines.map((line) => `${indent}    ${line},\n`).join('')}${indent}  },\n`;
      });
      return `[\n${texts.join('')}${indent}]`;
    };
    return write(piecesOf(test), '  ');
  }

  private fieldsOf(scan: readonly Value[], cells: readonly (Value | undefined)[]): string[] {
    const { inputs, outputs } = this.machine;
    const text = (port: Port, value: Value): string => this.enums.valueText(port, value, MODULE);
    const object = (entries: readonly string[]): string =>
      entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
    const [exact, between]: string[][] = [[], []];
    outputs.forEach((port, i) => {
      const [value, tolerance] = [cells[i], this.tolerances[i]];
      if (value === undefined) return;
      const key = propertyKey(port.name);
      if (!tolerance || Number.isNaN(value)) return exact.push(`${key}: ${text(port, value)}`);
      const bounds = boundsOf(port.type.sort, value, tolerance).map((bound) => text(port, bound));
      return between.push(`${key}: [${bounds.join(', ')}]`);
    });
    return [
      `inputs: ${object(inputs.map((port, i) => `${propertyKey(port.name)}: ${text(port, scan[i])}`))}`,
      `outputs: ${object(exact)}`,
      ...(between.length > 0 ? [`between: ${object(between)}`] : []),
    ];
  }
}
