import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { createInterpreter, standardPlugins } from 'exact-specs';
import { persistentPlugin } from 'exact-specs/node';
import { folderFor, script, specsCommand, start, until } from '../support.js';

const FILE = '.exact-specs/persistent.jsonl';
const HEADER = '{"format":"exact-specs persistent variables","version":1}\n';

/** Written by the first release. It must stay readable for ever: never edit it. */
const VERSION_1 = String.raw`{"format":"exact-specs persistent variables","version":1}
["rate","16"]
["two\nlines","a\r\nb"]
["gone","soon"]
      ["rate","17"]

["gone",null]
["",""]
["caf\udce9","é😀"]
`;

const open = (home) => createInterpreter({ plugins: [...standardPlugins, persistentPlugin({ home })] });
const read = (home, name) => open(home).evaluate("pget(name, '(none)')", { name }).text;
const contentOf = (home, name = FILE) => fs.readFileSync(join(home, name), 'utf8');
const numbers = (count) => Array.from({ length: count }, (_, index) => String(index));

test('reads version 1 of the format', (t) => {
  const home = folderFor(t, { [FILE]: VERSION_1 });
  const found = ['rate', 'two\nlines', 'gone', '', 'caf\udce9'].map((name) => read(home, name));
  t.deepEqual(found, ['17', 'a\r\nb', '(none)', '', 'é😀']);
});

test('writes version 1 of the format, for its owner alone', (t) => {
  const home = folderFor(t);
  open(home).evaluate("pset('a', 1.50); pset('b', x); pclear('a')", { x: 'x\ny' });
  t.is(contentOf(home), `${HEADER}["a","1.50"]\n["b","x\\ny"]\n["a",null]\n`);
  t.is(fs.statSync(join(home, FILE)).mode & 0o777, 0o600);
  t.deepEqual(fs.readdirSync(join(home, '.exact-specs')), ['persistent.jsonl']);
});

test('gives each result, and none as exact', (t) => {
  const specs = open(folderFor(t));
  for (const [expression, text] of [
    ["pget('k')", 'NaN'],
    ["pget('k', 5)", '5'],
    ["pdefined('k')", '0'],
    ["pclear('k')", 'NaN'],
    ["pset('k', 4)", '4'],
    ['#k + 1', '5'],
    ["pdefined('k')", '1'],
    ["pdefined('K')", '0'],
    ["pset('k', 20/3)", '6.66666666666667'],
    ["pclear('k')", '6.66666666666667'],
    ['#k', 'NaN'],
  ]) {
    t.like(specs.evaluate(expression), { text, exactness: 'approximate' }, expression);
  }
});

test('keeps any text as a name or a value', (t) => {
  const home = folderFor(t);
  const texts = ['', ' ', '\n', 'a\r\nb\n', '\0', '__proto__', 'constructor', '\ud800', '\udc80', '"\\', '\u2028😀'];
  texts.push('long'.repeat(5000));
  const specs = open(home);
  for (const text of texts) specs.evaluate('pset(text, text)', { text });
  t.deepEqual(
    texts.map((text) => read(home, text)),
    texts,
  );
});

test('reading, or clearing what is not there, writes nothing', (t) => {
  const home = folderFor(t);
  open(home).evaluate("pget('k'); pdefined('k'); pclear('k')");
  t.deepEqual(fs.readdirSync(home), []);
});

test('falls back to the file of the C++ specs, carries it over and never changes it', (t) => {
  const legacy = Buffer.from('rate\n17\nunset\n\n\nnameless\nlatin\ncaf\xe9 \xc3\xa9\nold\n1\n', 'latin1');
  const home = folderFor(t, { '.specs_persistent': legacy });
  const all = () => ['rate', 'unset', '', 'latin', 'old'].map((name) => read(home, name));
  t.deepEqual(all(), ['17', '(none)', 'nameless', 'caf\udce9 é', '1']);
  t.false(fs.existsSync(join(home, FILE)));
  t.is(open(home).evaluate("pclear('old')").text, '1');
  t.deepEqual(fs.readFileSync(join(home, '.specs_persistent')), legacy);
  fs.writeFileSync(join(home, '.specs_persistent'), 'rate\n99\n');
  t.deepEqual(all(), ['17', '(none)', 'nameless', 'caf\udce9 é', '(none)']);
});

