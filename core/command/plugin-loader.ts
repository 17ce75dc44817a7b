// Loads a plugin that the user has named: a file, a folder or an installed package, as an ES module or CommonJS.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Package, resolve as resolveEntry } from 'resolve.exports';
import type { Plugin } from '../registry/plugin.js';
import { messageOf, SpecsError } from '../values/errors.js';
import { home } from './configuration.js';
import { identityOf } from './files.js';
import { importModule } from './import-module.js';

function manifestIn(folder: string): Package | undefined {
  const file = join(folder, 'package.json');
  return identityOf(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

/**
 * The file that a package gives to `import`, for `.`, `./subpath` or `#name`. `require.resolve` cannot see one that is only
 * for that. It throws if the package's map lacks the entry.
 */
function entryOfPackage(folder: string, entry = '.'): string | undefined {
  const manifest = manifestIn(folder);
  const file = manifest && resolveEntry(manifest, entry, { conditions: ['module-sync', 'node-addons'] })?.[0];
  return file ? join(folder, file) : undefined;
}

/** The package that a folder lies in. From there, its own name and its `imports` can be used. */
function enclosingPackage(folder: string): string {
  return manifestIn(folder) || dirname(folder) === folder ? folder : enclosingPackage(dirname(folder));
}

/** A file of that name comes first, then an installed package, then a folder. */
function locate(name: string, folder: string): string {
  const require = createRequire(join(resolve(folder), 'specs.js'));
  const local = name.startsWith('~/') ? join(home(), name.slice(2)) : resolve(folder, name);
  if (identityOf(local)) return local;
  const [, packageName, subpath] = /^((?:@[^/]+\/)?[^./\\][^/]*)(.*)$/.exec(name) ?? [];
  const asImported = (): string | undefined => {
    const own = enclosingPackage(resolve(folder));
    if (name.startsWith('#')) return entryOfPackage(own, name);
    const installed = (require.resolve.paths(name) ?? []).map((modules) => join(modules, packageName));
    const nearest = manifestIn(own)?.name === packageName ? own : installed.find((each) => manifestIn(each));
    return nearest && entryOfPackage(nearest, `.${subpath}`);
  };
  const asPackage = [asImported, (): string => require.resolve(name)];
  const asFolder = [(): string | undefined => entryOfPackage(local), (): string => require.resolve(local)];
  let cause: unknown;
  for (const attempt of packageName ? [...asPackage, ...asFolder] : asFolder) {
    try {
      const file = attempt();
      if (file) return file;
    } catch (error) {
      cause ??= error;
    }
  }
  const message = `cannot find the plugin '${name}', as a file or as a package installed in ${resolve(folder)}`;
  throw new SpecsError('plugin', message, { cause });
}

/** What the error of an `import` does not tell. */
function remedyFor(cause: unknown, file: string): string {
  if (file.endsWith('.py')) return '; load a Python file with --python';
  if (/\.[cm]?ts$/.test(file)) return '; compile it to JavaScript first';
  return cause instanceof SyntaxError ? `; to see the line, run: node ${file}` : '';
}

const isPlugin = (candidate: unknown): candidate is Plugin =>
  typeof candidate === 'object' && candidate !== null && 'apply' in candidate && 'name' in candidate;

/** `folder` is where a relative path starts, and where packages are installed. */
export async function loadPlugin(name: string, folder: string): Promise<Plugin> {
  const file = locate(name, folder);
  let module: { readonly default?: { readonly default?: unknown } };
  try {
    module = (await importModule(pathToFileURL(file).href)) as typeof module;
  } catch (cause) {
    const message = `cannot load the plugin '${name}': ${messageOf(cause)}${remedyFor(cause, file)}`;
    throw new SpecsError('plugin', message, { cause });
  }
  // TypeScript's CommonJS output holds its default export one level down.
  const plugin = [module.default, module.default?.default, module].find(isPlugin);
  if (plugin) return plugin;
  throw new SpecsError(
    'plugin',
    `'${name}' must export, as its default, an object with a 'name' and an 'apply' function`,
  );
}
