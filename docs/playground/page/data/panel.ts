// The card of the data: what was read, what is odd about it, and how it is to be read.
import type { Job, Opened } from '../../messages.js';
import { byId, counted, element, fill, scroller } from '../elements.js';
import type { Notices } from '../notices.js';
import { plainTable } from '../result/table.js';
import type { SettingControls } from './controls.js';

export function showData(
  { preview, sheets, problems }: Opened,
  job: Job,
  controls: SettingControls,
  notices: Notices,
): void {
  const { file, settings } = job;
  const size = preview && ` ${counted(preview.rowCount, 'row')}`;
  fill(byId('file-summary', HTMLElement), file && element('span', { class: 'file-name' }, file.name), size);
  byId('remove', HTMLButtonElement).hidden = !file;
  // The order of the sheets stays while the user goes through them.
  if (settings.sheet === undefined || !controls.sheets.includes(settings.sheet)) {
    controls.sheets = sheets;
    fill(byId('sheets', HTMLElement), sheets.length > 0 && controls.for('sheet'));
  }
  notices.show(byId('file-problems', HTMLElement), problems);
  fill(
    byId('preview', HTMLElement),
    !file && element('p', { class: 'drop' }, 'Drop a CSV, JSON or Excel file anywhere on this page.'),
    preview && preview.rowCount > 0 && scroller('The first rows of the data', plainTable(preview)),
  );
  const count = Object.values(settings).filter((value) => value !== undefined).length;
  const badge = count > 0 && element('span', { class: 'count' }, ` ${count} set`);
  fill(byId('settings-summary', HTMLElement), 'Reading options', badge);
  const fields = byId('settings', HTMLElement);
  if (!fields.contains(document.activeElement)) fill(fields, ...controls.all());
}
