// The output of a specification, in its columns. A part that is not exact can be picked.
import type { RecordPage } from '../../messages.js';
import { button, type Child, element } from '../elements.js';
import type { Pick } from './table.js';

export function recordLines({ rows, start }: RecordPage, pick: Pick): HTMLElement {
  const lines = rows.flatMap((pieces, row): Child[] => [
    ...pieces.map(({ text, exactness }, column) => {
      if (exactness === 'exact') return text;
      const part = button(text, () => pick(start + row, column), `part ${exactness}`);
      part.setAttribute('aria-label', `${text.trim()}, ${exactness}`);
      return part;
    }),
    '\n',
  ]);
  return element('pre', { class: 'records' }, ...lines);
}
