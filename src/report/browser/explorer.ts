import { remember } from '../../core/support/maps.js';
import { addressOf, type View } from '../html/view.js';
import { Canvas } from './canvas.js';
import { fill, muted, tag } from './dom.js';
import { EntryList } from './entry-list.js';
import { Filters } from './filters.js';
import type { ListEntry, FilteredList, Mark } from './listing.js';
import { mutantListing } from './mutants.js';
import { changeView, currentView } from './navigation.js';
import { part } from './parts.js';
import { requirementListing } from './requirements.js';

/** The cached result of the current filters. Selecting another entry does not change it. */
interface Filtered {
  readonly address: string;
  readonly listing: FilteredList;
  readonly entries: readonly ListEntry[];
  readonly marks: Map<number, Mark[]>;
}

/**
 * Parses `View.element`. For example, `2.5.7` means the elements at indexes 5 and 7 of the drawing
 * at index 2.
 */
function pickedIn({ element }: View): { drawing: number; elements: number[] } | undefined {
  const [drawing, ...elements] = element.split('.').map(Number);
  return elements.length > 0 ? { drawing, elements } : undefined;
}

/**
 * The explorer pane: filters, a list of mutants or requirements, the drawing, and the selected
 * entry's details.
 */
export class Explorer {
  private readonly filters = new Filters();
  private readonly list = new EntryList();
  private readonly canvas = new Canvas((drawing, elements) => this.pick(drawing, elements));
  private readonly detail = tag('section', {
    class: 'detail',
    tabindex: 0,
    'aria-label': 'The chosen entry',
  });
  private filtered?: Filtered;
  private drawn = 0;

  constructor(root: HTMLElement) {
    fill(root, [this.filters.root, this.list.root, this.canvas.root, this.detail]);
  }

  show(address: View): void {
    const { subjects } = part('index');
    const indexOf = (name: string): number =>
      subjects.length === 1 ? 0 : subjects.findIndex((one) => one.name === name);
    const subject = indexOf(address.subject);
    const view = { ...address, subject: subjects[subject]?.name ?? '' };
    const { listing, entries, marks } = this.filter(view, subject);
    const owner = subject >= 0 ? subject : indexOf(view.of);
    const candidates = owner >= 0 ? [owner] : [...subjects.keys()];
    const picked = pickedIn(view);
    const chosen = view.chosen
      ? (entries.find(
          (entry) => entry.key === view.chosen && (owner < 0 || entry.subject === owner),
        ) ?? firstFound(candidates, (one) => listing.find(one, view.chosen)))
      : picked && entries.at(0);
    this.drawn = chosen?.subject ?? (subject >= 0 ? subject : (entries.at(0)?.subject ?? 0));

    const pickedLabel =
      picked &&
      part('drawings', this.drawn).drawings[picked.drawing]?.elements[picked.elements[0]]?.label;
    this.list.show({ ...listing, entries, chosen, pickedLabel, namesSubjects: subject < 0 });
    const hint = view.chosen
      ? `There is no ${listing.noun} ${view.chosen}.`
      : `Choose a ${listing.noun} from the list, or a marked element of the drawing. A number counts the listed ${listing.noun}s there that need attention, or failing those, the others.`;
    fill(this.detail, chosen?.explain() ?? [muted(hint)]);
    this.detail.classList.toggle('filled', !!chosen);
    this.canvas.show({
      subject: this.drawn,
      marks: remember(marks, this.drawn, () => listing.marks(this.drawn)),
      places: chosen?.places ?? picked?.elements.map((one) => [picked.drawing, one] as const) ?? [],
      wires: chosen?.wires() ?? [],
      search: view.search,
    });
    this.detail.scrollTo(0, 0);
    // Scroll the timing diagram to its end, since the mutant is killed in the last scan.
    this.detail.querySelector('.timing .scroll')?.scrollTo(Number.MAX_SAFE_INTEGER, 0);
  }

  private filter(view: View, subject: number): Filtered {
    const address = addressOf({ ...view, chosen: '', of: '' });
    if (this.filtered?.address === address) return this.filtered;
    const listing = view.tab === 'mutants' ? mutantListing(view) : requirementListing(view);
    const picked = pickedIn(view);
    const all = listing.entries[subject] ?? ([] as ListEntry[]).concat(...listing.entries);
    const entries = picked
      ? all.filter(({ places }) =>
          places.some(
            ([drawing, element]) => drawing === picked.drawing && picked.elements.includes(element),
          ),
        )
      : all;
    this.filters.show(view, listing);
    return (this.filtered = { address, listing, entries, marks: new Map() });
  }

  private pick(drawing: number, elements: readonly number[]): void {
    const element = [drawing, ...elements].join('.');
    const { name: subject } = part('index').subjects[this.drawn];
    changeView({
      subject,
      element: currentView().element === element ? '' : element,
      chosen: '',
      of: '',
    });
  }
}

function firstFound(
  subjects: readonly number[],
  find: (subject: number) => ListEntry | undefined,
): ListEntry | undefined {
  for (const subject of subjects) {
    const entry = find(subject);
    if (entry) return entry;
  }
  return undefined;
}
