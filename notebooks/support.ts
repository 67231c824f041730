import type { ColumnTable } from 'arquero';
import { View, parse } from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { readResults, type Results } from '../dist/index.js';

/** Awaited, since the value of a cell can reach Jupyter after the cell has been declared done. */
function display(contents: Record<string, string>): Promise<void> {
  return Deno.jupyter.display(contents, { raw: true });
}

/** The run that FBDMUT_RESULTS names, or else the one that `npm start` leaves. */
export function openRun(): Results {
  return readResults(process.env.FBDMUT_RESULTS ?? '../out/quick');
}

/** As SVG, which every front end shows without a plug-in or a network. */
export async function chart(spec: TopLevelSpec): Promise<void> {
  const view = new View(parse(compile(spec).spec), { renderer: 'none' });
  return display({ 'image/svg+xml': await view.toSVG() });
}

const escaped = (text: string): string => text.replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`);

function cell(value: unknown): string {
  const isFraction = typeof value === 'number' && !Number.isInteger(value);
  return escaped(isFraction ? value.toFixed(1) : String(value ?? ''));
}

/** Arquero's own HTML would take a name such as `<script>` for markup. */
export function table(frame: ColumnTable): Promise<void> {
  const columns = frame.columnNames();
  const line = (tag: string, values: unknown[]): string =>
    `<tr>${values.map((value) => `<${tag}>${cell(value)}</${tag}>`).join('')}</tr>`;
  const rows = (frame.ungroup().objects() as Record<string, unknown>[]).map((row) =>
    line(
      'td',
      columns.map((name) => row[name]),
    ),
  );
  return display({ 'text/html': `<table>${line('th', columns)}${rows.join('')}</table>` });
}
