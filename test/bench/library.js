// Formulas in the library beside other formula engines, and the start of the command.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createInterpreter } from 'exact-specs';

const optional = (name) => import(name).catch(() => undefined);

const FORMULAS = {
  price: 'price * qty * (1 + rate / 100) - discount',
  polynomial: '((price * 0.5 + qty) * price - rate) * 3 + discount / 4',
  division: '(price - discount) / qty + rate',
};

const ROWS = Array.from({ length: 1000 }, (_, index) => ({
  price: (199 + ((index * 7919) % 99_000)) / 100,
  qty: 1 + (index % 97),
  rate: [17, 7.5, 20][index % 3],
  discount: (index % 8) / 4,
}));

/** The work of `count` evaluations, which gives the seconds of one. */
const repeated = (count, evaluate) => () => {
  const start = performance.now();
  for (let index = 0; index < count; index++)
    if (evaluate(ROWS[index % ROWS.length], index) === undefined) throw new Error('no result');
  return (performance.now() - start) / 1000 / count;
};

export default async function (bench) {
  const specs = createInterpreter();
  const [exprEval, mathjs] = await Promise.all([optional('expr-eval'), optional('mathjs')]);
  const fractions = mathjs?.create(mathjs.all, { number: 'Fraction' });
  const count = Math.round(1e6 * bench.scale);

  for (const [name, source] of Object.entries(FORMULAS)) {
    const ours = specs.compile(source);
    const floats = exprEval && new exprEval.Parser().parse(source);
    const exact = fractions?.compile(source);
    // mathjs computes with floats unless each variable is made a fraction first.
    const exactly = ({ price, qty, rate, discount }) => {
      const { fraction } = fractions;
      return exact.evaluate({
        price: fraction(price),
        qty: fraction(qty),
        rate: fraction(rate),
        discount: fraction(discount),
      });
    };
    bench.compare(`compiled formula, ${name}`, {
      ours: repeated(count, (row) => ours.evaluate(row)),
      peers: {
        'expr-eval': floats && repeated(count, (row) => floats.evaluate(row)),
        mathjs: exact && repeated(count / 10, exactly),
      },
      targets: { 'expr-eval': 0.8, mathjs: 0.2 },
      check() {
        for (const row of ROWS) {
          const { number, symbolic } = ours.evaluate(row);
          if (floats) assert.ok(Math.abs(number.toNumber() / floats.evaluate(row) - 1) < 1e-12);
          if (exact) assert.equal(symbolic, exactly(row).toFraction());
        }
      },
    });
  }

  const invoices = ROWS.map((_, first) => ({
    items: Array.from({ length: 20 }, (_, at) => ROWS[(first + 37 * at) % ROWS.length]),
  }));
  const total = specs.compile('sum(items, qty * price)');
  const mapped = mathjs?.compile('sum(map(items, f(item) = item.qty * item.price))');
  const jsonata = (await optional('jsonata'))?.default('$sum(items.(qty * price))');
  const ofInvoice = (evaluate) => repeated(count / 100, (_, index) => evaluate(invoices[index % invoices.length]));
  // JSONata evaluates only by promises, so it is timed beforehand, once for each round.
  const awaited = [];
  for (let round = 0; jsonata && bench.wants('total of 20 line items') && round < bench.rounds; round++) {
    const start = performance.now();
    for (let index = 0; index < count / 100; index++) await jsonata.evaluate(invoices[index % invoices.length]);
    awaited.push((performance.now() - start) / 1000 / (count / 100));
  }
  const expected = await jsonata?.evaluate(invoices[0]);
  bench.compare('total of 20 line items', {
    ours: ofInvoice((invoice) => total.evaluate(invoice)),
    peers: {
      mathjs: mapped && ofInvoice((invoice) => mapped.evaluate({ ...invoice })),
      JSONata: jsonata && (() => awaited.pop()),
    },
    targets: { mathjs: 0.2, JSONata: 0.2 },
    check() {
      for (const float of [expected, mapped?.evaluate({ ...invoices[0] })].filter(Boolean))
        assert.ok(Math.abs(total.evaluate(invoices[0]).number.toNumber() / float - 1) < 1e-12);
    },
  });

  // Each text is new, so that no cache could help.
  const varied = (index) => `${FORMULAS.price} + ${index}`;
  bench.compare('parse and evaluate once', {
    ours: repeated(count / 50, (row, index) => specs.evaluate(varied(index), row)),
    peers: { mathjs: mathjs && repeated(count / 50, (row, index) => mathjs.evaluate(varied(index), row)) },
    targets: { mathjs: 3 },
    check: () => assert.equal(specs.evaluate(varied(1), ROWS[0]).text, '3.3283'),
  });

  const { rounds } = bench;
  bench.rounds = 8 * rounds + 1;
  bench.compare('start-up', {
    ours: bench.specs('print', 'exact(20/3)'),
    peers: { 'node -e 0': [process.execPath, '-e', '0'] },
    targets: { 'node -e 0': 1.6 },
    check: (ours) => assert.equal(readFileSync(ours, 'utf8'), '0\n'),
  });
  bench.compare('start-up of -e', {
    ours: bench.specs('-e', '1'),
    peers: { 'node -e 0': [process.execPath, '-e', '0'] },
    targets: { 'node -e 0': 1.6 },
    check: (ours) => assert.equal(readFileSync(ours, 'utf8'), '1\n'),
  });
  bench.rounds = rounds;
}
