// What one click shows.
import type { Mode } from '../messages.js';
import foreign from '../samples/export.csv';
import statement from '../samples/statement.csv';

export const SAMPLES: ReadonlyMap<string, string> = new Map([
  ['statement.csv', statement],
  ['export.csv', foreign],
]);

export interface Example {
  readonly title: string;
  readonly mode: Mode;
  readonly text: string;
  readonly sample?: string;
}

export const EXAMPLES: readonly Example[] = [
  {
    title: 'Spending by category',
    mode: 'query',
    sample: 'statement.csv',
    text: `where(amount < 0)
|> group(category, {
  spent: -sum(amount),
  average: -sum(amount) / count()
})
|> sort(desc(spent))`,
  },
  { title: '0.1 + 0.2', mode: 'formula', text: '0.1 + 0.2' },
  { title: 'The missing cent', mode: 'formula', text: 'price := 14.95;\nround(price * (1 + 30%), 2)' },
  { title: 'Roots that cancel', mode: 'formula', text: 'sqrt(18) - sqrt(8) - sqrt(2)' },
  {
    title: 'Running balance',
    mode: 'query',
    sample: 'statement.csv',
    text: "extend({balance: 250 + running(sum(amount))})\n|> omit('category')",
  },
  {
    title: 'Which is the month?',
    mode: 'query',
    sample: 'export.csv',
    text: 'group({month: yearmonth(Date)}, {\n  total: sum(Qty * Price)\n})',
  },
  {
    title: 'A report in columns',
    mode: 'specification',
    sample: 'statement.csv',
    text: `if "category == 'Transport'" then
  f1 1  f2 13
  print '-amount' 27.6 right
  print '-amount / 3' 36
endif`,
  },
];
