// Reads through the library, as a test of a format needs to.
import { createInterpreter, standardPlugins } from 'exact-specs';

/** Makes each format `NAME` also `NAME_cut`, which is given its input `cut.size` bytes at a time. */
function cutting(cut) {
  const inPieces = (source) => ({ read: (into, offset) => source.read(into.subarray(0, offset + cut.size), offset) });
  const register = (registry) => (format) => {
    const read = (input) =>
      format.read(Object.assign(Object.create(input), { stream: () => inPieces(input.stream()) }));
    registry.register({ name: `${format.name}_cut`, summary: format.summary, read });
  };
  const plugin = standardPlugins.find(({ name }) => name === 'json');
  return {
    name: 'cutting',
    apply(host) {
      const tap = (_, add) => host.hooks.formats.tap('cutting', (registry) => add({ register: register(registry) }));
      plugin.apply({ ...host, hooks: { ...host.hooks, formats: { tap } } });
    },
  };
}

/** Gives a function that reads JSON in pieces of any size. */
export function jsonReader() {
  const cut = { size: Infinity };
  const specs = createInterpreter({ plugins: [...standardPlugins, cutting(cut)], onWarning() {} });
  return (format, text, size) => {
    cut.size = size;
    return specs.read(`${format}_cut`, text);
  };
}

/** The rows, their JSON, and the warnings in one text. */
export function read(format, source, { limits, ...options } = {}) {
  const warnings = [];
  const specs = createInterpreter({ limits, onWarning: ({ message }) => warnings.push(message) });
  const rows = specs.read(format, source, options);
  return { rows, json: rows.text, warnings: warnings.join('\n') };
}

/** What the library writes of an expression's value, and the warnings in one text. */
export function write(format, expression, variables) {
  const warnings = [];
  const specs = createInterpreter({ operators: 'familiar', onWarning: ({ message }) => warnings.push(message) });
  const output = specs.write(format, specs.evaluate(expression, variables));
  return { output, warnings: warnings.join('\n') };
}
