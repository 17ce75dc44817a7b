import test from 'ava';
import { createInterpreter, standardPlugins } from 'exact-specs';
import { systemPlugin } from 'exact-specs/node';
import { folderFor, specsCommand, start } from '../support.js';

const open = (limits = {}) => createInterpreter({ plugins: [...standardPlugins, systemPlugin()], limits });

for (const [expression, command, text] of [
  ['exec(command)', "printf 'a\\nb\\n\\n'", 'a\nb\n'],
  ['exec(command)', "printf 'a\\r\\n'", 'a'],
  ['exec(command)', 'printf é', 'é'],
  ['exec(command)', '', ''],
  ['exec(command)', "printf 'caf\\351'", 'caf\udce9'],
  ['exec(command)', "printf %s 'caf\udce9 \"$%\\'", 'caf\udce9 "$%\\'],
  ['exc1(command)', 'echo a; echo b', 'a'],
  ['exc1(command, 2)', "printf 'a\\nb'", 'b'],
  ['exc1(command, 2)', "printf 'a\\n\\nc\\n'", ''],
  ['exc1(command, 1e15)', 'echo a', ''],
  ['exec(command)', 'echo a; echo b >/dev/stdout; echo c | tee /dev/fd/1', 'a\nb\nc\nc'],
  ['exec(command) || excerr() || excrc()', 'echo a >/dev/stderr; echo b >/dev/stderr; printf c; exit 4', 'ca\nb4'],
  ['exec(command); excerr()', 'kill -9 $$', ''],
  ['exec(command)', 'echo $#', '0'],
  ['excrc()', '', 'NaN'],
  ['excerr()', '', 'NaN'],
  ['exec(command); excrc()', 'exit 3', '3'],
  ['exec(command); excrc()', 'kill -9 $$', '137'],
  ['exc1(command); excerr()', 'echo out; echo oops >&2', 'oops'],
  ["exec(command); exec('true'); excerr() || excrc()", 'echo oops >&2; exit 1', '0'],
  ["getenv('PATH')", '', process.env.PATH],
  ["getenv('constructor')", '', 'NaN'],
  ['getenv(command)', 'PATH\0', 'NaN'],
]) {
  test(`${expression} with ${JSON.stringify(command)}`, (t) => {
    t.like(open().evaluate(expression, { command }), { text, exactness: 'approximate' });
  });
}

test('each interpreter has its own latest command', (t) => {
  const [one, other] = [open(), open()];
  one.evaluate("exec('exit 3')");
  t.deepEqual(
    [one, other].map((specs) => specs.evaluate('excrc()').text),
    ['3', 'NaN'],
  );
});

test('endless output meets the limit textLength', (t) => {
  for (const command of ['yes', 'yes >&2']) {
    t.throws(() => open({ textLength: 1000 }).evaluate('exec(command)', { command }), { code: 'limit' });
  }
});

test('refuses what cannot be run', (t) => {
  t.throws(() => open().evaluate('exec(command)', { command: 'echo \0' }), { message: /NUL/ });
  t.throws(() => open().evaluate('exec(command)', { command: ' '.repeat(5e6) }), { message: /too long/ });
  t.throws(() => open().evaluate("exc1('true', 0)"), { message: /count from 1/ });
});

test('a command does not take records from the run', async (t) => {
  const input = `${'x'.repeat(200_000)}\n`.repeat(3);
  const run = start(folderFor(t), specsCommand('1', '1', 'print', "exec('cat')", 'n'), { input });
  t.like(await run.done, { stdout: 'x\nx\nx\n', stderr: '', status: 0 });
});

(process.platform === 'linux' ? test : test.skip)('getenv keeps bytes that are not UTF-8', async (t) => {
  const withVariable = ['sh', '-c', 'LATIN=$(printf "caf\\351") "$@" | od -An -tx1', 'sh'];
  const { stdout } = await start(folderFor(t), [...withVariable, ...specsCommand('print', "getenv('LATIN')", '1')])
    .done;
  t.is(stdout.trim(), '63 61 66 e9 0a');
});
