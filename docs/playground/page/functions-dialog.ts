// The reference, from the registry, with a switch for each function set.
import type { FunctionDescription } from '../../../index.js';
import { byId, counted, element, fill } from './elements.js';
import { helpFor } from './editor/help.js';

export interface Sets {
  readonly functions: readonly FunctionDescription[];
  readonly essentialSets: readonly string[];
  readonly deniedSets: readonly string[];
}

export class FunctionsDialog {
  private readonly opener = byId('open-functions', HTMLButtonElement);
  private readonly search = byId('function-search', HTMLInputElement);

  constructor(
    private readonly current: () => Sets,
    private readonly onSwitch: (set: string, isOn: boolean) => void,
  ) {
    this.opener.addEventListener('click', () => this.open());
    this.search.addEventListener('input', () => this.list());
  }

  open(): void {
    this.search.value = '';
    this.list();
    byId('functions', HTMLDialogElement).showModal();
  }

  showDenied({ length }: readonly string[]): void {
    fill(this.opener, 'Functions', length > 0 && element('span', { class: 'count' }, ` ${length} off`));
  }

  private list(): void {
    const wanted = this.search.value.trim().toLowerCase();
    const found = this.current().functions.filter(({ name, aliases, summary, set }) =>
      [name, ...aliases, summary, set].some((text) => text.toLowerCase().includes(wanted)),
    );
    const isFixed = (set: string): number => Number(this.current().essentialSets.includes(set));
    const sets = [...new Set(found.map(({ set }) => set))].sort((one, other) => isFixed(one) - isFixed(other));
    const sections = sets.map((set) =>
      this.section(
        set,
        found.filter((each) => each.set === set),
        wanted !== '',
      ),
    );
    fill(byId('sets', HTMLElement), ...sections, found.length === 0 && element('p', { class: 'empty' }, 'None match.'));
  }

  private section(set: string, functions: readonly FunctionDescription[], isOpen: boolean): HTMLElement {
    const { essentialSets, deniedSets } = this.current();
    const toggle = element('input', { type: 'checkbox', role: 'switch', 'aria-label': `The set ${set}` });
    toggle.checked = !deniedSets.includes(set);
    toggle.addEventListener('change', () => this.onSwitch(set, toggle.checked));
    const names = element('span', { class: 'names' }, functions.map(({ name }) => name).join(' '));
    const count = element('span', { class: 'hint' }, counted(functions.length, 'name'));
    const summary = element('summary', {}, element('strong', {}, set), count, names);
    const details = element('details', isOpen ? { open: '' } : {}, summary, ...functions.map(helpFor));
    const control = essentialSets.includes(set) ? element('span', { class: 'hint' }, 'always on') : toggle;
    return element('div', { class: 'set' }, details, control);
  }
}
