// Errors and warnings, each with the controls that settle it.
import type { Problem } from '../messages.js';
import type { SettingControls } from './data/controls.js';
import { button, byId, counted, element, fill } from './elements.js';

const MOST_SHOWN = 8;

export class Notices {
  constructor(
    private readonly controls: SettingControls,
    private readonly openFunctions: () => void,
  ) {}

  show(box: HTMLElement, problems: readonly Problem[]): void {
    const hadFocus = box.contains(document.activeElement);
    const more = problems.length - MOST_SHOWN;
    fill(
      box,
      ...problems.slice(0, MOST_SHOWN).map((problem) => this.notice(problem)),
      more > 0 && element('p', { class: 'hint' }, `And ${counted(more, 'more warning')}.`),
    );
    // The control that was used has gone with its notice.
    if (hadFocus) (box.querySelector<HTMLElement>('select, input') ?? byId('result-title', HTMLElement)).focus();
  }

  private notice({ severity, message, position, settings, isDenied }: Problem): HTMLElement {
    const title = `${severity === 'error' ? 'Error' : 'Warning'}${position ? ` in ${position}` : ''}: `;
    return element(
      'div',
      { class: `notice ${severity}` },
      element('p', {}, element('strong', {}, title), message),
      settings.length > 0 && element('div', { class: 'fields' }, ...settings.map((name) => this.controls.for(name))),
      isDenied && button('Choose function sets', this.openFunctions),
    );
  }
}
