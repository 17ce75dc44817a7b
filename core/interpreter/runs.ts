// Runs of specifications on an engine.
import { Cycles } from '../specifications/records/cycles.js';
import { Run } from '../specifications/records/run.js';
import type { RunOptions } from '../specifications/records/run-options.js';
import { compileSpecification, parse, type ParsedSpecification } from '../specifications/units/compiler.js';
import type { SpecificationScope } from '../specifications/units/scope.js';
import { SpecsError } from '../values/errors.js';
import type { Engine } from './engine.js';

/** One text, or the words of a command line. */
export function parseOn(engine: Engine, specification: string | readonly string[]): ParsedSpecification {
  const isText = (word: unknown): boolean => typeof word === 'string';
  if (!isText(specification) && !(Array.isArray(specification) && specification.every(isText))) {
    throw new SpecsError('syntax', 'a specification must be a string, or an array of words');
  }
  return engine.working(() => parse(specification, engine.environment, engine.catalog));
}

/** Compiles a run, and reads nothing. */
export function prepareRun(
  engine: Engine,
  specification: ParsedSpecification,
  options: RunOptions,
): SpecificationScope {
  const run = new Run(engine.environment, options);
  return engine.working(() => compileSpecification(specification, run, engine.catalog), run.evaluation);
}

/** Carries a run out, and pauses after `first` cycles and then every `count`. Whatever ends it, the finished records are written. */
export function* cyclesOf(run: Run, count: number, first = count): Generator<void, void> {
  const { runStart, runEnd } = run.environment.hooks;
  try {
    if (runStart.isUsed()) runStart.call();
    for (let cycles = new Cycles(run), next = first; cycles.advance(next); next = count) yield;
  } finally {
    try {
      run.outputs.flush();
    } finally {
      if (runEnd.isUsed()) runEnd.call();
    }
  }
}
