// Runs the examples of the README and of each page under docs/, in order, in a folder for each page.
//   ```console         lines that start with `$ ` are commands, and the others are their output
//   ```LANG file=NAME  is written to that file
//   ```js              is run as a module; a comment after `console.log(…);` is that line's output
// In a table, a column `Query` is run on the example files, and a column `Example` is held against those after it.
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
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import test from 'ava';
import { createInterpreter } from 'exact-specs';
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

const proseOf = (text) => text.replace(/^```[^]*?^```$/gm, '');

/** Each row of each table, by its headings, with the first piece of code in each cell. */
function rowsOf(text) {
  return [...proseOf(text).matchAll(/(?:^\|.*\n)+/gm)].flatMap(([table]) => {
    const lines = table.trimEnd().split('\n');
    const [headings, , ...rows] = lines.map((line) => line.split(/(?<!\\)\|/).map((cell) => cell.trim()));
    const codeOf = (cell) => /`(.+?)`/.exec(cell)?.[1].replaceAll('\\|', '|');
    return rows.map((cells) => Object.fromEntries(cells.map((cell, at) => [headings[at], codeOf(cell)])));
  });
}

const anchorsOf = (path) =>
  [...proseOf(readFileSync(path, 'utf8')).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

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

  test(`the links of ${page} lead to files and headings`, (t) => {
    const links = [
      ...proseOf(text)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)]+)\)/g),
    ];
    const isBroken = (link) => {
      const [file, anchor] = link.split('#');
      const path = file ? join(root, dirname(page), file) : join(root, page);
      return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
    };
    t.deepEqual(links.map(([, link]) => link).filter(isBroken), []);
  });

  const rows = rowsOf(text).filter((row) => row.Query || (row.Example && (row.Gives || row.familiar)));
  if (rows.length > 0) {
    test(`the examples in the tables of ${page} work`, (t) => {
      const familiar = createInterpreter({ operators: 'familiar', onWarning: ({ message }) => t.fail(message) });
      const classic = createInterpreter();
      const [sales, customers] = ['sales', 'customers'].map((name) =>
        familiar.read('csv', readFileSync(join(root, `docs/examples/${name}.csv`))),
      );
      for (const row of rows) {
        if (row.Query) t.notRegex(familiar.query(row.Query, sales, { customers }).text, /^(?:\[\]|0|NaN)$/, row.Query);
        else t.is(familiar.evaluate(row.Example).text, row.Gives ?? row.familiar, row.Example);
        if (row.classic) t.is(classic.evaluate(row.Example).text, row.classic, row.Example);
      }
    });
  }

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
          const { stdout } = await start(folder, ['sh', '-c', `exec 2>&1\n${command}`], { env }).done;
          t.is(trimmed(stdout), trimmed(output), command);
        }
      }
    }
  });
}

test('the README lists every page, and its first command totals a file by group', async (t) => {
  const readme = readFileSync(join(root, 'README.md'), 'utf8');
  t.deepEqual(
    pages.slice(1).filter((page) => !readme.includes(`](${page})`)),
    [],
  );
  const [, command] = /^npm ci && npx (specs .*)/m.exec(readme);
  const { stdout } = await start(prepare(t), ['sh', '-c', `.bin/${command}`]).done;
  t.is(stdout, 'region,total\nnorth,7\nsouth,14.75\neast,66.05\n');
});

test('the invoice example type-checks and runs', async (t) => {
  const folder = prepare(t);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const options = '--strict --module nodenext --lib es2023,dom --skipLibCheck'.split(' ');
  t.like(await start(folder, [process.execPath, tsc, ...options, 'docs/examples/invoice.ts']).done, {
    stdout: '',
    status: 0,
  });
  const { stdout, stderr } = await start(folder, [process.execPath, 'docs/examples/invoice.js']).done;
  t.is(stderr, '');
  t.deepEqual(stdout.trimEnd().split('\n'), [
    'Acme: {"total":86.84,"payable":94.15,"instalments":[31.39,31.38,31.38],"due":"2026-02-28"}',
    'Corner Shop: {"total":102.05,"payable":102.05,"instalments":[34.02,34.02,34.01],"due":"2026-02-28"}',
    'Acme: exchange(): there is no rate for GBP, at exchange(currency)',
  ]);
});
