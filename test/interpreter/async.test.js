import { setImmediate as turn } from 'node:timers/promises';
import test from 'ava';
import { Real } from 'exact-specs';
import fc from 'fast-check';
import { attempted, claimsHeld, formulas, VARIABLES, world } from '../fuzz/formulas.js';
import { interpreterWith, taking } from '../values/tables.js';

/** `twice(x)` answers after a few turns, the later calls first, and rejects a negative number. */
function service(more = {}, options = {}) {
  const log = { calls: [], open: 0, most: 0, signals: new Set() };
  const twice = {
    name: 'twice',
    parameters: taking('integer'),
    async: true,
    async call(x) {
      const order = log.calls.push(Number(x));
      log.signals.add(this.signal);
      log.most = Math.max(log.most, ++log.open);
      for (let turns = 3 - (order % 3); turns > 0; turns--) await turn();
      log.open--;
      if (x < 0n) throw new Error(`no rate for ${x}`);
      return 2n * x;
    },
    ...more,
  };
  return { log, specs: interpreterWith({ functions: [twice] }, options) };
}

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

for (const [formula, text, calls] of [
  ['twice(twice(1)) + 1', '5', [1, 2]],
  ['x := twice(1); x := x + twice(x); x', '6', [1, 2]],
  ['#0 += 1; twice(5); #0', '1', [5]],
  ['1 ? twice(1) : twice(2)', '2', [1]],
  ['(twice(0) && twice(7)) + (twice(1) ?? twice(8))', '2', [0, 1]],
  ['0 < twice(1) < 1 < twice(9)', 'false', [1]],
  ['map([1, 2, 3], it == 2 ? 0 : twice(it))', '[2,0,6]', [1, 3]],
  ['where([1, 2, 3], twice(it) > 2) |> sort(desc(twice(10 * it)))', '[3,2]', [1, 2, 3, 20, 30]],
  ['reduce([1, 2, 3], (sum, x) => twice(sum + x), 0)', '22', [1, 4, 11]],
  ['f := n => n == 0 ? 1 : twice(f(n - 1)); f(3)', '8', [1, 2, 4]],
  ['map([1, 2, 3], running(sum(twice(it))))', '[2,6,12]', [1, 2, 3]],
  ['map([1, 2], 0 ? running(sum(twice(it)) + max(twice(10 * it))) : 0)', '[0,0]', [1, 2, 10, 20]],
  ['map([1, 3], running(percentile(it, twice(25))))', '[1,2]', [25, 25]],
  ['group([1, 2, 3], twice(it % 2), {s: twice(sum(twice(it)))}) |> map(s)', '[16,8]', [0, 1, 1, 1, 2, 3, 4, 8]],
  ['join([{a: 1}, {a: 2}], [{b: 4}], twice(a), b)', '[{"a":2}]', [1, 2]],
  ['map([[1, 2], [3]], sum(it, twice(it)))', '[6,6]', [1, 2, 3]],
  ['take(sequence(1, 1e9), 2)', '[1,2]', []],
]) {
  test(`each call is made once, and only if it is needed: ${formula}`, async (t) => {
    const { log, specs } = service();
    t.like(await specs.evaluateAsync(formula), { text, exactness: 'exact' });
    t.deepEqual(
      log.calls.toSorted((x, y) => x - y),
      calls,
    );
  });
}

test('calls for different items overlap, 16 at a time by default, and the items keep their order', async (t) => {
  const xs = upTo(200);
  for (const [formula, limits, most] of [
    ['map(xs, twice(it))', {}, 16],
    ['xs |> collect(twice(it))', {}, 16],
    ['map(xs, running(last(twice(it))))', {}, 16],
    ['f := x => twice(x); map(xs, f)', { concurrency: 3 }, 3],
  ]) {
    const { log, specs } = service({}, { limits });
    t.is((await specs.evaluateAsync(formula, { xs })).text, JSON.stringify(xs.map((x) => 2 * x)));
    t.like(log, { most, calls: xs }, formula);
    t.is(log.calls.length, xs.length);
  }
});

test('a pure function is asked once for equal arguments', async (t) => {
  const { log, specs } = service({ pure: true });
  t.is((await specs.evaluateAsync('sum([1, 2, 1, 2], twice(it)) + twice(1)')).text, '14');
  t.deepEqual(log.calls, [1, 2]);
});

test('a function that is not async is not called again after a wait', async (t) => {
  const value = await service().specs.evaluateAsync(
    'map(sequence(1, 9), (r := rand(1e9); twice(r) == 2 * r)) |> all()',
  );
  t.like(value, { text: 'true', exactness: 'approximate' });
});

test('a rejection is an error with its place, that of the first item in order', async (t) => {
  const { specs } = service();
  const error = await t.throwsAsync(specs.evaluateAsync('1 + sum([1, -2, -3], twice(it))'), { name: 'SpecsError' });
  t.like(error, { code: 'plugin', start: 21, end: 30, cause: { message: 'no rate for -2' } });
  t.is((await specs.evaluateAsync('any([1, -2], twice(it) > 0)')).text, 'true', 'unless its turn never comes');
  await t.throwsAsync(specs.evaluateAsync('twice('), { code: 'syntax' });
});

