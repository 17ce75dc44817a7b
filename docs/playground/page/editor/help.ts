// What the registry says of a function, and which function the cursor is in.
import type { FunctionDescription } from '../../../../index.js';
import { element, prose } from '../elements.js';

export function helpFor({ usage, summary, description, examples }: FunctionDescription): HTMLElement {
  const [example] = examples.flatMap((each) => ('expression' in each ? [`${each.expression} → ${each.text}`] : []));
  return element(
    'div',
    { class: 'function' },
    ...usage.map((line) => element('code', { class: 'usage' }, line)),
    element('p', {}, ...prose(`${summary} ${description}`)),
    example !== undefined && element('code', { class: 'example' }, example),
  );
}

/** The word at the cursor, and then the names of the calls around it from the inside out. */
export function namesAround(text: string, cursor: number): string[] {
  const before = text.slice(Math.max(0, cursor - 2000), cursor);
  const open: string[] = [];
  for (const [token, name = ''] of before.matchAll(/'[^']*'|(\w+)\s*\(|\w+|[()]/g)) {
    if (token === ')') open.pop();
    else if (token.endsWith('(')) open.push(name);
  }
  const rest = /^\w*(?=\s*\()/.exec(text.slice(cursor, cursor + 100))?.[0];
  const called = rest === undefined ? [] : [(/\b\w*$/.exec(before)?.[0] ?? '') + rest];
  return [...called, ...open.reverse()].map((name) => name.toLowerCase());
}
