// `exact-specs/node`: all of `exact-specs`, and the function sets that touch the machine.
export * from './index.js';
export { type PersistentOptions, persistentPlugin } from './plugins/persistent/index.js';
export { type PythonOptions, pythonPlugin } from './plugins/python/index.js';
export { systemPlugin } from './plugins/system/index.js';
