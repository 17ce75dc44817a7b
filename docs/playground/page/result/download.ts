// The choice of a format, and the saving of a file.
import type { Format, Result } from '../../messages.js';
import { byId, element, fill } from '../elements.js';

/** A specification has laid its records out itself. */
const RECORDS: Format = { name: 'text', extension: '.txt' };

export class Download {
  private offered: readonly Format[] = [];
  private address: string | undefined;
  private readonly select = byId('download-format', HTMLSelectElement);

  constructor(
    private readonly formats: readonly Format[],
    onAsked: (format: Format) => void,
  ) {
    byId('download', HTMLButtonElement).addEventListener('click', () =>
      onAsked(this.offered[this.select.selectedIndex]),
    );
  }

  offer(kind: Result['view']['kind'] | undefined): void {
    byId('saving', HTMLElement).hidden = kind === undefined;
    const offered = kind === 'records' ? [RECORDS] : this.formats;
    if (offered === this.offered) return;
    this.offered = offered;
    fill(this.select, ...offered.map(({ name }) => new Option(name)));
  }

  save(content: Blob, { extension }: Format): void {
    if (this.address) URL.revokeObjectURL(this.address);
    this.address = URL.createObjectURL(content);
    element('a', { href: this.address, download: `result${extension}` }).click();
  }
}
