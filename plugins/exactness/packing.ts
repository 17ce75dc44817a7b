// Numbers as single words that keep both the true value and the state, for passing from one process to another.
// A word is a decimal, a fraction or the JSON form of a `Real`. `~` goes before an approximate one, and its cause after.
import { type Call, defineFunction, Real } from '../../core/index.js';

const WORD = /^(~?)([^~]+)(?:~(.*))?$/;

/** A formula is worked out only when it is needed, so its `loss` may first show here. */
function wordOf(call: Call, real: Real): { word: string; loss?: string | undefined } {
  const json = real.toJSON();
  if (typeof json !== 'string') return { word: JSON.stringify({ steps: json.steps }), loss: json.loss };
  const { text, exact } = real.print(undefined, call.budget);
  return { word: exact ? text : json };
}

function realIn(call: Call, word: string): Real | undefined {
  try {
    return Real.fromJSON(word.startsWith('{') ? JSON.parse(word) : word, call.budget);
  } catch (error) {
    if (error instanceof Error && 'code' in error && error.code === 'limit') throw error;
    return undefined;
  }
}

export const packing = [
  defineFunction({
    name: 'pack',
    summary: 'Writes a number as one word that keeps its true value and its state, for unpack in another process.',
    parameters: [{ name: 'x', type: 'value' }],
    exactness: 'input-dependent',
    examples: [
      { expression: 'pack(20/3)', text: '20/3', exactness: 'exact' },
      { expression: 'pack(0.1 + 0.2)', text: '0.3', exactness: 'exact' },
    ],
    call(x) {
      const real = this.convert(x, 'real');
      const { word, loss } = real ? wordOf(this, real) : { word: 'NaN', loss: undefined };
      const isNumber = x.number !== undefined || x.text.trim() === '';
      if (isNumber && !x.approximate && loss === undefined) return word;
      if (loss !== undefined) this.approximate(loss);
      const cause = x.approximate ? x.why : (loss ?? 'It was text that is no number.');
      return `~${word}~${cause.replace(/\s/g, '_')}`;
    },
  }),
  defineFunction({
    name: 'unpack',
    summary: 'Reads a word that pack wrote. The result is approximate if the packed number was.',
    parameters: [{ name: 'word', type: 'text' }],
    exactness: 'input-dependent',
    examples: [
      { expression: "unpack('20/3') * 3", text: '20', exactness: 'exact' },
      { expression: 'unpack(pack(sqrt(2)))^2', text: '2', exactness: 'exact' },
    ],
    call(word) {
      const [, mark, number = '', cause] = WORD.exec(word.trim()) ?? [];
      const real = number === 'NaN' ? null : realIn(this, number);
      if (real === undefined || (!mark && cause !== undefined))
        return this.fail(`'${word.slice(0, 40)}' is not a word that pack() wrote`);
      const detail = cause ? ` (${cause.replaceAll('_', ' ').replace(/\.$/, '')})` : '';
      if (mark) this.approximate(`the packed number was${detail}`);
      return real;
    },
  }),
];
