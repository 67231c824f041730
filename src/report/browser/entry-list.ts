import { amount, counted } from '../wording.js';
import { badge, button, fill, muted, tag } from './dom.js';
import type { Entry, Listing } from './listing.js';
import { changeView } from './view.js';

/** So many rows are built at a time. */
const BATCH = 200;

/** The list of mutants or requirements. The arrow keys move through it. */
export class EntryList {
  private readonly heading = tag('div', { class: 'tools' });
  private readonly rows = tag('div', {
    class: 'rows',
    role: 'listbox',
    tabindex: 0,
    'aria-label': 'Entries',
  });
  readonly root = tag('aside', {}, [this.heading, this.rows]);
  private entries: readonly Entry[] = [];
  private chosen = -1;
  private built = BATCH;

  constructor() {
    this.rows.addEventListener('keydown', (event) => {
      const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
      const next = step !== 0 && this.entries[this.chosen + step];
      if (!next) return;
      event.preventDefault();
      this.chosen += step;
      changeView({ chosen: next.key });
    });
  }

  /** `element` is the label of the element that the entries are narrowed to. */
  show({ noun, entries, note }: Listing, chosen: Entry | undefined, element?: string): void {
    const isSame =
      entries.length === this.entries.length && entries[0]?.key === this.entries[0]?.key;
    this.entries = entries;
    this.chosen = chosen ? entries.indexOf(chosen) : -1;
    this.built = Math.max(isSame ? this.built : BATCH, this.chosen + 1);
    fill(this.heading, [
      tag('b', {}, [counted(entries.length, noun)]),
      element &&
        button({ class: 'chip', title: 'Show all elements' }, [`at ${element} ×`], () =>
          changeView({ element: '' }),
        ),
      note && muted(note),
    ]);
    this.build();
    if (!isSame) this.rows.scrollTop = 0;
    this.rows.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }

  private build(): void {
    const rest = this.entries.length - this.built;
    const more = (): void => {
      this.built += 5 * BATCH;
      this.build();
    };
    fill(this.rows, [
      ...this.entries.slice(0, this.built).map((entry, i) => this.row(entry, i === this.chosen)),
      rest > 0 && button({ class: 'more' }, [`Show more (${amount(rest)} left)`], more),
      this.entries.length === 0 && muted('Nothing passes these filters.'),
    ]);
  }

  private row({ key, tone, status, title, text }: Entry, isChosen: boolean): HTMLElement {
    const row = tag('div', { role: 'option', 'aria-selected': String(isChosen), 'data-key': key }, [
      tag('b', {}, [title]),
      badge(tone, status),
      tag('span', { class: 'text' }, [text]),
    ]);
    row.addEventListener('click', () => changeView({ chosen: key }));
    return row;
  }
}
