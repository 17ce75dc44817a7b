import { testCommands } from './tables.js';

const SHOW = '/[/ 1 1-* n /]/ n';
const files = { short: 'x\n', long: 'p\nq\nr\n' };
const input = '1\n2\n';

testCommands({
  'fixed records': { run: `--recfm F --lrecl 3 ${SHOW}`, input: 'ab\ncdef', stdout: '[ab\n]\n[cde]\n[f]\n' },
  'fitted records': { run: `--recfm fd --lrecl 3 ${SHOW}`, input: 'a\nbcdef\n', stdout: '[a  ]\n[bcd]\n' },
  'another delimiter': { run: `--linedel ; ${SHOW}`, input: 'a\nb;;c\n', stdout: '[a\nb]\n[]\n[c]\n' },
  'fixed records need a length': { run: '--recfm F w1', stderr: /--recfm F needs --lrecl/, status: 2 },
  'a shorter stream gives empty records': {
    run: '--is2 short --is8 long w1 1 select 2 print @@ nw select 8 w1 nw',
    files,
    input,
    stdout: '1 x p\n2 q\nr\n',
  },
  'a command may write to /dev/stdout': {
    run: ['--inCmd', 'cat; echo a >/dev/stdout; echo b >&2; exit 3', 'w1'],
    input,
    stdout: '1\n2\na\n',
    stderr: /^b\n.*status 3/,
  },
  'STOP ANYEOF': { run: '--is2 short stop anyeof w1 1 eof /end/', files, input, stdout: '1\nend\n' },
  'STOP with a stream': { run: '--is2 short --is3 long stop 1 select 3 w1', files, input, stdout: 'p\nq\n' },
  'output streams': {
    run: '-i long -o first --os3 third w1 1 write outstream 3 w1 2 write outstream stderr w1 3',
    files,
    stderr: '  p\n  q\n  r\n',
    written: { first: 'p\nq\nr\n', third: ' p\n q\n r\n' },
  },
  'an input is never overwritten': {
    run: '-i long -o long w1',
    files,
    stderr: /also an input/,
    status: 2,
    written: { long: files.long },
  },
  'a mistake leaves the output file alone': {
    run: '-o long w1 1 done',
    files,
    stderr: /no WHILE/,
    status: 2,
    written: { long: files.long },
  },
  'a missing input': { run: '-i absent w1', stderr: /cannot read 'absent'/, status: 1 },
  'a command as input, which fails': {
    run: ['--incmd', 'echo a b; exit 3', 'w2'],
    stdout: 'b\n',
    stderr: /warning: .*status 3/,
  },
  'records as commands': { run: '-X echo 1 w1 nw write false', input, stdout: '1\n2\n' },
  'no command runs when the system set is denied': {
    run: ['--deny', 'system', '--shell', 'touch made', '1'],
    stderr: /--shell runs commands/,
    status: 2,
    written: { made: null },
  },
  'only spaces separate words': { run: '-w w2 1 ws default w1 nw', input: 'a\tb c\n', stdout: 'c a\tb\n' },
  '--toASCII': { run: '--toASCII 1-*', input: 'né\x01~\n', stdout: 'n..~\n' },
  'reading by force, with reports, and switches that do nothing': {
    run: '--force-read-input --stats --progress -t --debug-alu-run --lrecl 5 /x/ 1 write',
    input,
    stdout: 'x\nx\n',
    stderr: /^Read 2 records\.\nRead {2}2 lines\.\nWrote 2 lines\.\nRun Time: [\d.]+ seconds\.\n/,
  },
  'a negative range is no switch': { run: '-1 1', input: 'abc\n', stdout: 'c\n' },
  'a misspelt switch': { run: '--infle x w1', stderr: /did you mean '--inFile'/, status: 2 },
});
