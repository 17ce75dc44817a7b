// `--help`, and `--help NAME`.
import type { Catalog } from '../../registry/catalog.js';
import { describe, type FunctionDescription } from '../../registry/description.js';
import { quoted, SpecsError } from '../../values/errors.js';
import { suggestion } from '../../values/suggestion.js';
import { findSpecification } from '../specification-file.js';
import { allSwitches, type Switch, switchGroups } from '../switch-table.js';
import { commandExamples, purpose, spellingOf, topics } from './command-table.js';
import { columns, type Row, sections, wrapped } from './layout.js';
import { conversionPage, conversionUsage, functionPage, switchPage, unitPage } from './pages.js';
import { openingComment, savedSpecifications } from './saved-specifications.js';
import { allUnits, dataField, unitGroups } from './unit-table.js';

const switchRow = (each: Switch): Row => [spellingOf(each), each.summary];

/** It must fit a screen of 24 lines, with the next prompt. */
export function overview(): string {
  const width = Math.max(...commandExamples.map(([command]) => command.length));
  const examples = commandExamples.map(([command, effect]) => `  ${command.padEnd(width)}  # ${effect}\n`);
  const common = allSwitches.filter(({ name }) => /^--(?:specFile|eval|var|csv|json|check|digits)$/.test(name));
  const more: Row[] = [
    ['specs --help NAME', 'A function, unit, switch or saved specification.'],
    ['specs --help TOPIC', Object.keys(topics).join(' ')],
  ];
  return `specs ${purpose}.\n\n${examples.join('')}\n${columns(common.map(switchRow))}\n${columns(more)}`;
}

function bySet(functions: readonly FunctionDescription[]): string {
  const sets = [...new Set(functions.map(({ set }) => set))];
  const rowOf = ({ usage, summary }: FunctionDescription): Row => [usage.join('  '), summary];
  return sections(sets.map((name) => [name, functions.filter(({ set }) => set === name).map(rowOf)]));
}

export function savedPage(name: string, path: readonly string[]): string[] {
  const file = findSpecification(name, path);
  const comment = file === undefined ? undefined : openingComment(file);
  if (comment === undefined) return [];
  return [`specs -f ${name}  (saved in ${file})\n${wrapped(comment || 'It has no comment at its top.', 2)}`];
}

function topicPage(topic: string, catalog: Catalog, path: readonly string[]): string | undefined {
  const folders = path.join(', ');
  const pages: Record<keyof typeof topics, () => string> = {
    units: () =>
      `A specification is a list of units, run for each record. Most are data fields:\n\n  ${dataField}\n\n${sections(
        Object.entries(unitGroups).map(([title, units]) => [
          title,
          units.map(({ usage, summary }) => [usage, summary]),
        ]),
      )}`,
    switches: () => sections(Object.entries(switchGroups).map(([title, group]) => [title, group.map(switchRow)])),
    builtin: () => bySet(describe(catalog).filter(({ set }) => set !== 'python')),
    conversions: () => columns(describe(catalog, 'conversions').map((each) => [conversionUsage(each), each.summary])),
    pyfuncs: () =>
      bySet(describe(catalog).filter(({ set }) => set === 'python')) ||
      wrapped(`No Python function is loaded. They come from --python FILE, or from localfuncs.py in ${folders}.`),
    specs: () => columns(savedSpecifications(path)) || wrapped(`No specification is saved in ${folders}.`),
    help: () =>
      `specs --help NAME describes a function, unit, switch or saved specification.\nspecs --help TOPIC gives a list:\n${columns(Object.entries(topics))}`,
  };
  return Object.entries(pages).find(([name]) => name === topic)?.[1]();
}

function namedPages(name: string, catalog: Catalog): string[] {
  const lower = name.toLowerCase();
  const isNamed = (each: Pick<Switch, 'name' | 'aliases'>): boolean =>
    [each.name, ...(each.aliases ?? [])].some((spelt) => spelt.toLowerCase() === lower);
  const isSwitch = (each: Switch): boolean =>
    each.name.toLowerCase() === `--${lower.replace(/^--/, '')}` || each.aliases?.includes(name) === true;
  const functions = describe(catalog);
  return [
    ...functions.filter(isNamed).map(functionPage),
    ...describe(catalog, 'conversions').filter(isNamed).map(conversionPage),
    ...allUnits.filter(({ names }) => names.includes(lower)).map(unitPage),
    ...allSwitches.filter(isSwitch).map(switchPage),
    bySet(functions.filter(({ set }) => set.toLowerCase() === lower)),
  ].filter(Boolean);
}

/** The words that `--help` knows, saved specifications aside. */
export function helpNames(catalog: Catalog): string[] {
  const defined = [...describe(catalog), ...describe(catalog, 'conversions')];
  const names = [
    ...Object.keys(topics),
    ...defined.flatMap(({ name, aliases, set }) => [name, ...aliases, set]),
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
  if (catalog.functions.get(name)) throw new SpecsError('denied', `${quoted(name)} is switched off by allow or deny`);
  const near = suggestion(name, [...helpNames(catalog), ...allSwitches.map((each) => each.name)]);
  throw new SpecsError('option', `there is no help on ${quoted(name)}${near || '; see specs --help help'}`);
}
