import { defineFunction, definePlugin } from '../../core/index.js';
import { packing } from './packing.js';

const VALUE = [{ name: 'x', type: 'value' }] as const;

/** The `exactness` set: what is known of a value. */
export const exactnessPlugin = definePlugin({
  name: 'exactness',
  pure: true,
  essential: true,
  functions: [
    defineFunction({
      name: 'exact',
      summary: 'Gives 1 if it is proved that printing the value writes the true value, and otherwise 0.',
      parameters: VALUE,
      exactness: 'always',
      examples: [
        { expression: 'exact(0.1 + 0.2)', text: '1' },
        { expression: 'exact(20/3)', text: '0' },
      ],
      call: (x) => (x.exact ? 1 : 0),
    }),
    defineFunction({
      name: 'exactness',
      summary: 'Names the state of a value: exact, rounded (known, but printed short) or approximate (lost).',
      parameters: VALUE,
      exactness: 'always',
      examples: [{ expression: 'exactness(1/3)', text: 'rounded' }],
      call: (x) => x.exactness,
    }),
    defineFunction({
      name: 'why',
      summary: 'Says in one sentence where a value first lost its exactness, or gives empty text if it is exact.',
      parameters: VALUE,
      exactness: 'always',
      examples: [
        {
          expression: 'why(20/3 + 4)',
          text: "The result of the operator / in '20/3' (column 5) has more digits than are printed.",
        },
      ],
      call: (x) => x.why,
    }),
    defineFunction({
      name: 'symbolic',
      summary: 'Writes a value as an expression that evaluates back to it: a fraction in lowest terms, or a formula.',
      parameters: VALUE,
      exactness: 'input-dependent',
      examples: [{ expression: 'symbolic(40/6)', text: '20/3', exactness: 'exact' }],
      call(x) {
        const { symbolic, number } = x;
        // A formula is worked out only when it is needed, and may then collapse to its leading digits.
        if (number && /^[-\d/]+$/.test(symbolic) && !number.definitelyRational(this.budget))
          this.approximate('the number grew too intricate to be written out');
        return symbolic;
      },
    }),
    ...packing,
  ],
});
