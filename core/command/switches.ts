// Reads the command line: the switches, and after them the words of a specification.
import { quoted, SpecsError } from '../values/errors.js';
import { suggestion } from '../values/suggestion.js';
import { isProgramFile } from './specification-file.js';
import { allSwitches, type Switch, type SwitchName } from './switch-table.js';

export const badSwitch = (message: string): SpecsError => new SpecsError('option', message);

/** Long names are case-blind: `--inCmd` and `--incmd` are one switch. */
function switchNamed(word: string): Switch {
  const lower = word.toLowerCase();
  const found = allSwitches.find(({ name, aliases }) => name.toLowerCase() === lower || aliases?.includes(word));
  if (found) return found;
  throw badSwitch(
    `there is no switch ${quoted(word)}${
      suggestion(
        word,
        allSwitches.map(({ name }) => name),
      ) || '; see specs --help'
    }`,
  );
}

const isSwitch = (word: string): boolean => /^--?[A-Za-z]/.test(word);

/** Takes the word after `--help`. A switch is the topic only if it stands last: `--help --csv`. */
function topicIn(rest: string[]): string {
  return rest.length > 1 && isSwitch(rest[0]) ? '' : (rest.shift() ?? '');
}

/** In a query, switches may stand anywhere. In a specification a late `-q` is text, so only a file can stand before one. */
function isQuery(commandLine: readonly string[], given: ReadonlyMap<string, unknown>, word: string): boolean {
  if (given.has('--query') || given.has('--describe')) return true;
  return (
    /(?:[^/]\.[a-z]\w*|^-)$/i.test(word) && commandLine.slice(0, -1).some((each) => each === '-q' || each === '--query')
  );
}

export class Switches {
  /** The words of the specification, or the files of a query. */
  readonly words: readonly string[];
  private readonly given = new Map<string, string[]>();

  constructor(readonly commandLine: readonly string[]) {
    const rest = [...commandLine];
    const files: string[] = [];
    for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
      if (word === '--') break;
      if (isSwitch(word)) this.take(word, rest);
      else if (isQuery(commandLine, this.given, word)) files.push(word);
      else if (!this.has('--specFile') && isProgramFile(word)) this.given.set('--specFile', [word]);
      else {
        rest.unshift(word);
        break;
      }
    }
    this.words = [...files, ...rest];
  }

  has(name: SwitchName): boolean {
    return this.given.has(name);
  }

  all(name: SwitchName): readonly string[] {
    return this.given.get(name) ?? [];
  }

  value(name: SwitchName): string | undefined {
    return this.given.get(name)?.at(-1);
  }

  wholeNumber(name: SwitchName, least: number): number | undefined {
    const text = this.value(name);
    if (text === undefined) return undefined;
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw badSwitch(`${name} needs a whole number of at least ${least}, not ${quoted(text)}`);
  }

  pairs(name: SwitchName): [name: string, value: string][] {
    return this.all(name).map((pair) => {
      const equals = pair.indexOf('=');
      if (equals < 1) throw badSwitch(`${name} needs NAME=VALUE, not ${quoted(pair)}`);
      return [pair.slice(0, equals), pair.slice(equals + 1)];
    });
  }

  /** What `--var` binds. A name that no expression could spell is a mistake. */
  variables(): Map<string, string> {
    const pairs = this.pairs('--var');
    const [bad] = pairs.find(([name]) => !/^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name)) ?? [];
    if (bad !== undefined) throw badSwitch(`--var needs a name of letters, digits and _, not ${quoted(bad)}`);
    return new Map(pairs);
  }

  /** Refuses more than one of these. */
  exclusive(...names: SwitchName[]): void {
    const [first, second] = names.filter((name) => this.has(name));
    if (second) throw badSwitch(`${first} and ${second} cannot be used together`);
  }

  /** Refuses a switch that would have no effect without one of some others. */
  depends(name: SwitchName, ...needed: SwitchName[]): void {
    if (this.has(name) && !needed.some((each) => this.has(each)))
      throw badSwitch(`${name} needs ${needed.join(' or ')}`);
  }

  private take(word: string, rest: string[]): void {
    const [, spelt = word, attached] = /^(--[^=]+)=(.*)$/s.exec(word) ?? [];
    const { name, value: placeholder, repeats } = switchNamed(spelt);
    if (name === '--help') return void this.given.set(name, [attached ?? topicIn(rest)]);
    if (placeholder === undefined && attached !== undefined) throw badSwitch(`${name} takes no value`);
    let value = placeholder === undefined ? '' : (attached ?? rest.shift());
    if (value === undefined) throw badSwitch(`${spelt} needs ${placeholder} after it`);
    if (placeholder?.includes('|')) {
      const lower = value.toLowerCase();
      const choice = placeholder.split('|').find((each) => each.toLowerCase() === lower);
      if (choice === undefined)
        throw badSwitch(`${name} takes ${placeholder.replaceAll('|', ', ')}, not ${quoted(value)}`);
      value = choice;
    }
    // A second file would silently take the place of the first.
    if (!repeats && placeholder === 'FILE' && this.given.has(name)) throw badSwitch(`${spelt} can be given only once`);
    this.given.set(name, [...(this.given.get(name) ?? []), value]);
  }
}
