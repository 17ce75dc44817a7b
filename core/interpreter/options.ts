import type { Limits } from '../numbers/index.js';
import type { FormatOptions } from '../registry/format.js';
import type { OperatorSet } from '../registry/operator.js';
import type { Plugin } from '../registry/plugin.js';
import { type Notice, SpecsError } from '../values/errors.js';
import { suggestion } from '../values/suggestion.js';

export interface InterpreterOptions {
  /** By default `standardPlugins`, which reach no file, process or environment. */
  readonly plugins?: readonly Plugin[] | undefined;
  /** Names of the only sets and functions that may be called. The operators and the exactness functions stay. */
  readonly allow?: readonly string[] | undefined;
  /** Names of sets and functions that may not be called. */
  readonly deny?: readonly string[] | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** By default `classic`, but `familiar` in `exact-specs/formula`. */
  readonly operators?: OperatorSet | undefined;
  /** Whether the day or the month comes first in a date such as 03/04/2026. */
  readonly dates?: 'dmy' | 'mdy' | undefined;
  /** Whether a doubtful step is an error, as it is by default, or a warning. */
  readonly strict?: boolean | undefined;
  /** The significant digits with which a rounded number prints. */
  readonly digits?: number | undefined;
  /** The locale in which variables and input spell their numbers, such as `de` for `1.234,50`. */
  readonly numbers?: string | undefined;
  /** Whether positions and lengths count bytes rather than characters. */
  readonly bytes?: boolean | undefined;
  /** Configured strings, for `@name` and for settings such as `timezone`. */
  readonly configured?: Readonly<Record<string, string>> | undefined;
  readonly onWarning?: ((warning: Notice) => void) | undefined;
}

export interface ReadOptions extends FormatOptions {
  /** Hears how the file was understood, as `--describe` tells it: `('separator', 'tab')`. */
  readonly onFinding?: ((aspect: string, finding: string) => void) | undefined;
}

type Rule = readonly [fits: (option: unknown) => boolean, expected: string];

const isObject = (option: unknown): option is object =>
  typeof option === 'object' && option !== null && !Array.isArray(option);
const isString = (option: unknown): boolean => typeof option === 'string';
const NAMES: Rule = [(option) => Array.isArray(option) && option.every(isString), 'an array of names'];
const isOneOf = (...choices: string[]): Rule => [
  (option) => choices.includes(option as string),
  `'${choices.join("' or '")}'`,
];
const FLAG: Rule = [(option) => typeof option === 'boolean', 'true or false'];

const RULES: Readonly<Record<keyof InterpreterOptions, Rule>> = {
  plugins: [Array.isArray, 'an array of plugins'],
  allow: NAMES,
  deny: NAMES,
  limits: [isObject, 'an object'],
  operators: isOneOf('classic', 'familiar'),
  dates: isOneOf('dmy', 'mdy'),
  strict: FLAG,
  digits: [(option) => Number.isSafeInteger(option) && Number(option) >= 1, 'a whole number of at least 1'],
  numbers: [isString, 'the name of a locale'],
  bytes: FLAG,
  configured: [(option) => isObject(option) && Object.values(option).every(isString), 'an object of strings'],
  onWarning: [(option) => typeof option === 'function', 'a function'],
};

const TEXT: Rule = [isString, 'a string'];

const FORMAT_RULES: Readonly<Record<keyof FormatOptions, Rule>> = {
  encoding: TEXT,
  separator: TEXT,
  header: FLAG,
  names: NAMES,
  skip: [(option) => Number.isSafeInteger(option) && Number(option) >= 0, 'a whole number of at least 0'],
  totals: isOneOf('skip', 'keep'),
  quotes: isOneOf('on', 'off'),
  ragged: FLAG,
  missing: [NAMES[0], 'an array of strings'],
  sheet: TEXT,
  formulaGuard: FLAG,
};

/** A misspelt `deny` must not pass in silence. */
function check(options: object, rules: Readonly<Record<string, Rule>>): void {
  if (!isObject(options)) throw new SpecsError('option', 'the options must be an object');
  for (const [name, option] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name))
      throw new SpecsError('option', `there is no option '${name}'${suggestion(name, Object.keys(rules))}`);
    const [fits, expected] = rules[name];
    if (option !== undefined && !fits(option))
      throw new SpecsError('option', `the option '${name}' must be ${expected}`);
  }
}

export const checkOptions = (options: InterpreterOptions): void => check(options, RULES);
export const checkFormatOptions = (options: FormatOptions): void => check(options, FORMAT_RULES);
export const checkReadOptions = (options: ReadOptions): void =>
  check(options, { ...FORMAT_RULES, onFinding: RULES.onWarning });
