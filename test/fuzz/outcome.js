// What may come of any input at all: a result, or an error that the product meant to give.
import { ok, strictEqual } from 'node:assert';

/** Fails on an error that is no SpecsError, or that wraps a fault of ours; and if the interpreter is left broken. */
export function survives(specs, attempt) {
  try {
    attempt();
  } catch (error) {
    const { name, code, message, cause, source, start, end } = error;
    if (name !== 'SpecsError' || code === 'plugin' || (cause && cause.name !== 'NumberError')) throw error;
    ok(start === undefined || (start >= 0 && start <= end && end <= source.length), `a place outside the source`);
    ok(message.length < 2000, `a message of ${message.length} characters: ${message.slice(0, 100)}`);
  }
  strictEqual(specs.evaluate('0.1 + 0.2').text, '0.3');
}

/** Asks a value for everything that is computed on demand. */
export function inspect(value) {
  const { text, exact, exactness, why } = value;
  strictEqual(typeof text, 'string');
  strictEqual(exact, exactness === 'exact');
  strictEqual(exact, why === '');
}
