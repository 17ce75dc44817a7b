// An esbuild plugin that takes out of a bundle what most runs do not need: the built-in sets and the batch engine. Each
// becomes a script with a function of what it imports from the rest, and a stand-in calls that when it is first
// wanted. The stand-in of a set lists its `names`, by which core/command/needed-sets.ts tells whether it is needed.
import { writeFileSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, transform } from 'esbuild';
import { licenceNotices } from './licence-notices.js';

/** Every evaluation needs the operators, and Python is asked for names that are not known beforehand. */
const SET = /plugins[/\\](?!operators|python|formats[/\\]grid)(?:formats[/\\])?\w+[/\\]index\.ts$/;
const CORE = /[/\\]core[/\\](?:numbers[/\\])?index\.js$/;
/** These export only functions, and take with them all that they import from a folder `batches`. */
const ENGINES = /[/\\](?:batched-run|workers|windows[/\\]query)\.ts$/;

const built = (file) => import(pathToFileURL(resolve('dist', relative('.', file).replace(/ts$/, 'js'))));

/** The launcher reads it as Latin-1, which is quickest. esbuild leaves other characters only in regular expressions. */
export function writeScript(name, code) {
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(`dist/${name}.cjs`, code.replace(/[\x80-\uffff]/g, escaped));
}

/** `imports` is for the stand-in, and `source` is a function of the `parameters` that gives the exports `names`. */
async function partOf(file, names, isShared, options) {
  const sharing = {
    name: 'sharing',
    setup: ({ onResolve }) =>
      onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
        const whole = resolve(resolveDir, path);
        return isShared(whole) ? { path: `shared:${whole}`, external: true } : undefined;
      }),
  };
  const { outputFiles } = await build({
    ...options,
    stdin: { contents: `export { ${names} } from ${JSON.stringify(file)}`, resolveDir: '.' },
    format: 'esm',
    minify: false,
    write: false,
    plugins: [sharing, licenceNotices],
  });
  // By the file and name of each import, the names that the part gives it.
  const shared = new Map();
  const body = outputFiles[0].text.replace(/^import (?:\{([^}]*)\} from )?"shared:(.*)";$/gm, (_, list = '', from) => {
    for (const [, name, own = name] of list.matchAll(/([\w$]+)(?: as ([\w$]+))?/g)) {
      const key = `${name} from "${from}"`;
      shared.set(key, [...(shared.get(key) ?? []), own]);
    }
    return '';
  });
  const parameters = [...shared.values()].map(([own]) => own);
  const aliases = [...shared.values()].flatMap(([own, ...others]) => others.map((other) => `const ${other} = ${own};`));
  const { code } = await transform(body, { format: 'cjs', platform: 'node' });
  return {
    imports: [...shared.keys()].map((key, at) =>
      key.replace(/(\S+) from (.*)/, `import { $1 as given${at} } from $2;`),
    ),
    given: ['require', 'bundleUrl', ...parameters.map((_, at) => `given${at}`)],
    source: `(function (require, bundleUrl, ${parameters}) {
      const module = {}; ${aliases.join('')} ${code}\n return module.exports; })`,
  };
}

/** Writes a part, and gives the start of its stand-in, where `part()` has the exports. */
async function loaderOf({ imports, given, source }, name, { minify }) {
  // Alone, a function that is never called would be dropped.
  const { code } = await transform(`'use strict'; kept(${source})`, { minify });
  writeScript(`part-${name}`, code.replace('kept(', '('));
  return `${imports.join('\n')}
    let loaded;
    const part = () => (loaded ??= launcherLoad('part-${name}')(${given}));`;
}

function namesIn(plugin, createInterpreter) {
  const names = { calls: [], conversions: [], formats: [] };
  const listener = {
    name: 'listener',
    apply({ hooks }) {
      for (const [hook, list] of Object.entries({
        functions: 'calls',
        aggregates: 'calls',
        conversions: 'conversions',
        formats: 'formats',
      })) {
        const register = ({ name, aliases = [] }) =>
          names[list].push(...[name, ...aliases].map((each) => each.toLowerCase()));
        hooks[hook].tap = (_, tap) => tap({ register, has: () => false });
      }
    },
  };
  createInterpreter({ plugins: [listener, plugin] }).dispose();
  return names;
}

async function setIn(file, options) {
  const [{ createInterpreter }, exported] = await Promise.all([built('index.ts'), built(file)]);
  const key = Object.keys(exported).find((name) => name.endsWith('Plugin'));
  const isMade = typeof exported[key] === 'function';
  const plugin = isMade ? exported[key]() : exported[key];
  const { name, essential, fallback } = plugin;
  const facts = JSON.stringify({ name, essential, fallback, names: namesIn(plugin, createInterpreter) });
  return {
    name,
    part: await partOf(file, [key], (path) => CORE.test(path), options),
    exports: `const set = (...options) => ({ ...${facts}, apply: (host) => part().${key}${isMade ? '(...options)' : ''}.apply(host) });
      export const ${key} = ${isMade ? 'set' : 'set()'};`,
  };
}

async function engineIn(file, options) {
  const names = Object.keys(await built(file));
  const isShared = (path) => !/[/\\]batches[/\\]/.test(path) && path !== file;
  return {
    name: `${basename(dirname(file))}-${basename(file, '.ts')}`,
    part: await partOf(file, names, isShared, options),
    exports: names.map((name) => `export const ${name} = (...values) => part().${name}(...values);`).join('\n'),
  };
}

async function standInFor(file, options) {
  const { name, part, exports } = await (SET.test(file) ? setIn : engineIn)(file, options);
  return `${await loaderOf(part, name, options)}\n${exports}`;
}

/** `options` are those of the bundle. The ES modules must have been built. */
export const deferredParts = (options, made = new Map()) => ({
  name: 'deferred-parts',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, async ({ path }) =>
      SET.test(path) || ENGINES.test(path)
        ? { contents: await made.set(path, made.get(path) ?? standInFor(path, options)).get(path) }
        : undefined,
    );
  },
});
