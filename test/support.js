// What the tests share: running the built command in a folder of its own, and tables of expressions.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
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
