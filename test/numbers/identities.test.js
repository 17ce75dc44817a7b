import { readFileSync } from 'node:fs';
import test from 'ava';
import { createInterpreter } from 'exact-specs';
import { Budget, Real } from 'exact-specs/numbers';
import fc from 'fast-check';
import { checkIdentity, identity } from './identities.js';

const specs = createInterpreter();
const [, ...sections] = readFileSync(new URL('identities.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n\n');

for (const [title, ...lines] of sections.map((section) => section.split('\n'))) {
  test(`proved: ${title.slice(2).toLowerCase()}`, (t) => {
    for (const line of lines) {
      const [left, right] = line.split(' = ');
      for (const claim of [line, `${left} + 1e-40 > ${right}`, `${left} < ${right} + 1e-3000`]) {
        t.like(specs.evaluate(claim), { text: '1', exact: true }, claim);
      }
    }
  });
}

test('a near miss inside a function, or on another branch, is proved to differ', (t) => {
  const claims = [
    'sin(1+1e-3000)^2+cos(1)^2 > 1',
    'dsin(40.7128+1e-3000)^2+dcos(40.7128)^2 > 1',
    '4*arctan(1/5)-arctan(1/239+1e-3000) < pi()/4',
    '88*arctan(1/172)+51*arctan(1/239)+32*arctan(1/682)+44*arctan(1/5357)+68*arctan(1/12944) < pi()/4',
    'log(3+2*sqrt(2)+1e-3000)/log(1+sqrt(2)) > 2',
    'sin(1) < sqrt(1-cos(1)^2+1e-3000)',
    'fact(pi()+1e-40) > pi()*fact(pi()-1)',
    'arctan(2)+arctan(3) > arctan(5/(1-6))',
    'sin(4) < sqrt(1-cos(4)^2)',
    'sin(1)^2+cos(1)^2+exp(-100000) > 1',
    'arctan(1/2)+arctan(1/3)-1e-50000 < pi()/4',
  ];
  for (const claim of claims) t.like(specs.evaluate(claim), { text: '1', exact: true }, claim);
});

test('a value that an identity makes rational prints exactly, and is used as that', (t) => {
  const rows = [
    ['sin(1)^2+cos(1)^2', '1', 'exact'],
    ['6371*arccos(dsin(40.7128)^2+dcos(40.7128)^2*dcos(0))', '0', 'exact'],
    ['floor(log(17+12*sqrt(2),1+sqrt(2)))', '4', 'exact'],
    ['symbolic(cos(2*arcsin(1/3)))', '7/9', 'exact'],
    ['arcdsin(dsin(40.7128))', '40.7128', 'exact'],
    ['sqrt(1-sin(1)^2-cos(1)^2)', '0', 'exact'],
    ['sin(1)^2+cos(1)^2+1e-3000', '1', 'rounded'],
    ['1/(sin(1)^2+cos(1)^2-1)', 'NaN', 'approximate'],
  ];
  for (const [expression, text, exactness] of rows) t.like(specs.evaluate(expression), { text, exactness }, expression);
});

test('a proof is charged to the budget, and without enough the answer is unknown', (t) => {
  const one = () => Real.ONE.sin().pow(2).add(Real.ONE.cos().pow(2)).pow(8);
  t.deepEqual([one().compare(1), one().compare(1, new Budget({ work: 50_000 }))], ['equal', 'unknown']);
});

test('random identities are proved, and their near misses never are', (t) => {
  const proofs = fc.sample(identity, { seed: 16, numRuns: 30 }).map(checkIdentity);
  t.false(proofs.includes(false));
  t.true(proofs.filter(Boolean).length > 25);
});
