// Functions that make a list, or bring one down to a value.
import {
  type Call,
  characters,
  defineFunction,
  False,
  type FunctionDefinition,
  Null,
  Real,
  True,
  type Value,
} from '../../core/index.js';
import { example, LIST, VERB } from './verb.js';

function quantifier(name: 'any' | 'all', decisive: boolean, summary: string): FunctionDefinition {
  return defineFunction({
    name,
    summary,
    kernel: { verb: name },
    parameters: [LIST, { name: 'test', type: 'boolean', each: true, optional: true }],
    exactness: 'input-dependent',
    examples: example(`${name}([1, 5], it > 2)`, `${decisive}`),
    call(list, test) {
      for (const item of list)
        if ((test ? test(item) : this.convert(item, 'boolean')) === decisive) return decisive ? True : False;
      return decisive ? False : True;
    },
  });
}

function* steps({ budget }: Call, from: Real, to: Real, step: Real, direction: number): Generator<Real> {
  for (let next = from; next.guessCompare(to, budget) !== direction; next = next.add(step, budget)) {
    budget.charge(10);
    yield next;
  }
}

const OBJECT = [{ name: 'object', type: 'object' }] as const;

export const wholeLists = [
  quantifier('any', true, 'Tells whether a test is true of some item, or without one, whether some item is true.'),
  quantifier('all', false, 'Tells whether a test is true of every item, or without one, whether every item is true.'),
  defineFunction({
    name: 'reduce',
    summary: 'Carries a value through a list, by a function of the value so far and the next item.',
    description: 'Without a start, it starts with the first item, and gives null for no items.',
    parameters: [LIST, { name: 'step', type: 'function' }, { name: 'start', type: 'value', optional: true }],
    exactness: 'input-dependent',
    examples: example('reduce([0.1, 0.2], (price, rate) => price * (1 - rate), 50)', '36'),
    call(list, step, start) {
      let soFar: Value | undefined = start;
      for (const item of list) soFar = soFar ? step(soFar, item) : item;
      return soFar ?? Null;
    },
  }),
  defineFunction({
    ...VERB,
    name: 'sequence',
    summary: 'Gives the numbers from one to another, both included, in steps of 1 unless a step is given.',
    parameters: [
      { name: 'from', type: 'real' },
      { name: 'to', type: 'real' },
      { name: 'step', type: 'real', optional: true },
    ],
    examples: example('sequence(1, 4)', '[1,2,3,4]'),
    call(from, to, step = Real.ONE) {
      const direction = step.guessCompare(0, this.budget);
      return direction === 0 ? this.fail('the step must not be 0') : steps(this, from, to, step, direction);
    },
  }),
  defineFunction({
    ...VERB,
    name: 'keys',
    summary: 'Gives the names of the members of an object.',
    parameters: OBJECT,
    examples: example('keys({a: 1, b: 2})', '["a","b"]'),
    call: (object) => [...object.keys()],
  }),
  defineFunction({
    ...VERB,
    name: 'values',
    summary: 'Gives the values of the members of an object.',
    parameters: OBJECT,
    examples: example('values({a: 1, b: 2})', '[1,2]'),
    call: (object) => [...object.values()],
  }),
  defineFunction({
    ...VERB,
    name: 'splitby',
    summary: 'Cuts text at each separator, or with an empty one, into its characters. Empty text has no pieces.',
    parameters: [
      { name: 'text', type: 'text' },
      { name: 'separator', type: 'text' },
    ],
    examples: example("splitby('a, b', ', ')", '["a","b"]'),
    call(text, separator) {
      this.budget.charge(text.length * (1 + separator.length / 64));
      if (text === '') return [];
      return separator === ''
        ? characters(text, this.budget).toArray()
        : text.split(separator, Math.min(text.length, this.budget.limits.items) + 1);
    },
  }),
  defineFunction({
    name: 'joinby',
    summary: 'Joins the texts of the items, with a separator between them.',
    parameters: [LIST, { name: 'separator', type: 'text' }],
    exactness: 'input-dependent',
    examples: example("joinby([1, 'b'], ', ')", '1, b'),
    call(list, separator) {
      const texts: string[] = [];
      let length = -separator.length;
      for (const item of list) {
        const text = this.convert(item, 'text') ?? '';
        this.budget.require('textLength', (length += text.length + separator.length));
        texts.push(text);
      }
      return texts.join(separator);
    },
  }),
];
