// The help, and all else that comes from its tables: completion scripts, the man page and the reference pages.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { commandExamples } from '../../dist/core/command/help/command-table.js';
import { commandOf, exampleOf } from '../../dist/core/command/help/pages.js';
import { helpOn } from '../../dist/core/command/help/topics.js';
import { allUnits } from '../../dist/core/command/help/unit-table.js';
import { allSwitches } from '../../dist/core/command/switch-table.js';
import { Engine } from '../../dist/core/interpreter/engine.js';
import { createInterpreter, standardPlugins } from '../../dist/index.js';
import { manPageFor, referencePages } from '../../docs/reference.js';
import { folderFor, root, specs, specsCommand, start } from '../support.js';

const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const interpreter = createInterpreter();
const { catalog } = new Engine({}, { plugins: standardPlugins });
const files = {
  'swap.spec': '#!/usr/bin/env specs\n# Swaps two words.\n# Nothing more.\nw2 1 w1 nw\n# Not this.\n',
  'localfuncs.py': 'def double(x):\n    "Doubles it."\n    return 2 * x\n',
};

/** Runs shell commands in which `specs` is the built command. */
function shell(t, commands, { program = 'sh', files } = {}) {
  const definition = `specs() { "${specsCommand().join('" "')}" "$@"; }`;
  return start(folderFor(t, files), [program, '-c', `${definition}\n${commands}`]).done;
}

test('--help fits a screen and leads with queries', async (t) => {
  const { stdout, status } = await specs(t, ['--help']);
  const lines = stdout.trimEnd().split('\n');
  t.true(lines.length < 24 && lines.every((line) => line.length < 80), stdout);
  t.regex(lines[2], /^ {2}specs -q /);
  t.is(status, 0);
});

test('the examples of --help run', async (t) => {
  const commands = commandExamples.map(([command]) => command).filter((command) => command !== 'specs');
  const inputs = { 'names.txt': 'Ada Byron\n', 'sales.csv': 'region,price,qty\nnorth,1.10,3\n' };
  const { stdout, stderr } = await shell(t, commands.join('\n'), { files: inputs });
  t.regex(stdout, /^3\.3\nregion,n\nnorth,3\n.*\nnorth,1\.10,3\nformat [^]*\n2\.3\n20\/3 \+ 1 [^]*\nByron Ada\n$/);
  t.is(stderr, '');
});

