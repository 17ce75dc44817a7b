import { createRequire } from 'node:module';

/** One of Node's own modules. They take milliseconds to load, and a small job needs none. Any path finds them. */
export const builtIn = <Module>(name: string): Module => createRequire(process.execPath)(name);
