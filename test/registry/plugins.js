// Small plugins for the tests of this folder.
import { createInterpreter, standardPlugins } from 'exact-specs';

/** A registration of `f(x)`, with `fields` in place of the usual ones. */
export const definitionOf = (fields) => ({
  name: 'f',
  summary: 'A function under test.',
  parameters: [{ name: 'x', type: fields.type ?? 'real' }],
  exactness: 'input-dependent',
  call: (x) => x,
  ...Object.fromEntries(Object.entries(fields).filter(([key]) => key !== 'type')),
});

/** A plugin that taps each hook that `taps` names. */
export const tapping = (name, taps, options = {}) => ({
  name,
  apply(host) {
    for (const [hook, tap] of Object.entries(taps)) host.hooks[hook].tap({ name, ...options }, tap);
  },
});

export const pluginOf = (name, ...functions) =>
  tapping(name, { functions: (registry) => functions.forEach((fields) => registry.register(definitionOf(fields))) });

export const withPlugins = (...plugins) => createInterpreter({ plugins: [...standardPlugins, ...plugins] });

/** An interpreter with the plugin `shop`. */
export const withFunctions = (...functions) => withPlugins(pluginOf('shop', ...functions));

export const shown = ({ text, exactness }) => `${text} ${exactness}`;
