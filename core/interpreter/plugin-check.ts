// Runs the examples of a plugin's registrations, and looks for a claim that is plainly false: a policy, `pure` or `merge`.
import { TextReader } from '../streams/text-reader.js';
import type { Computation, Example, FunctionDefinition, Signature } from '../registry/definition.js';
import type { OperatorSet } from '../registry/operator.js';
import { isOptional } from '../registry/signature.js';
import { quoted, SpecsError } from '../values/errors.js';
import { decode } from '../values/utf8.js';
import type { Value } from '../values/value.js';
import type { Engine } from './engine.js';
import { formatProblem } from './format-trial.js';
import { mergeProblem } from './merge-trial.js';
import { PolicyTrial } from './policy-trial.js';
import { cyclesOf, parseOn, prepareRun } from './runs.js';

export interface PluginReport {
  /** How many examples were run. */
  readonly examples: number;
  /** One sentence for each thing that is wrong. A plugin passes if there is none. */
  readonly problems: readonly string[];
  /** The registrations that compute, and have no example. */
  readonly withoutExamples: readonly string[];
}

/** What the examples that call async functions gave. One that is missing is only compiled. */
type Answers = ReadonlyMap<string, Value | SpecsError>;

type SpecificationExample = Extract<Example, { specification: string }>;

const SAMPLES: Readonly<Record<string, string>> = {
  text: "'abc'",
  bytes: "'abc'",
  boolean: '1',
  list: '[3, 7]',
  object: '{a: 7}',
  summary: 'count()',
  function: '(x) => x',
};

/** Uses of a registration that has no example. */
function sampleUses(table: string, { name, parameters }: Computation & Pick<Signature, 'parameters'>): string[] {
  const values = parameters.map(({ type }) => SAMPLES[type] ?? '7');
  if (table === 'operators') return [values.length === 1 ? `${name} ${values[0]}` : values.join(` ${name} `)];
  if (table === 'aggregates') return [`[1, 2] |> ${name}(${values.join(', ')})`];
  const needed = values.slice(0, parameters.findLastIndex((parameter) => !isOptional(parameter)) + 1);
  return table === 'functions' ? [...new Set([needed, values].map((each) => `${name}(${each.join(', ')})`))] : [];
}

/** So that a function that reads the clock cannot give the same result twice by luck. */
function awaitTick(): void {
  const start = Date.now();
  // The count ends the wait where a test has frozen the clock.
  for (let turns = 0; Date.now() === start && turns < 1e5;) turns++;
}

function outputOf(engine: Engine, { specification, input = [] }: SpecificationExample, requireExact = false): string {
  const records: string[] = [];
  const { run } = prepareRun(engine, parseOn(engine, specification), {
    readers: [new TextReader(input, engine.environment.budget)],
    sink: { takesBatches: false, write: (bytes, start, end) => void records.push(decode(bytes, start, end, false)) },
    requireExact,
  });
  Array.from(cyclesOf(run, Infinity));
  return records.join('\n');
}

function mismatchOf(engine: Engine, example: Example, answers: Answers): string | undefined {
  const formula = 'expression' in example ? engine.formula(example.expression) : undefined;
  const value = formula?.asyncCall ? answers.get(formula.source) : formula?.evaluate();
  if (value instanceof SpecsError) throw value;
  if (formula && !value) return undefined;
  const text = 'expression' in example ? `${value?.text}` : outputOf(engine, example);
  if (example.text !== undefined && text !== example.text) return `gives ${quoted(text)}, not ${quoted(example.text)}`;
  const { exactness } = 'expression' in example ? example : {};
  if (!value || exactness === undefined || exactness === value.exactness) return undefined;
  return `is ${value.exactness}, not ${exactness}${value.why && `. ${value.why.slice(0, -1)}`}`;
}

/** A misspelt field would leave an example with nothing to check. */
function flawOf(example: Example): string | undefined {
  const fields = 'expression' in example ? ['expression', 'text', 'exactness'] : ['specification', 'input', 'text'];
  const stray = Object.keys(example).find((field) => !fields.includes(field));
  if (stray !== undefined) return `has the field '${stray}', which is none of ${fields.join(', ')}`;
  return example.text === undefined || typeof example.text === 'string' ? undefined : "needs a string as its 'text'";
}

const sourceOf = (example: Example): string => ('expression' in example ? example.expression : example.specification);

class PluginCheck {
  constructor(
    private readonly createEngine: () => Engine,
    private readonly answers: Answers,
  ) {}

  /** Each trial has a new interpreter, so that none sees the state of another. An error of ours is returned. */
  withEngine<Result>(use: (engine: Engine) => Result): Result | SpecsError {
    try {
      const engine = this.createEngine();
      try {
        return use(engine);
      } finally {
        engine.dispose();
      }
    } catch (error) {
      if (error instanceof SpecsError) return error;
      throw error;
    }
  }

  exampleProblems({ name, examples = [] }: Computation): string[] {
    return examples.flatMap((example) => {
      const found = flawOf(example) ?? this.withEngine((engine) => mismatchOf(engine, example, this.answers));
      const problem = found instanceof SpecsError ? `fails: ${found.message}` : found;
      return problem ? [`${name}: the example ${sourceOf(example)} ${problem}.`] : [];
    });
  }

