// Finds a slip in a key of the configuration file. Any name may be set there, so only a near miss is suspect.

const ANY = /^/;
const NUMBER = /^\d+$/;

/** The keys that mean something. Beside one that is like an everyday word, the value must fit too. */
const KEYS: Readonly<Record<string, RegExp>> = {
  plugins: ANY,
  allow: ANY,
  deny: ANY,
  SPECSPATH: ANY,
  timezone: ANY,
  locale: /^(?:C|POSIX|[a-z]{2,3})(?:[-_.@]|$)/,
  dates: /^(?:dmy|mdy)$/i,
  regexType: ANY,
  pythonDisabled: ANY,
  'while-guard-limit': ANY,
  NO_WARN_REDEFINED_FID: ANY,
  EmptyFrequencyMapMessage: ANY,
  cols: NUMBER,
  rows: NUMBER,
};

const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** One slip apart, or two neighbouring slips in a long key, or another form of the same verb. */
function isNear(name: string, key: string): boolean {
  let [left, right] = [plain(name).replace(/ied$/, 'y').replace(/ed$/, ''), plain(key).replace(/ed$/, '')];
  while (left && left[0] === right[0]) [left, right] = [left.slice(1), right.slice(1)];
  while (left && left.at(-1) === right.at(-1)) [left, right] = [left.slice(0, -1), right.slice(0, -1)];
  const most = key.length < 7 ? 1 : 2;
  return Math.max(left.length, right.length) <= most || (left.length === 2 && left[1] + left[0] === right);
}

export function keyMeantBy(name: string, value: string): string | undefined {
  if (Object.hasOwn(KEYS, name)) return undefined;
  return Object.keys(KEYS).find((key) => isNear(name, key) && KEYS[key].test(value));
}
