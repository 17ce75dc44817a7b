// The parser is not public, so these tests import it from dist/. It throws a plain Error on a second parse.
import test from 'ava';
import fc from 'fast-check';
import { parseSpecification } from '../../dist/grammar/parse-specification.js';
import { ParseError } from '../../dist/grammar/parsing.js';
import { wordsOf } from '../../dist/grammar/words.js';

const vocabulary = {
  conversion: (name) => (name === 'ucase' ? { takesArgument: false } : undefined),
  configured: () => undefined,
  operators: new Map(),
  check: () => undefined,
};
const parse = (specification) => parseSpecification(wordsOf(specification), vocabulary);

/** Whether it parses. Otherwise its error must lie within it. */
function parses(specification) {
  try {
    parse(specification);
    return true;
  } catch (error) {
    const { start, end } = error instanceof ParseError ? error.extent : {};
    if (start >= 0 && start <= end && end <= wordsOf(specification).source.length) return false;
    throw new Error(`on ${JSON.stringify(specification)}`, { cause: error });
  }
}

const WORDS =
  `1 2.3 w1 a: nw . (1) right r strip ucase substr of fs splitw /x/ write print if then else elseif endif while
  do done eof fs word ? id`.split(/\s+/);

test('a range or a letter is a source or a placement, and never both', (t) => {
  const words = ['1', 'a:', 'w1', 'nw', 'write'];
  let accepted = 0;
  for (let runs = [[]]; runs[0].length < 5;) {
    runs = runs.flatMap((run) => words.map((word) => [...run, word]));
    accepted += runs.filter(parses).length;
  }
  t.true(accepted > 500);
});

test('any run of words has one parse, or an error with a place', (t) => {
  const runs = fc.sample(fc.array(fc.constantFrom(...WORDS), { maxLength: 6 }), { seed: 1, numRuns: 1500 });
  t.true(runs.filter(parses).length > 100);
});

test('so has any text', (t) => {
  const unit = fc.oneof(
    fc.constantFrom(...'/\'"\\()#?@:-.1w \n'),
    fc.constantFrom(...WORDS.map((word) => `${word} `)),
    fc.string({ unit: 'binary', maxLength: 1 }),
  );
  t.true(fc.sample(fc.string({ unit }), { seed: 1, numRuns: 1500 }).filter(parses).length > 100);
});

const { block } = fc.letrec((tie) => ({
  block: fc.array(tie('unit'), { maxLength: 3 }).map((units) => units.join(' ')),
  unit: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('1 1', 'a: 2 b:', 'w1 strip ucase 2.3 right', 'substr 1 of w2 nw', 'print a+1 (1)', 'write'),
    tie('block').map((body) => `while a do ${body} done`),
    tie('block').map((body) => `if a then ${body} endif`),
    fc.tuple(tie('block'), tie('block')).map(([x, y]) => `if a > 1 then ${x} elseif b then ${y} else ${x} endif`),
  ),
}));

test('text, words, one argument and left-out closers all give the same tree', (t) => {
  const shapeOf = (specification) =>
    JSON.stringify(parse(specification), (key, value) => (key === 'start' || key === 'end' ? undefined : value));
  for (const text of fc.sample(block, { seed: 1, numRuns: 100 })) {
    const forms = [text.split(' ').filter(Boolean), [text], text.replace(/(?: +(?:endif|done))+ *$/, '')];
    for (const form of forms) t.is(shapeOf(form), shapeOf(text), text);
  }
});
