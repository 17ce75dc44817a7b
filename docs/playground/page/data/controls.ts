// The control for each setting of a file. It names the command's switch too, as the library's messages do.
import type { Format, Settings } from '../../messages.js';
import { element } from '../elements.js';

type Name = keyof Settings;

type Control<Value> = { readonly label: string; readonly flag: string } & (
  { readonly choices: readonly (readonly [Value, string])[] } | { readonly hint: string; parse(text: string): Value }
);

type Controls = { readonly [Each in Name]-?: Control<Settings[Each]> };

export const NUMBER_SPELLINGS = [
  ['en', '1,234.56'],
  ['de', '1.234,56'],
  ['fr', '1 234,56'],
  ['de-CH', '1’234.56'],
] as const;

const ENCODINGS = Object.entries({
  'utf-8': 'Unicode',
  'utf-16le': 'Unicode',
  'utf-16be': 'Unicode',
  'windows-1252': 'Western',
  macintosh: 'Western',
  'windows-1250': 'Central European',
  'windows-1257': 'Baltic',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-874': 'Thai',
  shift_jis: 'Japanese',
  gb18030: 'Chinese',
  big5: 'Chinese',
  'euc-kr': 'Korean',
}).map(([name, script]) => [name, `${script}: ${name}`] as const);

const AUTOMATIC = [undefined, 'Automatic'] as const;
const named = (names: readonly string[]): (readonly [string, string])[] => names.map((name) => [name, name]);
const list = (text: string): string[] => text.split(',').map((each) => each.trim());

const controlsFor = (formats: readonly Format[], sheets: readonly string[]): Controls => ({
  format: {
    label: 'Format',
    flag: '--from',
    choices: [AUTOMATIC, ...named(formats.map(({ name }) => name))],
  },
  sheet: { label: 'Sheet', flag: '--sheet', choices: named(sheets) },
  numbers: {
    label: 'Numbers',
    flag: '--numbers',
    choices: [AUTOMATIC, ...NUMBER_SPELLINGS],
  },
  dates: { label: 'Dates', flag: '--dates', choices: [AUTOMATIC, ['dmy', 'Day first'], ['mdy', 'Month first']] },
  separator: {
    label: 'Separator',
    flag: '--separator',
    choices: [AUTOMATIC, [',', 'Comma'], [';', 'Semicolon'], ['\t', 'Tab'], ['|', 'Bar']],
  },
  encoding: { label: 'Encoding', flag: '--encoding', choices: [AUTOMATIC, ...ENCODINGS] },
  header: {
    label: 'First row',
    flag: '--no-header',
    choices: [
      [undefined, 'Names the columns'],
      [false, 'Is data'],
    ],
  },
  names: { label: 'Column names', flag: '--names', hint: 'Such as date, amount', parse: list },
  skip: { label: 'Lines to skip', flag: '--skip', hint: 'Automatic', parse: Number },
  totals: {
    label: 'Rows of totals',
    flag: '--totals',
    choices: [AUTOMATIC, ['skip', 'Leave them out'], ['keep', 'Read them as data']],
  },
  quotes: { label: 'Quotes', flag: '--quotes', choices: [AUTOMATIC, ['on', 'Enclose cells'], ['off', 'Are text']] },
  ragged: {
    label: 'Short rows',
    flag: '--ragged',
    choices: [
      [undefined, 'Are an error'],
      [true, 'Fill with blanks'],
    ],
  },
  missing: { label: 'Cells to read as blank', flag: '--missing', hint: 'Such as n/a, -', parse: list },
});

export class SettingControls {
  /** Those of the present workbook. */
  sheets: readonly string[] = [];

  constructor(
    private readonly formats: readonly Format[],
    private readonly current: () => Settings,
    private readonly onChange: (settings: Settings) => void,
  ) {}

  /** All but the sheet, which is chosen above the rows. */
  all(): HTMLElement[] {
    const controls = controlsFor(this.formats, this.sheets);
    const isName = (name: string): name is Name => name in controls && name !== 'sheet';
    return Object.keys(controls)
      .filter(isName)
      .map((name) => this.for(name));
  }

  for(name: Name): HTMLElement {
    const control: Control<unknown> = controlsFor(this.formats, this.sheets)[name];
    const field = fieldFor(control, this.current()[name], (value) =>
      this.onChange({ ...this.current(), [name]: value }),
    );
    const title = element('span', {}, control.label, ' ', element('code', {}, control.flag));
    return element('label', { class: 'field' }, title, field);
  }
}

function fieldFor(control: Control<unknown>, value: unknown, set: (value: unknown) => void): HTMLElement {
  if ('choices' in control) {
    const options = control.choices.map(([each, label]) => new Option(label, label, false, each === value));
    const select = element('select', {}, ...options);
    select.addEventListener('change', () => set(control.choices[select.selectedIndex][0]));
    return select;
  }
  const input = element('input', { type: 'text', placeholder: control.hint, spellcheck: 'false' });
  input.value = Array.isArray(value) ? value.join(', ') : `${value ?? ''}`;
  input.addEventListener('change', () => set(input.value.trim() ? control.parse(input.value.trim()) : undefined));
  return input;
}
