// The configuration file, and the configured strings that the command adds to it.
import { statSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { NOT_UTF8 } from '../streams/encoding.js';
import { SpecsError } from '../values/errors.js';
import { codeOf, isTerminal, readText, reasonOf, STDOUT } from './files.js';
import { keyMeantBy } from './misspelt-keys.js';
import { builtIn } from './node-modules.js';
import type { Switches } from './switches.js';

export function home(): string {
  return process.env.HOME || builtIn<{ homedir(): string }>('node:os').homedir();
}

/** The names whose values are lists or paths, and so run to the end of the line. */
const LISTS = ['plugins', 'allow', 'deny', 'SPECSPATH'];

/** A value is one word, or stands between quotes or slashes. */
function firstValueIn(name: string, text: string): [value: string, rest: string] {
  const isList = LISTS.includes(name);
  const quoted = /^(["'])(.*?)\1(\s.*|#.*)?$/s.exec(text) ?? (isList ? null : /^(\/)([^/]*)\/(\s.*)?$/s.exec(text));
  if (quoted) return [quoted[2], quoted[3] ?? ''];
  const end = `${text} #`.search(isList ? /\s#/ : /\s/);
  return [text.slice(0, end).trimEnd(), text.slice(end)];
}

/** Lines of `name: value`, where `#` starts a comment. The first line for a name holds. */
function entriesOf(text: string, file: string, warn: (message: string) => void): [string, string][] {
  const seen = new Set<string>();
  return text.split('\n').flatMap((line, index): [string, string][] => {
    if (/^\s*(?:#|$)/.test(line)) return [];
    const [, name, rest] = /^\s*([^\s:]+)\s*:(.*)$/s.exec(line) ?? [];
    if (name === undefined || seen.has(name)) {
      const reason = name === undefined ? "it is not 'name: value'" : `'${name}' is already set`;
      warn(`${file}:${index + 1}: this line is ignored, because ${reason}`);
      return [];
    }
    seen.add(name);
    const [value, more] = firstValueIn(name, rest.trim());
    if (!/^\s*(?:#|$)/.test(more))
      warn(`${file}:${index + 1}: what follows '${value}' is ignored; put a value of several words in quotes`);
    const meant = keyMeantBy(name, value);
    if (meant) warn(`${file}:${index + 1}: '${name}' only sets the string @${name}; did you mean '${meant}'?`);
    return [[name, value]];
  });
}

function screenSize(): { cols: string; rows: string } {
  const { columns, rows } = isTerminal(STDOUT) ? process.stdout : { columns: 0, rows: 0 };
  const size = (measured: number, variable: string | undefined, usual: number): string =>
    `${measured || Number.parseInt(variable ?? '', 10) || usual}`;
  return { cols: size(columns, process.env.COLUMNS, 80), rows: size(rows, process.env.LINES, 24) };
}

export class Configuration {
  readonly strings: Map<string, string>;
  /** It need not exist. */
  readonly file: string;
  /** The folder against which the file's `plugins` are resolved. */
  readonly folder: string;
  readonly disablesPython: boolean;
  /** What the file itself says, which no switch overrides. */
  private readonly written: ReadonlyMap<string, string>;

  constructor(switches: Switches, version: string, warn: (message: string) => void) {
    const named = switches.value('--config');
    const file = named ?? join(home(), '.specs');
    let text = '';
    try {
      // To throw takes far longer than to look.
      if (named !== undefined || statSync(file, { throwIfNoEntry: false }))
        text = readText(file, switches.value('--encoding'));
    } catch (cause) {
      const isAbsent = codeOf(cause) === 'ENOENT' || codeOf(cause) === 'ENOTDIR' || codeOf(cause) === 'EISDIR';
      if (named !== undefined || !isAbsent)
        throw new SpecsError('option', `cannot read '${file}': ${reasonOf(cause)}`, { cause });
    }
    this.file = file;
    if (text !== '' && /\p{Cs}/u.test(text)) warn(`'${file}' ${NOT_UTF8}`);
    this.folder = dirname(file);
    this.written = new Map(text === '' ? [] : entriesOf(text, file, warn));
    const platform = `${process.platform} ${process.arch}, Node ${process.versions.node}`;
    this.strings = new Map([
      ...Object.entries({ version, platform, ...screenSize() }),
      ...this.written,
      ...switches.pairs('--set'),
    ]);
    for (const name of ['timezone', 'dates', 'regexType'] as const) {
      const value = switches.value(`--${name}`);
      if (value !== undefined) this.strings.set(name, value);
    }
    const isDisabled = [this.written, this.strings].some((each) => each.get('pythonDisabled') === '1');
    this.disablesPython = isDisabled || switches.value('--pythonFuncs') === 'off';
    this.strings.set('python', this.disablesPython ? 'Disabled' : 'Enabled');
  }

  /** The folders that hold saved specifications and `localfuncs.py`. */
  get path(): string[] {
    const path = process.env.SPECSPATH || this.strings.get('SPECSPATH');
    return path ? path.split(delimiter).filter(Boolean) : [join(home(), 'specs')];
  }

  /** The names, separated by commas, under a key of the file. */
  list(key: 'plugins' | 'allow' | 'deny'): string[] | undefined {
    const value = this.written.get(key);
    return value === undefined ? undefined : namesIn([value]);
  }
}

export function namesIn(lists: readonly string[]): string[] {
  return lists.flatMap((list) => list.split(',').map((name) => name.trim())).filter(Boolean);
}
