// Every registered function and operator, with odd arguments.
import { createInterpreter } from 'exact-specs';
import fc from 'fast-check';
import { inspect, survives } from './outcome.js';

const ODD = [
  ...'0 1 -1 2 3 7 64 -65 0.5 -2.5 1/3 1e-30 2^31 2^53 -2^63 2^64 10^400 1e999999999 0/0 sqrt(2) pi() sin(1)'.split(
    ' ',
  ),
  'cos(exp(-9000))-1',
  ...[
    'null',
    'true',
    '[]',
    '[1, null, 0/0]',
    "[{a: 1}, {a: 'x', b: [2]}]",
    '{}',
    '{a: [1]}',
    'it',
    'x => x',
    '(x, y) => y',
  ],
  ...[...'afslcBL*%(\\', '', ' ', 'a b  c', 'ff', '1,234', '12abc', 'e\u0301👩‍🔬', '\ud800', '\udce9', '\0'].map(
    (text) => `'${text.replace('\\', '\\\\')}'`,
  ),
  ...['%Y-%m-%d %H:%M:%S.%6f %Z', '(a+)+$', '[z-a]', '$1', '__proto__', 'constructor', 'csv', 'UTC'].map(
    (text) => `'${text}'`,
  ),
];

/** Within the limits, but enough to show work that is not charged to them. */
const HUGE = [
  ...'10^6 6*10^7 10^9 10^99999 1/7^99999 1e-99999'.split(' '),
  ...["'a',10^7", "'a ',10^7", "'9',10^6", "'é',10^7", "'👩',10^6", "'\u0301\u0316',10^5", "'%c',10^6", "'(',10^6"].map(
    (what) => `copies(${what})`,
  ),
  'sequence(1,10^5)',
  'reduce(sequence(1,80), (x, y) => [x, x], 1)',
  "copies('a',10^5)||'b'||copies('a',10^5)",
];

const specs = createInterpreter({ strict: false });

/** Calls with as many arguments as some usage allows, and now and then with one left out. */
function calls(argument) {
  const usages = specs.functions().flatMap(({ name, usage }) => usage.map((text) => [name, text]));
  return fc.constantFrom(...usages).chain(([name, usage]) => {
    if (!usage.includes('(')) return fc.tuple(argument, argument).map(([x, y]) => `(${x}) ${name} (${y})`);
    const parameters = /\((.+)\)/.exec(usage)?.[1].split(',') ?? [];
    const minLength = parameters.filter((parameter) => !parameter.includes('[')).length;
    const some = fc.oneof({ arbitrary: argument, weight: 12 }, { arbitrary: fc.constantFrom('', 'a'), weight: 1 });
    const list = fc.array(some, { minLength, maxLength: parameters.length });
    const takesIdentifier = parameters[0] === 'a';
    return list.map((given) => `${name}(${takesIdentifier ? given.toSpliced(0, 1, 'a') : given})`);
  });
}

const evaluates = (call) => {
  survives(specs, () => inspect(specs.evaluate(call, { a: '1' })));
};
const runs = (call) => survives(specs, () => [...specs.run(['a:', 'w1', '.', 'print', call, '1'], ['2 é\tx', ''])]);

const odd = fc.constantFrom(...ODD);

export const properties = {
  'a function with odd arguments gives a value or a SpecsError': fc.property(calls(odd), evaluates),
  'so it does over records': fc.property(calls(odd), runs),
};

/** Each run of these may take a second. */
export const slowProperties = {
  'so it does with huge arguments': fc.property(calls(fc.oneof(odd, fc.constantFrom(...HUGE))), evaluates),
};
