import type { Excerpt } from '../../mutate/mutant.js';
import { beforeAndAfter } from '../drawing/before-after.js';
import { placeName, type Picture } from '../drawing/placed.js';
import type { KillingSuite, ListedMutant, MutantPanel } from '../html/data.js';
import { lengthInWords, momentInWords } from '../html/durations.js';
import { badgeOf, standingOf, type Badge } from '../html/standing.js';
import { mutantsAddress } from '../html/view.js';
import { amount, counted } from '../text.js';
import { badge, muted, tag, type Child } from './dom.js';
import { guaranteeTable } from './guarantees.js';
import { part } from './parts.js';
import { PictureView } from './picture-view.js';
import { testOf } from './stored-test.js';
import { testButtons, testTable } from './test-table.js';
import { timingDiagram } from './timing.js';

const MEANINGS: Readonly<Record<Exclude<ListedMutant['verdict'], 'different'>, string>> = {
  equivalent: 'Proved to give the same outputs for every input sequence within the input ranges.',
  'equivalent-over-reals':
    'Proved the same only with REAL as a mathematical real; a search in floating point found no difference.',
  undecided:
    'Neither a killing test nor a proof was found within the budget. It counts as a survivor.',
};

function meaningOf(
  { verdict, unobserved, assumed, needsDriving }: ListedMutant,
  startStates: readonly string[],
): string {
  const start =
    startStates.length > 0
      ? `that may start with any value of ${startStates.join(', ')}`
      : 'from a cold start';
  return [
    verdict === 'different'
      ? `A test ${start} tells it from the program, and was replayed in the simulator.`
      : MEANINGS[verdict],
    unobserved &&
      'That is only because its logic reaches no observed output. No test can show a fault there.',
    needsDriving &&
      "The proof holds only if nothing else, such as an operator's panel, writes the program's variables; see --driven.",
    assumed && 'The proof holds only for inputs that keep to the assumptions.',
  ]
    .filter(Boolean)
    .join(' ');
}

function killingTests(subject: number, { count, tests }: KillingSuite): string {
  const { scanTimeMs } = part('index').subjects[subject];
  const listed = tests
    .map(([test, cycle]) => `${test} ${momentInWords(cycle, scanTimeMs)}`)
    .join(', ');
  const more = count > tests.length ? ` and ${amount(count - tests.length)} more` : '';
  return `${count > 1 ? 'tests' : 'test'} ${listed}${more}`;
}

function killTable(subject: number, mutant: ListedMutant, { killingSuites }: MutantPanel): Child[] {
  const { criteria, subjects } = part('index');
  const rows = criteria.map((criterion, i) => {
    const standing = { ...standingOf(mutant, subjects[subject], [i]), guarantee: undefined };
    const first = killingSuites[i];
    const repetition = first && standing.suites > 1 ? `repetition ${first.repetition}: ` : '';
    return tag('tr', {}, [
      tag('th', { scope: 'row' }, [criterion]),
      tag('td', {}, [badge(badgeOf(standing))]),
      tag('td', {}, [first ? repetition + killingTests(subject, first) : '']),
    ]);
  });
  return [
    tag('h3', {}, ['What the suites of this run do']),
    tag('table', { class: 'verdicts kills' }, rows),
  ];
}

function pair(kind: string, original: Child, mutant: Child): HTMLElement {
  const side = (name: string, content: Child): HTMLElement =>
    tag('figure', { class: name.toLowerCase() }, [tag('figcaption', {}, [name]), content]);
  return tag('div', { class: `before-after ${kind}` }, [
    side('Program', original),
    side('Mutant', mutant),
  ]);
}

function textPair({ lead, original, mutant, rest }: Excerpt): HTMLElement {
  const line = (changed: HTMLElement): HTMLElement => tag('code', {}, [lead, changed, rest]);
  return pair('excerpt', line(tag('del', {}, [original])), line(tag('ins', {}, [mutant])));
}

