// What a backslash makes of the characters after it. Each reader starts just past the backslash.
import { type CharacterSet, codeOf, complement, namedClass } from './character-set.js';
import type { Scanner } from './scanner.js';

const CONTROLS = new Map(Object.entries({ b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 }));
const BELL = 7;

/** `\d`, `\s`, `\w` and their opposites, if one comes next. */
export function readClassEscape(scanner: Scanner): CharacterSet | undefined {
  const letter = scanner.syntax.grammar === 'ecmascript' ? scanner.takeMatch(/[dsw]/iy) : undefined;
  if (letter === undefined) return undefined;
  const set = namedClass(letter.toLowerCase()) ?? [];
  return letter === letter.toLowerCase() ? set : complement(set);
}

function readEcmaScriptEscape(scanner: Scanner, character: string): number {
  if (character === 'x' || character === 'u') {
    const digits = scanner.takeMatch(character === 'x' ? /[\da-f]{2}/iy : /[\da-f]{4}/iy);
    if (digits === undefined) scanner.fail(`\\${character} needs ${character === 'x' ? 2 : 4} hexadecimal digits`);
    const code = parseInt(digits, 16);
    const second = (code & 0xfc00) === 0xd800 ? scanner.takeMatch(/\\u[dD][c-fC-F][\da-fA-F]{2}/y) : undefined;
    return second === undefined ? code : codeOf(String.fromCharCode(code, parseInt(second.slice(2), 16)));
  }
  if (character === 'c') return codeOf(scanner.takeMatch(/[a-z]/iy) ?? scanner.fail('\\c needs a letter')) % 32;
  if (/[1-9B]/.test(character)) scanner.fail(`\\${character} cannot stand in brackets`);
  return character === '0' ? 0 : (CONTROLS.get(character) ?? codeOf(character));
}

/** The code point that an escape stands for. */
export function readCharacterEscape(scanner: Scanner): number {
  const { grammar } = scanner.syntax;
  const octal = grammar === 'awk' ? scanner.takeMatch(/[0-7]{1,3}/y) : undefined;
  if (octal !== undefined) return parseInt(octal, 8);
  const character = scanner.next('it ends in a backslash');
  if (grammar === 'ecmascript') return readEcmaScriptEscape(scanner, character);
  const control = character === 'a' ? BELL : CONTROLS.get(character);
  if (grammar === 'awk' && control !== undefined) return control;
  // Other tools give these a meaning, so reading them as plain characters would mislead.
  const reserved = grammar === 'basic' ? /[\da-z<>+?|}]/i : /[\da-z<>]/i;
  if (reserved.test(character)) scanner.fail(`the ${grammar} grammar has no \\${character}`);
  return codeOf(character);
}
