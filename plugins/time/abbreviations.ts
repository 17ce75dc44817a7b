// The abbreviations of the tz database. Intl knows few of them, but it knows each zone's full English name.

/** Zones whose abbreviation is the initials of the name, as EST is of Eastern Standard Time. */
const BY_INITIALS = new RegExp(
  '^((Atlantic|Australian (Central|Eastern|Western)|Central|China|Cuba|Eastern|Guam|India|Irish|Israel|Japan|Korean|' +
    'Mountain|New Zealand|Newfoundland|Pacific|Philippine|South Africa) (Standard|Daylight)|' +
    '(British|Hong Kong|(Central|Eastern|Western) European) Summer|(Central|East|West) Africa|Greenwich Mean) Time$',
);

/** The others, by their names less the word Time. */
const IRREGULAR: Readonly<Record<string, string>> = {
  'Alaska Daylight': 'AKDT',
  'Alaska Standard': 'AKST',
  'American Samoa Standard': 'SST',
  'Central European Standard': 'CET',
  'Central Indonesia': 'WITA',
  'Chamorro Standard': 'ChST',
  'Coordinated Universal': 'UTC',
  'Eastern European Standard': 'EET',
  'Eastern Indonesia': 'WIT',
  'Hawaii-Aleutian Daylight': 'HDT',
  'Hawaii-Aleutian Standard': 'HST',
  'Hong Kong Standard': 'HKT',
  'Macao Standard': 'CST',
  'Mexican Pacific Daylight': 'MDT',
  'Mexican Pacific Standard': 'MST',
  'Moscow Standard': 'MSK',
  'Moscow Summer': 'MSD',
  'Pakistan Standard': 'PKT',
  'Taiwan Standard': 'CST',
  'Western European Standard': 'WET',
  'Western Indonesia': 'WIB',
  Yukon: 'MST',
};

/** An offset as `+0530`, with `separator` between the hours and minutes. Its seconds are dropped. */
export function offsetText(offset: number, separator = ''): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  const digits = [Math.floor(minutes / 60), minutes % 60].map((part) => `${part}`.padStart(2, '0'));
  return (offset < 0 ? '-' : '+') + digits.join(separator);
}

/** Where the database has no letters, it writes the offset: `+07`, `+0545`. */
export function abbreviation(fullName: string, offset: number): string {
  if (BY_INITIALS.test(fullName)) return fullName.replace(/[^A-Z]/g, '');
  return IRREGULAR[fullName.replace(/ Time$/, '')] ?? offsetText(offset).replace(/00$/, '');
}