for (const [name, pattern] of [
  ['ROUND', /^round\(x, \[places\], \[mode\]\)\n[^]*Policy: input-dependent[^]*round\(1\.005, ?2\) +→ +1\.01/],
  ['word', /^word\(number\)\n[^]*\nWORD RANGE.*\(a unit\)/],
  ['s2tf', /SOURCE S2TF FORMAT PLACEMENT/],
  ['**', /^x \^ y\n/],
  ['swap', /\n {2}Swaps two words\.\n {2}Nothing more\.\n$/],
  ['specs', /^ {2}swap {2}Swaps two words\.\n$/],
  ['builtin', /\nmath\n[^]*\n {2}sqrt\(x\) /],
  ['sum', /^sum\(x\)\nsum\(list, \[x\]\)\n/],
  ['||', /Joins two texts[^]*Operators: classic[^]*\nx \|\| y\n[^]*Operators: familiar/],
  ['<>', /^x != y\n[^]*Operators: familiar/],
  ['jsonl', /^--from jsonl, --to jsonl {2}\(a format\)[^]*Extensions: \.jsonl/],
  ['queries', /^A query is [^]*\n {2}where\(list, test\) /],
  ['aggregates', /\n {2}count\(/],
  ['operators', /\n {2}x \?\? y [^]*\nOnly in familiar[^]*\n {2}x \|\| y [^]*\nOnly in classic[^]*\n {2}x << y /],
  ['formats', /\n {2}markdown .*written only/s],
  ['units', /\n {2}READSTOP /],
  ['switches', /\n {2}-i, --inFile FILE /],
]) {
  test(`the help on ${name}`, (t) => t.regex(helpOn(name, catalog, [folderFor(t, files)]), pattern));
}

for (const [words, pattern] of [
  [['--help', '--digits'], /^--digits N\n/],
  [['--help', 'double'], /^double\(x\)\n {2}Doubles it\.[^]*Policy: never/],
  [['--help', 'pyfuncs'], /^python\n {2}double\(x\) {2}Doubles it\.\n$/],
  [['--functions'], /^pget +persistent +never +Reads a persistent[^]*^double +python +never +Doubles it\.$/m],
  [
    ['--functions', '--pythonFuncs', 'off'],
    /^<< +operators .*\(classic only\)$[^]*^% +familiar [^]*^sum +statistics [^]*^xlsx +xlsx +format /m,
  ],
  [['--help', '<<', '--operators', 'familiar'], /^x << y\n[^]*Operators: classic/],
  [['--info', '--limit', 'digits=77'], /\n {2}digits +77\n/],
  [['--version'], new RegExp(`^${version}\n$`)],
]) {
  test(`specs ${words.join(' ')}`, async (t) => {
    const { stdout, stderr, status } = await specs(t, words, { files });
    t.regex(stdout, pattern);
    t.deepEqual([stderr, status], ['', 0]);
  });
}

test('--help suggests a name for one that it does not know', async (t) => {
  const { stderr, status } = await specs(t, ['--help', 'redoo']);
  t.deepEqual([stderr, status], ["specs: there is no help on 'redoo'; did you mean 'redo'?\n", 2]);
});

test('--functions --json lists what the library does under either set of operators, less what is denied', async (t) => {
  const { stdout } = await specs(t, ['--functions', '--json', '--deny', 'system,persistent,rand']);
  const keyOf = ({ name, set, summary }) => `${name} ${set} ${summary}`;
  const expected = ['classic', 'familiar'].flatMap((operators) => {
    const library = createInterpreter({ deny: ['rand'], operators });
    return [...library.functions(), ...library.formats()].map(keyOf);
  });
  const listed = stdout.trimEnd().split('\n').map(JSON.parse);
  t.deepEqual(listed.map(keyOf).sort(), [...new Set(expected)].sort());
  t.deepEqual(
    listed.find(({ name }) => name === 'round'),
    interpreter.functions().find(({ name }) => name === 'round'),
  );
});

test("each unit's example gives its output", (t) => {
  for (const { specification, input, text } of allUnits.flatMap(exampleOf))
    t.is([...interpreter.run([specification], input)].join('\n'), text, specification);
});

test('every keyword in the help is one of the language', (t) => {
  const isLiteral = (word) => {
    try {
      return [...interpreter.run([word, '1'], ['x'])][0] === word;
    } catch {
      return false;
    }
  };
  const keywords = allUnits.flatMap(({ names, usage }) => names.filter((name) => usage.includes(name.toUpperCase())));
  t.deepEqual(keywords.filter(isLiteral), []);
});

test('an example is quoted so that a shell runs it as it is', async (t) => {
  const example = { specification: `1-* 1 print "'$HOME'" next`, input: ["-5% \\n\t'"] };
  t.like(await shell(t, commandOf(example)), { stdout: "-5% \\n\t'$HOME\n", stderr: '' });
});

test('bash completes switches, choices, units, formats and topics', async (t) => {
  const lines = [
    '--no-h',
    '--recfm F',
    'w1 nextw',
    '--help sqr',
    '-i ""',
    '--to mark',
    '--from mark',
    '--help jsonl',
    '-q x nextw',
  ];
  const attempts = lines.map(
    (line) => `COMP_WORDS=(specs ${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _specs; echo "\${COMPREPLY[*]}"`,
  );
  const outcome = await shell(t, `eval "$(specs --completion bash)"\n${attempts.join('\n')}`, { program: 'bash' });
  t.like(outcome, { stdout: '--no-header\nF FD\nnextword\nsqrt\n\nmarkdown\n\njsonl\n\n', stderr: '' });
});

test('the zsh script and the man page hold every switch', async (t) => {
  const { stdout } = await specs(t, ['--completion', 'zsh']);
  const manPage = manPageFor(version).replaceAll('\\-', '-');
  t.deepEqual(
    allSwitches.filter(({ name }) => !stdout.includes(`${name}[`) || !manPage.includes(name)),
    [],
  );
});

for (const [name, page] of Object.entries(referencePages())) {
  test(`docs/${name} is up to date`, (t) => {
    t.is(readFileSync(join(root, 'docs', name), 'utf8'), page, 'Run `npm run docs`.');
  });
}
