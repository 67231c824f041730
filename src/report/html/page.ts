import type { Results } from '../results/rows.js';
import { StudyResults } from '../statistics/study.js';
import type { Table } from '../tables/table.js';
import { Exhibits, type DrawnFigure } from './exhibits.js';
import { Links } from './links.js';
import { html, type Content } from './markup.js';
import { addPageData } from './page-data.js';
import { PageParts } from './parts.js';
import { runSummary } from './run-summary.js';
import type { ScoreFacts } from './score-facts.js';
import { scoreSummary } from './score-summary.js';
import { browserScripts, styleSheet } from './scripts.js';
import { addressOf } from './view.js';

export type { DrawnFigure } from './exhibits.js';

/**
 * The page needs no network access, and this Content Security Policy makes the browser enforce
 * that.
 */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'; img-src data:";
/**
 * Figures after the first `MAX_OPEN_FIGURES`, and tables longer than `MAX_OPEN_ROWS`, start
 * collapsed so that their tabs open quickly.
 */
const MAX_OPEN_FIGURES = 8;
const MAX_OPEN_ROWS = 30;

interface Panes {
  readonly summary: Content;
  readonly figures?: Content;
  readonly tables?: Content;
}

function pageOf(title: string, { summary, figures, tables }: Panes, parts: PageParts): string {
  const tabs = {
    summary: 'Summary',
    mutants: 'Mutants',
    requirements: 'Uncovered',
    figures: figures && 'Figures',
    tables: tables && 'Tables',
  };
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="generator" content="fbdmut" />
        <title>${title} · fbdmut</title>
        <link rel="icon" href="data:," />
        ${styleSheet()}
      </head>
      <body>
        <header>
          <span class="brand">fbdmut</span>
          <h1>${title}</h1>
          <nav class="screen" aria-label="Tabs">
            ${Object.entries(tabs).map(([tab, name]) => name && html`<a data-tab="${tab}" href="${addressOf({ tab })}">${name}</a>`)}
          </nav>
          <button id="print" class="screen">Print</button>
        </header>
        <main>
          <div id="summary" class="pane page">${summary}</div>
          <div id="explorer" class="pane screen" hidden></div>
          <div id="appendix" class="print"></div>
          <div id="figures" class="pane page" hidden><div class="figures">${figures}</div></div>
          <div id="tables" class="pane page" hidden>${tables}</div>
        </main>
        ${parts.scripts()} ${browserScripts()}
      </body>
    </html>`;
  return `${page.source}\n`;
}

/** Builds the HTML report of the command `run`. */
export async function reportPage(
  results: Results,
  study: StudyResults,
  tables: readonly Table[],
  figures: readonly DrawnFigure[],
): Promise<string> {
  const parts = new PageParts();
  const data = await addPageData(parts, results, study);
  const links = new Links(data);
  const exhibits = new Exhibits(parts, links, true);
  const panes = {
    summary: runSummary({ results, study, tables, figures }, data, exhibits, links),
    figures:
      figures.length > 0 &&
      figures.map((figure, i) => exhibits.figure(figure, { isOpen: i < MAX_OPEN_FIGURES })),
    tables: tables.map((table) =>
      exhibits.table(table, { isOpen: table.rows.length <= MAX_OPEN_ROWS }),
    ),
  };
  return pageOf(results.manifest.title, panes, parts);
}

/**
 * Builds the HTML report of the command `score`. `results` are those of a run whose only suite is
 * the user's.
 */
export async function scorePage(results: Results, score: ScoreFacts): Promise<string> {
  const parts = new PageParts();
  const data = await addPageData(parts, results, new StudyResults(results), score);
  const links = new Links(data);
  const summary = scoreSummary(results, score, data, new Exhibits(parts, links, false), links);
  return pageOf(results.manifest.title, { summary }, parts);
}
