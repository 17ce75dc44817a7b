// Shows the link, and copies it.
import { byId } from './elements.js';

export function setUpSharing(link: () => string): void {
  const [field, copied] = [byId('link', HTMLInputElement), byId('copied', HTMLElement)];
  byId('share', HTMLButtonElement).addEventListener('click', () => {
    field.value = link();
    copied.textContent = '';
    byId('sharing', HTMLDialogElement).showModal();
    field.select();
  });
  byId('copy', HTMLButtonElement).addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(field.value);
      copied.textContent = 'Copied';
    } catch {
      field.select();
      copied.textContent = 'The browser refused; copy the selected text.';
    }
  });
}
