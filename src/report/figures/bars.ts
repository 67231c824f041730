import type { TopLevelSpec } from 'vega-lite';
import { evenChunks } from '../chunks.js';
import { widestLine, wrapText } from '../font.js';
import type { Summary } from '../statistics/summary.js';
import { NONE, percent, plainText } from '../wording.js';
import {
  FONT_SIZE,
  INK,
  LINE_HEIGHT,
  PADDING,
  describe,
  estimate,
  figureOf,
  frame,
  lookUp,
  numbered,
  rounded,
  type FigureDatum,
  type Figure,
  type Heading,
  type Topic,
} from './figure.js';
import { chooseGrid, facets, legendLayout, pages, type PanelGrid } from './grid.js';

/**
 * The bars' colours. They differ in lightness, so they work in greyscale, and a black error bar
 * shows on each.
 */
const FILLS = ['#5b9bd5', '#f3cf7f', '#ffffff'];
/** The colour of a bar with markers. It is light, so that they show on it. */
const FLOOR = '#9cc3e6';
const BAR_PITCH = 12;
const WIDEST_LABEL = 110;
const VALUE_WIDTH = 31;
/**
 * The height of a row with markers. They are drawn at different heights, so that their lines do not
 * hide each other.
 */
const MARKED_PITCH = 18;
const MARKERS = [
  { shape: 'diamond', colour: '#c0392b', lane: 0 },
  { shape: 'circle', colour: INK, lane: -3.5 },
  { shape: 'cross', colour: '#8a6d00', lane: 3.5 },
];

/** An offset that centres a label of several lines on its bar. Vega would align only its first line. */
const CENTRED = { expr: `(1 - length(${lookUp('rows')})) * ${LINE_HEIGHT / 2}` };

export interface Bar {
  readonly summary: Summary | undefined;
  readonly topic: Topic;
  /** The values of this bar's markers, in the order of `BarChart.markers`. */
  readonly markers?: readonly (Summary | undefined)[];
}

/** Panels of horizontal bars from 0 to 100. Each bar is named beside it, so none needs a colour. */
export interface BarChart extends Heading {
  readonly axisTitle: string;
  readonly panels: readonly string[];
  readonly rows: readonly string[];
  /** The names of the bars within each row, if a row has more than one. */
  readonly series?: readonly string[];
  /**
   * The names of up to three markers on each bar's row. A marker is a point at the mean, with a
   * line from the minimum to the maximum.
   */
  readonly markers?: readonly string[];
  bar(panel: number, row: number, series: number): Bar;
}

type Layer = Extract<TopLevelSpec, { layer: unknown }>['layer'][number];

interface Part {
  readonly panels: readonly number[];
  readonly series: readonly number[];
  readonly grid: PanelGrid;
  readonly rowLabels: readonly string[][];
  readonly rowHeight: number;
}

function barData(chart: BarChart, part: Part): FigureDatum[] {
  const datum = (panel: number, row: number, series: number): FigureDatum => {
    const { summary, topic } = chart.bar(panel, row, series);
    const what = [chart.panels[panel], chart.rows[row], chart.series?.[series]].filter(Boolean);
    const value = summary
      ? {
          ...estimate(summary),
          text: percent(summary.mean),
          description: describe(what.join(', '), summary),
        }
      : { mean: null, low: null, high: null, text: NONE, description: 'no figure' };
    return { ...topic, ...{ panel, row, series }, ...value };
  };
  return part.panels.flatMap((panel) =>
    chart.rows.flatMap((_, row) => part.series.map((series) => datum(panel, row, series))),
  );
}

function markerData(chart: BarChart, part: Part): FigureDatum[] {
  const ofRow = (panel: number, row: number): FigureDatum[] => {
    const { markers = [], topic } = chart.bar(panel, row, 0);
    return markers.flatMap((summary, marker) => {
      if (!summary) return [];
      const what = [chart.panels[panel], chart.rows[row], chart.markers![marker]].join(', ');
      const [value, least, most] = [summary.mean, summary.min, summary.max].map(rounded);
      const range = least < most ? `, from ${percent(least)} to ${percent(most)}` : '';
      const description = plainText(`${what}: ${percent(value)} %${range}`);
      return { ...topic, panel, row, marker, value, least, most, description };
    });
  };
  return part.panels.flatMap((panel) => chart.rows.flatMap((_, row) => ofRow(panel, row)));
}

/** The layers that draw the markers. They share the bars' legend, in which they follow the series. */
function markerLayers({ markers = [] }: BarChart): Layer[] {
  return markers.flatMap((_, marker): Layer[] => {
    const { shape, colour, lane } = MARKERS[marker];
    const transform = [{ filter: { field: 'marker', equal: marker } }];
    return [
      {
        transform,
        mark: { type: 'rule', color: colour, strokeWidth: 1.2, yOffset: lane, aria: false },
        encoding: { x: { field: 'least', type: 'quantitative' }, x2: { field: 'most' } },
      },
      {
        transform,
        mark: {
          type: 'point',
          shape,
          fill: colour,
          stroke: null,
          opacity: 1,
          size: 36,
          yOffset: lane,
        },
        encoding: {
          x: { field: 'value', type: 'quantitative' },
          description: { field: 'description' },
          tooltip: { field: 'description' },
        },
      },
    ];
  });
}

