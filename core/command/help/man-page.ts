// specs(1), in roff. The build writes it.
import type { FormatDescription, FunctionDescription } from '../../registry/description.js';
import { switchGroups } from '../switch-table.js';
import {
  commandExamples,
  environmentVariables,
  files,
  operatorSets,
  purpose,
  queryExample,
  queryGuide,
  spellingOf,
  statuses,
  synopsis,
} from './command-table.js';
import type { Row } from './layout.js';
import { type Listed, summaryOf, summaryOfFormat } from './listing.js';
import { conversionUsage } from './pages.js';
import { dataField, unitGroups } from './unit-table.js';

const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\e', '-': '\\-', "'": '\\(aq', '~': '\\(ti', '^': '\\(ha' };

function escaped(text: string): string {
  const unicode = (letter: string): string =>
    `\\[u${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`;
  return `\\&${text.replace(/[\\'~^-]|[^ -~]/gu, (letter) => ESCAPES[letter] ?? unicode(letter))}`;
}

const list = (rows: readonly Row[]): string[] =>
  rows.flatMap(([term, meaning]) => ['.TP', `\\fB${escaped(term)}\\fR`, escaped(meaning)]);

export function manPage(
  version: string,
  functions: readonly Listed[],
  conversions: readonly FunctionDescription[],
  formats: readonly FormatDescription[],
): string {
  const lines = [
    `.TH SPECS 1 "" "exact-specs ${version}" "User Commands"`,
    '.nh',
    '.ad l',
    '.SH NAME',
    `specs \\- ${purpose}`,
    '.SH SYNOPSIS',
    ...['.nf', ...synopsis.map(escaped), '.fi'],
    '.SH DESCRIPTION',
    escaped(queryGuide),
    ...['.IP', escaped(queryExample), '.PP'],
    'A specification is a list of units, which run for each record of the input and build a record of output.',
    'Every value is exact, rounded (its true value is known, but printing cuts it short) or approximate,',
    'and the functions exact, exactness and why tell which.',
    '.SH EXAMPLES',
    ...list(commandExamples),
    '.SH OPTIONS',
    ...Object.entries(switchGroups).flatMap(([title, group]) => [
      `.SS ${title}`,
      ...list(group.map((each) => [spellingOf(each), each.summary])),
    ]),
    ...['.SH FORMATS', ...list(formats.map((each) => [each.name, summaryOfFormat(each)]))],
    '.SH UNITS',
    'Most units are data fields:',
    ...['.IP', escaped(dataField)],
    ...Object.entries(unitGroups).flatMap(([title, units]) => [
      `.SS ${title}`,
      ...list(units.map(({ usage, summary }) => [usage, summary])),
    ]),
    '.SS Conversions',
    ...list(conversions.map((each) => [conversionUsage(each), each.summary])),
    '.SH FUNCTIONS, AGGREGATES AND OPERATORS',
    escaped('The exactness policy of each stands in brackets. specs --help NAME tells more, with examples.'),
    escaped('There are two sets of operators, between which --operators chooses.'),
    ...list(Object.entries(operatorSets)),
    ...[...new Set(functions.map(({ set }) => set))].flatMap((name) => [
      `.SS ${name}`,
      ...list(
        functions
          .filter(({ set }) => set === name)
          .map((each) => [each.usage.join('  '), `${summaryOf(each)} [${each.exactness}]`]),
      ),
    ]),
    ...['.SH EXIT STATUS', ...list(statuses)],
    ...['.SH ENVIRONMENT', ...list(environmentVariables)],
    ...['.SH FILES', ...list(files)],
  ];
  return `${lines.join('\n')}\n`;
}
