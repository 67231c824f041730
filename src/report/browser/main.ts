import type { PageData } from '../html/page-data.js';
import { enliven } from './charts.js';
import { Explorer } from './explorer.js';
import { changeView, currentView } from './view.js';

/** The part of the page that shows each tab. */
const PANES = new Map([
  ['summary', 'summary'],
  ['mutants', 'explorer'],
  ['requirements', 'explorer'],
  ['tables', 'tables'],
]);

const data = JSON.parse(document.getElementById('data')!.textContent) as PageData;
const explorer = new Explorer(document.getElementById('explorer')!, data);
const tabs = document.querySelectorAll<HTMLElement>('nav button');

function show(): void {
  const view = currentView();
  const tab = PANES.has(view.tab) ? view.tab : 'summary';
  for (const button of tabs) button.ariaCurrent = String(button.dataset.tab === tab);
  for (const pane of document.querySelectorAll('main')) pane.hidden = pane.id !== PANES.get(tab);
  if (PANES.get(tab) === 'explorer') explorer.show(view);
}

for (const button of tabs) {
  button.addEventListener('click', () =>
    changeView({ tab: button.dataset.tab, search: '', chosen: '' }),
  );
}
enliven(document.querySelector('.figures')!, data.marks);
addEventListener('hashchange', show);
show();
