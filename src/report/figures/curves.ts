import type { TopLevelSpec } from 'vega-lite';
import { evenChunks } from '../chunks.js';
import type { GrowthPoint } from '../statistics/growth.js';
import { valuesOf } from '../statistics/row-index.js';
import { counted, percent } from '../wording.js';
import {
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
} from './figure.js';
import { chooseGrid, facets, legendLayout, pages, type PanelGrid } from './grid.js';

/** Colours from Okabe and Ito's palette for the colour-blind. In grey, the shapes tell them apart. */
const COLOURS = ['#0072b2', '#e69f00', '#000000', '#009e73', '#d55e00', '#cc79a7'];
const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'triangle-down', 'cross'];
const AXIS_WIDTH = 38;

/** A panel for each subject, with a line of kill rates for each criterion. */
export interface CurveChart extends Heading {
  readonly axisTitle: string;
  readonly against: 'tests' | 'coverage';
  readonly criteria: readonly string[];
  /** If `against` is `coverage`, no point's `coverage` may be null. */
  readonly points: readonly GrowthPoint[];
}

interface Part {
  readonly subjects: readonly string[];
  readonly criteria: readonly string[];
  readonly grid: PanelGrid;
}

const plotHeight = (plotWidth: number): number => Math.min(170, Math.round(plotWidth * 0.8));

function pointData({ points }: CurveChart, part: Part): FigureDatum[] {
  return points.flatMap(({ subject, criterion, tests, coverage, killRate }) => {
    const [panel, series] = [part.subjects.indexOf(subject), part.criteria.indexOf(criterion)];
    if (panel < 0 || series < 0) return [];
    const covering = coverage === null ? '' : ` covering ${percent(coverage)} %`;
    const what = `${subject}, ${criterion}, at most ${counted(tests, 'test')}${covering}`;
    const position = { panel, series, tests, coverage: coverage && rounded(coverage) };
    return {
      subject,
      criterion,
      ...position,
      ...estimate(killRate),
      description: describe(what, killRate),
    };
  });
}

/** Sizes span orders of magnitude between criteria, so their axis is logarithmic. */
function horizontalAxis(
  { against, points }: CurveChart,
  plotWidth: number,
): { scale: { type: 'log' | 'linear'; domain: number[] }; ticks: number[] } {
  if (against === 'coverage') {
    const ticks = plotWidth > 130 ? [0, 25, 50, 75, 100] : [0, 50, 100];
    return { scale: { type: 'linear', domain: [0, 100] }, ticks };
  }
  const most = points.reduce((size, { tests }) => Math.max(size, tests), 2);
  const perDecade = plotWidth / Math.log10(most);
  const steps = perDecade > 70 ? [1, 2, 5] : perDecade > 50 ? [1, 3] : [1];
  const decades = Array.from({ length: String(most).length }, (_, power) => 10 ** power);
  const ticks = decades.flatMap((decade) => steps.map((step) => step * decade));
  return { scale: { type: 'log', domain: [1, most] }, ticks: ticks.filter((tick) => tick <= most) };
}

function curveSpec(chart: CurveChart, part: Part, values: FigureDatum[]): TopLevelSpec {
  const { grid, subjects, criteria } = part;
  const { scale, ticks } = horizontalAxis(chart, grid.plotWidth);
  const { lines, columns } = legendLayout(criteria, grid.width - 2 * PADDING - AXIS_WIDTH, 24);
  const series = { field: 'series', type: 'nominal' } as const;
  const drawn = new Set(values.map(({ criterion }) => criterion));
  // A criterion keeps its colour and shape in a figure that lacks some of the others.
  const domain = [...criteria.keys()].filter((i) => drawn.has(criteria[i]));
  const legend = {
    title: null,
    labelExpr: lookUp('series'),
    columns,
    symbolSize: 45,
    symbolStrokeWidth: 1.2,
  };
  const y = {
    field: 'mean',
    type: 'quantitative' as const,
    scale: { domain: [0, 100], nice: false, padding: 4 },
    axis: {
      title: 'Kill rate (%)',
      titleFontSize: 10,
      titleFontWeight: 'normal' as const,
      values: [0, 25, 50, 75, 100],
    },
  };
  return {
    ...frame(chart, chart.axisTitle, grid.width),
    data: { values },
    params: [
      { name: 'panels', value: subjects.map(grid.titleLines) },
      { name: 'series', value: lines },
    ],
    ...facets(grid),
    spec: {
      width: grid.plotWidth,
      height: plotHeight(grid.plotWidth),
      encoding: {
        x: {
          field: chart.against,
          type: 'quantitative',
          scale: { ...scale, nice: false, padding: 6 },
          axis: { title: null, values: ticks, format: 'd', labelFlush: false, labelOverlap: false },
        },
        color: { ...series, scale: { domain, range: domain.map((i) => COLOURS[i]) }, legend },
      },
      layer: [
        {
          mark: { type: 'line', strokeWidth: 1, aria: false },
          encoding: { y, order: { field: 'tests', type: 'quantitative' } },
        },
        {
          mark: { type: 'rule', strokeWidth: 0.8, aria: false },
          encoding: { y: { field: 'low', type: 'quantitative' }, y2: { field: 'high' } },
        },
        {
          mark: {
            type: 'point',
            size: 20,
            strokeWidth: 1,
            fill: 'white',
            fillOpacity: 0,
            opacity: 1,
          },
          encoding: {
            y,
            shape: { ...series, scale: { domain, range: domain.map((i) => SHAPES[i]) }, legend },
            description: { field: 'description' },
            tooltip: { field: 'description' },
          },
        },
      ],
    },
  };
}

/**
 * Draws the chart. It is split into several figures if there are more criteria than distinct
 * colours and shapes.
 */
export function curveFigures(chart: CurveChart): Figure[] {
  if (chart.points.length === 0) return [];
  const subjects = valuesOf(chart.points, 'subject');
  const grid = chooseGrid({
    titles: subjects,
    axisWidth: AXIS_WIDTH,
    overhang: 3,
    height: plotHeight,
  });
  const groups = evenChunks(chart.criteria, COLOURS.length);
  const figures = groups.flatMap((criteria) =>
    pages(subjects, grid).flatMap((page) => {
      const part = { subjects: page, criteria, grid };
      const values = pointData(chart, part);
      return values.length > 0 ? [figureOf(chart, curveSpec(chart, part, values), values)] : [];
    }),
  );
  return numbered(figures);
}
