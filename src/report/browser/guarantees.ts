import type { MutantPanel } from '../html/data.js';
import { GUARANTEE_BADGES } from '../html/standing.js';
import { badge, button, fill, scroller, tag, type Child } from './dom.js';
import { part } from './parts.js';
import { saveFile } from './save.js';

type Guarantee = NonNullable<MutantPanel['guarantees']>[number];

function sparingSuite(
  subject: number,
  id: string,
  { criterion, killed_by_worst }: Guarantee,
): Child[] {
  const { name, file } = part('index').subjects[subject];
  const suite = part('panels', subject).sparingSuites?.find(
    (one) =>
      one.criterion === criterion && (killed_by_worst === 0 ? one.file : one.spares?.includes(id)),
  );
  if (!suite && killed_by_worst !== 0) {
    const command = `fbdmut guarantee ${file} --criterion ${criterion} --spare ${id} --witness spares.csv`;
    return [
      'A suite that spares it exists. With the options of the run, this writes one: ',
      tag('code', {}, [command]),
    ];
  }
  const csv = suite?.csv;
  const path = suite?.spares
    ? `${criterion}-spares-${id}.csv`
    : (suite?.file ?? `suites/${name}/${criterion}-worst.csv`);
  const href = path.split('/').map(encodeURIComponent).join('/');
  const words = [
    'This suite meets the criterion and spares it: ',
    !suite?.spares && tag('a', { href }, [path]),
  ];
  if (csv === undefined) return words;
  const rows = tag('div');
  const toggle = (): void =>
    fill(rows, rows.hasChildNodes() ? [] : [scroller(path, [tag('pre', {}, [csv])])]);
  const save = (): void => saveFile(path.split('/').at(-1)!, csv);
  return [
    ...words,
    tag('div', { class: 'buttons' }, [
      button({}, ['Show rows'], toggle),
      button({}, ['Download CSV'], save),
    ]),
    rows,
  ];
}

/**
 * A table that says for each criterion whether it guarantees this mutant's kill, with the `chosen`
 * criterion first. Empty if the run computed no guarantees.
 */
export function guaranteeTable(
  subject: number,
  id: string,
  { guarantees = [] }: MutantPanel,
  chosen: string,
): Child[] {
  const reasons = (guarantee: Guarantee): Child[] => {
    const { verdict, requirement, method } = guarantee;
    if (verdict === 'escapable') return sparingSuite(subject, id, guarantee);
    if (verdict === 'undecided') return [[requirement, method].filter(Boolean).join(': ')];
    return ['Every test that meets this requirement kills it: ', tag('code', {}, [requirement])];
  };
  const rows = guarantees
    .toSorted((a, b) => Number(b.criterion === chosen) - Number(a.criterion === chosen))
    .map((guarantee) =>
      tag('tr', {}, [
        tag('th', { scope: 'row' }, [guarantee.criterion]),
        tag('td', {}, [badge({ ...GUARANTEE_BADGES[guarantee.verdict], text: guarantee.verdict })]),
        tag('td', {}, reasons(guarantee)),
      ]),
    );
  if (rows.length === 0) return [];
  return [
    tag('h3', {}, ['Does every suite that meets the criterion kill it?']),
    tag('table', { class: 'verdicts guarantees' }, rows),
  ];
}
