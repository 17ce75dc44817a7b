// Drivers for tables of formulas under the familiar operators.
import test from 'ava';
import { createInterpreter, definePlugin, standardPlugins } from 'exact-specs';
import { blur } from '../exactness/blur.js';

/** Its registrations need no summary, and are `input-dependent` unless they say otherwise. */
export function interpreterWith({ functions = [], aggregates = [], operators = [] } = {}, options = {}) {
  const whole = (definitions) =>
    definitions.map((each) => ({ summary: 'A test.', exactness: 'input-dependent', ...each }));
  const plugin = definePlugin({
    name: 'test',
    functions: [blur, ...whole(functions)],
    aggregates: whole(aggregates),
    operators: whole(operators),
  });
  return createInterpreter({ plugins: [...standardPlugins, plugin], operators: 'familiar', ...options });
}

/** Parameters of these types. A type may be an object with more fields. */
export const taking = (...types) => types.map((type, at) => ({ name: `p${at}`, ...(type.type ? type : { type }) }));

const familiar = interpreterWith();

/** Rows are `[formula, text, exactness]`. The exactness defaults to `exact`. */
export function testValues(title, rows, variables = {}, specs = familiar) {
  test(title, (t) => {
    for (const [formula, text, exactness = 'exact'] of rows) {
      let value;
      t.notThrows(() => (value = specs.evaluate(formula, variables)), formula);
      t.deepEqual([value.text, value.exactness], [text, exactness], formula);
    }
  });
}

/** Rows are `[formula, code, pattern of the message]`. */
export function testErrors(title, rows, variables = {}, specs = familiar) {
  test(title, (t) => {
    for (const [formula, code, message = /./] of rows)
      t.throws(() => specs.evaluate(formula, variables).text, { name: 'SpecsError', code, message }, formula);
  });
}
