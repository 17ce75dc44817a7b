// `--completion`: scripts that teach a shell the switches, their values, the units and the topics of help.
import { allSwitches, type Switch } from '../switch-table.js';
import { allUnits } from './unit-table.js';

const spellingsOf = ({ name, aliases = [] }: Switch): string[] => [name, ...aliases];
const takesFile = ({ value = '' }: Switch): boolean => /^(?:FILE|PATH)/.test(value);

/** The names from the registry that may follow some switches. */
type Names = Readonly<Record<string, readonly string[] | undefined>>;

/** A plugin's name for a format could hold anything, and the shell will run this. */
function choicesOf({ name, value = '' }: Switch, names: Names): string {
  const choices = names[name] ?? (value.includes('|') ? value.split('|') : []);
  return choices.filter((choice) => /^\w[\w.-]*$/.test(choice)).join(' ');
}

/** The names that are keywords are those which a unit's usage spells in capitals. */
function keywords(): string {
  const spelt = allUnits.flatMap(({ names, usage }) =>
    names.filter((name) => usage.split(/[^A-Z-]+/).includes(name.toUpperCase())),
  );
  return spelt.join(' ');
}

export function bashCompletion(names: Names): string {
  const pattern = (switches: Switch[]): string => switches.flatMap(spellingsOf).join('|');
  const choices = allSwitches
    .filter((each) => choicesOf(each, names))
    .map((each) => `    ${pattern([each])}) words='${choicesOf(each, names)}' ;;`);
  const free = allSwitches.filter((each) => each.value !== undefined && !choicesOf(each, names));
  return `# Completion of specs for bash. In ~/.bashrc: eval "$(specs --completion bash)"
_specs() {
  local current=\${COMP_WORDS[COMP_CWORD]} words
  COMPREPLY=()
  case \${COMP_WORDS[COMP_CWORD-1]} in
${choices.join('\n')}
    ${pattern(free)}) return ;;
    *)
      case $current in
        -*) words='${allSwitches.flatMap(spellingsOf).join(' ')}' ;;
        *) [[ " \${COMP_WORDS[*]} " =~ \\ (-q|--query)\\  ]] || words='${keywords()}' ;;
      esac ;;
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _specs specs
`;
}

export function zshCompletion(names: Names): string {
  const argumentOf = (each: Switch): string => {
    const choices = choicesOf(each, names);
    if (each.name === '--help') return `::topic:(${choices})`;
    if (each.value === undefined) return '';
    return `:${each.value}:${takesFile(each) ? '_files' : choices ? `(${choices})` : ' '}`;
  };
  const lines = allSwitches.flatMap((each) => {
    const summary = each.summary.replace(/[[\]\\]/g, '\\$&').replaceAll("'", "'\\''");
    return spellingsOf(each).map((name) => `    '${each.repeats ? '*' : ''}${name}[${summary}]${argumentOf(each)}' \\`);
  });
  return `#compdef specs
# Completion of specs for zsh. In ~/.zshrc, after compinit: eval "$(specs --completion zsh)"
_specs() {
  _arguments -S \\
${lines.join('\n')}
    '*:unit or file:{ (( $words[(I)-q|--query] )) && _files || compadd ${keywords()} }'
}
if [[ $funcstack[1] == _specs ]]; then _specs "$@"; else compdef _specs specs; fi
`;
}
