// Runs the examples of the README and of each page under docs/, in order, in a folder for each page.
//   ```console         lines that start with `$ ` are commands, and the others are their output
//   ```LANG file=NAME  is written to that file
//   ```js              is run as a module; a comment after `console.log(…);` is that line's output
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import test from 'ava';
import { bin, folderFor, root, start } from './support.js';

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);

function blocksOf(text) {
  return [...text.matchAll(/^```(\w*)(?: file=(\S+))?\n([^]*?)^```$/gm)].map(([, language, file, body]) => ({
    language,
    file,
    body,
  }));
}

/** A command goes on over lines that end in a backslash. */
function commandsOf(body) {
  return [...body.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, output]) => ({
    command,
    output,
  }));
}

function prepare(t) {
  const folder = folderFor(t, { '.bin/specs': `#!/bin/sh\nexec "${process.execPath}" "${bin}" "$@"\n` });
  chmodSync(join(folder, '.bin/specs'), 0o755);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/exact-specs'));
  cpSync(join(root, 'docs/examples'), join(folder, 'docs/examples'), { recursive: true });
  return folder;
}

const trimmed = (text) => text.replace(/[ \r]+$/gm, '').trimEnd();

for (const page of pages) {
  const text = readFileSync(join(root, page), 'utf8');
  const blocks = blocksOf(text).filter(({ language, file }) => file || language === 'console' || language === 'js');

  test(`the links of ${page} lead to files`, (t) => {
    const prose = text.replace(/^```[^]*?^```$|`[^`\n]*`/gm, '');
    const links = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)[^)]*\)/g)].map(([, link]) => link);
    t.deepEqual(
      links.filter((link) => !existsSync(join(root, dirname(page), link))),
      [],
    );
  });

  if (blocks.length === 0) continue;
  test(`the examples of ${page} give their output`, async (t) => {
    const folder = prepare(t);
    const env = { PATH: `${join(folder, '.bin')}${delimiter}${process.env.PATH}` };
    for (const { language, file, body } of blocks) {
      if (file) {
        mkdirSync(dirname(join(folder, file)), { recursive: true });
        writeFileSync(join(folder, file), body);
      } else if (language === 'js') {
        writeFileSync(join(folder, 'example.mjs'), body);
        const { stdout, stderr, status } = await start(folder, [process.execPath, 'example.mjs'], { env }).done;
        const expected = [...body.matchAll(/console\.log\(.*\); \/\/ ?(.*)$/gm)].map(([, line]) => line).join('\n');
        t.deepEqual(
          { stdout: trimmed(stdout), stderr, status },
          { stdout: trimmed(expected), stderr: '', status: 0 },
          body,
        );
      } else {
        for (const { command, output } of commandsOf(body)) {
          const { stdout, status } = await start(folder, ['sh', '-c', `exec 2>&1\n${command}`], { env }).done;
          // The README holds awk up for comparison, but the tests must pass without it.
          if (status === 127 && command.startsWith('awk ')) continue;
          t.is(trimmed(stdout), trimmed(output), command);
        }
      }
    }
  });
}
