// A caller's data going in, and plain JavaScript coming out.
import test from 'ava';
import { Real } from 'exact-specs';
import { interpreterWith, testErrors, testValues } from './tables.js';

const specs = interpreterWith();

class Order {
  id = 7;
  get secret() {
    return 1;
  }
}

const cyclic = { name: 'loop' };
cyclic.self = cyclic;
const shared = [1];

const DATA = {
  map: new Map([
    ['b', 0.1],
    ['2025', new Map([['deep', [2n]]])],
  ]),
  when: [new Date(Date.UTC(2026, 0, 2, 3, 4, 5))],
  mixed: [null, undefined, true, '1.50', Real.from('1/4'), new Set([1])],
  order: new Order(),
  parsed: JSON.parse('{"__proto__": {"admin": 1}}'),
  bare: Object.assign(Object.create(null), { a: 1 }),
  host: { a: 1, run: () => 1, gone: undefined },
  cyclic,
  twice: [shared, shared],
  floats: [NaN, Infinity],
  run: () => 1,
  promised: { rate: Promise.resolve(1) },
  numbered: new Map([[1, 2]]),
};

testValues(
  'arrays, objects, Maps, null and Dates are taken to any depth',
  [
    ['map', '{"b":0.1,"2025":{"deep":[2]}}'],
    ['map.b * 3', '0.3'],
    ['when[0]', '2026-01-02T03:04:05.000Z'],
    ['mixed', '[null,null,true,"1.50",0.25,[1]]'],
    ['[order, bare, host]', '[{"id":7},{"a":1},{"a":1}]'],
    ['cyclic.self.self.name', 'loop'],
    ['twice', '[[1],[1]]'],
    ['floats', '[null,null]', 'approximate'],
    ['[parsed.__proto__.admin, parsed.admin ?? 0]', '[1,0]'],
    ['[order?.secret, host?.run, host?.constructor, map?.size, bare?.__proto__]', '[null,null,null,null,null]'],
    ["['secret' in order, 'toString' in host, 'run' in host]", '[false,false,false]'],
  ],
  DATA,
);

testErrors(
  'what is no data is a clear error',
  [
    ...['cyclic', 'cyclic == cyclic', 'unique([cyclic])', 'blur(1) ? cyclic : 0'].map((each) => [
      each,
      'variable',
      /cyclic/,
    ]),
    ['run', 'variable', /function/],
    ['run()', 'unknown-function'],
    ['host.run()', 'syntax'],
    ['map([1], run)', 'unknown-name'],
    ['order.secret', 'unknown-name'],
    ['promised.rate', 'variable', /await/],
    ['numbered', 'variable', /keys/],
  ],
  DATA,
);

test('only what is read is converted', (t) => {
  const trap = { get: () => t.fail('it was read'), enumerable: true };
  const item = (n) => Object.defineProperty({ n }, 'costly', trap);
  const items = Object.defineProperty([item(1), item(2)], 2, trap);
  const variables = Object.defineProperty({ order: { items } }, 'unused', trap);
  t.is(specs.evaluate('order.items[1].n + sum(take(order.items, 2), n)', variables).text, '5');
});

test("a result is plain JavaScript, and shares nothing with the caller's data", (t) => {
  const xs = [{ a: 1 }];
  const result = specs.evaluate("{xs, third: 1/3, yes: 1 < 2, text: '7', none: null, __proto__: [0/0]}", { xs });
  xs[0].a = 2;
  const { value } = result;
  t.is(Object.getPrototypeOf(value), Object.prototype);
  t.deepEqual(Object.entries(value).slice(2), [
    ['yes', true],
    ['text', '7'],
    ['none', null],
    ['__proto__', [NaN]],
  ]);
  t.deepEqual([value.xs[0].a.symbolic(), value.third.symbolic()], ['1', '1/3']);
  t.deepEqual(
    [result, ...result.members.values()].map(({ kind, blank }) => (blank ? `blank ${kind}` : kind)),
    ['object', 'list', 'number', 'number', 'text', 'blank null', 'list'],
  );
});
