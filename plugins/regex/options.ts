// The two comma-separated lists of options: `regexType`, and the flags of one call.
import { type Call, SpecsError } from '../../core/index.js';

export interface Syntax {
  readonly grammar: 'ecmascript' | 'basic' | 'extended' | 'awk';
  /** A line end in the pattern separates alternatives, as for `grep` and `egrep`. */
  readonly linesAreChoices: boolean;
  readonly ignoresCase: boolean;
  readonly captures: boolean;
}

const GRAMMARS = new Map<string, Syntax['grammar']>([
  ['ecmascript', 'ecmascript'],
  ['basic', 'basic'],
  ['extended', 'extended'],
  ['awk', 'awk'],
  ['grep', 'basic'],
  ['egrep', 'extended'],
]);
const MODIFIERS = ['icase', 'nosubs', 'optimize', 'collate'];
const MATCH_FLAGS = ['not_bol', 'not_eol', 'not_bow', 'not_eow', 'not_null', 'continuous', 'prev_avail'];
const FLAGS = [...MATCH_FLAGS, 'any', 'sed', 'no_copy', 'first_only', 'default'];

const namesIn = (list: string): string[] => [...new Set(list.toLowerCase().split(','))].filter((name) => name !== '');

export function readSyntax(list: string): Syntax {
  const names = namesIn(list);
  const unknown = names.find((name) => !GRAMMARS.has(name) && !MODIFIERS.includes(name));
  if (unknown !== undefined) {
    const known = [...MODIFIERS, ...GRAMMARS.keys()].join(', ');
    throw new SpecsError('option', `regexType has no option '${unknown}'; the options are ${known}`);
  }
  const [name = 'ecmascript', second] = names.filter((each) => GRAMMARS.has(each));
  if (second !== undefined) {
    throw new SpecsError('option', `regexType names two grammars, '${name}' and '${second}'; choose one`);
  }
  return {
    grammar: GRAMMARS.get(name) ?? 'ecmascript',
    linesAreChoices: name === 'grep' || name === 'egrep',
    ignoresCase: names.includes('icase'),
    captures: !names.includes('nosubs'),
  };
}

export interface Flags {
  /** No flag changes what matches. */
  readonly plain: boolean;
  readonly startMatches: boolean;
  readonly endMatches: boolean;
  readonly boundaryAtStart: boolean;
  readonly boundaryAtEnd: boolean;
  readonly emptyMatches: boolean;
  readonly continuous: boolean;
  readonly sed: boolean;
  readonly copies: boolean;
  readonly firstOnly: boolean;
}

function flagsOf(names: readonly string[]): Flags {
  const has = (name: string): boolean => names.includes(name);
  return {
    plain: !MATCH_FLAGS.some(has),
    startMatches: !has('not_bol') && !has('prev_avail'),
    endMatches: !has('not_eol'),
    boundaryAtStart: !has('not_bow') || has('prev_avail'),
    boundaryAtEnd: !has('not_eow'),
    emptyMatches: !has('not_null'),
    continuous: has('continuous'),
    sed: has('sed'),
    copies: !has('no_copy'),
    firstOnly: has('first_only'),
  };
}

export const NO_FLAGS = flagsOf([]);

export function readFlags(list: string, call: Call): Flags {
  call.budget.charge(list.length * 4);
  const names = namesIn(list);
  const unknown = names.find((name) => !FLAGS.includes(name));
  if (unknown !== undefined) call.fail(`there is no flag '${unknown.slice(0, 60)}'; the flags are ${FLAGS.join(', ')}`);
  return flagsOf(names);
}
