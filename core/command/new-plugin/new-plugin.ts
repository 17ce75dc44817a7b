// `--new-plugin`: writes a package to start from.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { quoted, SpecsError } from '../../values/errors.js';
import { FileSink, reasonOf, STDOUT } from '../files.js';
import type { Setup } from '../setup.js';
import { badSwitch } from '../switches.js';
import { packageFiles } from './package-files.js';

/** The package is named as its folder is, and its set likewise, less the customary start. */
async function namesOf(setup: Setup, folder: string): Promise<{ packageName: string; set: string }> {
  const packageName = basename(folder).toLowerCase();
  const set = packageName.replace(/^(?:exact-)?specs-plugin-/, '');
  if (!/^[a-z][a-z\d_-]*$/.test(set))
    throw badSwitch(`--new-plugin needs a name of letters, digits, - and _, such as shop, not ${quoted(folder)}`);
  if ((await setup.plugins()).some(({ name, fallback }) => name.toLowerCase() === set && !fallback))
    throw badSwitch(`there is a set ${quoted(set)} already; give the plugin another name`);
  return { packageName, set };
}

export async function newPlugin(setup: Setup): Promise<number> {
  const { switches, product } = setup;
  const folder = switches.value('--new-plugin') ?? '';
  if (switches.words.length > 0)
    throw badSwitch(`--new-plugin takes one name, and ${quoted(switches.words[0])} follows it`);
  const files = Object.entries(packageFiles({ ...(await namesOf(setup, folder)), version: product.version }));
  try {
    mkdirSync(folder, { recursive: true });
    if (readdirSync(folder).length > 0) throw badSwitch(`the folder ${quoted(folder)} is not empty; choose a new name`);
    for (const [name, content] of files) writeFileSync(join(folder, name), content, { flag: 'wx' });
  } catch (cause) {
    if (cause instanceof SpecsError) throw cause;
    throw new SpecsError('output', `cannot write ${quoted(folder)}: ${reasonOf(cause)}`, { cause });
  }
  const path = isAbsolute(folder) || folder.startsWith('.') ? folder : `./${folder}`;
  new FileSink(STDOUT).print(`Wrote the plugin ${path}. Its code is in index.js. Try:
  specs --plugin ${path} -e 'discount(19.90, 15)'
  specs --check-plugin ${path}
  cd ${path} && npm install && npm test
`);
  return 0;
}
