// `--help`, and `--help NAME`.
import type { Catalog } from '../../registry/catalog.js';
import { describe, describeFormats } from '../../registry/description.js';
import { quoted, SpecsError } from '../../values/errors.js';
import { suggestion } from '../../values/suggestion.js';
import { findSpecification } from '../specification-file.js';
import { allSwitches, type Switch, switchGroups } from '../switch-table.js';
import {
  commandExamples,
  operatorSets,
  purpose,
  queryExample,
  queryGuide,
  spellingOf,
  topics,
} from './command-table.js';
import { columns, type Row, sections, wrapped } from './layout.js';
import { type Listed, listing, summaryOf, summaryOfFormat } from './listing.js';
import { conversionPage, conversionUsage, formatPage, functionPage, switchPage, unitPage } from './pages.js';
import { openingComment, savedSpecifications } from './saved-specifications.js';
import { allUnits, dataField, unitGroups } from './unit-table.js';

const switchRow = (each: Switch): Row => [spellingOf(each), each.summary];

/** It must fit a screen of 24 lines, with the next prompt. */
export function overview(): string {
  const width = Math.max(...commandExamples.map(([command]) => command.length));
  const examples = commandExamples.map(([command, effect]) => `  ${command.padEnd(width)}  # ${effect}\n`);
  const common = allSwitches.filter(({ name }) => /^--(?:table|to|outFile|numbers)$/.test(name));
  const more: Row[] = [
    ['specs --help NAME', 'A function, operator, format, unit or switch.'],
    ['specs --help TOPIC', Object.keys(topics).join(' ')],
  ];
  return `specs ${purpose}.\n\n${examples.join('')}\n${columns(common.map(switchRow))}\n${columns(more)}`;
}

const rowOf = (each: Listed): Row => [each.usage.join('  '), summaryOf(each)];

function bySet(functions: readonly Listed[]): string {
  const sets = [...new Set(functions.map(({ set }) => set))];
  return sections(sets.map((name) => [name, functions.filter(({ set }) => set === name).map(rowOf)]));
}

export function savedPage(name: string, path: readonly string[]): string[] {
  const file = findSpecification(name, path);
  const comment = file === undefined ? undefined : openingComment(file);
  if (comment === undefined) return [];
  return [`specs -f ${name}  (saved in ${file})\n${wrapped(comment || 'It has no comment at its top.', 2)}`];
}

function queriesPage(catalog: Catalog): string {
  const isVerb = ({ name }: Listed): boolean => catalog.functions.get(name)?.definition.parameters[0]?.type === 'list';
  const more = 'See also specs --help aggregates, operators and formats.';
  return [
    wrapped(queryGuide),
    wrapped(queryExample, 2),
    columns(describe(catalog).filter(isVerb).map(rowOf)),
    wrapped(more),
  ].join('\n');
}

function operatorsPage(catalog: Catalog): string {
  const all = listing(catalog).filter(({ name, operators }) => operators ?? catalog.operators.get(name));
  const rowsOf = (set: string | undefined): Row[] =>
    all.filter(({ operators }) => operators === set).map(({ usage, summary }) => [usage.join('  '), summary]);
  return sections([
    ['In both sets, between which --operators chooses', rowsOf(undefined)],
    ...Object.entries(operatorSets).map(([set, use]) => [`Only in ${set}. ${use}`, rowsOf(set)] as const),
  ]);
}

function topicPage(topic: string, catalog: Catalog, path: readonly string[]): string | undefined {
  const folders = path.join(', ');
  const pages: Record<keyof typeof topics, () => string> = {
    queries: () => queriesPage(catalog),
    aggregates: () => bySet(describe(catalog).filter(({ name }) => catalog.aggregates.get(name))),
    operators: () => operatorsPage(catalog),
    formats: () => columns(describeFormats(catalog).map((each) => [each.name, summaryOfFormat(each)])),
    units: () =>
      `A specification is a list of units, run for each record. Most are data fields:\n\n  ${dataField}\n\n${sections(
        Object.entries(unitGroups).map(([title, units]) => [
          title,
          units.map(({ usage, summary }) => [usage, summary]),
        ]),
      )}`,
    switches: () => sections(Object.entries(switchGroups).map(([title, group]) => [title, group.map(switchRow)])),
    builtin: () => bySet(listing(catalog).filter(({ set }) => set !== 'python')),
    conversions: () => columns(describe(catalog, 'conversions').map((each) => [conversionUsage(each), each.summary])),
    pyfuncs: () =>
      bySet(describe(catalog).filter(({ set }) => set === 'python')) ||
      wrapped(`No Python function is loaded. They come from --python FILE, or from localfuncs.py in ${folders}.`),
    specs: () => columns(savedSpecifications(path)) || wrapped(`No specification is saved in ${folders}.`),
    help: () =>
      `specs --help NAME describes a function, aggregate, operator, format, unit,\nswitch, set or saved specification.\nspecs --help TOPIC gives a list:\n${columns(Object.entries(topics))}`,
  };
  return Object.entries(pages).find(([name]) => name === topic)?.[1]();
}

function namedPages(name: string, catalog: Catalog): string[] {
  const lower = name.toLowerCase();
  const isNamed = (each: Pick<Switch, 'name' | 'aliases'>): boolean =>
    [each.name, ...(each.aliases ?? [])].some((spelt) => spelt.toLowerCase() === lower);
  const isSwitch = (each: Switch): boolean =>
    each.name.toLowerCase() === `--${lower.replace(/^--/, '')}` || each.aliases?.includes(name) === true;
  const functions = listing(catalog);
  return [
    ...functions.filter(isNamed).map(functionPage),
    ...describeFormats(catalog).filter(isNamed).map(formatPage),
    ...describe(catalog, 'conversions').filter(isNamed).map(conversionPage),
    ...allUnits.filter(({ names }) => names.includes(lower)).map(unitPage),
    ...allSwitches.filter(isSwitch).map(switchPage),
    bySet(functions.filter(({ set }) => set.toLowerCase() === lower)),
  ].filter(Boolean);
}

/** The words that `--help` knows, saved specifications aside. */
export function helpNames(catalog: Catalog): string[] {
  const defined = [...listing(catalog), ...describe(catalog, 'conversions')];
  const names = [
    ...Object.keys(topics),
    ...defined.flatMap(({ name, aliases, set }) => [name, ...aliases, set]),
    ...describeFormats(catalog).map(({ name }) => name),
    ...allUnits.flatMap((unit) => unit.names),
  ];
  return [...new Set(names)].filter((name) => /^\w[\w-]*$/.test(name));
}

/** All that goes by a name: `word` is both a function and a unit. */
export function helpOn(name: string, catalog: Catalog, path: readonly string[]): string {
  const topic = topicPage(name.toLowerCase(), catalog, path);
  if (topic !== undefined) return topic;
  const pages = [...namedPages(name, catalog), ...savedPage(name, path)];
  // Asking for an unknown name may start Python, so that comes last.
  if (pages.length === 0 && /^\w+$/.test(name) && catalog.find(name)) pages.push(...namedPages(name, catalog));
  if (pages.length > 0) return pages.join('\n');
  if ([catalog.functions, catalog.aggregates, catalog.operators, catalog.formats].some((table) => table.get(name)))
    throw new SpecsError('denied', `${quoted(name)} is switched off by allow or deny`);
  const near = suggestion(name, [...helpNames(catalog), ...allSwitches.map((each) => each.name)]);
  throw new SpecsError('option', `there is no help on ${quoted(name)}${near || '; see specs --help help'}`);
}
