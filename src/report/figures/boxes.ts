import { widestLine, wrapText } from '../font.js';
import type { Estimate } from '../statistics/across-subjects.js';
import { counted, percent, plainText } from '../wording.js';
import {
  COLUMN_WIDTH,
  FONT_SIZE,
  INK,
  LINE_HEIGHT,
  PADDING,
  figureOf,
  frame,
  lookUp,
  rounded,
  type FigureDatum,
  type Figure,
  type Heading,
} from './figure.js';

const MAX_LABEL_WIDTH = 110;
const ROW_HEIGHT = 20;

export const BOX_NOTE =
  'A box spans the quartiles of the groups of programs, with a line at the median, and its ' +
  'whiskers reach the least and the greatest. The dot is the mean, on its 95 % confidence interval over programs.';

/** A box plot with one box for each criterion, on an axis from 0 to 100 %. */
export interface BoxChart extends Heading {
  readonly axisTitle: string;
  readonly rows: readonly (Estimate & { readonly criterion: string })[];
}

function boxData({ rows }: BoxChart): FigureDatum[] {
  return rows.map(({ criterion, spread, low, high }, row) => {
    const { n, min, lowerQuartile, median, upperQuartile, max, mean } = spread;
    const values = { min, lowerQuartile, median, upperQuartile, max, mean, low, high };
    const description =
      `${criterion}: mean ${percent(mean)} %, median ${percent(median)} %, ` +
      `from ${percent(min)} to ${percent(max)} % in ${counted(n, 'group')}`;
    return {
      criterion,
      row,
      ...Object.fromEntries(Object.entries(values).map(([key, at]) => [key, at && rounded(at)])),
      description: plainText(description),
    };
  });
}

export function boxFigure(chart: BoxChart): Figure {
  const labels = chart.rows.map(({ criterion }) => wrapText(criterion, MAX_LABEL_WIDTH, FONT_SIZE));
  const rowHeight = Math.max(ROW_HEIGHT, ...labels.map(({ length }) => length * LINE_HEIGHT + 2));
  const values = boxData(chart);
  const at = (field: string) => ({ field, type: 'quantitative' }) as const;
  const described = { description: { field: 'description' }, tooltip: { field: 'description' } };
  const axis = { title: null, values: [0, 25, 50, 75, 100], labelFlush: false };
  return figureOf(
    chart,
    {
      ...frame(chart, chart.axisTitle, COLUMN_WIDTH),
      data: { values },
      params: [{ name: 'rows', value: labels }],
      width: COLUMN_WIDTH - 2 * PADDING - Math.ceil(widestLine(labels.flat(), FONT_SIZE)) - 20,
      height: rowHeight * labels.length,
      encoding: {
        y: {
          field: 'row',
          type: 'ordinal',
          axis: {
            title: null,
            labelExpr: lookUp('rows'),
            ticks: false,
            labelPadding: 4,
            labelOffset: { expr: `(1 - length(${lookUp('rows')})) * ${LINE_HEIGHT / 2}` },
          },
        },
      },
      layer: [
        {
          mark: { type: 'rule', color: '#666', aria: false },
          encoding: {
            x: { ...at('min'), scale: { domain: [0, 100] }, axis },
            x2: { field: 'max' },
          },
        },
        {
          mark: { type: 'bar', size: 13, fill: '#9cc3e6', stroke: '#444', strokeWidth: 0.4 },
          encoding: { x: at('lowerQuartile'), x2: { field: 'upperQuartile' }, ...described },
        },
        {
          mark: { type: 'tick', color: INK, size: 13, thickness: 1.4, opacity: 1, aria: false },
          encoding: { x: at('median') },
        },
        {
          mark: { type: 'rule', color: '#c0392b', strokeWidth: 2, aria: false },
          encoding: { x: at('low'), x2: { field: 'high' } },
        },
        {
          mark: { type: 'point', fill: '#c0392b', stroke: null, opacity: 1, size: 28, aria: false },
          encoding: { x: at('mean') },
        },
      ],
    },
    values,
  );
}
