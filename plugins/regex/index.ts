// The `regex` set: matching and replacing by regular expressions.
import { type Call, defineFunction, definePlugin, type FunctionDefinition, type Plugin } from '../../core/index.js';
import { matching } from './kernel.js';
import { NO_FLAGS, readFlags, readSyntax } from './options.js';
import { PatternCache } from './pattern.js';
import { replacing } from './replace-kernel.js';
import { readFormat, replace } from './replace.js';

const TEXT = { name: 'text', type: 'text', optional: true } as const;
const PATTERN = { name: 'pattern', type: 'text' } as const;
const FLAGS = { name: 'flags', type: 'text', optional: true } as const;

const SHARED_NOTES =
  'The text defaults to the record, and --regexType chooses the grammar. The flags are a comma-separated list of ' +
  'not_bol, not_eol, not_bow, not_eow, not_null, continuous, prev_avail and any.';

/** Wraps a reader so that it runs again only when its text differs from the last one. */
function rememberingLast<Result>(read: (text: string, call: Call) => Result): typeof read {
  let last: { readonly text: string; readonly result: Result } | undefined;
  return (text, call) => {
    if (last?.text !== text) last = { text, result: read(text, call) };
    return last.result;
  };
}

function regexFunctions(patterns: PatternCache): FunctionDefinition[] {
  const flagsIn = rememberingLast(readFlags);
  const dollarFormat = rememberingLast((format, call) => readFormat(format, false, call.budget));
  const sedFormat = rememberingLast((format, call) => readFormat(format, true, call.budget));
  return [
    defineFunction({
      name: 'rmatch',
      summary: 'Gives 1 if a regular expression matches the whole of a text, and 0 otherwise.',
      description: SHARED_NOTES,
      parameters: [TEXT, PATTERN, FLAGS],
      exactness: 'input-dependent',
      kernel: matching(patterns, true),
      examples: [
        { expression: "rmatch('AB-123', '[A-Z]+-[0-9]+')", text: '1' },
        { expression: "rmatch('AB-123', '[0-9]+')", text: '0' },
      ],
      call(text, pattern, list) {
        const flags = list === undefined ? NO_FLAGS : flagsIn(list, this);
        return patterns.get(pattern, this).test(text ?? this.record.text, true, flags, this.budget);
      },
    }),
    defineFunction({
      name: 'rsearch',
      summary: 'Gives 1 if a regular expression matches anywhere in a text, and 0 otherwise.',
      description: SHARED_NOTES,
      parameters: [TEXT, PATTERN, FLAGS],
      exactness: 'input-dependent',
      kernel: matching(patterns, false),
      examples: [
        { expression: "rsearch('AB-123', '[0-9]+')", text: '1' },
        { expression: "rsearch('AB-123', '[0-9]+', 'continuous')", text: '0' },
      ],
      call(text, pattern, list) {
        const flags = list === undefined ? NO_FLAGS : flagsIn(list, this);
        return patterns.get(pattern, this).test(text ?? this.record.text, false, flags, this.budget);
      },
    }),
    defineFunction({
      name: 'rreplace',
      summary: 'Replaces each match of a regular expression in a text.',
      description:
        `In the replacement, $& is the match, $1 to $99 are its groups and $$ is a dollar sign. ${SHARED_NOTES} ` +
        'Three more apply here: first_only, no_copy (drop what did not match) and sed (write & and \\1 instead).',
      parameters: [TEXT, PATTERN, { name: 'replacement', type: 'text' }, FLAGS],
      exactness: 'input-dependent',
      kernel: replacing(patterns),
      examples: [
        { expression: "rreplace('Smith, Ann', '(.*), (.*)', '$2 $1')", text: 'Ann Smith' },
        { expression: "rreplace('a1b22', '[0-9]+', '<&>', 'sed,first_only')", text: 'a<1>b22' },
      ],
      call(text, pattern, replacement, list) {
        const flags = list === undefined ? NO_FLAGS : flagsIn(list, this);
        const format = (flags.sed ? sedFormat : dollarFormat)(replacement, this);
        return replace(text ?? this.record.text, patterns.get(pattern, this), format, flags, this.budget);
      },
    }),
  ];
}

export const regexPlugin: Plugin = {
  name: 'regex',
  apply(host) {
    const functions = regexFunctions(new PatternCache(readSyntax(host.configured('regexType') ?? '')));
    definePlugin({ name: 'regex', pure: true, functions }).apply(host);
  },
};
