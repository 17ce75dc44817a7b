import test from 'ava';
import { createInterpreter } from 'exact-specs';
import { specs } from './tables.js';

/** Takes «marks» out of a specification, and gives the place between them. */
function unmarked(marked) {
  return { source: marked.replace(/[«»]/g, ''), start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
}

for (const [marked, message] of [
  ['w1 1 «done»', /no WHILE/],
  ['w1 1 «endif»', /no IF/],
  ['w1 1 «then»', /no IF/],
  ['if 1 then else w1 1 «else»', /follows another ELSE/],
  ['while 0 do «endif»', /no IF/],
  ['«while» 1', /needs DO/],
  ['«if» 1 w1 1', /needs THEN/],
  ['eof w1 1 «eof»', /only once/],
  ['w1 «w2» 1', /needs a placement/],
  ['«nw» w1', /no source/],
  ['w1 «5:3»', /no place in the output/],
  ['w1 «-1»', /no place in the output/],
  ['w1 1 «ucase»', /conversion/],
  ['w1 ucase «strip» 1', /after a source/],
  ['w1 (1) «right»', /alignment/],
  ['w1 «(1,2,3,4)»', /at most/],
  ['word «x» 1', /no range of words/],
  ['substr «/a/» of w1', /range must follow/],
  ['substr 1 «w1»', /OF must follow/],
  ['«a:»', /source/],
  ['w1 1 «/»open', /never closed/],
  ['w1 1 «print»', /needs an expression/],
  ['w1 «s2tf»', /needs a format/],
  ['print "1 + «*» 2" 1', /cannot stand here/],
  ['print "2 «3»" 1', /operator is missing/],
  ['print «(»1+2 1', /never closed/],
  ['print 1+«sqr»(2) 1', /did you mean 'sqrt'/],
  ['print 1+«b» 1', /nothing sets/],
  ['print sum(«b») 1', /nothing sets/],
  ['print «@nothing» 1', /no configured string/],
  ['id «ab» 1', /one letter/],
  ['«set #0=1»', /needs an assignment/],
  ['«pad ab»', /one character/],
  ['fs «//»', /at least one character/],
  ['select «9»', /1 to 8, or FIRST or SECOND/],
  ['«select 2»', /--is2/],
  ['«outstream 3»', /--os3/],
  ['«keep» w1 1', /after PRINTONLY/],
  ['«requires rate»', /'rate' is required/],
  ['«context 257»', /-256 to 256/],
  ['splitw 1 «splitf» 1', /only one/],
  ['while 0 do «splitw» 1 done', /inside WHILE/],
]) {
  test(`before any record is read: ${marked}`, (t) => {
    const { source, start, end } = unmarked(marked);
    t.like(
      t.throws(() => specs.run(source, ['a']), { name: 'SpecsError', message }),
      { start, end, record: undefined },
    );
  });
}

for (const [marked, code, record, written] of [
  ['w1 1 assert «word(1)<3»', 'assertion', 3, ['1', '2']],
  ['w1 1 if word(1)=2 then «abend /too big/»', 'abend', 2, ['1']],
  ['w1 «(3-recno())»', 'specification', 3, [' 1', '2']],
  ['if recno()=1 then w1 a: endif «id a» 1', 'specification', 2, ['1']],
  ['w1 1 «while recno()=2 do» done', 'limit', 2, ['1']],
  ['w1 . «unread»', 'limit', 1, []],
  ['select second «read»', 'specification', 1, []],
]) {
  test(`while running: ${marked}`, (t) => {
    const { source, start, end } = unmarked(marked);
    const output = [];
    const error = t.throws(() => {
      for (const line of specs.run(source, ['1', '2', '3'])) output.push(line);
    });
    t.like(error, { code, record, start, end });
    t.deepEqual(output, written);
  });
}

test('a field that cuts the sign or whole digits of a computed number is doubtful', (t) => {
  const strict = createInterpreter();
  for (const cutting of ['print 1000+234 1.3', 'print 0-12 1.2 right', "print 1234567*1 (1,5,'l3')"]) {
    t.throws(() => [...strict.run(cutting)], { code: 'doubtful', message: /cuts the number/ }, cutting);
  }
  t.deepEqual([...strict.run('print 10/8 1.3 w1 nw.2', ['1234'])], ['1.2 12']);
});

test('the while-guard can be set, and starts again at each record read', (t) => {
  const guarded = createInterpreter({ configured: { 'while-guard-limit': '3' } });
  t.deepEqual([...guarded.run('while #0<3 do set #0+=1 done print #0 1')], ['3']);
  t.throws(() => [...guarded.run('while #0<4 do set #0+=1 done')], { code: 'limit' });
  t.deepEqual([...guarded.run('while word(1)<9 do readstop done w1 1', [...'123456789'])], ['9']);
});

test('a field identifier that is set twice warns, unless that is configured away', (t) => {
  const warningsWith = (configured) => {
    const warnings = [];
    createInterpreter({ configured, onWarning: ({ message }) => warnings.push(message) }).run('a: w1 . a: w2 .');
    return warnings;
  };
  t.regex(warningsWith({}).join(), /a is set a second time/);
  t.deepEqual(warningsWith({ NO_WARN_REDEFINED_FID: '1' }), []);
});
