#!/usr/bin/env node
// Starts the bundled command, and later any of its parts, from V8's cache of the bytecode, so that it need not be compiled.
//
// V8 crashes on bytecode that is damaged, or that comes from a near release of Node, and checks for neither. So the
// cache file is a line that names its maker, and then the bytecode twice. Comparing the copies takes 0.3 ms, where the
// quickest checksum that Node offers at start-up takes 2.6.
import { closeSync, fstatSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

const commandLine = process.argv.slice(2);
/** A guess will do, for a bundle hands over any job that it lacks. */
const job =
  commandLine.includes('-q') || commandLine.includes('--query')
    ? 'query'
    : commandLine.includes('-e')
      ? 'expression'
      : 'specification';
const PIECE = 64 * 1024;

let heading: Buffer | undefined;

/** The size of the executable tells apart two builds of one release. */
function maker(): Buffer {
  const { version, versions, platform, arch, execPath } = process;
  return (heading ??= Buffer.from(`${version} ${versions.v8} ${platform} ${arch} ${statSync(execPath).size}\n`));
}

/** Touching fresh memory is much of the cost, so all files are read into this. Its unused end is never touched. */
const room = Buffer.allocUnsafeSlow(4 << 20);

function withFile<Result>(file: string, use: (descriptor: number) => Result): Result {
  const descriptor = openSync(file, 'r');
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Fills `into`, or as much of it as the file allows. */
function read(descriptor: number, into: Buffer, position: number): Buffer {
  let length = 0;
  for (let count = 1; count > 0 && length < into.length; length += count)
    count = readSync(descriptor, into, length, into.length - length, position + length);
  return into.subarray(0, length);
}

function soundBytecode(descriptor: number): Buffer | undefined {
  const heading = maker();
  const length = (fstatSync(descriptor).size - heading.length) / 2;
  if (!Number.isInteger(length) || length <= 0 || length + PIECE > room.length) return undefined;
  if (!read(descriptor, room.subarray(0, heading.length), 0).equals(heading)) return undefined;
  const bytecode = read(descriptor, room.subarray(0, length), heading.length);
  const spare = room.subarray(length, length + PIECE);
  for (let at = 0; at < length; at += PIECE) {
    if (!read(descriptor, spare, heading.length + length + at).equals(bytecode.subarray(at, at + PIECE)))
      return undefined;
  }
  return bytecode;
}

function cachedBytecode(cache: string): Buffer | undefined {
  try {
    return withFile(cache, soundBytecode);
  } catch {
    return undefined; // The command only starts later.
  }
}

/** By the path of each, without its ending. */
const scripts = new Map<string, Script>();

/** What the script of this name gives. */
function load<Result>(name: string): Result {
  const path = `${__dirname}/${name}`;
  const text = withFile(`${path}.cjs`, (descriptor) => read(descriptor, room, 0).toString('latin1'));
  const script = new Script(text, { filename: `${path}.cjs`, cachedData: cachedBytecode(`${path}.cache`) });
  scripts.set(path, script);
  return script.runInThisContext();
}

/** For the build. A cache holds the functions that it had, and those that have run since. */
export function saveCaches(): void {
  for (const [path, script] of scripts) {
    const bytecode = script.createCachedData();
    writeFileSync(`${path}.cache`, Buffer.concat([maker(), bytecode, bytecode]));
  }
}

type Run = (commandLine: readonly string[], handOver?: () => Promise<number>) => Promise<number>;

const { run } = load<(...given: unknown[]) => { run: Run }>(job)(
  require,
  __filename,
  (url: string) => import(url),
  load,
);

/** For the tests. */
export const isCached = [...scripts.values()][0].cachedDataRejected === false;

const whole = (): { run: Run } => module.require(`${__dirname}/whole-command.cjs`);

void run(commandLine, () => whole().run(commandLine)).then((status) => (process.exitCode = status));
