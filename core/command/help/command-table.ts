// What is said of the command as a whole. The help, the man page and docs/command.md all read these tables.
import type { Policy } from '../../values/first-law.js';
import type { Switch } from '../switch-table.js';
import type { Row } from './layout.js';

export const purpose = 'rearranges records and computes with exact numbers';

export const synopsis = [
  'specs [SWITCH...] UNIT...',
  'specs [SWITCH...] -f FILE',
  'specs [SWITCH...] -e EXPRESSION',
  'specs [SWITCH...] [--repl]',
] as const;

export const commandExamples: readonly Row[] = [
  ['specs w2 1 w1 nextword < names.txt', 'swap the first two words'],
  ["specs a: w3 . eof print 'sum(a)' 1 < log", 'total the third word'],
  ["specs --csv print 'price*qty' 1 < sales.csv", 'compute from named columns'],
  ["specs -e 'sqrt(2)^2 + 0.1 + 0.2'", 'exactly 2.3'],
  ["specs --explain -e '20/3 + 1'", 'see where exactness is lost'],
  ['specs', 'start the calculator'],
];

export const topics = {
  units: 'The units that a specification is made of.',
  switches: 'Every switch.',
  builtin: 'The built-in functions and operators.',
  conversions: 'The conversions of a data field.',
  pyfuncs: 'Your Python functions.',
  specs: 'Your saved specifications.',
  help: 'This list.',
} as const;

export const policies: Readonly<Record<Policy, string>> = {
  always: 'The result is the true value, whatever the arguments are.',
  'input-dependent': 'The result is the true value when every argument is, and nothing is lost on the way.',
  never: 'The result is approximate.',
};

export const statuses: readonly Row[] = [
  ['0', 'Success, also when the reader of the output goes away.'],
  ['1', 'An error while running, ABEND, a failed ASSERT, or any error in a piped REPL.'],
  ['2', 'A bad switch, specification or expression.'],
];

export const environmentVariables: readonly Row[] = [
  ['SPECSPATH', 'The folders of saved specifications and localfuncs.py. By default, ~/specs.'],
  ['SPECS_PYTHON', 'The Python executable. By default, python3.'],
  ['NO_COLOR', 'Turns the colours of the REPL off.'],
  ['COLUMNS, LINES', 'Give @cols and @rows where there is no terminal.'],
];

export const files: readonly Row[] = [
  ['~/.specs', 'Lines of "name: value": configured strings, and the lists plugins, allow and deny.'],
  ['~/.specs_history', 'The lines typed at the REPL.'],
];

/** `-e, --eval EXPRESSION`. */
export function spellingOf({ name, aliases = [], value }: Switch): string {
  return `${[...aliases, name].join(', ')}${value === undefined ? '' : ` ${value}`}`;
}
