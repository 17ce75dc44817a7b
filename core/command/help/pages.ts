// The help on one function, conversion, unit or switch.
import type { Example } from '../../registry/definition.js';
import type { FormatDescription, FunctionDescription } from '../../registry/description.js';
import type { Switch } from '../switch-table.js';
import { operatorSets, policies, spellingOf } from './command-table.js';
import { wrapped } from './layout.js';
import { type Listed, usagesOfFormat } from './listing.js';
import type { UnitHelp } from './unit-table.js';

const quotedForShell = (word: string): string =>
  word.includes("'") && !/["$`\\!]/.test(word) ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;

/** The shell command that runs an example. */
export function commandOf(example: Example): string {
  if ('expression' in example) return `specs -e ${quotedForShell(example.expression)}`;
  const { specification, input = [] } = example;
  const lines = input.map((line) => `${line.replace(/[\\%]/g, '$&$&').replaceAll('\t', '\\t')}\\n`).join('');
  const feed = lines === '' ? '' : `printf ${lines.startsWith('-') ? '-- ' : ''}${quotedForShell(lines)} | `;
  return `${feed}specs ${quotedForShell(specification)}`;
}

export function exampleOf({ example }: UnitHelp): Example[] {
  return example ? [{ specification: example[0], input: example[1].split('\n'), text: example[2] }] : [];
}

/** An expression beside its value, or a command above its output. */
function exampleLines(example: Example): string[] {
  const output = example.text?.replace(/\n$/, '').split('\n') ?? [];
  if (!('expression' in example) || output.length > 1) return [`$ ${commandOf(example)}`, ...output];
  const { expression, text, exactness = 'exact' } = example;
  const result = text === undefined ? '' : `  →  ${text !== '' && text.trim() === text ? text : `'${text}'`}`;
  return [`${expression}${result}${exactness === 'exact' ? '' : `  (${exactness})`}`];
}

function page(headings: readonly string[], paragraphs: readonly string[], examples: readonly Example[]): string {
  const shown = examples.flatMap(exampleLines).map((line) => `    ${line}\n`);
  const body = paragraphs.filter(Boolean).map((paragraph) => wrapped(paragraph, 2));
  return `${headings.join('\n')}\n${[...body, ...(shown.length > 0 ? [shown.join('')] : [])].join('\n')}`;
}

function definitionPage(headings: readonly string[], described: Listed): string {
  const { summary, description, aliases, set, exactness, examples, operators } = described;
  const others = aliases.length > 0 ? `\nOther names: ${aliases.join(', ')}` : '';
  const among = operators ? `\nOperators: ${operators}. ${operatorSets[operators]}` : '';
  const facts = `Set: ${set}${others}${among}\nPolicy: ${exactness}. ${policies[exactness]}`;
  return page(headings, [summary, description, facts], examples);
}

export const functionPage = (described: Listed): string => definitionPage(described.usage, described);

/** A conversion's first parameter is the source, and a second is the word after its name. */
export function conversionUsage({ name, usage }: FunctionDescription): string {
  return [name, ...(/, \[?(\w+)/.exec(usage[0])?.slice(1) ?? [])].join(' ').toUpperCase();
}

export function conversionPage(described: FunctionDescription): string {
  return definitionPage([`SOURCE ${conversionUsage(described)} PLACEMENT  (a conversion)`], described);
}

export function formatPage(format: FormatDescription): string {
  const { summary, description, set, extensions } = format;
  const facts = `Set: ${set}${extensions.length > 0 ? `\nExtensions: ${extensions.join(', ')}` : ''}`;
  return page([`${usagesOfFormat(format).join(', ')}  (a format)`], [summary, description, facts], []);
}

export const unitPage = (unit: UnitHelp): string => page([`${unit.usage}  (a unit)`], [unit.summary], exampleOf(unit));

export function switchPage(described: Switch): string {
  return page([spellingOf(described)], [`${described.summary}${described.repeats ? ' It may be repeated.' : ''}`], []);
}
