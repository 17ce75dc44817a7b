// Runs the examples of a plugin's registrations, and looks for a policy that is plainly false.
import { TextReader } from '../streams/text-reader.js';
import type { Example, FunctionDefinition } from '../registry/definition.js';
import { isOptional } from '../registry/signature.js';
import { quoted, SpecsError } from '../values/errors.js';
import { decode } from '../values/utf8.js';
import type { Engine } from './engine.js';
import { PolicyTrial } from './policy-trial.js';
import { cyclesOf, parseOn, prepareRun } from './runs.js';

export interface PluginReport {
  /** How many examples were run. */
  readonly examples: number;
  /** One sentence for each thing that is wrong. A plugin passes if there is none. */
  readonly problems: readonly string[];
  /** The functions and conversions that have no example. */
  readonly withoutExamples: readonly string[];
}

type SpecificationExample = Extract<Example, { specification: string }>;

const SAMPLES = { text: "'abc'", bytes: "'abc'", boolean: '1', other: '7' };

/** A call for a function that has no example of one. */
function sampleCalls({ name, parameters }: FunctionDefinition): string[] {
  if (!/^\w/.test(name)) return [];
  const values = parameters.map(({ type }) => SAMPLES[type in SAMPLES ? (type as keyof typeof SAMPLES) : 'other']);
  const needed = values.slice(0, parameters.findLastIndex((parameter) => !isOptional(parameter)) + 1);
  return [...new Set([needed, values].map((each) => `${name}(${each.join(', ')})`))];
}

/** So that a function that reads the clock cannot give the same result twice by luck. */
function awaitTick(): void {
  const start = Date.now();
  // The count ends the wait where a test has frozen the clock.
  for (let turns = 0; Date.now() === start && turns < 1e5;) turns++;
}

function outputOf(engine: Engine, { specification, input = [] }: SpecificationExample, requireExact = false): string {
  const records: string[] = [];
  const run = prepareRun(engine, parseOn(engine, specification), {
    readers: [new TextReader(input, engine.environment.budget)],
    sink: { takesBatches: false, write: (bytes, start, end) => void records.push(decode(bytes, start, end, false)) },
    requireExact,
  });
  Array.from(cyclesOf(run, Infinity));
  return records.join('\n');
}

function mismatchOf(engine: Engine, example: Example): string | undefined {
  const value = 'expression' in example ? engine.formula(example.expression).evaluate() : undefined;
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
  constructor(private readonly createEngine: () => Engine) {}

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

  exampleProblems({ name, examples = [] }: FunctionDefinition): string[] {
    return examples.flatMap((example) => {
      const found = flawOf(example) ?? this.withEngine((engine) => mismatchOf(engine, example));
      const problem = found instanceof SpecsError ? `fails: ${found.message}` : found;
      return problem ? [`${name}: the example ${sourceOf(example)} ${problem}.`] : [];
    });
  }

  policyProblems(definition: FunctionDefinition, isFunction: boolean): string[] {
    const { name, exactness, vouches, examples = [] } = definition;
    if (exactness === 'never' && !vouches) return [];
    const samples = isFunction && examples.length === 0 ? sampleCalls(definition) : [];
    for (const example of [...examples, ...samples.map((expression) => ({ expression }))]) {
      const found =
        'expression' in example ? this.tryExpression(definition, example.expression) : this.trySpecification(example);
      if (typeof found === 'string')
        return [`${name}: the policy '${exactness}' is false, for ${sourceOf(example)} gives ${found}.`];
    }
    return [];
  }

  private tryExpression(definition: FunctionDefinition, expression: string): string | SpecsError | undefined {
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

/** `createEngine` makes a new interpreter that has the plugin named `set`. */
export function checkPlugin(set: string, createEngine: () => Engine): PluginReport {
  const check = new PluginCheck(createEngine);
  const catalog = check.withEngine((engine) => engine.catalog);
  if (catalog instanceof SpecsError) {
    if (catalog.code === 'option') throw catalog;
    return { examples: 0, problems: [`${catalog.message}.`], withoutExamples: [] };
  }
  const [functions, conversions] = [catalog.functions, catalog.conversions].map((table) =>
    table.all().flatMap((entry) => (entry.set === set ? [entry.definition] : [])),
  );
  const all = [...functions, ...conversions];
  return {
    examples: all.flatMap(({ examples }) => examples ?? []).length,
    problems: all.flatMap((each) => [
      ...check.exampleProblems(each),
      ...check.policyProblems(each, functions.includes(each)),
    ]),
    withoutExamples: all.filter(({ examples }) => !examples?.length).map(({ name }) => name),
  };
}
