import { widestLine, wrapText } from '../font.js';
import {
  lookUp,
  COLUMN_WIDTH,
  FONT_SIZE,
  LINE_HEIGHT,
  PADDING,
  PAGE_HEIGHT,
  PAGE_WIDTH,
  PANEL_GAP,
} from './figure.js';

/** Room for the legend, the bottom axis and its title. */
const MARGINS = 90;
const NARROWEST_PANEL = 100;
const MAX_TITLE_LINES = 2;

/** The space that a figure's panels need, from which their grid is chosen. */
export interface PanelShape {
  readonly titles: readonly string[];
  /** The width of the axis to the left of the first panel in a row. */
  readonly axisWidth: number;
  /** The extra width needed to the right of each plot. */
  readonly overhang: number;
  height(plotWidth: number): number;
}

export interface PanelGrid {
  /** The width of the whole figure. */
  readonly width: number;
  readonly columns: number;
  readonly plotWidth: number;
  /** How many panels fit on a page. */
  readonly capacity: number;
  titleLines(title: string): string[];
}

function gridAt(width: number, columns: number, shape: PanelShape): PanelGrid {
  const room = width - 2 * PADDING - shape.axisWidth - (columns - 1) * PANEL_GAP;
  const plotWidth = Math.floor(room / columns) - shape.overhang;
  const titleLines = (title: string): string[] => wrapText(title, plotWidth, FONT_SIZE, 'bold');
  const lines = shape.titles.reduce((most, title) => Math.max(most, titleLines(title).length), 1);
  const pitch = shape.height(plotWidth) + lines * LINE_HEIGHT + PANEL_GAP + 6;
  const rows = Math.max(1, Math.floor((PAGE_HEIGHT - MARGINS) / pitch));
  return { width, columns, plotWidth, capacity: rows * columns, titleLines };
}

/**
 * The grid with the most columns in which the panels are still wide enough for their axes and
 * titles.
 */
function densestGrid(width: number, shape: PanelShape): PanelGrid {
  const fitting = Math.floor((width - shape.axisWidth) / (NARROWEST_PANEL + PANEL_GAP));
  for (let columns = Math.min(fitting, shape.titles.length); columns > 1; columns--) {
    const grid = gridAt(width, columns, shape);
    if (shape.titles.every((title) => grid.titleLines(title).length <= MAX_TITLE_LINES))
      return grid;
  }
  return gridAt(width, 1, shape);
}

/**
 * Chooses a grid as wide as one column of a paper if all the panels fit in it, and otherwise as
 * wide as the page.
 */
export function chooseGrid(shape: PanelShape): PanelGrid {
  const narrow = densestGrid(COLUMN_WIDTH, shape);
  return narrow.capacity >= shape.titles.length ? narrow : densestGrid(PAGE_WIDTH, shape);
}

/** Splits the panels over as few pages as possible, evenly and in whole rows. */
export function pages<Panel>(
  panels: readonly Panel[],
  { capacity, columns }: PanelGrid,
): Panel[][] {
  const count = Math.ceil(panels.length / capacity);
  const size = Math.ceil(panels.length / count / columns) * columns;
  return Array.from({ length: count }, (_, i) => panels.slice(i * size, (i + 1) * size));
}

/** Wraps a legend's labels into lines, and chooses the legend's number of columns. */
export function legendLayout(
  labels: readonly string[],
  width: number,
  symbolWidth: number,
): { lines: string[][]; columns: number } {
  const lines = labels.map((label) => wrapText(label, width - symbolWidth, FONT_SIZE));
  const fitting = Math.floor(width / (widestLine(lines.flat(), FONT_SIZE) + symbolWidth));
  const rows = Math.ceil(labels.length / Math.max(1, fitting));
  return { lines, columns: Math.ceil(labels.length / rows) };
}

interface Facets {
  readonly facet: { field: string; type: 'ordinal'; header: object };
  readonly columns: number;
  readonly spacing: number;
}

/** Splits a spec by the field `panel`, with titles from the parameter `panels`. */
export function facets({ columns }: PanelGrid): Facets {
  const header = { title: null, labelExpr: lookUp('panels'), labelAnchor: 'start' };
  return { facet: { field: 'panel', type: 'ordinal', header }, columns, spacing: PANEL_GAP };
}
