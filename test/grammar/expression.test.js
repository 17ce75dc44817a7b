// The parser is not public, so these tests import it from dist/. It throws a plain Error on a second parse.
import test from 'ava';
import fc from 'fast-check';
import { expressionTokens } from '../../dist/grammar/expression-lexer.js';
import rules from '../../dist/grammar/generated/expression.js';
import { parseExpression } from '../../dist/grammar/parse-expression.js';
import { buildGrammar, ParseError, parseTokens } from '../../dist/grammar/parsing.js';

const operators = new Map([
  ['or', { level: 'or' }],
  ['&&', { level: 'and' }],
  ['in', { level: 'order' }],
  ['not in', { level: 'order' }],
  ['??', { level: 'nullish' }],
  ['not', { unary: 'not' }],
  ['%', { level: 'product', unary: 'suffix' }],
]);
const dialect = { operators, check: () => undefined };
const parse = (text) => parseExpression(text, 0, dialect);

/** Loosest first. */
const LEVELS = ['| or', '& &&', '= == != !==', '< <= > >= << <<= >> >>= in', '??', '||', '+ -', '* / // %'].map(
  (level) => level.split(' '),
);
const [UNARY, POWER, OPERAND] = [LEVELS.length, LEVELS.length + 1, LEVELS.length + 2];

/** A tree is a name, `[operator, operand]` or `[operator, left, right]`. */
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 5 },
    fc.constantFrom('a', 'b', 'c'),
    fc.tuple(fc.constantFrom('-', '+', '!'), tie('tree')),
    fc.tuple(fc.constantFrom(...LEVELS.flat()), tie('tree'), tie('tree')),
    fc.tuple(fc.constantFrom('^', '**', '-', '*'), tie('tree'), tie('tree')),
  ),
}));

/** With no parenthesis that the table of precedence makes needless. */
function written(node, least = 0) {
  if (typeof node === 'string') return node;
  const [operator, left, right] = node;
  const bracketed = (level, text) => (level < least ? `(${text})` : text);
  if (right === undefined) return bracketed(UNARY, `${operator}${written(left, UNARY)}`);
  const level = LEVELS.findIndex((operators) => operators.includes(operator));
  if (level < 0) return bracketed(POWER, `${written(left, OPERAND)} ${operator} ${written(right, UNARY)}`);
  return bracketed(level, `${written(left, level)} ${operator} ${written(right, level + 1)}`);
}

const shapeOf = (node) => (node.kind === 'name' ? node.name : [node.name, ...node.operands.map(shapeOf)]);

test('a tree that is written out parses back to itself', (t) => {
  for (const each of fc.sample(tree, { seed: 1, numRuns: 400 })) {
    t.deepEqual(shapeOf(parse(written(each))), each, written(each));
  }
});

/** Whether the text parses. Otherwise its error must lie within it. */
function parses(text) {
  try {
    parse(text);
    return true;
  } catch (error) {
    const { start, end } = error instanceof ParseError ? error.extent : {};
    if (start >= 0 && start <= end && end <= text.length) return false;
    throw new Error(`on ${JSON.stringify(text)}`, { cause: error });
  }
}

test('every short run of tokens has one parse, or an error with a place', (t) => {
  const tokens = ['a', '#0', '-', '^', '!', ':=', '(', ')', ',', ';'];
  let accepted = 0;
  for (let runs = ['']; runs[0].length < 8;) {
    runs = runs.flatMap((run) => tokens.map((token) => `${run} ${token}`));
    accepted += runs.filter(parses).length;
  }
  t.true(accepted > 100);
});

test('so has every short run of the tokens of lists, objects, functions and pipes', (t) => {
  const tokens = [
    'a',
    'f(',
    '(',
    ')',
    '[',
    ']',
    '{',
    '}',
    ',',
    ':',
    '?',
    '.',
    '?.',
    '=>',
    '|>',
    ';',
    ':=',
    'not',
    'in',
  ];
  const runs = fc.sample(fc.array(fc.constantFrom(...tokens, 'a', 'a', 'a'), { maxLength: 5 }), {
    seed: 1,
    numRuns: 3000,
  });
  t.true(runs.filter((run) => parses(run.join(' '))).length > 100);
});

const { nested } = fc.letrec((tie) => {
  const forms = [
    '[_, _]',
    '{a: _, b}',
    '(_)',
    '(_; _)',
    '_ ? _ : _',
    'f(_, , _)',
    '(_ |> f(_))',
    '(a, b) => _',
    'a => _',
    '(a) => _',
    '(_)?.[_]',
    '(_).a',
    '(a := _)',
  ];
  const filled = ([form, ...parts]) => form.replace(/_/g, (_, at) => (at === 0 ? `(${parts.pop()})` : parts.pop()));
  const part = tie('nested');
  return {
    nested: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', '1', '`a b`'),
      fc.tuple(fc.constantFrom(...forms), part, part, part).map(filled),
    ),
  };
});

test('however those are nested, there is never a second parse', (t) => {
  t.true(fc.sample(nested, { seed: 1, numRuns: 300 }).filter(parses).length > 200);
});

test('so has any text', (t) => {
  const unit = fc.oneof(
    fc.constantFrom(...'[]{}?`%1e.a#@\'"\\()+-*/|<>=!:;, '),
    fc.constantFrom('f(', 'a', '1', ')', '+'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  );
  t.true(fc.sample(fc.string({ unit }), { seed: 1, numRuns: 2000 }).filter(parses).length > 20);
});

test('the pruned grammar gives the trees of the whole one', (t) => {
  const whole = buildGrammar(rules.ParserRules, 'program');
  const piece = fc.constantFrom(
    ..."a 1 'x' #0 @@ f( ( ) ) , ; := + - * ^ ! & | || < = [ ] { } . ? : => |> not in 5%".split(' '),
  );
  const soups = fc.sample(fc.array(piece, { minLength: 1, maxLength: 6 }), { seed: 2, numRuns: 1500 });
  const trees = fc.sample(tree, { seed: 2, numRuns: 200 });
  for (const text of [...soups.map((pieces) => pieces.join(' ')), ...trees.map((each) => written(each))]) {
    const expected = parseTokens(whole, expressionTokens(text, 0, dialect)).trees;
    t.deepEqual(parses(text) ? [parse(text)] : [], expected, text);
  }
});
