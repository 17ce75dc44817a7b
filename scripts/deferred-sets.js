// An esbuild plugin that puts each built-in set of the command in a function of its own, which runs only if the set is
// applied. Its stand-in lists the set's `names`, by which core/command/needed-sets.ts tells whether it is needed.
import { relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { licenceNotices } from './licence-notices.js';

/** Every evaluation needs the operators, and Python is asked for names that are not known beforehand. */
const SET = /plugins[/\\](?!operators|python|formats[/\\]grid)(?:formats[/\\])?\w+[/\\]index\.ts$/;
const CORE = /\/core\/(numbers\/)?index\.js$/;

async function standInFor(file, options) {
  const built = (path) => import(pathToFileURL(resolve('dist', path.replace(/ts$/, 'js'))));
  const [{ createInterpreter }, exported] = await Promise.all([built('index.ts'), built(relative('.', file))]);
  const key = Object.keys(exported).find((name) => name.endsWith('Plugin'));
  const isMade = typeof exported[key] === 'function';
  const plugin = isMade ? exported[key]() : exported[key];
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
  const core = {
    name: 'core',
    setup: ({ onResolve }) =>
      onResolve({ filter: CORE }, ({ path }) => ({ path: CORE.exec(path)[1] ? 'numbers' : 'core', external: true })),
  };
  const { outputFiles } = await build({
    ...options,
    stdin: { contents: `export { ${key} as set } from ${JSON.stringify(file)}`, resolveDir: '.' },
    format: 'cjs',
    write: false,
    plugins: [core, licenceNotices],
  });
  const facts = JSON.stringify({ name: plugin.name, essential: plugin.essential, fallback: plugin.fallback, names });
  return `import { supply } from 'deferred:supply';
    function load(require) { const module = {}; ${outputFiles[0].text}\n return module.exports.set; }
    let loaded;
    const set = (...options) => ({ ...${facts}, apply: (host) => (loaded ??= load(supply))${isMade ? '(...options)' : ''}.apply(host) });
    export const ${key} = ${isMade ? 'set' : 'set()'};`;
}

const SUPPLY = `import * as core from './core/index.js';
  import * as numbers from './core/numbers/index.js';
  const parts = {};
  export const supply = (name) => name === 'core' ? (parts.core ??= { ...core }) : name === 'numbers' ? (parts.numbers ??= { ...numbers }) : require(name);`;

/** `options` are those of the bundle. The ES modules must have been built. */
export const deferredSets = (options, made = new Map()) => ({
  name: 'deferred-sets',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^deferred:/ }, ({ path }) => ({ path, namespace: 'deferred' }));
    onLoad({ filter: /./, namespace: 'deferred' }, () => ({ contents: SUPPLY, resolveDir: '.' }));
    onLoad({ filter: /index\.ts$/ }, async ({ path }) =>
      SET.test(path)
        ? { contents: await made.set(path, made.get(path) ?? standInFor(path, options)).get(path) }
        : undefined,
    );
  },
});
