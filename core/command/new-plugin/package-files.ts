// The files of a new plugin. It is JavaScript that TypeScript checks, so it runs with nothing installed or compiled.

interface Names {
  readonly packageName: string;
  readonly set: string;
  /** That of exact-specs. */
  readonly version: string;
}

const json = (data: object): string => `${JSON.stringify(data, undefined, 2)}\n`;

const plugin = (set: string): string => `// The types of each function's arguments follow from its \`parameters\`.

/** @type {import('exact-specs').Plugin} */
export default {
  name: '${set}',
  apply({ hooks, Real }) {
    hooks.functions.tap('${set}', (registry) => {
      registry.register({
        name: 'discount',
        summary: 'Takes a percentage off a price.',
        parameters: [
          { name: 'price', type: 'real' },
          { name: 'percent', type: 'real' },
        ],
        // The result is exact whenever the arguments are.
        exactness: 'input-dependent',
        // It depends on the arguments alone, so calls may be batched and run on threads.
        pure: true,
        examples: [{ expression: 'discount(19.90, 15)', text: '16.915', exactness: 'exact' }],
        call: (price, percent) => price.sub(price.mul(percent).div(100)),
      });
    });

    hooks.aggregates.tap('${set}', (registry) => {
      registry.register({
        name: 'wavg',
        summary: 'Gives a weighted mean.',
        parameters: [
          { name: 'x', type: 'real' },
          { name: 'weight', type: 'real' },
        ],
        exactness: 'input-dependent',
        examples: [{ expression: 'wavg([{x: 0.1, n: 3}, {x: 0.5, n: 1}], x, n)', text: '0.2', exactness: 'exact' }],
        // The state is plain data and Reals.
        create: () => ({ sum: Real.ZERO, weights: Real.ZERO }),
        add: ({ sum, weights }, x, weight) => ({ sum: sum.add(x.mul(weight)), weights: weights.add(weight) }),
        // With this, the work can be split among threads and shards.
        merge: (earlier, later) => ({ sum: earlier.sum.add(later.sum), weights: earlier.weights.add(later.weights) }),
        result: ({ sum, weights }) => sum.div(weights),
      });
    });
  },
};
`;

const TESTS = `import assert from 'node:assert/strict';
import test from 'node:test';
import { createInterpreter, standardPlugins, testPlugin } from 'exact-specs';
import plugin from './index.js';

const specs = createInterpreter({ plugins: [...standardPlugins, plugin] });
const items = [
  { price: '0.10', qty: 2 },
  { price: '0.20', qty: 1 },
];

test('its examples hold, and its policies are true', () => {
  assert.deepEqual(testPlugin(plugin).problems, []);
});

for (const [expression, text, exactness] of [
  ['discount(0.30, 10)', '0.27', 'exact'],
  ['discount(1, 100/3)', '0.666666666666667', 'rounded'],
  ['wavg(items, price, qty) * 3', '0.4', 'exact'],
  ['wavg([], price, qty)', 'NaN', 'approximate'],
]) {
  test(expression, () => {
    const result = specs.evaluate(expression, { items });
    assert.deepEqual([result.text, result.exactness], [text, exactness]);
  });
}
`;

const readme = (packageName: string): string => `# ${packageName}

A plugin for exact-specs, with the function \`discount(price, percent)\` and the aggregate \`wavg(x, weight)\`.

\`\`\`sh
specs --plugin . -e 'discount(19.90, 15)'
specs --plugin . -q 'group(region, {price: wavg(price, qty)})' sales.csv
specs --check-plugin .     # runs the examples, and tests the policies
npm install && npm test    # checks the types, and runs index.test.js
\`\`\`
`;

export function packageFiles({ packageName, set, version }: Names): Record<string, string> {
  return {
    'package.json': json({
      name: packageName,
      version: '0.1.0',
      description: 'A plugin for exact-specs',
      keywords: ['exact-specs-plugin'],
      type: 'module',
      exports: './index.js',
      files: ['index.js', 'index.d.ts'],
      scripts: { test: 'tsc && node --test' },
      peerDependencies: { 'exact-specs': `^${version}` },
      devDependencies: { 'exact-specs': `^${version}`, typescript: '^6.0.0' },
    }),
    'tsconfig.json': json({
      compilerOptions: { strict: true, checkJs: true, noEmit: true, module: 'nodenext', target: 'es2023' },
      files: ['index.js'],
    }),
    'index.js': plugin(set),
    'index.d.ts': "declare const plugin: import('exact-specs').Plugin;\nexport default plugin;\n",
    'index.test.js': TESTS,
    'README.md': readme(packageName),
    '.gitignore': 'node_modules\n',
  };
}