/**
 * Shows the pictures of the original and the mutant, and highlights each symbol that has no
 * identical one in the other picture.
 */
function picturePair(pictures: readonly [Picture, Picture]): HTMLElement {
  const looks = pictures.map(({ elements }) =>
    elements.map(({ shape, lines, mark, omitted, inputs, outputs }) =>
      JSON.stringify([
        shape,
        lines,
        mark,
        omitted,
        ...[inputs, outputs].map((pins) =>
          pins.map(({ negated, modifier }) => [negated, modifier]),
        ),
      ]),
    ),
  );
  const [original, mutant] = pictures.map((picture, side) => {
    const view = new PictureView(picture, true);
    view.draw();
    view.highlight(
      (i) => picture.elements[i].shape !== 'rail' && !looks[1 - side].includes(looks[side][i]),
    );
    return view.svg;
  });
  return pair('', original, mutant);
}

function testSection(subject: number, index: number): Child {
  const { mutants, signals } = part('panels', subject);
  const { timing } = mutants[index];
  const own = testOf(subject, index);
  if (!timing && !own) return undefined;
  const { scanTimeMs } = part('index').subjects[subject];
  const name =
    own && mutants[index].killer ? `Test ${own.test.name} kills it` : 'A test that kills it';
  const title = timing ? `${name} after ${lengthInWords(timing.scans, scanTimeMs)}` : name;
  const whole = own
    ? 'The rows are whole.'
    : 'These results hold no more of the test; a new run keeps it whole.';
  const cuts = [
    timing && timing.from > 0 && `its first ${lengthInWords(timing.from, scanTimeMs)}`,
    timing && timing.omitted > 0 && counted(timing.omitted, 'more signal'),
  ].filter(Boolean);
  return tag('div', { class: 'witness' }, [
    tag('div', { class: 'heading' }, [tag('h3', {}, [title]), own && testButtons(own.test)]),
    ...(own ? testTable(own) : []),
    timing && timingDiagram(timing, signals, scanTimeMs),
    cuts.length > 0 && muted(`The timing diagram leaves out ${cuts.join(' and ')}. ${whole}`),
  ]);
}

function sentence(text: string): string {
  return text.replace(/^./, (first) => first.toUpperCase()).replace(/[^.!?]$/, '$&.');
}

/** Builds the detail panel for one mutant. */
export function mutantPanel(
  subject: number,
  index: number,
  standing: Badge,
  criterion: string,
): Child[] {
  const { command, subjects } = part('index');
  const { mutants, networks } = part('list', subject);
  const { mutants: panels, startStates } = part('panels', subject);
  const [mutant, panel] = [mutants[index], panels[index]];
  const { id, location, change, place, verdict } = mutant;
  const { edit, excerpt, advice, method } = panel;
  const network = networks[mutant.network ?? -1];
  const killedBy = command === 'score' && mutant.kills[0] > 0 && panel.killingSuites[0];
  const facts = tag('div', { class: 'facts' }, [
    tag('h2', {}, [change]),
    tag('p', { class: 'place' }, [
      badge(standing),
      tag(
        'a',
        { class: 'id', href: mutantsAddress({ subject: subjects[subject].name, chosen: id }) },
        [id],
      ),
      tag('span', { class: 'muted' }, [placeName(location, network)]),
    ]),
    excerpt && textPair(excerpt),
    edit && picturePair(beforeAndAfter(part('drawings', subject).drawings[place![0]], edit)),
    ...guaranteeTable(subject, id, panel, criterion),
    advice && tag('p', { class: 'advice' }, [sentence(advice)]),
    killedBy && tag('p', { class: 'advice' }, [`Killed by ${killingTests(subject, killedBy)}.`]),
    ...(command === 'run' && verdict === 'different' ? killTable(subject, mutant, panel) : []),
    muted(`${meaningOf(mutant, startStates)} Decided by: ${method}.`),
  ]);
  return [facts, testSection(subject, index)];
}
