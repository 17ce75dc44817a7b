// Installs the package in empty folders, from its tarball and from a git URL, and uses it as its users would.
// It needs the registry, so it is `npm run test:package` and no part of `npm test`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { environmentFor, root } from '../support.js';

const scratch = mkdtempSync(join(tmpdir(), 'specs-package-'));
const tool = (name) => join(root, 'node_modules/.bin', name);

function run(folder, [program, ...words], env = process.env) {
  const { status, stdout, stderr, error } = spawnSync(program, words, { cwd: folder, env, encoding: 'utf8' });
  assert.equal(status, 0, `${program} ${words.join(' ')}\n${error ?? stdout + stderr}`);
  return stdout;
}

function install(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  run(folder, ['npm', 'install', '--prefix', '.', '--prefer-offline', '--no-audit', '--no-fund', source]);
  cpSync(join(root, 'test/package/user'), folder, { recursive: true });
  return folder;
}

/** A repository of the working tree as it is now, so that a change is tried before it is committed. */
function repository() {
  const folder = join(scratch, 'repository');
  const files = run(root, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((each) => [
    '-c',
    each,
  ]);
  for (const words of [['init'], ['add', '.'], ['commit', '--no-verify', '-m', 'All']])
    run(folder, ['git', ...settings, ...words]);
  return `git+${pathToFileURL(folder)}`;
}

const filesOf = (folder) => readdirSync(join(folder, 'node_modules/exact-specs'), { recursive: true }).sort();

/** A plugin that notes each thread which makes an instance of the WebAssembly scanner. */
const SPY = `import { appendFileSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(...given) {
      super(...given);
      appendFileSync('spied', isMainThread ? 'main\\n' : 'worker\\n');
    }
  };
  export default { name: 'spy', apply() {} };`;

function use(folder) {
  const output = (...command) => run(folder, command, environmentFor(folder));
  const specs = (...words) => output(join(folder, 'node_modules/.bin/specs'), ...words);
  assert.equal(specs('print', '0.1+0.2', '1', 'print', 'exact(0.1+0.2)', 'nw'), '0.3 1\n');
  assert.equal(specs('--python', 'double.py', '-e', 'double(21)'), '42\n');
  writeFileSync(join(folder, 'rows.csv'), `k,n\n${'a,0.1\nb,0.2\n'.repeat(50_000)}`);
  writeFileSync(join(folder, 'spy.mjs'), SPY);
  const query = ['-q', 'group(k, {n: sum(n)})', 'rows.csv', '--threads', '2', '--plugin', './spy.mjs'];
  const forced = { ...environmentFor(folder), SPECS_BATCH_BYTES: '8192' };
  assert.equal(run(folder, [join(folder, 'node_modules/.bin/specs'), ...query], forced), 'k,n\na,5000\nb,10000\n');
  assert.deepEqual(readFileSync(join(folder, 'spied'), 'utf8').split('\n').sort(), ['', 'main', 'worker']);
  assert.match(specs('--help', 'sqrt'), /^sqrt\(x\)/);

  // The strictest settings, with no types of Node's at hand and no declaration left unchecked.
  output(tool('tsc'), '--project', '.');
  assert.equal(output(process.execPath, 'importing.mjs'), '70.1649 exact 42 2\ntrue\n');
  if (process.features.require_module) assert.equal(output(process.execPath, 'requiring.cjs'), '2 python true\n');
}

try {
  run(root, ['npm', 'pack', '--pack-destination', scratch]);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  run(root, [tool('publint'), 'run', '--strict', tarball]);
  run(root, [tool('attw'), tarball]);
  console.log('ok: publint and attw find nothing');

  const fromTarball = install('tarball', tarball);
  const files = filesOf(fromTarball);
  assert.deepEqual(
    files.filter((file) => /^test\b|\.test\.|__pycache__/.test(file)),
    [],
  );
  assert.ok(files.includes('dist/specs.1'));
  use(fromTarball);
  console.log('ok: installed from the tarball');

  if (spawnSync('git', ['rev-parse', 'HEAD'], { cwd: root }).status === 0) {
    const fromGit = install('git', repository());
    assert.deepEqual(filesOf(fromGit), files);
    use(fromGit);
    console.log('ok: installed from a git URL');
  } else console.log('skipped: installing from a git URL needs git and a clone');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
