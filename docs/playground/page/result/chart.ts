// A bar for each group. The table beneath holds the same figures, so a screen reader gets only the title.
import type { Chart } from '../../messages.js';
import { element, fill } from '../elements.js';
import { mark } from './marks.js';

function barsOf({ labels }: Chart, { bars }: Chart['series'][number]): HTMLElement[] {
  const sizes = bars.map(({ size }) => size);
  const [least, most] = [Math.min(0, ...sizes), Math.max(0, ...sizes)];
  const share = (size: number): string => `${(100 * size) / (most - least || 1)}%`;
  return bars.flatMap(({ size, text, exactness, kind }, index) => {
    const bar = element('span', { class: size < 0 ? 'bar negative' : 'bar' });
    bar.style.marginLeft = share(Math.min(size, 0) - least);
    bar.style.width = share(Math.abs(size));
    return [
      element('span', { class: 'label' }, labels[index]),
      element('span', { class: 'track' }, bar),
      element('span', { class: 'size' }, kind === 'number' && text, exactness !== 'exact' && mark(exactness)),
    ];
  });
}

/** `chosen` is the column that the user last asked to see. */
export function barChart(chart: Chart, groups: number, chosen: { name: string }): HTMLElement {
  const { series, by, labels } = chart;
  const options = series.map(({ name }) => new Option(name, name, false, name === chosen.name));
  const select = element('select', { 'aria-label': 'Column to chart' }, ...options);
  const bars = element('div', { class: 'bars', role: 'img' });
  const draw = (): void => {
    const shown = series[select.selectedIndex];
    bars.setAttribute('aria-label', `Bar chart of ${shown.name} by ${by}`);
    fill(bars, ...barsOf(chart, shown));
  };
  select.addEventListener('change', () => {
    chosen.name = select.value;
    draw();
  });
  draw();
  const extent = groups > labels.length && `, the first ${labels.length} of ${groups.toLocaleString('en')}`;
  const caption = element('figcaption', {}, series.length > 1 ? select : series[0].name, ` by ${by}`, extent);
  return element('figure', { class: 'chart' }, caption, bars);
}
