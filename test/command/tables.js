// The driver for tables of command lines.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { folderFor, specs } from '../support.js';

/**
 * Each row is `title: { run, input, files, env, stdout, stderr, status, written }`. `run` is a list of words, or a text
 * to be cut at its spaces. `written` gives files as they must be afterwards, and null for one that must not exist.
 */
export function testCommands(rows) {
  for (const [title, row] of Object.entries(rows)) {
    const { run, input, files, env, stdout = '', stderr = '', status = 0, written = {} } = row;
    test(title, async (t) => {
      const folder = folderFor(t, files);
      const outcome = await specs(t, Array.isArray(run) ? run : run.split(' '), { input, env, folder });
      if (stderr instanceof RegExp) t.regex(outcome.stderr, stderr);
      else t.is(outcome.stderr, stderr);
      t.like(outcome, { stdout, status });
      for (const [name, content] of Object.entries(written)) {
        const file = join(folder, name);
        t.is(existsSync(file) ? readFileSync(file, 'utf8') : null, content, name);
      }
    });
  }
}
