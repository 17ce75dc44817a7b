// Random arithmetic against BigInt fractions, along each path that an expression can take through the interpreter.
import test from 'ava';
import { createInterpreter, definePlugin, standardPlugins } from 'exact-specs';
import fc from 'fast-check';
import { arithmetic, fromText } from '../numbers/oracle.js';
import { blur } from './blur.js';

const specs = createInterpreter({ plugins: [...standardPlugins, definePlugin({ name: 'blur', functions: [blur] })] });
const OPERATIONS = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' };

const units = fc.oneof(
  fc.bigInt(-12n, 12n),
  fc.bigInt(-(10n ** 9n), 10n ** 9n),
  fc.bigInt(2n ** 53n - 9n, 2n ** 53n + 9n),
);
const decimal = fc.tuple(units, fc.nat(4)).map(([whole, scale]) => {
  const digits = `${whole < 0n ? -whole : whole}`.padStart(scale + 1, '0');
  return (whole < 0n ? '-' : '') + (scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`);
});

/** A tree is a variable, the blurred `blur(c)`, or `[operator, left, right]`. */
const { tree } = fc.letrec((tie) => ({
  operand: fc.oneof({ maxDepth: 3 }, fc.constantFrom('a', 'b', 'c', 'a', 'b', 'c', 'a', 'blur(c)'), tie('tree')),
  tree: fc.tuple(fc.constantFrom(...Object.keys(OPERATIONS)), tie('operand'), tie('operand')),
}));

const written = (node) => (typeof node === 'string' ? node : `(${written(node[1])}${node[0]}${written(node[2])})`);

/** The fraction, or null for NaN, and whether it is the true value. */
function truthOf(node, values) {
  if (typeof node === 'string') return { fraction: fromText(values[node] ?? values.c), isKnown: node in values };
  const [left, right] = [truthOf(node[1], values), truthOf(node[2], values)];
  if (!left.fraction || !right.fraction || (node[0] === '/' && right.fraction[0] === 0n))
    return { fraction: null, isKnown: false };
  const timesZero = node[0] === '*' && [left, right].some(({ fraction, isKnown }) => isKnown && fraction[0] === 0n);
  const fraction = arithmetic[OPERATIONS[node[0]]](left.fraction, right.fraction);
  return { fraction, isKnown: timesZero || (left.isKnown && right.isKnown) };
}

const samples = (seed) =>
  fc.sample(fc.tuple(tree, fc.record({ a: decimal, b: decimal, c: decimal })), { seed, numRuns: 500 });

test('a result is exact just when it is known and its text is the true value', (t) => {
  const seen = new Set();
  for (const [node, values] of samples(1)) {
    const { fraction, isKnown } = truthOf(node, values);
    const { text, exactness, symbolic } = specs.evaluate(written(node), values);
    const isPrinted = isKnown && `${fromText(text)}` === `${fraction}`;
    const title = `${written(node)} ${JSON.stringify(values)}`;
    t.is(exactness, !isKnown ? 'approximate' : isPrinted ? 'exact' : 'rounded', title);
    if (isKnown) t.is(specs.evaluate(`${symbolic} = ${fraction.join('/')}`).text, '1', title);
    seen.add(exactness);
  }
  t.is(seen.size, 3);
});

test('fields, counters and JavaScript numbers give what the watched, general path gives', (t) => {
  for (const [node, values] of samples(2)) {
    const source = written(node);
    const { text, exactness } = specs.explain(source, values).value;
    const record = [Object.values(values).join(' ')];
    const report = (name) => `print ${name} 1 print exactness(${name}) nw`;
    for (const units of [
      report(source),
      `set #0:=${source} ${report('#0')}`,
      `set #0+=${source} id a . ${report('#0')}`,
    ])
      t.deepEqual(
        [...specs.run(`a: w1 . b: w2 . c: w3 . ${units}`, record)],
        [`${text} ${exactness}`],
        `${units} ${record}`,
      );
    if (Object.values(values).some((each) => each.length > 15)) continue;
    const numbers = Object.fromEntries(Object.entries(values).map(([name, each]) => [name, Number(each)]));
    t.like(specs.evaluate(source, numbers), { text, exactness }, `${source} ${record}`);
  }
});

test('a sum that collapses is approximate, keeps its digits, and is still annulled by a true zero', (t) => {
  const records = Array.from({ length: 400 }, (_, index) => `${index + 1}`);
  const sum = 'a: w1 . set #0+=1/a eof print digits(#0,30) 1 print exactness(#0) nw print exact(#0*0) nw';
  const [kept] = specs.run(sum, records);
  const [collapsed] = createInterpreter({ limits: { denominatorDigits: 50 } }).run(sum, records);
  t.regex(kept, /^6\.\d{20,} rounded 1$/);
  t.is(collapsed, kept.replace('rounded', 'approximate'));
});
