import { rateCaveats } from '../caveats.js';
import type { Analysis } from '../statistics/analysis.js';
import { BOX_NOTE, boxFigure } from './boxes.js';
import type { Figure } from './figure.js';
import { levelFigures } from './levels.js';

/**
 * The fewest groups of programs for a box plot. With fewer, quartiles add nothing to the subjects'
 * own bars.
 */
const MIN_GROUPS = 5;

function boxes({ study, across }: Analysis): Figure[] {
  if (!across.criteria.some(({ groups }) => groups.size >= MIN_GROUPS)) return [];
  return [
    boxFigure({
      name: 'across-subjects',
      title: 'Kill rate over programs',
      caption: [BOX_NOTE, ...rateCaveats(study)].join(' '),
      axisTitle: 'Kill rate (%)',
      rows: across.criteria,
    }),
  ];
}

/**
 * Kill rate against coverage level, as in Shin, Jee and Bae's study. Random suites of the same
 * sizes show whether size alone explains the growth.
 */
function detectionByCoverage({ study, across }: Analysis): Figure[] {
  const points = (study.tables.manifest?.levels ?? []).flatMap(({ name, series, coverage }) => {
    const estimate = across.criteria.find(({ criterion }) => criterion === name);
    const lead = across.againstRandom.find(({ a }) => a === name);
    return estimate && lead
      ? { criterion: name, series, coverage, estimate, random: estimate.mean - lead.mean }
      : [];
  });
  return levelFigures({
    name: 'across-coverage',
    title: 'Kill rate against coverage',
    caption: [
      'A point is the mean kill rate of the suites made to that coverage, and its bar the 95 % confidence interval over programs.',
      'The dashed line is that of random suites of the same sizes.',
      ...rateCaveats(study),
    ].join(' '),
    points,
  });
}

/**
 * The figures of statistics across programs, in which each group of subjects counts as one
 * observation.
 */
export function overPrograms(analysis: Analysis): Figure[] {
  return [...boxes(analysis), ...detectionByCoverage(analysis)];
}
