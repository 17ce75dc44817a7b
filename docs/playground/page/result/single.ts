// A result that is one value, beside what floating point would give.
import type { FloatResult, Single } from '../../messages.js';
import { type Child, element } from '../elements.js';
import { explanation, MEANINGS } from './inspector.js';
import { badge } from './marks.js';

const LONGEST_LARGE = 40;

function answer(title: Child[], digits: Child[], length: number, remark: string, className: string): HTMLElement {
  return element(
    'div',
    { class: `answer ${className}` },
    element('h3', {}, ...title),
    element('p', { class: length > LONGEST_LARGE ? 'digits long' : 'digits' }, ...digits),
    element('p', { class: 'hint' }, remark),
  );
}

function floatAnswer({ text, verdict, isWrong }: FloatResult, truth: string): HTMLElement {
  let shared = 0;
  while (shared < text.length && text[shared] === truth[shared]) shared++;
  const digits = isWrong ? [text.slice(0, shared), element('mark', {}, text.slice(shared))] : [text];
  return answer(['Floating point would give'], digits, text.length, verdict, 'float');
}

export function singleValue({ value, float }: Single): Child[] {
  const { text, exactness } = value;
  const ours = answer(['exact-specs gives', badge(exactness)], [text], text.length, MEANINGS[exactness], 'ours');
  const details = explanation(value);
  return [
    element('div', { class: 'answers' }, ours, float && floatAnswer(float, text)),
    details.length > 0 && element('div', { class: 'inspection' }, ...details),
  ];
}
