import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noCycle } from './scripts/no-cycle.js';

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const entryPoints = {
  regex: '^(\\.\\./)+(index|formula|node|cli)\\.js$',
  message: 'Only plugins import an entry point.',
};
const plugins = { regex: '(^|/)plugins/', message: 'Only the entry points join core/ to plugins/.' };
const machine = { regex: '^node:', message: 'This code must bundle for a browser.' };
const publicOnly = {
  regex: '(^|/)(grammar/|core/(?!index\\.js$|numbers/index\\.js$))|^(\\.\\./){2,}(index|formula|node|cli)\\.js$',
  message: 'A built-in plugin imports only what a third party can: core/index.js and core/numbers/index.js.',
};
/** Each folder of core/ imports only those before it. */
const LAYERS = 'numbers values registry expressions streams batches specifications interpreter command'.split(' ');
const above = (layer) => ({
  regex: `^(\\.\\./)+(core/)?(${LAYERS.slice(LAYERS.indexOf(layer) + 1).join('|')})/`,
  message: `core/${layer}/ imports only the layers before it: ${LAYERS.join(', ')}.`,
});
const numbersOnly = (depth) => ({ regex: `^(\\.\\./){${depth},}`, message: 'core/numbers/ imports nothing of ours.' });

export default typescript.config(
  { ignores: ['**/dist', '**/generated', 'core/batches/assembly'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['**/*.{ts,cts}'],
    ignores: ['test/**'],
    extends: [typescript.configs.strict],
    plugins: { local: { rules: { 'no-cycle': noCycle } } },
    rules: {
      'local/no-cycle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  { files: ['**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['grammar/**'],
    rules: forbid({ regex: '(^|/)core/', message: 'grammar/ is the lowest layer.' }, plugins, entryPoints, machine),
  },
  { files: ['core/**'], rules: forbid(plugins, entryPoints, machine) },
  ...LAYERS.slice(1, -1).map((layer) => ({
    files: [`core/${layer}/**`],
    rules: forbid(above(layer), plugins, entryPoints, machine),
  })),
  { files: ['core/command/**'], rules: forbid(plugins, entryPoints) },
  { files: ['core/numbers/*'], rules: forbid(numbersOnly(1), machine) },
  { files: ['core/numbers/*/**'], rules: forbid(numbersOnly(2), machine) },
  { files: ['core/numbers/*/*/**'], rules: forbid(numbersOnly(3), machine) },
  { files: ['plugins/**'], rules: forbid(publicOnly, machine) },
  { files: ['plugins/{persistent,python,system}/**'], rules: forbid(publicOnly) },
);
