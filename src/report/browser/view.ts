const KEYS = [
  'tab',
  'subject',
  'criterion',
  'operator',
  'status',
  'search',
  'element',
  'chosen',
] as const;

/** What the page shows. It lives in the address, so a view can be linked to. Empty means any. */
export type View = Readonly<Record<(typeof KEYS)[number], string>>;

export function currentView(): View {
  const values = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(KEYS.map((key) => [key, values.get(key) ?? ''])) as View;
}

/** A change of tab is a step in the browser's history; a change of filter is not. */
export function changeView(changes: Partial<View>): void {
  const before = currentView();
  const view = { ...before, ...changes };
  const address = `#${new URLSearchParams(Object.entries(view).filter(([, value]) => value))}`;
  if (view.tab === before.tab) location.replace(address);
  else location.assign(address);
}
