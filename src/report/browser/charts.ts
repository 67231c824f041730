import type { Datum } from '../figures/figure.js';
import { tag } from './dom.js';
import { changeView } from './view.js';

/** The figures are sized for print. */
const MAGNIFICATION = 1.45;

/** Gives the figures their tooltips, lights up one criterion in all of them, and links to its mutants. */
export function enliven(figures: HTMLElement, data: readonly Datum[]): void {
  const byDescription = new Map(data.map((datum) => [datum.description, datum]));
  const tooltip = document.body.appendChild(
    tag('div', { class: 'tooltip', role: 'tooltip', hidden: '' }),
  );
  for (const svg of figures.querySelectorAll('svg')) {
    svg.closest('figure')!.style.flexBasis = `${svg.width.baseVal.value * MAGNIFICATION}px`;
    svg.style.width = `${svg.width.baseVal.value * MAGNIFICATION}px`;
  }
  const marks = [...figures.querySelectorAll<SVGElement>('path[aria-label]')].flatMap((mark) => {
    const datum = byDescription.get(mark.getAttribute('aria-label')!);
    return datum ? [{ mark, datum }] : [];
  });
  const focus = (datum?: Datum): void => {
    tooltip.hidden = !datum;
    tooltip.textContent = datum?.description ?? '';
    for (const other of marks) {
      other.mark.classList.toggle(
        'dimmed',
        !!datum?.criterion && other.datum.criterion !== datum.criterion,
      );
    }
  };
  for (const { mark, datum } of marks) {
    const { subject = '', criterion, operator = '' } = datum;
    mark.addEventListener('pointerenter', () => focus(datum));
    mark.addEventListener('pointerleave', () => focus());
    if (criterion === undefined) continue;
    mark.classList.add('linked');
    mark.addEventListener('click', () => {
      focus();
      changeView({
        tab: 'mutants',
        subject,
        criterion,
        operator,
        status: '',
        search: '',
        element: '',
        chosen: '',
      });
    });
  }
  figures.addEventListener('pointermove', ({ clientX, clientY }) => {
    tooltip.style.left = `${Math.max(0, Math.min(clientX + 12, innerWidth - tooltip.offsetWidth - 20))}px`;
    tooltip.style.top = `${clientY - tooltip.offsetHeight - 10}px`;
  });
}