test('a signal ends the evaluation, reaches the function, and stops further calls', async (t) => {
  const { log, specs } = service();
  const controller = new AbortController();
  const { signal } = controller;
  const evaluation = specs.evaluateAsync('map(xs, twice(it))', { xs: upTo(100) }, { signal });
  await turn();
  controller.abort('enough');
  t.is((await t.throwsAsync(evaluation, { code: 'aborted' })).cause, 'enough');
  const made = log.calls.length;
  while (log.open > 0) await turn();
  await t.throwsAsync(specs.evaluateAsync('twice(1)', {}, { signal }), { code: 'aborted' });
  t.deepEqual([log.calls.length, [...log.signals]], [made, [signal]]);
  t.is((await specs.evaluateAsync('twice(1)')).text, '2');
});

test('evaluations of one formula may be under way at once', async (t) => {
  const { specs } = service();
  const formula = specs.compile('base := twice(x); sum(sequence(1, x), twice(it) + base)');
  const values = upTo(9).map((x) => formula.evaluateAsync({ x }));
  t.is(specs.evaluate('1 + 1').text, '2');
  t.deepEqual(
    (await Promise.all(values)).map(({ text }) => text),
    upTo(9).map((x) => `${x * (x + 1) + 2 * x * x}`),
  );
});

test('the limit on work spans the waits, and bounds the calls', async (t) => {
  for (const formula of ['reduce(sequence(1, 200), (a, x) => twice(x), 0)', 'sum(sequence(1, 200), twice(it))']) {
    const { log, specs } = service({}, { limits: { work: 100_000 } });
    await t.throwsAsync(specs.evaluateAsync(formula), { code: 'limit' });
    t.true(log.calls.length < 100);
  }
});

test('so it does where the work is in the waiting itself', async (t) => {
  const { log, specs } = service({}, { limits: { work: 1e6 } });
  await t.throwsAsync(specs.evaluateAsync('f := n => n < 2 ? twice(n) : f(n - 1) + f(n - 2); f(99)'), {
    code: 'limit',
  });
  t.true(log.calls.length < 20);
});

test('anywhere else, an async function is a clear error, and is not called', (t) => {
  const { log, specs } = service();
  const error = { code: 'function', message: /twice\(\) is async.*evaluateAsync/ };
  t.throws(() => specs.evaluate('twice(1)'), error);
  t.throws(() => specs.explain('twice(1)'), error);
  t.throws(() => [...specs.run('print twice(1) 1')], error);
  t.deepEqual(log.calls, []);
  t.throws(() => service({ async: false, call: async () => 1 }).specs.evaluate('twice(1)'), { message: /'async'/ });
  for (const type of [{ type: 'value', lazy: true }, { type: 'boolean', each: true }, 'function', 'summary'])
    t.throws(() => service({ parameters: taking('list', type) }), { code: 'plugin', message: /is async/ });
});

// What one function does to a number is held against all that are under way, so these run alone.
test.serial('the first law holds across an await', async (t) => {
  const root = (x) => Math.sqrt(x.toNumber());
  for (const [type, answer, argument, exactness] of [
    ['real', (x) => x.mul(2), '1/4', 'exact'],
    ['real', (x) => x.mul(3), '1/3', 'exact'],
    ['real', (x) => x.mul(2), 'blur(1)', 'approximate'],
    ['real', (x) => Real.from(root(x.add(1))), '10^16', 'approximate'],
    ['real', (x) => [{ root: root(x) }], '10^16 + 1', 'approximate'],
    ['real', (x) => `${x}`, '1/3', 'approximate'],
    ['rational', (x) => x * 3 === 1, '1/3', 'approximate'],
    ['float', (x) => x / 2, '4', 'approximate'],
    ['value', (x) => x.text, '1/3', 'approximate'],
    ['value', (x) => x > 1, '2', 'approximate'],
    ['list', (xs) => [...xs][0].text, '[blur("a")]', 'approximate'],
    ['object', (x) => x.size, '{a: 1}', 'exact'],
    ['text', (x, call) => (call.approximate('it is a guess'), x), '1', 'approximate'],
  ]) {
    const { specs } = service({
      parameters: taking(type),
      async call(x) {
        await turn();
        return answer(x, this);
      },
    });
    t.is((await specs.evaluateAsync(`twice(${argument})`)).exactness, exactness, `${type} ${answer}`);
  }
});

test('state that one call fills with an approximate value spoils the calls that overlap it', async (t) => {
  const create = () => ({});
  const { specs } = service({
    async call(x) {
      const state = Object.assign(this.state(create), { last: x });
      await turn();
      return state.last;
    },
  });
  t.like(await specs.evaluateAsync('map([1, blur(2)], twice(it))[0]'), { text: '2', exactness: 'approximate' });
});

test('any formula gives what it gives when its functions are not async, and keeps the first law', async (t) => {
  const [waiting, plain, other] = [world(0, { async: true }), world(0), world(1)];
  const waits = formulas.filter((formula) => formula.includes('later') && !formula.includes('exact'));
  for (const formula of fc.sample(waits, { seed: 2, numRuns: 400 })) {
    // `explain` too makes every item of a list, whether or not it is taken.
    const expected = attempted(() => plain.explain(formula, VARIABLES).value);
    const otherwise = attempted(() => other.evaluate(formula, VARIABLES));
    if (!expected) continue;
    const value = await waiting.evaluateAsync(formula, VARIABLES);
    t.is(value.text, expected.text, formula);
    if (otherwise) t.notThrows(() => claimsHeld(value, otherwise), formula);
  }
});
