import { testCommands } from './tables.js';

testCommands({
  'name.spec comes before name, along SPECSPATH': {
    run: '-f job',
    files: { 'two/job': '/plain/', 'two/job.spec': '/spec/', 'three/job.spec': '/later/' },
    env: { SPECSPATH: 'one:two:three' },
    stdout: 'spec\n',
  },
  'and in the current folder': { run: '-f job', files: { job: '/plain/', 'job.spec': '/spec/' }, stdout: 'spec\n' },
  'a path means that file': { run: '-f ./job', files: { job: '/plain/', 'job.spec': '/spec/' }, stdout: 'plain\n' },
  'SPECSPATH can be configured': {
    run: '-f job',
    files: { '.specs': 'SPECSPATH: saved\n', 'saved/job': '/found/' },
    env: { SPECSPATH: '' },
    stdout: 'found\n',
  },
  'a file that is nowhere': { run: '-f job', stderr: /cannot find the specification 'job'/, status: 2 },
  'a file and units': { run: '-f job w1', files: { job: 'w1' }, stderr: /together with spec units/, status: 2 },
  directives: {
    run: '-f job',
    files: { job: '# Greets.\n+SET hello echo hi there; echo more\n+UTF8 on\n+IN printf "a\\nb\\n"\n@hello 1 w1\n' },
    stdout: 'hi there a\nhi there b\n',
  },
  '+SET with a command that prints nothing leaves the string as it was': {
    run: '-s kept=old -f job',
    files: { job: '+SET kept true\n+SET unset echo\n@kept 1 print defined(unset) nw\n' },
    stdout: 'old 0\n',
  },
  'directives belong to the system set': {
    run: '--deny system -f job',
    files: { job: '+SET x touch made\n@x\n' },
    stderr: /\+SET runs commands/,
    status: 2,
    written: { made: null },
  },
  'an unknown directive': { run: '-f job', files: { job: '\n+OUT x\n' }, stderr: /^specs: job:2:1: /, status: 2 },
  'a mistake has its file, line and column': {
    run: '-f job',
    files: { job: '+UTF8 on\nw1 1 # first\n  print "1 + sqr(2)" nw\n' },
    stderr: [
      "specs: job:3:14: there is no function 'sqr'; did you mean 'sqrt'?",
      '    print "1 + sqr(2)" nw',
      '               ^^^\n',
    ].join('\n'),
    status: 2,
  },
  'a mistake on the command line has its word marked': {
    run: 'w1 1 endif',
    stderr: "specs: 'endif' has no IF to close here\n  w1 1 endif\n       ^^^^^\n",
    status: 2,
  },
  'an error while running names the record, and keeps the records before it': {
    run: '-f job',
    files: { job: 'a: w1 1\nassert a<2\n' },
    input: '1\n2\n3\n',
    stdout: '1\n',
    stderr: 'specs: job:2:8: record 2: the assertion failed: a<2\n  assert a<2\n         ^^^\n',
    status: 1,
  },
  'configured strings': {
    run: '-s over=new requires rate print @rate*2 1 @motto nw @over nw @cols nw @rows nw /0/ s2tf %H nw',
    files: { '.specs': '# Mine\nrate: 1.5 # now\nmotto: "a # b"\nover: old\ntimezone: Asia/Tokyo\n' },
    env: { COLUMNS: '100' },
    stdout: '3 a # b new 100 24 09\n',
  },
  'a configured value is one word, unless quotes or slashes enclose it': {
    run: '@one 1 @slashed nw @path nw',
    files: { '.specs': 'one: 17 percent\nslashed: /a b/ # c\npath: /usr/bin/\n' },
    stdout: '17 a b /usr/bin/\n',
    stderr: /^[^\n]*:1: what follows '17' is ignored[^\n]*\n$/,
  },
  'a bad or repeated line of the configuration warns': {
    run: '-c other --timezone America/Lima @name 1 /0/ s2tf %H nw',
    files: { '.specs': 'name: home\n', other: 'name: first\nnonsense\nname: second\ntimezone: Asia/Tokyo\n' },
    stdout: 'first 19\n',
    stderr: /other:2: .*\n.*other:3: .*'name' is already set/,
  },
  'a configuration that is named must be there': { run: '-c absent w1', stderr: /cannot read 'absent'/, status: 2 },
  '--no-while-guard': { run: '--no-while-guard while #0<6000 do set #0+=1 done print #0', stdout: '6000\n' },
});
