import { createInterpreter, defineFunction, definePlugin, standardPlugins, type Value } from 'exact-specs';
import { createInterpreter as createFormulas } from 'exact-specs/formula';
import { pythonPlugin } from 'exact-specs/node';
import { Real } from 'exact-specs/numbers';

const gross = defineFunction({
  name: 'gross',
  summary: 'Adds 17% tax to a net price.',
  parameters: [{ name: 'net', type: 'rational' }],
  exactness: 'input-dependent',
  call: (net) => net.mul(117n).div(100n),
});
const billing = definePlugin({ name: 'billing', functions: [gross] });
const specs = createInterpreter({ plugins: [...standardPlugins, billing, pythonPlugin({ files: ['double.py'] })] });

const total: Value = specs.compile('gross(price * qty)').evaluate({ price: '19.99', qty: 3 });
const root = Real.from(2).sqrt();
console.log(total.text, total.exactness, specs.evaluate('double(21)').text, root.mul(root).toString());
console.log(createFormulas().evaluate('sum(items, qty * price) == 0.3', { items: [{ qty: 3, price: 0.1 }] }).value);
specs.dispose();

// @ts-expect-error The types are real ones: a state is no number.
export const state: number = total.exactness;
