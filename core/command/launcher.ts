#!/usr/bin/env node
// Starts the bundled command from V8's cache of its bytecode, so that it need not be compiled.
// The build makes the cache. Any other version of Node rejects it, and compiles the source as usual.
import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { Script } from 'node:vm';

const [source, cache] = ['cjs', 'cache'].map((ending) => `${__dirname}/command.${ending}`);
const files = existsSync(cache) ? [source, cache] : [source];

/** Touching fresh memory is much of the cost, so both files are read into the same. */
const room = Buffer.allocUnsafeSlow(Math.max(...files.map((file) => statSync(file).size)));

function read(file: string): Buffer {
  const descriptor = openSync(file, 'r');
  let length = 0;
  for (let count = 1; count > 0 && length < room.length; length += count)
    count = readSync(descriptor, room, length, room.length - length, length);
  closeSync(descriptor);
  return room.subarray(0, length);
}

/** The build uses this to make the cache. */
export const script = new Script(read(source).toString('latin1'), {
  filename: source,
  cachedData: files.includes(cache) ? read(cache) : undefined,
});

type Run = (commandLine: readonly string[], handOver?: () => Promise<number>) => Promise<number>;

const commandLine = process.argv.slice(2);
const { run }: { run: Run } = script.runInThisContext()(require, __filename, (url: string) => import(url));
const whole = (): { run: Run } => module.require(`${__dirname}/whole-command.cjs`);

void run(commandLine, () => whole().run(commandLine)).then((status) => (process.exitCode = status));
