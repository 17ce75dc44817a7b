// Runs the package, as this Node has built it, under other releases: a user may upgrade Node and keep the install.
// They come from conda-forge, so this is `npm run test:nodes` and no part of `npm test`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bin, environmentFor, root } from '../support.js';

const RELEASES = [
  ['another Node 20', `nodejs>=20,<21,!=${process.versions.node.replace(/\d+$/, '*')}`],
  ['the newest Node', 'nodejs'],
];

const scratch = mkdtempSync(join(tmpdir(), 'specs-nodes-'));

/** Gives the reason if the release is not at hand. */
function install(prefix, release) {
  const words = ['create', '--yes', '--quiet', '--prefix', prefix, '--override-channels', '-c', 'conda-forge', release];
  const { status, error, stderr } = spawnSync('micromamba', words, { encoding: 'utf8' });
  if (error) return 'micromamba is not installed';
  return status === 0 ? undefined : `micromamba could not install ${release}\n${stderr}`;
}

/** Gives the version. */
function use(node) {
  const output = (...words) => {
    const options = { cwd: root, env: environmentFor(scratch), input: '0.1\n0.2\n', encoding: 'utf8' };
    const { status, signal, stdout, stderr } = spawnSync(node, words, options);
    assert.equal(status, 0, `node ${words.join(' ')}\n${signal ?? stderr}`);
    return stdout.trimEnd();
  };
  assert.equal(output(bin, 'a: w1 . eof print sum(a) 1 print exact(sum(a)) nw'), '0.3 1');
  assert.equal(output(bin, '--inCmd', 'echo a b', 'w2 1'), 'b');
  assert.equal(output(bin, '--python', 'test/package/user/double.py', '-e', 'double(21)'), '42');
  assert.match(output(bin, '--help', 'sqrt'), /^sqrt\(x\)/);
  const library = "console.log((await import('exact-specs')).createInterpreter().evaluate('sqrt(2)^2').text)";
  assert.equal(output('--input-type=module', '-e', library), '2');
  return output('--version');
}

try {
  for (const [index, [title, release]] of RELEASES.entries()) {
    const prefix = join(scratch, `${index}`);
    const obstacle = install(prefix, release);
    console.log(obstacle ? `skipped: ${title}, as ${obstacle}` : `ok: ${title}, ${use(join(prefix, 'bin/node'))}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
