// A frequency map written out as a table, CSV or JSON.
import { type Call, characters, Real } from '../../core/index.js';
import type { Entry, FrequencyMap } from './frequency-map.js';

export const dumpParameters = [
  { name: 'format', type: 'text', optional: true },
  { name: 'sortOrder', type: 'text', optional: true },
  { name: 'showPct', type: 'boolean', optional: true },
] as const;

export const DUMP_DESCRIPTION =
  'format is txt (the default), lin for a table in a box, a number for a table with keys that wide, csv or json. ' +
  'sortOrder is s or sa (by key, the default), sd (by key, descending), c or ca (by count), or cd (by count, ' +
  'descending). showPct adds a percentage to a table, and a fraction to CSV and JSON. With nothing to list, the ' +
  'result is the configured string EmptyFrequencyMapMessage, or empty.';

/** The order of the keys' UTF-8 bytes, which differs from that of their UTF-16 units above U+FFFF. */
function byKey({ key: left }: Entry, { key: right }: Entry): number {
  let at = 0;
  while (at < left.length && left.charCodeAt(at) === right.charCodeAt(at)) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}

const byCount = (left: Entry, right: Entry): number => left.count - right.count || byKey(left, right);

function sortedEntries(call: Call, map: FrequencyMap, order: string): Entry[] {
  if (!/^([sc][ad]?)?$/.test(order))
    call.fail(`the sort order must be s, sa, sd, c, ca or cd, not '${order.slice(0, 40)}'`);
  const entries = [...map.entries()].sort(order.startsWith('c') ? byCount : byKey);
  return order.endsWith('d') ? entries.reverse() : entries;
}

/** Writes an entry's share of `whole` to so many places. */
type Share = (entry: Entry, whole: number, places: number) => string;

function table(call: Call, entries: readonly Entry[], format: string, share: Share | undefined): string[] {
  const widths = entries.map(({ key }) => characters(key).length);
  const keyWidth = Number(format) > 0 ? Number(format) : widths.reduce((widest, width) => Math.max(widest, width), 0);
  const countWidth = `${entries.reduce((most, { count }) => Math.max(most, count), 0)}`.length;
  call.budget.require('textLength', keyWidth * entries.length);
  call.budget.charge((keyWidth * entries.length) / 8);
  const rows = entries.map((entry, index) => {
    const key = entry.key + ' '.repeat(Math.max(0, keyWidth - widths[index]));
    const count = `${entry.count}`.padStart(countWidth);
    const percent = share && `${share(entry, 100, 2).padStart(6)}%`;
    if (format === 'lin') return `| ${key} | ${count} |${percent ? `${percent} |` : ''}`;
    return `${key} ${count}${percent ? ` ${percent}` : ''}`;
  });
  if (format !== 'lin') return rows;
  const rule = `+${'-'.repeat(keyWidth + 2)}+${'-'.repeat(countWidth + 2)}+${share ? '--------+' : ''}`;
  return [rule, ...rows, rule];
}

function csv(entries: readonly Entry[], share: Share | undefined): string[] {
  return entries.map((entry) => {
    const key = /[",\p{Cc}]/u.test(entry.key) ? `"${entry.key.split('"').join('""')}"` : entry.key;
    return `${key},${entry.count}${share ? `,${share(entry, 1, 6)}` : ''}`;
  });
}

/** Escaped bytes that are UTF-8, as under `--bytes`, become their characters. JSON.stringify escapes any others. */
function jsonString(text: string): string {
  const joined = text.replace(/[\udc80-\udcff]+/gu, (escaped) => {
    const bytes = Uint8Array.from(escaped, (unit) => unit.charCodeAt(0) & 0xff);
    const decoded = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
    return decoded.includes('\ufffd') ? escaped : decoded;
  });
  return JSON.stringify(joined);
}

function json(entries: readonly Entry[], share: Share | undefined): string[] {
  const rows = entries.map((entry, index) => {
    const fraction = share ? `, "fraction":"${share(entry, 1, 6)}"` : '';
    const comma = index < entries.length - 1 ? ',' : '';
    return `\t\t{ "Key":${jsonString(entry.key)}, "Samples":"${entry.count}"${fraction} }${comma}`;
  });
  return ['{ "frequencyMap": {', '\t"Entries": [', ...rows, '\t]', '} }'];
}

export function dump(call: Call, map: FrequencyMap, format = '', order = '', showShare = false): string {
  if (!/^(txt|lin|csv|json|[+-]?\d+|)$/.test(format)) {
    call.fail(`the format must be txt, lin, csv, json or a width, not '${format.slice(0, 40)}'`);
  }
  const entries = sortedEntries(call, map, order);
  if (map.total === 0) return call.configured('EmptyFrequencyMapMessage') ?? '';
  // A tie goes to the even digit, as in the C++ specs: 1 in 32 is 3.12%.
  const shareOf: Share = ({ count }, whole, places) =>
    Real.from(count).mul(whole).div(map.total).toFixed(places, 'half-even');
  const share = showShare ? shareOf : undefined;
  const lines =
    format === 'csv'
      ? csv(entries, share)
      : format === 'json'
        ? json(entries, share)
        : table(call, entries, format, share);
  call.budget.require(
    'textLength',
    lines.reduce((length, line) => length + line.length + 1, 0),
  );
  return `${lines.join('\n')}\n`;
}