  policyProblems(definition: Computation, uses: readonly string[]): string[] {
    const { name, exactness, vouches, examples = [] } = definition;
    if (exactness === 'never' && !vouches) return [];
    const samples = examples.length === 0 ? uses : [];
    for (const example of [...examples, ...samples.map((expression) => ({ expression }))]) {
      const found =
        'expression' in example ? this.tryExpression(definition, example.expression) : this.trySpecification(example);
      if (typeof found === 'string')
        return [`${name}: the policy '${exactness}' is false, for ${sourceOf(example)} gives ${found}.`];
    }
    return [];
  }

  purityProblems(
    definition: Computation & Pick<FunctionDefinition, 'pure' | 'needs'>,
    uses: readonly string[],
  ): string[] {
    const { name, pure, needs, examples = [] } = definition;
    if (pure && needs) return [`${name}: it is not pure, for it needs the input.`];
    const written = examples.flatMap((example) => ('expression' in example ? [example.expression] : []));
    for (const expression of !pure ? [] : written.length > 0 ? written : uses) {
      const earlier = this.withEngine((engine) => new PolicyTrial(engine, definition, expression).claims(true));
      if (earlier instanceof SpecsError) continue;
      awaitTick();
      const found = this.withEngine((engine) => new PolicyTrial(engine, definition, expression).impurity(earlier));
      if (typeof found === 'string') return [`${name}: it is not pure, for ${expression} ${found}.`];
    }
    return [];
  }

  /** `trial` completes "NAME: ". */
  problemsIn(name: string, trial: (engine: Engine) => string | undefined): string[] {
    const found = this.withEngine(trial);
    return found === undefined ? [] : [`${name}: ${found instanceof SpecsError ? found.message : found}.`];
  }

  private tryExpression(definition: Computation, expression: string): string | SpecsError | undefined {
    const earlier = this.withEngine((engine) => new PolicyTrial(engine, definition, expression).claims());
    if (earlier instanceof SpecsError) return earlier;
    awaitTick();
    return this.withEngine((engine) => {
      const trial = new PolicyTrial(engine, definition, expression);
      return trial.unsteadiness(earlier) ?? trial.dependence();
    });
  }

  private trySpecification(example: SpecificationExample): string | undefined {
    const [first, second] = [1, 2].map(() => {
      awaitTick();
      return this.withEngine((engine) => outputOf(engine, example, true));
    });
    if (typeof first !== 'string' || typeof second !== 'string' || first === second) return undefined;
    return `both ${quoted(first)} and ${quoted(second)} as the true output`;
  }
}

type CreateEngine = (operators: OperatorSet | undefined) => Engine;

const COMPUTING = ['operators', 'functions', 'aggregates', 'conversions'] as const;
const SETS = [undefined, 'classic', 'familiar'] as const;

/** Runs the examples that call async functions, for `checkPlugin`. */
export async function asyncAnswers(set: string, engine: Engine): Promise<Answers> {
  const answers = new Map<string, Value | SpecsError>();
  const entries = [...engine.catalog.functions.all(), ...engine.catalog.operators.all()];
  for (const { definition } of entries.filter((entry) => entry.set === set && entry.definition.async)) {
    for (const source of (definition.examples ?? []).filter((example) => 'expression' in example).map(sourceOf)) {
      try {
        answers.set(source, await engine.formula(source).evaluateAsync());
      } catch (error) {
        if (!(error instanceof SpecsError)) throw error;
        answers.set(source, error);
      }
    }
  }
  return answers;
}

/** `createEngine` makes a new interpreter that has the plugin named `set`. An operator is tried under its own set of them. */
export function checkPlugin(set: string, createEngine: CreateEngine, answers: Answers = new Map()): PluginReport {
  const report = { examples: 0, problems: [] as string[], withoutExamples: [] as string[] };
  for (const operators of SETS) {
    const check = new PluginCheck(() => createEngine(operators), answers);
    const catalog = check.withEngine((engine) => engine.catalog);
    if (catalog instanceof SpecsError) {
      if (catalog.code === 'option') throw catalog;
      return { ...report, problems: [`${catalog.message}.`] };
    }
    for (const table of COMPUTING) {
      for (const { definition, set: owner } of catalog[table].all()) {
        if (owner !== set || ('operators' in definition ? definition.operators : undefined) !== operators) continue;
        const { name, examples = [] } = definition;
        const uses = sampleUses(table, definition);
        const found = [...check.exampleProblems(definition), ...check.policyProblems(definition, uses)];
        report.problems.push(...found, ...(found.length === 0 ? check.purityProblems(definition, uses) : []));
        if ('create' in definition)
          report.problems.push(...check.problemsIn(name, (engine) => mergeProblem(engine, definition)));
        report.examples += examples.length;
        if (examples.length === 0) report.withoutExamples.push(name);
      }
    }
    for (const { definition, set: owner } of operators ? [] : catalog.formats.all())
      if (owner === set)
        report.problems.push(...check.problemsIn(definition.name, (engine) => formatProblem(engine, definition)));
  }
  return report;
}
