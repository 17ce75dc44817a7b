// One value: whether it is exact, why not, and its steps.
import type { Exactness } from '../../../../index.js';
import type { Inspection, ShownStep } from '../../messages.js';
import { type Child, element } from '../elements.js';
import { badge, mark } from './marks.js';

export const MEANINGS: Readonly<Record<Exactness, string>> = {
  exact: 'This is the true value, and nothing is lost in writing it.',
  rounded: 'The true value is known and is used in further work. Only these digits are rounded.',
  approximate: 'The true value is lost.',
};

function stepLine({ expression, text, exactness, isCause }: ShownStep): HTMLElement {
  const note = isCause && element('span', { class: 'note' }, exactness === 'rounded' ? 'first rounded' : 'lost here');
  return element(
    'li',
    { class: isCause ? `cause ${exactness}` : '' },
    element('span', { class: 'expression' }, element('code', {}, expression), note),
    element('code', { class: 'value' }, text, mark(exactness)),
  );
}

export function explanation({ why, truth, steps, hasEarlierSteps }: Inspection): Child[] {
  const fact = (name: string, content: Child): Child[] => [element('dt', {}, name), element('dd', {}, content)];
  const facts = [
    ...(why ? fact('Why', why) : []),
    ...(truth ? fact('True value', element('code', {}, truth.symbolic)) : []),
    ...(truth ? fact('More digits', element('code', {}, truth.digits)) : []),
  ];
  if (steps.length > 0)
    facts.push(
      ...fact(hasEarlierSteps ? 'Last steps' : 'Steps', element('ol', { class: 'steps' }, ...steps.map(stepLine))),
    );
  return facts.length > 0 ? [element('dl', {}, ...facts)] : [];
}

export function pickedValue(inspection: Inspection): HTMLElement {
  const { text, exactness } = inspection;
  const title = element('h3', {}, element('code', {}, text), badge(exactness));
  const meaning = element('p', { class: 'hint' }, MEANINGS[exactness]);
  return element('div', { class: 'inspection' }, title, meaning, ...explanation(inspection));
}