function barSpec(chart: BarChart, part: Part, values: FigureDatum[]): TopLevelSpec {
  const { grid, series, rowLabels, rowHeight } = part;
  const legendWidth = grid.width - 2 * PADDING - widestLine(rowLabels.flat(), FONT_SIZE) - 6;
  const legend = legendLayout(
    [...(chart.series ?? ['']), ...(chart.markers ?? [])],
    legendWidth,
    24,
  );
  const markers = MARKERS.slice(0, chart.markers?.length ?? 0);
  const shapes = [...series.map(() => 'square'), ...markers.map(({ shape }) => shape)];
  const barsOnly = markers.length > 0 && { transform: [{ filter: 'isValid(datum.series)' }] };
  const ticks = grid.plotWidth > 130 ? [0, 25, 50, 75, 100] : [0, 50, 100];
  return {
    ...frame(chart, chart.axisTitle, grid.width),
    data: { values },
    params: [
      { name: 'panels', value: chart.panels.map(grid.titleLines) },
      { name: 'rows', value: rowLabels },
      { name: 'series', value: legend.lines },
    ],
    ...facets(grid),
    spec: {
      width: grid.plotWidth,
      height: rowHeight * chart.rows.length,
      view: { fill: '#f3f3f3' },
      encoding: {
        y: {
          field: 'row',
          type: 'ordinal',
          scale: { domain: [...chart.rows.keys()], paddingInner: 0.2, paddingOuter: 0.1 },
          axis: {
            title: null,
            labelExpr: lookUp('rows'),
            ticks: false,
            labelPadding: 4,
            labelOffset: CENTRED,
          },
        },
        ...(series.length > 1 && {
          yOffset: { field: 'series', type: 'ordinal', scale: { domain: [...series] } },
        }),
      },
      layer: [
        {
          ...barsOnly,
          mark: { type: 'bar', stroke: '#444', strokeWidth: 0.4 },
          encoding: {
            x: {
              field: 'mean',
              type: 'quantitative',
              stack: null,
              scale: { domain: [0, 100] },
              axis: { title: null, values: ticks, labelFlush: false, gridColor: 'white' },
            },
            fill: {
              field: 'series',
              type: 'nominal',
              scale: {
                domain: [...series, ...markers.map((_, i) => series.length + i)],
                range: markers.length > 0 ? [FLOOR, ...markers.map(({ colour }) => colour)] : FILLS,
              },
              legend: chart.series
                ? {
                    title: null,
                    labelExpr: lookUp('series'),
                    columns: legend.columns,
                    symbolSize: 70,
                    ...(markers.length > 0 && {
                      symbolType: { expr: `${JSON.stringify(shapes)}[datum.value]` },
                    }),
                  }
                : null,
            },
            description: { field: 'description' },
            tooltip: { field: 'description' },
          },
        },
        {
          mark: { type: 'rule', color: INK, strokeWidth: 1.4, aria: false },
          encoding: { x: { field: 'low', type: 'quantitative' }, x2: { field: 'high' } },
        },
        {
          ...barsOnly,
          mark: { type: 'text', align: 'right', color: INK, fontSize: FONT_SIZE, aria: false },
          encoding: { x: { value: grid.plotWidth + VALUE_WIDTH }, text: { field: 'text' } },
        },
        ...markerLayers(chart),
      ],
    },
  };
}

export function barFigures(chart: BarChart): Figure[] {
  if (chart.panels.length === 0 || chart.rows.length === 0) return [];
  const rowLabels = chart.rows.map((row) => wrapText(row, WIDEST_LABEL, FONT_SIZE));
  const labelHeight =
    rowLabels.reduce((most, { length }) => Math.max(most, length), 1) * LINE_HEIGHT;
  const parts = evenChunks([...(chart.series ?? ['']).keys()], FILLS.length).flatMap((series) => {
    const rowHeight = Math.max(
      series.length > 1 ? series.length * BAR_PITCH + 2 : chart.markers ? MARKED_PITCH : BAR_PITCH,
      labelHeight + 1,
    );
    const grid = chooseGrid({
      titles: chart.panels,
      axisWidth: widestLine(rowLabels.flat(), FONT_SIZE) + 6,
      overhang: VALUE_WIDTH + 1,
      height: () => rowHeight * chart.rows.length,
    });
    return pages([...chart.panels.keys()], grid).map((panels) => ({
      panels,
      series,
      grid,
      rowLabels,
      rowHeight,
    }));
  });
  return numbered(
    parts.map((part) => {
      const values = [...barData(chart, part), ...markerData(chart, part)];
      return figureOf(chart, barSpec(chart, part, values), values);
    }),
  );
}
