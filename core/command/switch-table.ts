// Every switch of the command. The parser, the help, the completions and the man page all read this table.

export interface Switch {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** The placeholder of its value, if it takes one. `a|b` lists the only choices. */
  readonly value?: string;
  readonly repeats?: boolean;
  readonly summary: string;
}

const STREAMS = [2, 3, 4, 5, 6, 7, 8] as const;

export const switchGroups = {
  'What to run': [
    {
      name: '--query',
      aliases: ['-q'],
      value: 'QUERY',
      summary: 'Runs a query over the files that are named, or stdin.',
    },
    {
      name: '--eval',
      aliases: ['-e'],
      value: 'EXPRESSION',
      repeats: true,
      summary: 'Evaluates an expression and prints it.',
    },
    {
      name: '--specFile',
      aliases: ['-f'],
      value: 'FILE',
      summary: 'Reads the specification from a file, here or along SPECSPATH.',
    },
    {
      name: '--describe',
      value: 'FILE',
      summary: "Tells a file's layout, and the kind, range and total of each column.",
    },
    { name: '--table', value: 'NAME=FILE', repeats: true, summary: "Binds a file's rows to a variable." },
    { name: '--threads', value: 'N', summary: 'Works on large input with N threads; by default, with as many as pay.' },
    { name: '--var', value: 'NAME=VALUE', repeats: true, summary: 'Binds a variable, for use in expressions.' },
    {
      name: '--operators',
      value: 'classic|familiar',
      summary: 'Chooses the operators: those of the C++ specs, or as with -q, those of other languages.',
    },
    { name: '--partial', summary: 'Runs a query over one shard of the rows, and writes its state as lines of text.' },
    { name: '--merge', summary: 'Finishes a query from the states of all its shards, in their order.' },
    { name: '--repl', summary: 'Evaluates one line at a time, from a terminal or a pipe.' },
    { name: '--check', summary: 'Compiles only: reads no rows and runs nothing.' },
    { name: '--explain', summary: 'Shows each step of an expression, and where exactness was first lost.' },
  ],
  Exactness: [
    { name: '--strict', summary: 'Makes a doubtful step an error. It is the default with -e, -q, --repl and --csv.' },
    { name: '--no-strict', summary: 'Makes a doubtful step a warning.' },
    { name: '--require-exact', summary: 'Stops at the first value placed in the output that is not exact.' },
    { name: '--digits', value: 'N', summary: 'Prints rounded numbers with N significant digits.' },
    { name: '--limit', value: 'NAME=VALUE', repeats: true, summary: 'Changes a limit.' },
  ],
  Input: [
    { name: '--inFile', aliases: ['-i'], value: 'FILE', summary: 'Reads records from a file, not from stdin.' },
    {
      name: '--inCmd',
      aliases: ['-C'],
      value: 'COMMAND',
      summary: 'Reads records from the output of a shell command.',
    },
    ...STREAMS.map((n) => ({
      name: `--is${n}` as const,
      value: 'FILE',
      summary: `Reads input stream ${n} from a file.`,
    })),
    { name: '--csv', summary: 'Reads CSV: fields are cells, and columns are variables.' },
    { name: '--from', value: 'FORMAT', summary: 'Names the format of the input of a query.' },
    { name: '--sheet', value: 'NAME', summary: 'Reads this sheet of a workbook, not the first.' },
    { name: '--no-header', summary: 'Takes the first CSV row as data.' },
    {
      name: '--names',
      value: 'NAMES',
      summary: 'Names the columns of input that has no header; commas separate them.',
    },
    { name: '--separator', value: 'CHARACTER', summary: 'Sets the CSV separator, for input and output.' },
    { name: '--skip', value: 'N', summary: 'Skips N lines above the CSV header.' },
    { name: '--totals', value: 'skip|keep', summary: 'Leaves rows of totals out, or reads them as data.' },
    { name: '--quotes', value: 'on|off', summary: 'Says whether quotes enclose cells, or are text.' },
    { name: '--ragged', summary: 'Fills short rows with blank cells.' },
    { name: '--missing', value: 'WORDS', repeats: true, summary: 'Reads cells such as NA,n/a as blank.' },
    {
      name: '--numbers',
      value: 'LOCALE',
      summary: 'Says how the input writes numbers: en is 1,234.5 and de is 1.234,5.',
    },
    { name: '--encoding', value: 'NAME', summary: 'Reads input in a legacy encoding, such as windows-1252.' },
    { name: '--bytes', summary: 'Counts positions and lengths in bytes, not characters.' },
    { name: '--recfm', value: 'D|F|FD', summary: 'Sets the record format: delimited, fixed, or delimited and fitted.' },
    { name: '--lrecl', value: 'N', summary: 'Sets the record length for --recfm F and FD.' },
    { name: '--linedel', value: 'CHARACTER', summary: 'Sets the character that ends a record.' },
    { name: '--spaceWS', aliases: ['-w'], summary: 'Separates words by spaces only, not by all white space.' },
    { name: '--force-read-input', summary: 'Runs once for each record even if the specification uses none.' },
  ],
  Output: [
    { name: '--outFile', aliases: ['-o'], value: 'FILE', summary: 'Writes to a file, not to stdout.' },
    ...STREAMS.map((n) => ({
      name: `--os${n}` as const,
      value: 'FILE',
      summary: `Writes output stream ${n} to a file.`,
    })),
    { name: '--to', value: 'FORMAT', summary: 'Names the format in which a query writes.' },
    { name: '--json', summary: 'Writes each result, record or error as a line of JSON, with its exactness.' },
    { name: '--csv-out', summary: 'Writes each placed data field as a CSV cell.' },
    { name: '--header', value: 'NAMES', summary: 'Writes a header row for --csv-out; commas separate the names.' },
    { name: '--no-formula-guard', summary: 'Writes no apostrophe before text that a spreadsheet would run.' },
    { name: '--toASCII', summary: 'Writes a period for each character that is not printable ASCII.' },
    { name: '--shell', aliases: ['-X'], summary: 'Runs each output record as a shell command.' },
    { name: '--stats', summary: 'Reports counts and times on stderr at the end.' },
    { name: '--progress', summary: 'Reports how much has been read on stderr, every second.' },
  ],
  Functions: [
    { name: '--plugin', value: 'PATH-OR-PACKAGE', repeats: true, summary: 'Loads a JavaScript plugin.' },
    { name: '--allow', value: 'NAMES', repeats: true, summary: 'Leaves only these sets and functions on.' },
    { name: '--deny', value: 'NAMES', repeats: true, summary: 'Switches these sets and functions off.' },
    { name: '--functions', summary: 'Lists the functions, aggregates, operators and formats, with their sets.' },
    {
      name: '--check-plugin',
      value: 'PATH-OR-PACKAGE',
      repeats: true,
      summary: "Runs a plugin's examples, and tests its policies.",
    },
    { name: '--new-plugin', value: 'NAME', summary: 'Writes a plugin package to start from, in a new folder.' },
    { name: '--python', value: 'FILE', repeats: true, summary: 'Makes the functions of a Python file callable.' },
    {
      name: '--pythonFuncs',
      value: 'on|off|auto',
      summary: 'Starts Python at once, never, or at the first unknown function.',
    },
    { name: '--pythonErr', value: 'throw|nan|zero|nullstr', summary: 'Says what a Python exception becomes.' },
    { name: '--python-timeout', value: 'SECONDS', summary: 'Limits the time of one Python call.' },
  ],
  Settings: [
    { name: '--config', aliases: ['-c'], value: 'FILE', summary: 'Reads this configuration file, not ~/.specs.' },
    {
      name: '--set',
      aliases: ['-s'],
      value: 'NAME=VALUE',
      repeats: true,
      summary: 'Sets a configured string, for @NAME.',
    },
    { name: '--timezone', value: 'ZONE', summary: 'Sets the time zone, such as Europe/Berlin.' },
    { name: '--dates', value: 'dmy|mdy', summary: 'Says whether the day or the month comes first in 03/04/2026.' },
    { name: '--regexType', value: 'OPTIONS', summary: 'Sets the grammar and flags of regular expressions.' },
    { name: '--no-while-guard', summary: 'Lets a WHILE loop run without end.' },
  ],
  About: [
    { name: '--help', aliases: ['-h'], summary: 'Shows help; with a name after it, on that function, unit or topic.' },
    { name: '--version', summary: 'Shows the version.' },
    { name: '--info', summary: 'Shows the version, the platform and the limits.' },
    { name: '--completion', value: 'bash|zsh', summary: 'Writes a completion script for a shell.' },
    { name: '--verbose', aliases: ['-v'], summary: "Adds the stack trace to a plugin's error." },
    { name: '--threaded', aliases: ['-t'], summary: 'Has no effect; accepted for scripts written for the C++ specs.' },
    { name: '--debug-alu-comp', summary: 'Has no effect, likewise.' },
    { name: '--debug-alu-run', summary: 'Has no effect, likewise.' },
  ],
} as const satisfies Record<string, readonly Switch[]>;

export type SwitchName = (typeof switchGroups)[keyof typeof switchGroups][number]['name'];

export const allSwitches: readonly Switch[] = Object.values(switchGroups).flat();
