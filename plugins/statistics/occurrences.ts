// The countocc functions: one frequency map for the whole run, of the texts that were searched for.
import { type Budget, characters, defineFunction } from '../../core/index.js';
import { dump, DUMP_DESCRIPTION, dumpParameters } from './dump.js';
import { FrequencyMap } from './frequency-map.js';

const occurrences = (): FrequencyMap => new FrequencyMap();

const needle = { name: 'needle', type: 'text' } as const;

/** `includes` can take the product of the two lengths, so it is trusted with only this much of a needle. */
const PROBE = 16;

function holds(haystack: string, sought: string, budget: Budget): boolean {
  if (sought.length <= PROBE) return haystack.includes(sought);
  const probe = sought.slice(0, PROBE);
  for (let at = -1; (at = haystack.indexOf(probe, at + 1)) >= 0;) {
    budget.charge(sought.length / 4);
    if (haystack.startsWith(sought, at)) return true;
  }
  return false;
}

const LOG = ['error: disk', 'ok', 'error: error'];

export const occurrenceFunctions = [
  defineFunction({
    name: 'countocc',
    summary: 'Counts the calls so far that found the needle in their haystack, which is the record unless given.',
    description: 'A haystack counts once, however many times it holds the needle.',
    parameters: [needle, { name: 'haystack', type: 'text', optional: true }],
    exactness: 'input-dependent',
    needs: 'input',
    examples: [{ specification: `print "countocc('error')" 1`, input: LOG, text: '1\n1\n2' }],
    call(sought, haystack) {
      const map = this.state(occurrences);
      return holds(haystack ?? this.record.text, sought, this.budget) ? map.add(sought) : map.entry(sought).count;
    },
  }),
  defineFunction({
    name: 'countocc_get',
    summary: 'Gives the count that countocc has reached for a needle, without searching.',
    parameters: [needle],
    exactness: 'input-dependent',
    examples: [
      { specification: `set "#0:=countocc('error')" eof print "countocc_get('error')" 1`, input: LOG, text: '2' },
    ],
    call(sought) {
      return this.state(occurrences).entry(sought).count;
    },
  }),
  defineFunction({
    name: 'countocc_dump',
    summary: 'Lists each needle of countocc with its count, as a table, CSV or JSON.',
    description: DUMP_DESCRIPTION,
    parameters: dumpParameters,
    exactness: 'input-dependent',
    examples: [
      { specification: `set "#0:=countocc('error')" eof print "countocc_dump()" 1`, input: LOG, text: 'error 2\n' },
    ],
    call(format, order, showShare) {
      const map = this.state(occurrences);
      // These keys come from the expression, and not from the input, so listing them is work of the evaluation.
      for (const { key } of map.entries()) this.budget.charge(100 + 2 * characters(key, this.budget).length);
      return dump(this, map, format, order, showShare);
    },
  }),
];
