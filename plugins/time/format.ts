// Cuts a format such as '%Y-%m-%d' into plain text and directives.
import type { Locale } from './locale.js';

export interface Directive {
  readonly letter: string;
  /** One of `-`, `_`, `0` and `^`; `:` for `%:z`; a number of digits for `%f`; or empty. */
  readonly flag: string;
  /** As the format spells it. */
  readonly source: string;
}

export type Item = string | Directive;

const SHORTHANDS: Readonly<Record<string, string | undefined>> = {
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  R: '%H:%M',
  T: '%H:%M:%S',
  r: '%I:%M:%S %p',
  h: '%b',
  n: '\n',
  t: '\t',
  '%': '%',
};

/** The modifiers E and O ask for other eras and digits, and change nothing here. */
const DIRECTIVE = /(%(?:[0-6]f|:z|[-_0^]?[EO]?[A-Za-z]|%))/;

/** The items of a format, with each directive that stands for several written out. */
export function readFormat(format: string, locale: Locale): Item[] {
  return format.split(DIRECTIVE).flatMap((source, index): Item[] => {
    if (index % 2 === 0) return source === '' ? [] : [source];
    const letter = source[source.length - 1];
    const flag = source.slice(1, -1).replace(/[EO]/, '');
    const expansion = letter === 'c' || letter === 'x' || letter === 'X' ? locale.layouts[letter] : SHORTHANDS[letter];
    if (expansion === undefined) return [{ letter, flag, source }];
    const items = readFormat(expansion, locale);
    return flag === '^' ? items.map((item) => (typeof item === 'string' ? item : { ...item, flag })) : items;
  });
}

/** How many digits a `%f` directive stands for. */
export const fractionDigits = ({ flag }: Directive): number => (/\d/.test(flag) ? Number(flag) : 6);
