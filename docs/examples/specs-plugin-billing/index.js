// A plugin in plain JavaScript. It imports nothing, so the package has no dependencies.

const USUAL_PERCENT = '17';

const createNumbering = () => ({ last: 0 });

/** @type {import('exact-specs').Plugin} */
export default {
  name: 'billing',
  apply(host) {
    const usualPercent = host.Real.from(host.configured('tax') ?? USUAL_PERCENT);

    host.hooks.functions.tap('billing', (registry) => {
      registry.register({
        name: 'gross',
        summary: 'Adds tax to a net price.',
        description: `The percentage defaults to the configured string 'tax', or else to ${USUAL_PERCENT}.`,
        parameters: [
          { name: 'net', type: 'real' },
          { name: 'percent', type: 'real', optional: true },
        ],
        exactness: 'input-dependent',
        examples: [
          { expression: 'gross(19.99, 17)', text: '23.3883', exactness: 'exact' },
          { expression: 'gross(1/3, 10)', exactness: 'rounded' },
        ],
        call: (net, percent = usualPercent) => net.add(net.mul(percent).div(100)),
      });

      registry.register({
        name: 'invoice',
        summary: 'Gives the next invoice number of this run.',
        parameters: [{ name: 'prefix', type: 'text' }],
        exactness: 'input-dependent',
        examples: [{ specification: 'print invoice(word(1)) 1', input: ['A', 'B'], text: 'A-0001\nB-0002' }],
        call(prefix) {
          const number = ++this.state(createNumbering).last;
          return `${prefix}-${String(number).padStart(4, '0')}`;
        },
      });
    });

    host.hooks.conversions.tap('billing', (registry) => {
      registry.register({
        name: 'cents',
        summary: 'Writes an amount as a number of cents.',
        parameters: [{ name: 'amount', type: 'real' }],
        exactness: 'input-dependent',
        examples: [{ specification: 'w1 cents 1', input: ['19.99'], text: '1999' }],
        call: (amount) => amount.mul(100),
      });
    });
  },
};
