import type { Cell } from '../../formats/csv.js';

/** A table as it is printed, and its figures as tidy data. */
export interface Table {
  /** Its files' name, and its label in LaTeX. */
  readonly name: string;
  readonly caption: string;
  readonly columns: readonly string[];
  /** How many leading columns name a row. They stand left, and again in each part of a wide table. */
  readonly keys: number;
  readonly rows: readonly (readonly string[])[];
  /** One record for each row of the CSV file. Without it, the file holds the printed cells. */
  readonly data?: readonly Readonly<Record<string, Cell>>[];
}

/** The length of each column's longest cell. */
export function columnWidths({ columns, rows }: Table): number[] {
  return columns.map((title, i) =>
    rows.reduce((width, row) => Math.max(width, row[i].length), title.length),
  );
}

/** Cuts a table into parts of about equal numbers of columns, none wider than `limit` if it can. */
export function splitColumns(table: Table, widths: readonly number[], limit: number): Table[] {
  const indexes = [...table.columns.keys()];
  const [keys, values] = [indexes.slice(0, table.keys), indexes.slice(table.keys)];
  const cut = (size: number): number[][] =>
    Array.from({ length: Math.max(1, Math.ceil(values.length / size)) }, (_, part) => [
      ...keys,
      ...values.slice(part * size, (part + 1) * size),
    ]);
  const fits = (part: number[]): boolean => part.reduce((sum, i) => sum + widths[i], 0) <= limit;
  let parts = cut(Math.max(1, values.length));
  for (let count = 2; count <= values.length && !parts.every(fits); count++) {
    parts = cut(Math.ceil(values.length / count));
  }
  return parts.map((part) => ({
    ...table,
    columns: part.map((i) => table.columns[i]),
    rows: table.rows.map((row) => part.map((i) => row[i])),
  }));
}
