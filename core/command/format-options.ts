// What the switches say of the files that are read and written.
import type { FormatOptions } from '../registry/format.js';
import { badSwitch, type Switches } from './switches.js';

/** These mean something only where a table is read. */
export const TABLE_SWITCHES = [
  '--no-header',
  '--names',
  '--skip',
  '--totals',
  '--quotes',
  '--ragged',
  '--missing',
] as const;

/** The items between commas. One that holds a comma goes in double quotes, in which a quote is doubled. */
export function listIn(text: string): string[] {
  return [...`${text},`.matchAll(/\s*"((?:[^"]|"")*)"\s*,|([^,]*),/g)].map(([whole, quoted]) =>
    quoted === undefined ? whole.slice(0, -1).trim() : quoted.replaceAll('""', '"').trim(),
  );
}

export function formatOptionsOf(switches: Switches): FormatOptions {
  const [given, totals, quotes] = [switches.value('--names'), switches.value('--totals'), switches.value('--quotes')];
  const names = given === undefined ? undefined : listIn(given);
  if (names?.every((name) => name === '')) throw badSwitch('--names needs names, such as --names date,payee,amount');
  return {
    encoding: switches.value('--encoding'),
    separator: switches.value('--separator'),
    header: switches.has('--no-header') ? false : undefined,
    names,
    skip: switches.wholeNumber('--skip', 0),
    totals: totals === 'skip' || totals === 'keep' ? totals : undefined,
    quotes: quotes === 'on' || quotes === 'off' ? quotes : undefined,
    ragged: switches.has('--ragged'),
    missing: switches.all('--missing').flatMap(listIn),
    sheet: switches.value('--sheet'),
    formulaGuard: !switches.has('--no-formula-guard'),
  };
}
