// The line beneath the rows: what the marks mean, and the way to the other pages.
import { type Page, PAGE_ROWS } from '../../messages.js';
import { button, element } from '../elements.js';
import { mark } from './marks.js';

export function pager(page: Page, turn: (start: number) => void): HTMLElement {
  const { start, rows, rowCount } = page;
  const states = (['exact', 'rounded', 'approximate'] as const).map((exactness) => {
    const sign = element('span', { 'aria-hidden': 'true' }, mark(exactness));
    return element('span', {}, sign, ` ${exactness}`);
  });
  const legend =
    page.kind === 'table'
      ? element('p', { class: 'legend' }, ...states, element('span', {}, 'Pick a value to see why.'))
      : element('p', { class: 'legend' }, 'Only underlined values are not exact. Pick one to see why.');
  const isCut = page.kind === 'table' && page.columnCount > page.columns.length;
  const step = (label: string, to: number): HTMLButtonElement => {
    const isThere = to >= 0 && to < rowCount;
    const made = button(label, () => isThere && turn(to));
    made.id = label.toLowerCase();
    made.setAttribute('aria-disabled', `${!isThere}`);
    return made;
  };
  const range = [start + 1, start + rows.length].map((row) => row.toLocaleString('en')).join('–');
  return element(
    'div',
    { class: 'pager' },
    legend,
    isCut && element('p', {}, `The first ${page.columns.length} columns; the download has all.`),
    rowCount > PAGE_ROWS &&
      element('div', { class: 'actions' }, range, step('Previous', start - PAGE_ROWS), step('Next', start + PAGE_ROWS)),
  );
}
