// What is said of the command as a whole. The help, the man page and docs/command.md all read these tables.
import type { Policy } from '../../values/first-law.js';
import type { OperatorSet } from '../../registry/operator.js';
import type { Switch } from '../switch-table.js';
import type { Row } from './layout.js';

export const purpose = 'queries files and evaluates formulas, with exact numbers';

export const synopsis = [
  'specs [SWITCH...] -q QUERY [FILE...]',
  'specs [SWITCH...] --describe FILE',
  'specs [SWITCH...] UNIT...',
  'specs [SWITCH...] -f FILE',
  'specs [SWITCH...] -e EXPRESSION',
  'specs [SWITCH...] [--repl]',
] as const;

export const commandExamples: readonly Row[] = [
  ["specs -q 'sum(qty * price)' sales.csv", 'an exact total'],
  ["specs -q 'group(region, {n: sum(qty)})' sales.csv", 'one for each region'],
  ["specs -q 'sort(desc(price)) |> take(3)' sales.csv", 'the top three'],
  ['specs --describe sales.csv', 'what a file holds'],
  ["specs -e 'sqrt(2)^2 + 0.1 + 0.2'", 'exactly 2.3'],
  ["specs --explain -e '20/3 + 1'", 'where exactness is lost'],
  ['specs w2 1 w1 nextword < names.txt', 'swap the first two words'],
  ['specs', 'start the calculator'],
];

export const topics = {
  queries: 'How a query is written, and its verbs.',
  aggregates: 'The aggregates, such as sum.',
  operators: 'Both sets of operators.',
  formats: 'The formats of files.',
  units: 'The units that a specification is made of.',
  switches: 'Every switch.',
  builtin: 'The built-in functions, aggregates and operators.',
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

export const operatorSets: Readonly<Record<OperatorSet, string>> = {
  familiar: 'The default with -q.',
  classic: 'The default with -e, in the REPL and in specifications.',
};

export const queryGuide =
  'A query is verbs in turn, joined by |>, each of which takes as its list what the one before it gives: at first, ' +
  'the rows of the files. A bare word is a column, and a name of several words goes in backticks. A first stage that is no verb is a ' +
  'summary of all the rows, such as round(sum(a) / sum(b), 2).';

export const queryExample = 'where(qty > 0) |> group(region, {n: sum(qty * price)}) |> sort(desc(n))';

export const statuses: readonly Row[] = [
  ['0', 'Success, also when the reader of the output goes away.'],
  ['1', 'An error while running, ABEND, a failed ASSERT, or any error in a piped REPL.'],
  ['2', 'A bad switch, query, specification or expression.'],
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
