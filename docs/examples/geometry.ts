// A plugin in TypeScript. No argument of a `call` has a written type: each follows from `parameters`.
// Compile it with `tsc --strict --module nodenext geometry.ts`, in a package of "type": "module".
import { defineFunction, definePlugin, Real } from 'exact-specs';

const EARTH_RADIUS_KM = 6371;

const norm = defineFunction({
  name: 'norm',
  aliases: ['magnitude'],
  summary: 'Gives the length of a vector.',
  parameters: [{ name: 'component', type: 'real', rest: true }],
  exactness: 'input-dependent',
  examples: [
    { expression: 'norm(2, 3, 6)', text: '7', exactness: 'exact' },
    { expression: 'norm(1, 1)^2', text: '2', exactness: 'exact' },
  ],
  call(...components) {
    return components.reduce((sum, each) => sum.add(each.mul(each)), Real.ZERO).sqrt(this.budget);
  },
});

const triangle = defineFunction({
  name: 'triangle',
  summary: 'Gives the area of a triangle from its base and height.',
  parameters: [
    { name: 'base', type: 'real' },
    { name: 'height', type: 'real' },
  ],
  exactness: 'input-dependent',
  // A true zero on either side settles the area, however little is known of the other.
  exactDespite: (...sides) => sides.some((side) => side?.approximate === false && side.number?.definitelyZero()),
  examples: [
    { expression: 'triangle(3, 0.1)', text: '0.15', exactness: 'exact' },
    { expression: 'triangle(0, rand())', text: '0', exactness: 'exact' },
  ],
  call: (base, height) => base.mul(height).div(2),
});

const horizon = defineFunction({
  name: 'horizon',
  summary: 'Estimates how many kilometres away the horizon is, from a height in metres.',
  parameters: [{ name: 'height', type: 'float' }],
  exactness: 'never',
  examples: [{ expression: 'round(horizon(100))', text: '36', exactness: 'approximate' }],
  call(height) {
    if (height < 0) this.fail('a height cannot be negative');
    return Math.sqrt((2 * EARTH_RADIUS_KM * height) / 1000);
  },
});

export default definePlugin({ name: 'geometry', functions: [norm, triangle, horizon] });
