// Light or dark: as the system has it, until the user chooses.
import { byId } from './elements.js';

export function setUpTheme(): void {
  const [toggle, { dataset }] = [byId('theme', HTMLButtonElement), document.documentElement];
  const system = matchMedia('(prefers-color-scheme: dark)');
  const isDark = (): boolean => (dataset.theme ? dataset.theme === 'dark' : system.matches);
  const show = (): void => toggle.setAttribute('aria-pressed', `${isDark()}`);
  toggle.addEventListener('click', () => {
    dataset.theme = isDark() ? 'light' : 'dark';
    show();
  });
  system.addEventListener('change', show);
  show();
}
