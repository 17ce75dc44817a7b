import test from 'ava';
import { specs } from '../support.js';

test("a near miss of a key of the configuration file gets a warning, and a user's own name does not", async (t) => {
  const slips = {
    'denny: system': 'deny',
    'Deny: system': 'deny',
    'denied: system': 'deny',
    'allowed: math': 'allow',
    'alolw: math': 'allow',
    'plugin: x': 'plugins',
    'time_zone: UTC': 'timezone',
    'local: de_DE': 'locale',
    'date: dmy': 'dates',
    'pythonDisable: 1': 'pythonDisabled',
    'SPECPATH: x': 'SPECSPATH',
  };
  const own = ['key: 1', 'day: 1', 'rates: 17', 'below: 3', 'time: 1', 'cost: 5', 'row: first', 'timezone: UTC'];
  const files = { '.specs': [...Object.keys(slips), ...own].join('\n') };
  const { status, stdout, stderr } = await specs(t, ['-e', '@denny'], { files });
  t.deepEqual([status, stdout], [0, 'system\n']);
  t.deepEqual(
    stderr
      .trimEnd()
      .split('\n')
      .map((line) => /did you mean '(.*)'/.exec(line)[1]),
    Object.values(slips),
  );
});
