import { remember } from '../../core/support/maps.js';
import { changedWires } from '../drawing/before-after.js';
import { placeName } from '../drawing/placed.js';
import {
  GUARANTEE_BADGES,
  TONES,
  badgeOf,
  chosenCriteria,
  standingOf,
  statusesOf,
  type Badge,
  type Standing,
} from '../html/standing.js';
import type { View } from '../html/view.js';
import type { DrawingPlace } from '../results/details.js';
import type { Child } from './dom.js';
import { marksOf, matcher, type ListEntry, type FilteredList } from './listing.js';
import { mutantPanel } from './mutant-panel.js';
import { part } from './parts.js';

const searchTexts = new Map<number, string[]>();

/**
 * The searchable text of each of a subject's mutants, in lower case. It is built on first use and
 * cached.
 */
export function prepareMutants(subject: number): string[] {
  return remember(searchTexts, subject, () => {
    const { mutants, networks } = part('list', subject);
    return mutants.map(({ id, location, change, network = -1 }) => {
      const { name, comment } = networks[network] ?? {};
      return [id, location, change, name, comment].join(' ').toLowerCase();
    });
  });
}

class MutantEntry implements ListEntry {
  constructor(
    readonly subject: number,
    private readonly index: number,
    private readonly standing: Standing,
    private readonly criterion: string,
    private readonly byGuarantee: boolean,
  ) {}

  get key(): string {
    return this.standing.mutant.id;
  }

  get places(): DrawingPlace[] {
    const { place } = this.standing.mutant;
    return place ? [place] : [];
  }

  badge(): Badge {
    const { guarantee } = this.standing;
    return this.byGuarantee && guarantee ? GUARANTEE_BADGES[guarantee] : badgeOf(this.standing);
  }

  lines(): ReturnType<ListEntry['lines']> {
    const { id, location, change, network = -1 } = this.standing.mutant;
    const own = part('list', this.subject).networks[network];
    // Add the network's name only if it has a title. Its number alone is already in the location,
    // or adds little.
    return {
      title: change,
      text: placeName(location, own?.name.includes(':') ? own : undefined),
      note: id,
    };
  }

  wires(): number[] {
    const { edit } = part('panels', this.subject).mutants[this.index];
    return edit
      ? changedWires(part('drawings', this.subject).drawings[this.places[0][0]], edit)
      : [];
  }

  explain(): Child[] {
    return mutantPanel(this.subject, this.index, this.badge(), this.criterion);
  }
}

export function mutantListing(view: View): FilteredList {
  const page = part('index');
  const criteria = chosenCriteria(page, view.criterion);
  const statuses = statusesOf(page);
  const status = statuses.find(({ value }) => value === view.status) ?? statuses[0];
  const matches = matcher(view.search);
  const counts = statuses.map(() => 0);
  const entryOf = (subject: number, index: number, standing: Standing): ListEntry =>
    new MutantEntry(subject, index, standing, view.criterion, !!status.byGuarantee);
  const entries = page.subjects.map((subject, i) => {
    const texts = view.search ? prepareMutants(i) : undefined;
    const isCounted = !view.subject || view.subject === subject.name;
    const own: ListEntry[] = [];
    part('list', i).mutants.forEach((mutant, index) => {
      if ((view.operator && mutant.operator !== view.operator) || (texts && !matches(texts[index])))
        return;
      const standing = standingOf(mutant, subject, criteria);
      if (status.holds(standing)) own.push(entryOf(i, index, standing));
      if (isCounted)
        for (let k = 0; k < statuses.length; k++) if (statuses[k].holds(standing)) counts[k]++;
    });
    const rank = (entry: ListEntry): number => TONES.indexOf(entry.badge().tone);
    return status.value === 'guarantees' ? own.sort((a, b) => rank(a) - rank(b)) : own;
  });
  return {
    noun: 'mutant',
    entries,
    statusCounts: new Map(statuses.map(({ value }, k) => [value, counts[k]])),
    find(subject, key) {
      const { mutants } = part('list', subject);
      const index = mutants.findIndex(({ id }) => id === key);
      return index < 0
        ? undefined
        : entryOf(subject, index, standingOf(mutants[index], page.subjects[subject], criteria));
    },
    marks: (subject) => marksOf(entries[subject]),
  };
}
