// Finds and makes elements. A string always becomes a text node, so that no text of a user's is ever markup.
export type Child = Node | string | false | undefined;

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}

export function fill(parent: Element, ...children: readonly Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  fill(made, ...children);
  return made;
}

export function button(label: Child, onClick: () => void, className = ''): HTMLButtonElement {
  const made = element('button', { type: 'button', class: className }, label);
  made.addEventListener('click', onClick);
  return made;
}

/** A box that can be scrolled by keyboard. */
export const scroller = (label: string, content: Node): HTMLElement =>
  element('div', { class: 'scroller', role: 'group', tabindex: '0', 'aria-label': label }, content);

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** The registry's prose puts code between backquotes. */
export const prose = (text: string): Child[] =>
  text.split('`').map((piece, index) => (index % 2 === 1 ? element('code', {}, piece) : piece));
