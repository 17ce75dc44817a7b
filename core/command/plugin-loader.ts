// Loads a plugin that the user has named: a file, a folder or an installed package, as an ES module or CommonJS.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from '../registry/plugin.js';
import { messageOf, SpecsError } from '../values/errors.js';
import { identityOf } from './files.js';

/** The file that a package's `exports` gives to `import`. `require.resolve` cannot see one that is only for that. */
function exportedFile(exported: unknown): string | undefined {
  if (typeof exported !== 'object' || exported === null) return typeof exported === 'string' ? exported : undefined;
  const choices = Object.entries(exported).filter(([key]) => /^(?:\.|\d+|node|import|default)$/.test(key));
  return choices.map(([, choice]) => exportedFile(choice)).find(Boolean);
}

function entryOfPackage(folder: string): string | undefined {
  const manifest = join(folder, 'package.json');
  const file = identityOf(manifest) && exportedFile(JSON.parse(readFileSync(manifest, 'utf8')).exports);
  return file ? join(folder, file) : undefined;
}

function locate(name: string, folder: string): string {
  const require = createRequire(join(resolve(folder), 'specs.js'));
  const local = resolve(folder, name);
  if (identityOf(local)) return local;
  const isPath = /^\.{0,2}[\\/]|^\.{1,2}$/.test(name);
  const candidates = isPath ? [local] : (require.resolve.paths(name) ?? []).map((modules) => join(modules, name));
  try {
    return candidates.map(entryOfPackage).find(Boolean) ?? require.resolve(isPath ? local : name);
  } catch (cause) {
    throw new SpecsError(
      'plugin',
      `cannot find the plugin '${name}', as a file or as a package installed in ${resolve(folder)}`,
      { cause },
    );
  }
}

const isPlugin = (candidate: unknown): candidate is Plugin =>
  typeof candidate === 'object' && candidate !== null && 'apply' in candidate && 'name' in candidate;

/** `folder` is where a relative path starts, and where packages are installed. */
export async function loadPlugin(name: string, folder: string): Promise<Plugin> {
  const file = locate(name, folder);
  let module: { readonly default?: { readonly default?: unknown } };
  try {
    module = await import(pathToFileURL(file).href);
  } catch (cause) {
    throw new SpecsError('plugin', `cannot load the plugin '${name}': ${messageOf(cause)}`, { cause });
  }
  // TypeScript's CommonJS output holds its default export one level down.
  const plugin = [module.default, module.default?.default, module].find(isPlugin);
  if (plugin) return plugin;
  throw new SpecsError(
    'plugin',
    `'${name}' must export, as its default, an object with a 'name' and an 'apply' function`,
  );
}
