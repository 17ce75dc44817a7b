// Record processing beside awk, on a ledger of five million lines.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { ledgerOf, TOTAL, totalOf } from './ledger-data.js';

const text = (file) => readFileSync(file, 'utf8');

function sameAsMawk(ours, { mawk }) {
  if (mawk) assert.ok(readFileSync(ours).equals(readFileSync(mawk)), 'the output differs from that of mawk');
}

/** For results that floats get only nearly right: the same words, and numbers within a tolerance. */
const nearMawk = (tolerance) => (ours, peers) => {
  if (!peers.mawk) return;
  const [own, theirs] = [ours, peers.mawk].map((file) => text(file).slice(0, 1e6).split(/\s+/).slice(0, 1e5));
  assert.equal(own.length, theirs.length);
  own.forEach((word, index) => assert.ok(word === theirs[index] || Math.abs(word - theirs[index]) <= tolerance, word));
};

function sameLinesAsMawk(ours, { mawk }) {
  const sorted = (file) =>
    text(file)
      .trim()
      .split('\n')
      .map((line) => line.trim().replace(/\s+/g, ' '))
      .sort();
  if (mawk) assert.deepEqual(sorted(ours), sorted(mawk));
}

const MAIN_JOBS = [
  ['total', TOTAL, '{ s += $4 * $5 } END { printf "%.2f\\n", s }'],
  ['reorder', ['w3 1 w1 nw w5 nw'], '{ print $3, $1, $5 }'],
  ['product', ['a: w4 . b: w5 . w1 1 print a*b*1.17 nw'], 'BEGIN { OFMT = "%.12g" } { print $1, $4 * $5 * 1.17 }'],
];

const OTHER_JOBS = [
  ['filter', [`a: w4 . b: w2 . if "a>50 & b='north'" then 1-* 1`], '$4 > 50 && $2 == "north"', sameAsMawk],
  [
    'divide and round',
    ['a: w4 . b: w5 . w1 1 print round(b/a,2) nw'],
    '{ printf "%s %.2f\\n", $1, $5 / $4 }',
    nearMawk(0.0101),
  ],
  [
    'total of quotients',
    ['a: w4 . b: w5 . set #0+=b/a eof print #0 1'],
    '{ s += $5 / $4 } END { printf "%.4f\\n", s }',
    nearMawk(0.01),
  ],
  [
    'fixed-width columns',
    ['17-24 1.10 1-8 11 33-40 21'],
    '{ printf "%-10s%s  %s\\n", substr($0, 17, 8), substr($0, 1, 8), substr($0, 33, 8) }',
    sameAsMawk,
    { fixed: true },
  ],
  [
    'tab-separated fields',
    ['f3 1 f1 nf f5 nf'],
    'BEGIN { FS = OFS = "\\t" } { print $3, $1, $5 }',
    sameAsMawk,
    { separator: '\t' },
  ],
  [
    'subtotals at breaks',
    [
      'd: w6 . a: w4 . b: w5 . if "break(d) & !first()" then print #1 1 print #0 nw set #0:=0 endif set #1:=d set #0+=a*b eof print #1 1 print #0 nw',
    ],
    '$6 != d && NR > 1 { printf "%s %.2f\\n", d, s; s = 0 } { d = $6; s += $4 * $5 } END { printf "%s %.2f\\n", d, s }',
    nearMawk(0.001),
  ],
  [
    'mean and deviation',
    ['a: w5 . eof print average(a) 1 print stddev(a) nw'],
    '{ s += $5; q += $5 * $5 } END { m = s / NR; printf "%.9f %.9f\\n", m, sqrt(q / NR - m * m) }',
    nearMawk(1e-6),
  ],
  [
    'frequency count',
    ['a: w3 . eof print fmap_dump(a) 1'],
    '{ n[$3]++ } END { for (k in n) print k, n[k] }',
    sameLinesAsMawk,
  ],
  [
    'string functions',
    ['a: w3 . b: w6 . print ucase(a) 1 print substr(b,6,2) nw print length(a) nw'],
    '{ print toupper($3), substr($6, 6, 2), length($3) }',
    sameAsMawk,
  ],
  [
    'regular expression',
    [`if "rsearch(@@,'(bolt|nut) [1-4][0-9] ')" then w1 1`],
    '/(bolt|nut) [1-4][0-9] / { print $1 }',
    sameAsMawk,
  ],
];

export default function (bench) {
  const lines = Math.round(5e6 * bench.scale);
  const checkOf = (job) =>
    job === 'total' ? (ours) => assert.equal(text(ours), `${totalOf(lines)} exact\n`) : sameAsMawk;
  const cpp = process.env.SPECS_PEER;

  for (const [job, words, program] of MAIN_JOBS.filter(([name]) => bench.wants(name))) {
    const file = ledgerOf(bench, lines);
    const ours = bench.specs('-i', file, ...words);
    bench.compare(job, { ours, peers: { mawk: ['mawk', program, file] }, targets: { mawk: 0.6 }, check: checkOf(job) });
    const accented = bench.specs('-i', ledgerOf(bench, lines, { accents: true }), ...words);
    bench.compare(`${job}, accented`, {
      ours: accented,
      peers: { ASCII: ours },
      targets: { ASCII: 1.5 },
      check: (output) =>
        checkOf(job)(output, {
          mawk: bench.works('mawk', '') && bench.run(['mawk', program, accented[3]], 'awk').output,
        }),
    });
  }

  for (const [job, words, program, check, layout] of OTHER_JOBS.filter(([name]) => bench.wants(name))) {
    const file = ledgerOf(bench, lines, layout);
    bench.compare(job, {
      ours: bench.specs('-i', file, ...words),
      peers: { mawk: ['mawk', program, file] },
      targets: { mawk: 1 },
      check,
    });
  }

  if (bench.wants('ten times the input')) {
    const [large, small] = [lines, lines / 10].map((count) => bench.specs('-i', ledgerOf(bench, count), ...TOTAL));
    bench.compare('ten times the input', { ours: large, peers: { 'a tenth': small }, targets: { 'a tenth': 11 } });
  }

  if (bench.wants('other tools')) {
    const file = ledgerOf(bench, lines / 5);
    const program = MAIN_JOBS[0][2];
    const peers = {
      gawk: ['gawk', program, file],
      'gawk -M': ['gawk', '-M', '-v', 'PREC=quad', program, file],
      Miller: ['mlr', '--inidx', '--ifs', ' ', '--onidx', 'put', '-q', '@s += $4 * $5; end { emit @s }', file],
      'C++ specs': cpp && [cpp, '-i', file, 'a: w4 . b: w5 . set #0+=a*b eof print #0 1'],
    };
    const check = (ours) => assert.equal(text(ours), `${totalOf(lines / 5)} exact\n`);
    bench.compare('other tools: total of a fifth of the ledger', {
      ours: bench.specs('-i', file, ...TOTAL),
      peers,
      check,
    });
    bench.compare('other tools: mean and deviation of a fifth', {
      ours: bench.specs('-i', file, ...OTHER_JOBS.find(([name]) => name === 'mean and deviation')[1]),
      peers: {
        datamash: bench.works('datamash', '--version') && [
          'sh',
          '-c',
          'exec datamash -t " " mean 5 pstdev 5 < "$0"',
          file,
        ],
      },
      check: (ours, { datamash }) => nearMawk(1e-6)(ours, { mawk: datamash }),
    });
  }
}
