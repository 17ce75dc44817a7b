// Our side of ../numbers.js: runs one job at one size, and prints its seconds and its answer.
import { readFileSync } from 'node:fs';
import { countRealRoots, Real } from 'exact-specs/numbers';

const sqrt = (x) => Real.from(x).sqrt();
const digits = (value) => (count) => value().print(count).text;

function harmonic(count) {
  let sum = Real.ZERO;
  for (let n = 1; n <= count; n++) sum = sum.add(Real.fraction(1, n));
  return sum.symbolic();
}

function zeros(count) {
  let found = 0;
  for (let a = 2; a < count + 2; a++) {
    const [root, part] = [sqrt(a), sqrt(a).mul(3 + a)];
    const squares = sqrt(a * (a + 1))
      .mul(2)
      .add(2 * a + 1)
      .sqrt()
      .sub(root)
      .sub(sqrt(a + 1));
    const cubes = part
      .add(1 + 3 * a)
      .cbrt()
      .sub(part.sub(1 + 3 * a).cbrt())
      .sub(2);
    found += [squares, cubes].filter((each) => each.definitelyZero()).length;
  }
  return `${found}`;
}

const jobs = {
  pi: digits(() => Real.PI),
  sqrt: digits(() => sqrt(2)),
  exp: digits(() => Real.ONE.exp()),
  sin: digits(() => Real.ONE.sin()),
  harmonic,
  zeros,
  roots: (polynomials) => polynomials.map((each) => countRealRoots(each)).join(),
};

const { job, warmUps, size } = JSON.parse(readFileSync(0, 'utf8'));
warmUps.forEach((each) => jobs[job](each));
const start = performance.now();
const answer = jobs[job](size);
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, answer }));