for (const [title, content, message] of [
  ['an empty file', '', /damaged/],
  ['another kind of file', 'rate\n17\n', /damaged \(line 1/],
  ['a file that was cut', `${HEADER}["a","1"]\n["b","2`, /damaged \(line 3 is cut short/],
  ['a bad line', `${HEADER}["a",1]\n["b","2"]\n`, /damaged \(line 2/],
  ['stray bytes', Buffer.from(`${HEADER}["a","\xff"]\n`, 'latin1'), /damaged/],
  ['a newer file', `${HEADER.replace('1', '2')}anything`, /newer format version 2/],
]) {
  test(`reports ${title} and leaves it alone`, (t) => {
    const home = folderFor(t, { [FILE]: content });
    const specs = open(home);
    for (const expression of ["pget('a')", "pset('a', 2)", "pclear('a')", "pdefined('a')"]) {
      t.true(t.throws(() => specs.evaluate(expression), { message }).message.includes(join(home, FILE)));
    }
    t.deepEqual(fs.readFileSync(join(home, FILE)), Buffer.from(content));
    t.deepEqual(fs.readdirSync(join(home, '.exact-specs')), ['persistent.jsonl']);
  });
}

test('a home that cannot be written is an error, and the variable stays unset', (t) => {
  const folder = folderFor(t, { file: '' });
  for (const home of ['file', 'absent']) {
    const specs = open(join(folder, home));
    t.throws(() => specs.evaluate("pset('k', 1)"), { name: 'SpecsError', message: /cannot write/ });
    t.is(specs.evaluate("pdefined('k')").text, '0');
  }
});

test('running out of space is an error that leaves the file as it was', async (t) => {
  const content = `${HEADER}["a","1"]\n`;
  const home = folderFor(t, { [FILE]: content });
  // The first is appended, and the second makes a new file.
  for (const length of [2000, 9000]) {
    const limited = ['sh', '-c', 'ulimit -f 1; exec "$@"', 'sh'];
    const set = specsCommand('print', `pset('b', '${'x'.repeat(length)}')`, '1');
    const { status, stderr } = await start(home, [...limited, ...set]).done;
    t.is(status, 1);
    t.regex(stderr, /cannot write .*EFBIG/);
    t.is(contentOf(home), content);
    t.deepEqual(fs.readdirSync(join(home, '.exact-specs')), ['persistent.jsonl']);
  }
});

test('interpreters see the changes of each other, across rewrites, and the file stays small', (t) => {
  const home = folderFor(t);
  const both = [open(home), open(home)];
  const seen = numbers(600).map((step) => {
    both[step % 2].evaluate("pset('k', step || padding)", { step, padding: '.'.repeat(200) });
    return both[1 - (step % 2)].evaluate('#k').text.replaceAll('.', '');
  });
  t.deepEqual(seen, numbers(600));
  t.true(fs.statSync(join(home, FILE)).size < 20_000);
});

test('no appended line straddles a page, where a killed write could be cut', (t) => {
  const home = folderFor(t);
  t.is([...open(home).run('print "pset(@@, recno())" 1', numbers(1500))].length, 1500);
  const content = contentOf(home);
  t.true(content.length > 4 * 4096);
  for (let end = 4096; end < content.length; end += 4096) t.regex(content.slice(0, end), /\n *$/);
  t.is(read(home, '1499'), '1500');
});

test('follows a symbolic link, and keeps the permissions', (t) => {
  const home = folderFor(t, { 'dotfiles/variables': HEADER });
  fs.chmodSync(join(home, 'dotfiles/variables'), 0o640);
  fs.mkdirSync(join(home, '.exact-specs'));
  fs.symlinkSync('../dotfiles/variables', join(home, FILE));
  open(home).evaluate("pset('k', long)", { long: 'x'.repeat(5000) });
  t.true(fs.lstatSync(join(home, FILE)).isSymbolicLink());
  t.true(contentOf(home, 'dotfiles/variables').includes('xxx'));
  t.is(fs.statSync(join(home, FILE)).mode & 0o777, 0o640);
});

test('forty processes at once lose nothing', async (t) => {
  const home = folderFor(t, { '.specs_persistent': 'old\nkept\n' });
  // Long values force rewrites in between the appends.
  const valueOf = (key) => key.padEnd(key % 4 === 0 ? 5000 : 1, '.');
  const runs = numbers(40).map(
    (key) => start(home, specsCommand('print', `pset(${key}, '${valueOf(key)}')`, '1')).done,
  );
  t.deepEqual(
    (await Promise.all(runs)).filter(({ status }) => status !== 0),
    [],
  );
  t.deepEqual(
    numbers(40).map((key) => read(home, key)),
    numbers(40).map(valueOf),
  );
  t.is(read(home, 'old'), 'kept');
});

test('writers that are killed leave the file whole and block no one', async (t) => {
  const home = folderFor(t);
  const writers = [10, 3000, 300_000].map((length) => {
    const loop = `
      const specs = library.createInterpreter({ plugins: [...library.standardPlugins, library.persistentPlugin()] });
      for (let step = 0; ; step++) specs.evaluate('pset(${length}, text)', { text: String(step % 10).repeat(${length}) });`;
    return { length, ...start(home, script(loop)) };
  });
  t.teardown(() => writers.forEach(({ child }) => child.kill('SIGKILL')));
  for (const { length, child, done } of writers) {
    await until(() => read(home, String(length)) !== '(none)');
    child.kill('SIGKILL');
    await done;
  }
  t.is(open(home).evaluate("pset('after', 1)").text, '1');
  for (const { length } of writers) {
    const value = read(home, String(length));
    t.true(value === value[0].repeat(length));
  }
  t.deepEqual(fs.readdirSync(join(home, '.exact-specs')), ['persistent.jsonl']);
});

test('the claims of a dead process, and of one that is stuck, are cleared away', async (t) => {
  const claims = [spawnSync('true').pid, process.pid].map((pid) => [`${FILE}.${pid}.left.lock`, 'half a file']);
  const home = folderFor(t, { [FILE]: HEADER, ...Object.fromEntries(claims) });
  t.like(await start(home, specsCommand('print', "pset('k', 1)", '1')).done, { stdout: '1\n', status: 0 });
  t.deepEqual(fs.readdirSync(join(home, '.exact-specs')), ['persistent.jsonl']);
});

test('a writer whose claim is taken away starts again, and loses nothing', async (t) => {
  const home = folderFor(t, { [FILE]: HEADER });
  const input = numbers(60)
    .map((key) => `${key} ${'.'.repeat(5000)}\n`)
    .join('');
  const { done } = start(home, specsCommand('set', '#0:=pset(word(1), word(2))'), { input });
  const specs = open(home);
  const folder = join(home, '.exact-specs');
  let [taken, isDone] = [0, false];
  done.then(() => (isDone = true));
  await until(() => {
    const claim = taken < 4 && fs.readdirSync(folder).find((name) => name.endsWith('.lock'));
    if (claim) {
      fs.rmSync(join(folder, claim), { force: true });
      specs.evaluate("pset('thief' || taken, 1)", { taken: taken++ });
    }
    return isDone;
  });
  t.like(await done, { status: 0, stderr: '' });
  const names = [...numbers(60), ...numbers(taken).map((number) => `thief${number}`)];
  t.deepEqual(
    names.filter((name) => specs.evaluate('pdefined(name)', { name }).text !== '1'),
    [],
  );
});
