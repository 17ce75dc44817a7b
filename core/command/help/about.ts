// The switches that only tell something: `--help`, `--functions`, `--version`, `--info` and `--completion`.
import type { Engine } from '../../interpreter/engine.js';
import { describe, describeFormats } from '../../registry/description.js';
import { FileSink, STDOUT } from '../files.js';
import type { PythonSettings, Setup } from '../setup.js';
import { bashCompletion, zshCompletion } from './completion.js';
import { sections } from './layout.js';
import { listing, summaryOf, summaryOfFormat, usagesOfFormat } from './listing.js';
import { helpNames, helpOn, overview, savedPage } from './topics.js';

async function engineOf(setup: Setup, python?: PythonSettings['load']): Promise<Engine> {
  return setup.engine(await setup.plugins(python), true);
}

async function help(setup: Setup): Promise<string> {
  const { switches, configuration } = setup;
  const name = switches.value('--help') || switches.words[0];
  if (name !== undefined) {
    const { catalog } = await engineOf(setup, /^(?:pyfuncs|python)$/i.test(name) ? 'on' : 'auto');
    return helpOn(name, catalog, configuration.path);
  }
  // A specification that is run as a program answers for itself.
  const file = switches.value('--specFile');
  return (file === undefined ? undefined : savedPage(file, configuration.path)[0]) ?? overview();
}

/** One line for each, however long, so that grep finds it whole. */
async function functions(setup: Setup): Promise<string> {
  const { catalog } = await engineOf(setup, 'on');
  const [all, formats] = [listing(catalog), describeFormats(catalog)];
  if (setup.switches.has('--json'))
    return [...all, ...formats.map((each) => ({ ...each, usage: usagesOfFormat(each) }))]
      .map((each) => `${JSON.stringify(each)}\n`)
      .join('');
  const rows = [
    ...all.map((each) => [each.name, each.set, each.exactness, summaryOf(each)]),
    ...formats.map((each) => [each.name, each.set, 'format', summaryOfFormat(each)]),
  ];
  const widths = [0, 1, 2].map((column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => `${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}\n`).join('');
}

async function info(setup: Setup): Promise<string> {
  const { catalog, environment } = await engineOf(setup);
  const { configuration, product, switches } = setup;
  const { limits } = environment.budget;
  const facts = {
    version: product.version,
    platform: configuration.strings.get('platform') ?? '',
    configuration: configuration.file,
    path: configuration.path,
    python: configuration.strings.get('python') ?? '',
    sets: [...new Set([...describe(catalog), ...describeFormats(catalog)].map(({ set }) => set))],
  };
  if (switches.has('--json')) return `${JSON.stringify({ ...facts, limits })}\n`;
  return sections([
    ['exact-specs', Object.entries(facts).map(([name, fact]) => [name, [fact].flat().join(', ')])],
    ['Limits, which --limit NAME=VALUE changes', Object.entries(limits).map(([name, limit]) => [name, `${limit}`])],
  ]);
}

async function completion(setup: Setup): Promise<string> {
  const { catalog } = await engineOf(setup);
  const formats = describeFormats(catalog);
  const names = {
    '--help': helpNames(catalog),
    '--from': formats.flatMap(({ name, reads }) => (reads ? name : [])),
    '--to': formats.flatMap(({ name, writes }) => (writes ? name : [])),
  };
  return setup.switches.value('--completion') === 'bash' ? bashCompletion(names) : zshCompletion(names);
}

function answer(setup: Setup): Promise<string> | string {
  const { switches } = setup;
  if (switches.has('--help')) return help(setup);
  if (switches.has('--version')) return `${setup.product.version}\n`;
  if (switches.has('--functions')) return functions(setup);
  return switches.has('--info') ? info(setup) : completion(setup);
}

export async function about(setup: Setup): Promise<number> {
  new FileSink(STDOUT).print(await answer(setup));
  return 0;
}
