import { enableExhibits, showExhibits } from './exhibits.js';
import { Explorer } from './explorer.js';
import { prepareMutants } from './mutants.js';
import { addressWith, currentView } from './navigation.js';
import { part } from './parts.js';
import { enablePrinting } from './print.js';

const EXPLORER_TABS = ['mutants', 'requirements'];

const explorer = new Explorer(document.getElementById('explorer')!);
const tabs = [...document.querySelectorAll<HTMLAnchorElement>('nav a')];

function show(): void {
  const view = currentView();
  const tab = tabs.some(({ dataset }) => dataset.tab === view.tab) ? view.tab : 'summary';
  for (const link of tabs) {
    link.ariaCurrent = link.dataset.tab === tab ? 'page' : null;
    link.href = addressWith({ tab: link.dataset.tab });
  }
  const shown = document.getElementById(EXPLORER_TABS.includes(tab) ? 'explorer' : tab)!;
  for (const pane of document.querySelectorAll<HTMLElement>('.pane')) pane.hidden = pane !== shown;
  if (EXPLORER_TABS.includes(tab)) explorer.show(view);
  else showExhibits(shown);
}

/**
 * Parses the subjects' lists one at a time in the background, so that no click has to wait for them
 * all.
 */
function prepare(subject: number): void {
  if (subject === part('index').subjects.length) return void (document.body.dataset.ready = '');
  prepareMutants(subject);
  part('gaps', subject);
  const { port1, port2 } = new MessageChannel();
  // Yield to the browser with a message, since browsers delay nested `setTimeout` calls.
  port1.onmessage = () => prepare(subject + 1);
  port2.postMessage(null);
}

enableExhibits();
enablePrinting();
addEventListener('hashchange', show);
show();
requestAnimationFrame(() => setTimeout(() => prepare(0)));
