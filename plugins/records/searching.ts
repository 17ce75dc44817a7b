// Finding a part of the record by what it holds, or by what stands near it.
import { type Call, characters, defineFunction, type FunctionDefinition } from '../../core/index.js';
import { example } from './parts.js';

type Unit = 'word' | 'field';

const NEEDLE = { name: 'needle', type: 'text' } as const;
const NEARBY = [
  NEEDLE,
  { name: 'offset', type: 'safe-integer' },
  { name: 'count', type: 'safe-integer', optional: true },
] as const;
const NEARBY_RULES = '`count` defaults to 1. The result is empty with no match, or a start outside the record.';

/** The engine's search is linear for a needle of up to this length. A longer one may be compared at every offset. */
const LINEAR_NEEDLE = 250;

function offsetOf(call: Call, text: string, needle: string): number {
  const offsets = Math.max(0, text.length - needle.length + 1);
  call.budget.charge((offsets * (needle.length > LINEAR_NEEDLE ? needle.length : 4)) / 8);
  return text.indexOf(needle);
}

/** The number of the first word or field that passes a test, or 0. */
function firstWhere(call: Call, unit: Unit, passes: (text: string) => boolean): number {
  const count = call.record.count(unit);
  for (let number = 1; number <= count; number++) {
    call.budget.charge(10);
    if (passes(call.record.range(unit, number, number).text)) return number;
  }
  return 0;
}

function firstHolding(call: Call, unit: Unit, needle: string): number {
  return firstWhere(call, unit, (text) => offsetOf(call, text, needle) >= 0);
}

function searchesBy(unit: Unit): FunctionDefinition[] {
  return [
    defineFunction({
      name: `${unit}with`,
      summary: `Takes the first ${unit} of the record that holds \`needle\`, or empty text.`,
      parameters: [NEEDLE],
      exactness: 'input-dependent',
      needs: 'input',
      examples: example(`${unit}with('ee')`, 'green'),
      call(needle) {
        const number = firstHolding(this, unit, needle);
        return number === 0 ? '' : this.record.range(unit, number, number);
      },
    }),
    defineFunction({
      name: `${unit}withidx`,
      summary: `Gives the number of the first ${unit} of the record that holds \`needle\`, or 0.`,
      parameters: [NEEDLE],
      exactness: 'input-dependent',
      needs: 'input',
      examples: example(`${unit}withidx('ee')`, '2'),
      call(needle) {
        return firstHolding(this, unit, needle);
      },
    }),
    defineFunction({
      name: `${unit[0]}plus`,
      summary: `Takes \`count\` ${unit}s of the record, from \`offset\` ${unit}s after the first that is \`needle\`.`,
      description: NEARBY_RULES,
      parameters: NEARBY,
      exactness: 'input-dependent',
      needs: 'input',
      examples: example(`${unit[0]}plus('green',1)`, 'blue'),
      call(needle, offset, count = 1) {
        const found = firstWhere(this, unit, (text) => text === needle);
        const [first, total] = [found + offset, this.record.count(unit)];
        if (found === 0 || first < 1 || first > total || count < 1) return '';
        return this.record.range(unit, first, Math.min(total, first + count - 1));
      },
    }),
  ];
}

export const searching = [
  ...searchesBy('word'),
  ...searchesBy('field'),
  defineFunction({
    name: 'splus',
    summary: 'Takes `count` characters of the record, starting `offset` characters after the first `needle` starts.',
    description: NEARBY_RULES,
    parameters: NEARBY,
    exactness: 'input-dependent',
    needs: 'input',
    examples: example("splus('green',2,3)", 'een'),
    call(needle, offset, count = 1) {
      const { text } = this.record;
      const found = offsetOf(this, text, needle);
      if (found < 0) return '';
      const all = characters(text, this.budget);
      const from = all.indexAt(found) + offset;
      return from < 0 ? '' : all.slice(from, from + count);
    },
  }),
];
