// The hooks `step` and `output`, which watch the work and change none of it.
import test from 'ava';
import { createInterpreter, standardPlugins } from 'exact-specs';

function watched(hook, tap, options) {
  const watcher = { name: 'watcher', apply: ({ hooks }) => hooks[hook].tap('watcher', tap) };
  return createInterpreter({ ...options, plugins: [...standardPlugins, watcher] });
}

function shown({ place, value, operands }) {
  const step = `${place.source.slice(place.start, place.end)}=${value?.text}`;
  return operands.length > 0 ? [step, ...operands.map(shown)] : step;
}

for (const [expression, expected] of [
  ['1/4 + 2', ['1/4 + 2=2.25', ['1/4=0.25', '1=1', '4=4'], '2=2']],
  ['if(0, 5, 6)', ['if(0, 5, 6)=6', '0=0', '6=6']],
  ['sum([1, 2], it/4)', ['sum([1, 2], it/4)=0.75', ['[1, 2]=undefined', '1=1', '2=2']]],
]) {
  test(`the last step of ${expression} holds those before it`, (t) => {
    let last;
    t.true(watched('step', (step) => (last = step)).evaluate(expression).exact);
    t.deepEqual(shown(last), expected);
  });
}

test('a member of a result is the very value of the step that made it', (t) => {
  const makers = new Map();
  const specs = watched('step', (step) => makers.has(step.value) || makers.set(step.value, step));
  const rows = specs.read('csv', 'k,n\na,1\nb,2\nb,5\n');
  const third = specs.evaluate('rows |> group(k, {third: sum(n)/3})', { rows }).items[1].members.get('third');
  t.deepEqual(shown(makers.get(third)), ['sum(n)/3=2.33333333333333', 'sum(n)=7', '3=3']);
});

test('a tap that reads a rounded step loses nothing, and lists still stream', (t) => {
  const specs = watched('step', ({ value }) => value?.text);
  t.like(specs.evaluate('if(1, 1/3, 0) * 3'), { text: '1', exactness: 'exact' });
  t.is(specs.evaluate('sequence(1, 10^12) |> take(2)').text, '[1,2]');
});

test('each output record comes with its parts that are not exact', (t) => {
  const seen = [];
  const specs = watched('output', (record, parts) =>
    seen.push([record, ...parts.map(({ start, end, value }) => [record.slice(start, end), value.exactness])]),
  );
  t.deepEqual([...specs.run("w1 1 print 'word(2)/3' nw /x/ nw", 'é 1\nb 6')], ['é 0.333333333333333 x', 'b 2 x']);
  t.deepEqual(seen, [['é 0.333333333333333 x', ['0.333333333333333', 'rounded']], ['b 2 x']]);
});
