import type { Config, TopLevelSpec } from 'vega-lite';
import { FONT_FAMILY, wrapText } from '../font.js';
import { percentInterval, type Summary } from '../statistics/summary.js';
import { percent, plainText } from '../wording.js';

/**
 * The subject, criterion and operator of a bar or a point. Clicking it in the HTML report filters
 * the mutants by these.
 */
export interface Topic {
  readonly subject?: string;
  readonly criterion?: string;
  readonly operator?: string;
}

/** The data of one bar or point. `description` becomes its label in the SVG. */
export interface FigureDatum extends Topic {
  readonly description: string;
}

export interface Figure {
  /** The base name of its files. */
  readonly name: string;
  readonly title: string;
  readonly caption: string;
  readonly spec: TopLevelSpec;
  /** The data rows of the Vega-Lite `spec`, one for each bar or point. */
  readonly marks: readonly FigureDatum[];
}

/** A figure's name, title and caption, before it is split into parts. */
export type Heading = Pick<Figure, 'name' | 'title' | 'caption'>;

/**
 * Sizes are in CSS pixels, 96 to the inch. A paper's column is 3.33 in wide, its page is 7 by 9 in,
 * and the text is 7.5 pt.
 */
export const COLUMN_WIDTH = 320;
export const PAGE_WIDTH = 672;
export const PAGE_HEIGHT = 864;
export const FONT_SIZE = 10;
export const LINE_HEIGHT = 11;
export const PADDING = 4;
export const PANEL_GAP = 14;
export const INK = '#1a1a1a';

const TEXT = { labelFontSize: FONT_SIZE, labelColor: INK, labelLimit: 0 } as const;

const CONFIG: Config = {
  font: FONT_FAMILY,
  background: 'white',
  padding: PADDING,
  view: { stroke: null },
  axis: {
    ...TEXT,
    labelLineHeight: LINE_HEIGHT,
    domainColor: '#666',
    tickColor: '#666',
    tickSize: 3,
    gridColor: '#e2e2e2',
  },
  header: { ...TEXT, labelFontWeight: 'bold', labelLineHeight: LINE_HEIGHT, labelPadding: 3 },
  legend: { ...TEXT, orient: 'top', offset: 6, columnPadding: 8, rowPadding: 2 },
  title: {
    orient: 'bottom',
    anchor: 'middle',
    frame: 'bounds',
    offset: 4,
    color: INK,
    fontSize: FONT_SIZE,
    fontWeight: 'normal',
    lineHeight: LINE_HEIGHT,
  },
};

/**
 * The properties that all Vega-Lite specs share. The spec's title is drawn below the panels, where
 * it serves as their common axis title.
 */
export function frame(
  heading: Heading,
  axisTitle: string,
  width: number,
): { $schema: string; description: string; title: { text: string[] }; config: Config } {
  return {
    $schema: 'https://vega.github.io/schema/vega-lite/v6.json',
    description: plainText(heading.caption),
    title: { text: wrapText(axisTitle, width - 2 * PADDING, FONT_SIZE) },
    config: CONFIG,
  };
}

/**
 * A Vega expression that looks an axis label up by its index in a parameter. A user's name is thus
 * only ever data: never a key, a field or a part of an expression.
 */
export function lookUp(parameter: string): string {
  return `${parameter}[datum.value]`;
}

/** Describes a bar or a point in words, for a tooltip and a screen reader. */
export function describe(what: string, summary: Summary): string {
  const { low, high } = percentInterval(summary);
  const interval =
    low === null ? 'all agree' : `95 % interval ${percent(low)} to ${percent(high!)}`;
  const repetitions = summary.n > 1 ? ` (${summary.n} repetitions, ${interval})` : '';
  return plainText(`${what}: ${percent(summary.mean)} %${repetitions}`);
}

/** A percentage's mean and confidence interval, rounded, as data fields for a Vega-Lite mark. */
export function estimate(summary: Summary): Record<'mean' | 'low' | 'high', number | null> {
  const { low, high } = percentInterval(summary);
  return { mean: rounded(summary.mean), low: low && rounded(low), high: high && rounded(high) };
}

export function rounded(value: number): number {
  return Math.round(value * 1e4) / 1e4;
}

export function figureOf(
  heading: Heading,
  spec: TopLevelSpec,
  marks: readonly FigureDatum[],
): Figure {
  const { name, title, caption } = heading;
  return { name, title, caption, spec, marks };
}

/** Names the parts of a figure that is too large for one page. */
export function numbered(parts: readonly Figure[]): Figure[] {
  if (parts.length === 1) return [...parts];
  return parts.map((part, i) => ({
    ...part,
    name: i === 0 ? part.name : `${part.name}-${i + 1}`,
    title: `${part.title} (${i + 1} of ${parts.length})`,
  }));
}
