import type { CsvCell } from '../../read/files/csv.js';
import type { Figure } from '../figures/figure.js';
import { recordsToCsv, toCsv, toLatex } from '../tables/formats.js';
import { latexText } from '../tables/latex.js';
import { columnWidths, isPrintable, splitColumns, type Table } from '../tables/table.js';
import { counted } from '../wording.js';
import type { Links } from './links.js';
import { html, type Content, type Markup } from './markup.js';
import type { PageParts } from './parts.js';

/**
 * Widths in characters: of a printed A4 page, of a column before it wraps, and of the gap between
 * columns.
 */
const PRINTED_WIDTH = 116;
const MAX_COLUMN_WIDTH = 30;
const COLUMN_GAP = 3;
/** A longer table starts folded. */
const MAX_OPEN_ROWS = 400;

const MAX_UNSCROLLED_ROWS = 25;

const FORMATS = { svg: 'SVG', 'vl.json': 'Vega-Lite', csv: 'CSV', tex: 'LaTeX' } as const;

type Files = Partial<Record<keyof typeof FORMATS, string>>;

export interface DrawnFigure extends Figure {
  readonly svg: string;
}

export interface Placement {
  readonly title?: string;
  readonly isOpen?: boolean;
}

function figureLatex({ name, caption }: Figure): string {
  return [
    '% Needs \\usepackage{graphicx}, and the PDF that `fbdmut report --formats pdf` draws.',
    '\\begin{figure}',
    '\\centering',
    `\\includegraphics[width=\\linewidth,height=0.8\\textheight,keepaspectratio]{${name}}`,
    `\\caption{${latexText(caption)}}\\label{fig:${name}}`,
    '\\end{figure}\n',
  ].join('\n');
}

function figureCsv({ marks }: Figure): string {
  const records = marks as readonly object[] as readonly Record<string, CsvCell>[];
  return recordsToCsv([...new Set(records.flatMap(Object.keys))], records);
}

/**
 * Renders a page's tables and figures, each with the names of its files and a download button for
 * each file.
 */
export class Exhibits {
  private readonly shown = new Set<string>();

  constructor(
    private readonly parts: PageParts,
    private readonly links: Links,
    /** Whether the files stand in a folder beside the page. */
    private readonly hasFolder: boolean,
  ) {}

  table(table: Table, { title, isOpen }: Placement = {}): Markup {
    const path = `tables/${table.name}`;
    const heading =
      title ?? table.name.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase());
    const rows = html`<span class="muted">${counted(table.rows.length, 'row')}</span>`;
    if (this.hasFolder && !isPrintable(table)) {
      return html`<section class="panel">
        <h2>${heading} ${rows}</h2>
        <p>It is too long for a page, and stands in <a href="${path}.csv">${path}.csv</a>.</p>
        <p class="caption">${table.caption}</p>
      </section>`;
    }
    const files = { csv: toCsv(table), ...(isPrintable(table) && { tex: toLatex(table) }) };
    const body = this.tableMarkup(table, heading);
    const opens = !!isOpen && table.rows.length <= MAX_OPEN_ROWS;
    const isInline = opens && !this.shown.has(path);
    this.parts.add('exhibit', path, { files: named(path, files), html: body.source });
    return this.frame(
      path,
      html`${heading} ${rows}`,
      files,
      table.caption,
      opens,
      isInline && body,
    );
  }

  figure(figure: DrawnFigure, { isOpen = false }: Placement = {}): Markup {
    const { name, title, caption, svg, spec, marks } = figure;
    const path = `figures/${name}`;
    const files = {
      svg: `${svg}\n`,
      'vl.json': `${JSON.stringify(spec, null, 1)}\n`,
      csv: figureCsv(figure),
      tex: figureLatex(figure),
    };
    const topics = marks.map(({ description, subject, criterion, operator }) => ({
      description,
      subject,
      criterion,
      operator,
    }));
    this.parts.add('exhibit', path, { files: named(path, files), marks: topics });
    return this.frame(path, title, files, caption, isOpen, false);
  }

  /**
   * The collapsible frame of a table or figure. Without `body`, the browser fills it when it is
   * first shown. A repeated exhibit is not printed.
   */
  private frame(
    path: string,
    title: Content,
    files: Files,
    caption: string,
    isOpen: boolean,
    body: Content,
  ): Markup {
    const isRepeated = this.shown.has(path);
    this.shown.add(path);
    const buttons = Object.keys(files).map((ending) => {
      const file = fileName(path, ending);
      const format = FORMATS[ending as keyof Files];
      return html`<button data-file="${file}" title="Save ${file}">${format}</button>`;
    });
    const [first] = Object.keys(files);
    return html`<details
      class="panel exhibit ${isRepeated && 'screen'}"
      data-exhibit="${path}"
      ${isOpen && 'open'}
    >
      <summary><h2>${title}</h2></summary>
      <div class="exhibit-body">${body}</div>
      <p class="caption">${caption}</p>
      <p class="files screen">
        <code>${this.hasFolder ? `${path}.${first}` : fileName(path, first)}</code>${buttons}
      </p>
    </details>`;
  }

  /** A table's HTML. A wide table scrolls on screen, and is split by columns for printing. */
  private tableMarkup(table: Table, heading: string): Markup {
    const widths = columnWidths(table).map(
      (width) => Math.min(width, MAX_COLUMN_WIDTH) + COLUMN_GAP,
    );
    const parts = splitColumns(table, widths, PRINTED_WIDTH);
    return html`<div
        class="scroll ${table.rows.length > MAX_UNSCROLLED_ROWS && 'long'} ${parts.length > 1 && 'screen'}"
        tabindex="0"
        role="group"
        aria-label="${heading}"
      >
        ${this.grid(table)}
      </div>
      ${parts.length > 1 && html`<div class="print">${parts.map((part) => this.grid(part))}</div>`}`;
  }

  private grid({ columns, keys, rows }: Table): Markup {
    const head = columns.map(
      (title, i) => html`<th scope="col" class="${i < keys && 'key'}">${title}</th>`,
    );
    const cell = (content: Content, i: number): Markup =>
      i < keys ? html`<td class="key">${content}</td>` : html`<td>${content}</td>`;
    const body = rows.map(
      (row) =>
        html`<tr>
          ${this.links.row(row, keys).map(cell)}
        </tr>`,
    );
    return html`<table class="${keys === columns.length && 'prose'}">
      <thead>
        <tr>
          ${head}
        </tr>
      </thead>
      <tbody>
        ${body}
      </tbody>
    </table>`;
  }
}

function fileName(path: string, ending: string): string {
  return `${path.split('/').at(-1)}.${ending}`;
}

function named(path: string, files: Files): Record<string, string> {
  return Object.fromEntries(
    Object.entries(files).map(([ending, text]) => [fileName(path, ending), text]),
  );
}
