// The number library beside SymPy, mpmath and Python's fractions, and irrational numbers over a million records.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Chebyshev's polynomial, Wilkinson's with one coefficient moved, and Mignotte's with its two close roots. */
function polynomials(degree) {
  let [before, chebyshev, wilkinson] = [[1n], [1n, 0n], [1n, -1n]];
  for (let n = 2; n <= degree; n++) {
    [before, chebyshev] = [chebyshev, [...chebyshev, 0n].map((c, i) => 2n * c - (before[i - 2] ?? 0n))];
    wilkinson = [...wilkinson, 0n].map((c, i, last) => c - BigInt(n) * (last[i - 1] ?? 0n));
  }
  wilkinson[1]--;
  const mignotte = [1, ...Array(degree - 3).fill(0), -20000, 400, -2];
  return [chebyshev, wilkinson, mignotte].map((each) => each.map(String));
}

const digits = (title, job) => [`10,000 digits of ${title}`, 'mpmath', 3, { job, warmUps: [1000], size: 10000 }];

/** Each timing is of a fresh process, after its imports and a warm-up on smaller sizes, so no result is cached. */
function library(bench) {
  const python = ['python3', '/usr/bin/python3'].find((each) => bench.works(each, '-c', 'import sympy'));
  const roots = { job: 'roots', warmUps: [40, 60, 80].map(polynomials), size: polynomials(100) };
  const races = [
    ['50 hidden zeros', 'SymPy', 0.1, { job: 'zeros', warmUps: [5, 10], size: 25 }],
    ['isolate the roots of three polynomials of degree 100', 'SymPy', 0.1, roots],
    digits('π', 'pi'),
    digits('√2', 'sqrt'),
    digits('exp 1', 'exp'),
    digits('sin 1', 'sin'),
    ['1/1 + … + 1/5000', 'fractions', 3, { job: 'harmonic', warmUps: [2000, 3000, 4000], size: 5000 }],
  ];
  for (const [title, peer, target, request] of races) {
    const answers = new Set();
    const timed = (command, script) => () => {
      const path = fileURLToPath(new URL(script, import.meta.url));
      const { status, stdout, stderr } = spawnSync(command, [path], { input: JSON.stringify(request) });
      assert.equal(status, 0, `${stderr}`);
      const { seconds, answer } = JSON.parse(stdout);
      assert.equal(answers.add(answer).size, 1, `${title}: the answers differ`);
      return seconds;
    };
    bench.compare(title, {
      ours: timed(process.execPath, 'numbers/ours.js'),
      peers: { [peer]: python && timed(python, 'numbers/peer.py') },
      targets: { [peer]: target },
    });
  }
}

/** The answers are mpmath's, from the harmonic number and the Hurwitz zeta function. */
function runningSums(bench) {
  const counting = (count) => bench.file(`counting-${count}`, count, (index) => index + 1);
  for (const [term, answer] of Object.entries({ '1/a': '14.39272672286572', 'sqrt(a)': '666667166.45882210835598' })) {
    const total = (count) => bench.specs('-i', counting(count), `a: w1 . set "#0+=${term}" eof print #0 1`);
    bench.compare(`#0+=${term} over a million records`, {
      ours: total(1e6),
      peers: { 'a tenth as many': total(1e5) },
      targets: { 'a tenth as many': 11 },
      check: (output) => assert.equal(readFileSync(output, 'utf8'), `${answer}\n`),
    });
  }
}

function functions(bench) {
  const value = (index) => (100 + ((index * 7919) % 999983)) / 100;
  const input = bench.file('decimals', Math.ceil(1e6 * bench.scale), value);
  for (const name of ['sqrt', 'log', 'sin']) {
    const words = ['-i', input, 'a:', 'w1', '.', 'print', `${name}(a)`, '1'];
    const isNear = (text, index) => Math.abs(Number(text) - Math[name](value(index))) < 1e-11;
    bench.compare(`${name} of each of a million numbers`, {
      ours: bench.specs(...words),
      peers: { 'C++ specs': process.env.SPECS_PEER && [process.env.SPECS_PEER, ...words] },
      targets: { 'C++ specs': 1 },
      check: (output) => assert.ok(readFileSync(output, 'utf8').trimEnd().split('\n').every(isNear)),
    });
  }
}

/** Recurrences and statistics that are printed at every record, and identities that must be proved at every record. */
function streams(bench) {
  const counting = (count) => bench.file(`counting-${count}`, count, (index) => index + 1);
  const lines = (output) => readFileSync(output, 'utf8').trimEnd().split('\n');
  const roots = { 'printing sqrt(a)': bench.specs('-i', counting(1e5), 'a: w1 . print sqrt(a) 1') };
  const average = (name) => (last, a) => 0.9 * last + 0.1 * Math[name](a);
  let [sum, squares] = [0, 0];
  const deviation = (_, a) => Math.sqrt((squares += 1 / a ** 2) / a - ((sum += 1 / a) / a) ** 2);
  const recurrences = [
    ['a moving average of sqrt(a)', 'a: w1 . set "#0:=0.9*#0+0.1*sqrt(a)" print #0 1', average('sqrt')],
    ['a moving average of log(a)', 'a: w1 . set "#0:=0.9*#0+0.1*log(a)" print #0 1', average('log')],
    ['a running stddev of 1/a', 'a: print 1/word(1) . print stddev(a) 1', deviation],
  ];
  for (const [title, specification, next] of recurrences) {
    let expected = 0;
    const isNear = (text, index) => Math.abs(Number(text) - (expected = next(expected, index + 1))) < 1e-11;
    bench.compare(`${title} over 100,000 records`, {
      ours: bench.specs('-i', counting(1e5), specification),
      peers: roots,
      targets: { 'printing sqrt(a)': 20 },
      check: (output) => assert.ok(lines(output).every(isNear)),
    });
  }
  const identities = [
    ['dsin² + dcos²', 'dsin(a/100)^2+dcos(a/100)^2', '1'],
    ['the distance from a point to itself', '6371*arccos(dsin(a/100)^2+dcos(a/100)^2*dcos(0))', '0'],
  ];
  for (const [title, formula, answer] of identities) {
    bench.compare(`${title}, proved for 5,000 records`, {
      ours: bench.specs('-i', counting(5000), `a: w1 . set "#0:=${formula}" print #0 1 print exact(#0) nw`),
      peers: { ...roots, 'a millisecond each': () => 5 },
      targets: { 'a millisecond each': 1 },
      check: (output) => assert.deepEqual(new Set(lines(output)), new Set([`${answer} 1`])),
    });
  }
}

export default function numbers(bench) {
  library(bench);
  runningSums(bench);
  functions(bench);
  streams(bench);
}
