const KEYS = [
  'tab',
  'subject',
  'criterion',
  'operator',
  'status',
  'search',
  'element',
  'chosen',
  'of',
] as const;

/**
 * The page's current tab, filters and selection. They are kept in the URL's fragment, so that a
 * view can be linked to and survives a reload. An empty filter matches everything. `of` is the
 * subject of the `chosen` entry when all subjects are listed.
 */
export type View = Readonly<Record<(typeof KEYS)[number], string>>;

export function viewAt(address: string): View {
  const values = new URLSearchParams(address.slice(1));
  return Object.fromEntries(KEYS.map((key) => [key, values.get(key) ?? ''])) as View;
}

export function addressOf(view: Partial<View>): string {
  return `#${new URLSearchParams(KEYS.flatMap((key) => (view[key] ? [[key, view[key]]] : [])))}`;
}

export function mutantsAddress(view: Partial<View>): string {
  return addressOf({ tab: 'mutants', ...view });
}
