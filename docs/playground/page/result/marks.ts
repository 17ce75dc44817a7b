// How exactness is shown: always by a sign and a word, and never by colour alone.
import type { Exactness } from '../../../../index.js';
import { element } from '../elements.js';

const SIGNS: Readonly<Record<Exactness, string>> = { exact: '✓', rounded: '≈', approximate: '~' };

export const mark = (exactness: Exactness): HTMLElement =>
  element('span', { class: `mark ${exactness}`, role: 'img', 'aria-label': exactness, 'data-sign': SIGNS[exactness] });

export const badge = (exactness: Exactness, label: string = exactness): HTMLElement =>
  element('span', { class: `badge ${exactness}` }, element('span', { 'aria-hidden': 'true' }, SIGNS[exactness]), label);
