// What the tests share: running the built command in a folder of its own, and tables of expressions.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const bin = join(root, 'dist', 'specs.cjs');

/** An empty folder with these files in it, removed after the test. */
export function folderFor(t, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'specs-test-'));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The folder is the home and the SPECSPATH, so that nothing of the real user's is read or changed. */
export function environmentFor(folder, more = {}) {
  const { PATH, SPECS_PYTHON } = process.env;
  return { PATH, ...(SPECS_PYTHON && { SPECS_PYTHON }), HOME: folder, SPECSPATH: folder, TZ: 'UTC', ...more };
}

/** Resolves to what a child wrote, and its status. */
export function outcomeOf(child, input = '') {
  const [stdout, stderr] = [[], []];
  child.stdout?.on('data', (chunk) => stdout.push(chunk));
  child.stderr.on('data', (chunk) => stderr.push(chunk));
  child.stdin?.on('error', () => undefined).end(input);
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => {
      const bytes = Buffer.concat(stdout);
      resolve({ status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(stderr).toString() });
    });
  });
}

export function startSpecs(folder, words, { env, stdio } = {}) {
  return spawn(process.execPath, [bin, ...words], { cwd: folder, env: environmentFor(folder, env), stdio });
}

/** Runs the command to its end. */
export function specs(t, words, { input, files, env, folder = folderFor(t, files) } = {}) {
  return outcomeOf(startSpecs(folder, words, { env }), input);
}

/** Starts any program as `startSpecs` does. `done` resolves to its outcome. */
export function start(folder, [program, ...words], { input, env, detached } = {}) {
  const child = spawn(program, words, { cwd: folder, env: environmentFor(folder, env), detached });
  return { child, done: outcomeOf(child, input) };
}

export const specsCommand = (...words) => [process.execPath, bin, ...words];

/** The command that runs a module in which `library` is `exact-specs/node`. */
export function script(source) {
  const imports = `import * as library from '${new URL('../dist/bundled-node.js', import.meta.url)}';`;
  return [process.execPath, '--input-type=module', '-e', `${imports}\n${source}`];
}

/** Waits for a condition. If it never comes true, AVA's own timeout fails the test. */
export async function until(condition) {
  while (!condition()) await sleep(5);
}
