// Bracket expressions, such as [^a-z[:digit:]].
import { type CharacterSet, codeOf, complement, namedClass, only, union, withBothCases } from './character-set.js';
import { readCharacterEscape, readClassEscape } from './escapes.js';
import type { Scanner } from './scanner.js';

const UNCLOSED = 'a [ is not closed';

/** The POSIX names of the characters that are not letters, in runs that start at a code point. */
const CHARACTER_NAMES: readonly (readonly [number, string])[] = [
  [0, 'NUL SOH STX ETX EOT ENQ ACK alert backspace tab newline vertical-tab form-feed carriage-return SO SI'],
  [16, 'DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4 IS3 IS2 IS1'],
  [32, 'space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe'],
  [40, 'left-parenthesis right-parenthesis asterisk plus-sign comma hyphen period slash'],
  [48, 'zero one two three four five six seven eight nine'],
  [58, 'colon semicolon less-than-sign equals-sign greater-than-sign question-mark commercial-at'],
  [91, 'left-square-bracket backslash right-square-bracket circumflex underscore grave-accent'],
  [123, 'left-curly-bracket vertical-line right-curly-bracket tilde DEL'],
];

/** The name in `[:name:]`, `[.name.]` or `[=name=]`, from just past its opening mark. */
function readName(scanner: Scanner, mark: string): string {
  let name = '';
  while (!scanner.takes(`${mark}]`)) name += scanner.next(`a [${mark} is not closed`);
  return name;
}

function readNamedCharacter(scanner: Scanner, mark: string): number {
  const name = readName(scanner, mark);
  if (name === String.fromCodePoint(codeOf(name))) return codeOf(name);
  for (const [first, names] of CHARACTER_NAMES) {
    const index = names.split(' ').indexOf(name);
    if (index >= 0) return first + index;
  }
  return scanner.fail(`there is no character [${mark}${name.slice(0, 30)}${mark}]`);
}

/** One character, which may be an end of a range, or a class, which may not. */
function readMember(scanner: Scanner): number | CharacterSet {
  if (scanner.takes('[:')) {
    const name = readName(scanner, ':');
    return scanner.cased(namedClass(name.toLowerCase()) ?? scanner.fail(`there is no class [:${name.slice(0, 30)}:]`));
  }
  if (scanner.takes('[.')) return readNamedCharacter(scanner, '.');
  if (scanner.takes('[=')) return withBothCases(only(readNamedCharacter(scanner, '=')));
  const { grammar } = scanner.syntax;
  const hasEscapes = grammar === 'ecmascript' || grammar === 'awk';
  if (hasEscapes && scanner.takes('\\')) return readClassEscape(scanner) ?? readCharacterEscape(scanner);
  return codeOf(scanner.next(UNCLOSED));
}

function readMemberOrRange(scanner: Scanner): CharacterSet {
  const first = readMember(scanner);
  if (scanner.sees('-]') || !scanner.takes('-')) return typeof first === 'number' ? scanner.cased(only(first)) : first;
  const last = readMember(scanner);
  if (typeof first !== 'number' || typeof last !== 'number') scanner.fail('a class cannot be an end of a range');
  if (last < first) scanner.fail('a range runs backwards');
  return scanner.cased([[first, last]]);
}

/** Reads from just past the opening bracket. */
export function readBrackets(scanner: Scanner): CharacterSet {
  const negated = scanner.takes('^');
  const isPosix = scanner.syntax.grammar !== 'ecmascript';
  // In POSIX a ] that comes first is a member.
  const members = isPosix ? [readMemberOrRange(scanner)] : [];
  while (!scanner.takes(']')) {
    if (isPosix && scanner.sees('-') && !scanner.sees('-]')) scanner.fail('a - must come first, last or in a range');
    members.push(readMemberOrRange(scanner));
  }
  return negated ? complement(union(members)) : union(members);
}
