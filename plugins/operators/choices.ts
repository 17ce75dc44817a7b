// The operators that choose, and evaluate only the side that is needed. Both sets have them.
import { defineOperator, False, type OperatorDefinition, True } from '../../core/index.js';
import { KeyCodes } from '../lists/keys.js';
import { choosing, NOT, UNLESS_BLANK } from './kernels.js';
import { among } from './text-kernels.js';

const X = { name: 'x', type: 'value' } as const;
const Y = { name: 'y', type: 'value', lazy: true } as const;
const SHARED = { exactness: 'input-dependent', fallback: true } as const;

/** `decisive` is the truth of x that settles it. */
export function connective(names: readonly string[], level: 'and' | 'or'): OperatorDefinition {
  const [name, ...aliases] = names;
  const decisive = level === 'or';
  return defineOperator({
    ...SHARED,
    name,
    aliases,
    level,
    summary: `Gives x if it is ${decisive}, and otherwise evaluates y and gives that.`,
    parameters: [X, Y],
    kernel: decisive ? choosing(1, 0) : choosing(0, 1),
    examples: [{ expression: `0 ${name} 5`, text: decisive ? '5' : '0' }],
    call(x, y) {
      return this.convert(x, 'boolean') === decisive ? x : y();
    },
  });
}

function membership(name: string, ifFound: boolean): OperatorDefinition {
  return defineOperator({
    ...SHARED,
    name,
    level: 'order',
    summary: `Tells whether a value is ${ifFound ? '' : 'not '}among the items of a list, or the names of an object.`,
    description: "It matches as keys do: 7 matches '7', but not '007'.",
    parameters: [X, { name: 'list', type: 'value' }],
    examples: [{ expression: `2 ${name} [1, 2]`, text: `${ifFound}` }],
    kernel: among(ifFound),
    call(x, list) {
      const codes = new KeyCodes(this);
      const code = codes.of(x);
      const isMatch = (item: typeof x): boolean => (this.budget.charge(10), codes.of(item) === code);
      const isFound = list.members?.has(code) ?? (list.items ?? [...(this.convert(list, 'list') ?? [])]).some(isMatch);
      return isFound === ifFound ? True : False;
    },
  });
}

export const choices = [
  defineOperator({
    ...SHARED,
    name: '?:',
    summary: 'Gives `then` if the condition is true and `otherwise` if not, evaluating only that one.',
    parameters: [
      { name: 'condition', type: 'boolean' },
      { ...Y, name: 'then' },
      { ...Y, name: 'otherwise' },
    ],
    examples: [{ expression: "2 > 1 ? 'yes' : 'no'", text: 'yes' }],
    call: (condition, then, otherwise) => (condition ? then() : otherwise()),
    kernel: choosing(2, 1),
  }),
  defineOperator({
    ...SHARED,
    name: '??',
    level: 'nullish',
    summary: 'Gives y where x is null, absent or blank text, and otherwise x.',
    parameters: [{ ...X, covers: true }, Y],
    examples: [{ expression: '{a: 1}.b ?? 9', text: '9' }],
    call: (x, y) => (x.blank ? y() : x),
    kernel: UNLESS_BLANK,
  }),
  connective(['&&', 'and'], 'and'),
  connective(['or'], 'or'),
  defineOperator({
    ...SHARED,
    name: 'not',
    unary: 'not',
    summary: 'Tells whether a condition is false.',
    parameters: [{ name: 'x', type: 'boolean' }],
    examples: [{ expression: "not 2 > 3 ? 'yes' : 'no'", text: 'yes' }],
    call: (x) => !x,
    kernel: NOT,
  }),
  membership('in', true),
  membership('not in', false),
];
