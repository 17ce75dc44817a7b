// Regular expressions and time formats on each record of a log, beside mawk.
import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';

const levels = ['INFO', 'INFO', 'WARN', 'INFO', 'ERROR'];
const line = (index) =>
  `${1546550603 + index * 7} ${levels[index % 5]} user${index % 977}@example.com /page/${index % 89} ` +
  (index % 3 ? 'fine' : 'timeout');

const filter = (pattern) => [['if', `rsearch(@@, '${pattern}')`, 'then', '1-*', '1', 'endif'], `/${pattern}/`];

const jobs = {
  'search for a word': filter('ERROR'),
  'search with classes': filter('[a-z]+7[0-9]@[a-z]+.*(timeout|refused)$'),
  'replace numbers': [['print', "rreplace(@@, '[0-9]+', 'N')", '1'], '{ gsub(/[0-9]+/, "N"); print }'],
  'format a time': [['--timezone', 'UTC', 'w1', 's2tf', '%F %T', '1'], '{ print strftime("%F %T", $1, 1) }'],
};

export default function (bench) {
  for (const [job, [words, program]] of Object.entries(jobs)) {
    if (!bench.wants(job)) continue;
    const log = bench.file('log', 5_000_000 * bench.scale, line);
    bench.compare(job, {
      ours: bench.specs('-i', log, ...words),
      peers: { mawk: ['mawk', program, log] },
      check: (ours, { mawk }) => ok(!mawk || readFileSync(ours).equals(readFileSync(mawk)), 'the outputs differ'),
    });
  }
}
