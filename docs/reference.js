// The parts of the manual that come from the registry and the command's tables. `npm run docs` writes the pages,
// and the build writes the man page.
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as command from '../dist/core/command/help/command-table.js';
import { listing, usagesOfFormat } from '../dist/core/command/help/listing.js';
import { manPage } from '../dist/core/command/help/man-page.js';
import { commandOf, conversionUsage } from '../dist/core/command/help/pages.js';
import { switchGroups } from '../dist/core/command/switch-table.js';
import { Engine } from '../dist/core/interpreter/engine.js';
import { describe, describeFormats } from '../dist/core/registry/description.js';
import { persistentPlugin, standardPlugins, systemPlugin } from '../dist/node.js';

const { catalog } = new Engine({}, { plugins: [...standardPlugins, persistentPlugin(), systemPlugin()] });
const [functions, conversions, formats] = [
  listing(catalog),
  describe(catalog, 'conversions'),
  describeFormats(catalog),
];

const NOTICE = '<!-- Written by `npm run docs` (docs/reference.js). Edit the source of a line, not this page. -->';

const code = (text) => `\`${text}\``;
const prose = (text) => text.replace(/`[^`]*`|[*<[\\]/g, (part) => (part.length > 1 ? part : `\\${part}`));
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replace(/\n+/g, '<br>')).join(' | ')} |`;
const table = (head, rows) => [row(head), row(head.map(() => '---')), ...rows.map(row)].join('\n');
const terms = (head, rows) =>
  table(
    head,
    rows.map(([term, meaning]) => [code(term), prose(meaning)]),
  );

function exampleOf(example) {
  const { expression = commandOf(example), text, exactness = 'exact' } = example;
  const lines = text?.replace(/\n$/, '').split('\n') ?? [];
  const result = lines.map((line) => code(line !== '' && line === line.trim() ? line : `'${line}'`)).join(', ');
  return `${code(expression)}${result && ` → ${result}`}${exactness === 'exact' ? '' : ` (${exactness})`}`;
}

function definitions(described, usageOf) {
  return table(
    ['Usage', 'Policy', 'Meaning', 'Examples'],
    described.map((each) => [
      [
        ...usageOf(each).map(code),
        ...each.aliases.map((alias) => `also ${code(alias)}`),
        ...(each.operators ? [`${each.operators} only`] : []),
      ].join('\n'),
      each.exactness,
      prose(`${each.summary} ${each.description}`.trim()),
      each.examples.map(exampleOf).join('\n'),
    ]),
  );
}

const formatRow = (each) => [
  usagesOfFormat(each).map(code).join('\n'),
  each.set,
  each.extensions.map(code).join(' '),
  prose(`${each.summary} ${each.description}`.trim()),
];

function functionsPage() {
  const sets = [...new Set(functions.map(({ set }) => set))];
  const sections = sets.map((name) => {
    const members = functions.filter(({ set }) => set === name);
    return `## ${name}\n\n${definitions(members, ({ usage }) => usage)}`;
  });
  return `${NOTICE}

# Functions

Every built-in function, aggregate, operator and format, by the set that \`--allow\` and \`--deny\` know it by. Names are
case-blind, and an argument in brackets may be left out. \`specs --help NAME\` shows the same at a terminal. In the
library, the sets \`persistent\` and \`system\` come from \`exact-specs/node\`.

Sets: ${[...sets, 'formats', 'conversions'].map((name) => `[${name}](#${name})`).join(', ')}.

Each function has a policy, which says when its result is the true value. See [exactness](exactness.md).

${terms(['Policy', 'Meaning'], Object.entries(command.policies))}

Some operators belong to only one of two sets, between which \`--operators\` chooses.

${terms(['Operators', 'Use'], Object.entries(command.operatorSets))}

${sections.join('\n\n')}

## Formats

${table(['Usage', 'Set', 'Extensions', 'Meaning'], formats.map(formatRow))}

## Conversions

A conversion stands between the source and the placement of a data field.

${definitions(conversions, (each) => [conversionUsage(each)])}
`;
}

function switchTables() {
  const rowOf = (each) => [command.spellingOf(each), `${each.summary}${each.repeats ? ' Repeatable.' : ''}`];
  return Object.entries(switchGroups)
    .map(([title, group]) => `### ${title}\n\n${terms(['Switch', 'Meaning'], group.map(rowOf))}`)
    .join('\n\n');
}

/** Replaces what stands between `<!-- name -->` and `<!-- end -->`, and leaves the prose around it. */
function commandPage(page) {
  const parts = {
    synopsis: `\`\`\`text\n${command.synopsis.join('\n')}\n\`\`\``,
    topics: terms(['Topic', 'Lists'], Object.entries(command.topics)),
    switches: switchTables(),
    statuses: terms(['Status', 'Meaning'], command.statuses),
    environment: terms(['Name', 'Meaning'], [...command.environmentVariables, ...command.files]),
  };
  return Object.entries(parts).reduce((text, [name, part]) => {
    const start = `<!-- ${name}: written by npm run docs -->`;
    const [from, to] = [text.indexOf(start), text.indexOf('<!-- end -->', text.indexOf(start))];
    if (from < 0 || to < 0) throw new Error(`docs/command.md has lost its mark ${start}`);
    return `${text.slice(0, from)}${start}\n\n${part}\n\n${text.slice(to)}`;
  }, page);
}

/** What each page should hold. */
export function referencePages() {
  const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
  return { 'functions.md': functionsPage(), 'command.md': commandPage(read('command.md')) };
}

export const manPageFor = (version) => manPage(version, functions, conversions, formats);

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  for (const [name, page] of Object.entries(referencePages())) writeFileSync(new URL(name, import.meta.url), page);
}
