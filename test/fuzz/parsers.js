// Both parsers, on well-formed sources, on damaged ones and on noise. Whatever parses is also run.
import { createInterpreter } from 'exact-specs';
import fc from 'fast-check';
import { inspect, survives } from './outcome.js';

const specs = createInterpreter({ strict: false, limits: { work: 1e6 }, configured: { 'while-guard-limit': '5' } });

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(' '));
const several = (part, maxLength) => fc.array(part, { minLength: 1, maxLength }).map((all) => all.join(' '));

const atom = oneOf(
  "0 1 2 7 0.5 1e3 1e-40 9999999999999999 'x' '' '1,5' a #0 #1 null true [] [1,2] {a} {a}.a [a][0] 5%",
);
const operator = oneOf('+ - * / // % ^ ** || | & = == != !== < <= > >= << >>= && and or ?? in');
const unary = oneOf('sqrt floor abs exact why length sin exp log fact c2x symbolic');

const expressionsOver = (leaf) =>
  fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      leaf,
      joined(tie('term'), operator, tie('term')),
      joined('(', tie('term'), operator, tie('term'), ')'),
      joined(oneOf('- + !'), tie('term')),
      fc.tuple(unary, tie('term')).map(([name, argument]) => `${name}(${argument})`),
      joined('if(', tie('term'), ',', tie('term'), ',', tie('term'), ')'),
    ),
  })).term;

const assigning = (term) => joined(oneOf('#0 #1'), oneOf(':= += *= ||= //='), term);
const formula = fc.oneof(expressionsOver(atom), joined(assigning(expressionsOver(atom)), ';', expressionsOver(atom)));

const term = expressionsOver(fc.oneof(atom, oneOf('@@ @! @> @+1 @-1 word(2) sum(a) eof() break(a) recno()')));
const inQuotes = (part) => part.map((text) => `"${text}"`);
const range = oneOf('1 1-* 2.3 -2;-1 3-1 w1 w2-* w-1 w3-1 f1 f2-3 f-1');
const source = fc.oneof(
  range,
  oneOf('/x/ /é/ x41ff number ?'),
  joined('print', inQuotes(term)),
  joined('substring', oneOf('1 2.3 -2;-1 w2-* f-1'), 'of', range),
);
const conversion = fc.constantFrom(
  '',
  '',
  '',
  'strip',
  'c2x',
  'x2ch',
  'ucase',
  'd2x',
  'x2d',
  'c2b',
  'bswap',
  's2tf %F',
);
const placement = oneOf('1 5 n nw nf . 3.4 2-3 n.2 (2,3) (,4,"r3") b:');
const command = fc.constantFrom(
  ...'read readstop unread redo write nowrite continue splitw splitf'.split(' '),
  ...['select second', 'select first', 'context -1', 'context 1', 'pad /*/', 'ws /,/', 'fs /a/', 'break a', 'id a 1'],
);
const { units } = fc.letrec((tie) => ({
  units: several(tie('unit'), 3),
  unit: fc.oneof(
    { maxDepth: 2 },
    joined(source, conversion, placement),
    joined(source, placement),
    command,
    joined('set', inQuotes(assigning(term))),
    joined(oneOf('assert skip-while skip-until'), inQuotes(term)),
    joined('if', inQuotes(term), 'then', tie('units'), fc.constantFrom('', 'else w1 1'), 'endif'),
    joined('while', inQuotes(term), 'do', tie('units'), 'done'),
  ),
}));
const specification = joined(
  fc.constantFrom('', '', 'printonly a keep'),
  'a: w1 .',
  units,
  fc.oneof(fc.constant(''), joined('eof', units)),
);

const noise = fc.string({
  unit: fc.oneof(fc.constantFrom(...'()\'"/\\#@:;,.*-e09 \n\0'), fc.string({ unit: 'binary', maxLength: 1 })),
});

/** A source with one stretch replaced by noise. */
const damaged = (whole) =>
  fc.tuple(whole, fc.nat(), fc.nat(4), noise).map(([text, place, length, patch]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + patch.slice(0, 2) + text.slice(at + length);
  });

const RECORDS = ['1 b\tc', '', '2.5 é,👩‍🔬 x', '2.5'];

export const properties = {
  'any expression gives a value or a SpecsError': fc.property(fc.oneof(formula, damaged(formula), noise), (text) =>
    survives(specs, () => inspect(specs.evaluate(text, { a: '3' }))),
  ),

  'any specification gives records or a SpecsError': fc.property(
    fc.oneof(specification, damaged(specification), noise),
    fc.boolean(),
    (text, asWords) =>
      survives(specs, () => [...specs.run(asWords ? (text.match(/"[^"]*"|\S+/g) ?? []) : text, RECORDS)]),
  ),
};
