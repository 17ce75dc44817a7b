// An invoice whose rules are formulas, so that a shop's owner can change them without a release.
// Compile it with `tsc --strict --module nodenext invoice.ts`, in a package of "type": "module".
import { createInterpreter, defineFunction, definePlugin, SpecsError, standardPlugins } from 'exact-specs/formula';

interface Order {
  date: Date;
  currency: string;
  customer: { name: string; tier?: 'gold' | 'silver'; credit: string | null };
  items: { name: string; qty: number; price: string; tax?: string }[];
}

// A bare word within `extend` is a member of the item. Tax is rounded once for each rate.
const RULES = `
  discount := {gold: 10%, silver: 5%}[customer.tier ?? ''] ?? 0;
  lines := items |> extend({net: round(qty * price * (1 - discount), 2)});
  taxes := lines |> group({rate: tax ?? 19%}, {amount: round(sum(net) * rate, 2)});
  total := sum(lines, net) + sum(taxes, amount) - (customer.credit ?? 0);
  payable := round(total * exchange(currency), 2);
  {total, payable, instalments: allocate(payable, 3), due: addmonths(date, 1)}
`;

// Rates are text, as they would come from a service, so no float touches them.
const RATES = new Map([
  ['EUR', '1'],
  ['USD', '1.0842'],
]);

const exchange = defineFunction({
  name: 'exchange',
  summary: 'Gives the price of a euro in another currency.',
  parameters: [{ name: 'currency', type: 'text' }],
  exactness: 'input-dependent',
  async: true,
  async call(currency) {
    return RATES.get(currency) ?? this.fail(`there is no rate for ${currency}`);
  },
});

const specs = createInterpreter({
  plugins: [...standardPlugins, definePlugin({ name: 'shop', functions: [exchange] })],
  limits: { work: 1e6, sourceLength: 5000 },
});
const rules = specs.compile(RULES);

async function printInvoice(order: Order): Promise<void> {
  try {
    const invoice = await rules.evaluateAsync(order);
    if (!invoice.exact) throw new Error(`The rules must round their amounts. ${invoice.why}`);
    console.log(`${order.customer.name}: ${invoice.text}`);
  } catch (error) {
    if (!(error instanceof SpecsError)) throw error;
    console.log(`${order.customer.name}: ${error.message}, at ${RULES.slice(error.start, error.end)}`);
  }
}

const order: Order = {
  date: new Date('2026-01-31'),
  currency: 'USD',
  customer: { name: 'Acme', tier: 'gold', credit: '5.00' },
  items: [
    { name: 'Bracket', qty: 3, price: '19.99' },
    { name: 'Washer', qty: 250, price: '0.015' },
    { name: 'Handbook', qty: 1, price: '24.50', tax: '0.07' },
  ],
};

await printInvoice(order);
await printInvoice({ ...order, currency: 'EUR', customer: { name: 'Corner Shop', credit: null } });
await printInvoice({ ...order, currency: 'GBP' });
