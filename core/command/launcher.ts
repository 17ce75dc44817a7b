#!/usr/bin/env node
// Starts the bundled command from V8's cache of its bytecode, which saves more than half of our start-up time.
// The build makes the cache. Any other version of Node rejects it, and compiles the source as usual.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

const file = `${__dirname}/command.cjs`;

function cache(): Buffer | undefined {
  try {
    return readFileSync(`${__dirname}/command.cache`);
  } catch {
    return undefined;
  }
}

/** The build uses this to make the cache. */
export const script = new Script(readFileSync(file, 'latin1'), { filename: file, cachedData: cache() });

// A script cannot import a module by itself.
script.runInThisContext()(require, __filename, (url: string): Promise<unknown> => import(url));
