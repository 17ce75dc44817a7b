// The set `persistent`: variables that last from one run to the next.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type * as Os from 'node:os';
import { type Call, defineFunction, type FunctionDefinition, type Plugin } from '../../core/index.js';
import { Store } from './store.js';

export interface PersistentOptions {
  /** The folder that stands for the user's home. */
  readonly home?: string;
}

function userHome(): string {
  const os: typeof Os = createRequire(import.meta.url)('node:os');
  return os.homedir() || os.userInfo().homedir;
}

const createFreshness = (): { checkedAt: number } => ({ checkedAt: NaN });

function persistentFunctions(home: string | undefined): FunctionDefinition[] {
  let store: Store | undefined;
  const open = (): Store => (store ??= new Store(resolve(home ?? userHome())));

  function attempt<T>(call: Call, action: () => T): T {
    try {
      return action();
    } catch (error) {
      return call.fail(error instanceof Error ? error.message : String(error));
    }
  }

  /** Looks at the file at the first read of a run, and then at most once a millisecond. */
  function read(call: Call, name: string): string | undefined {
    const freshness = call.state(createFreshness);
    if (freshness.checkedAt !== Date.now()) {
      attempt(call, () => open().refresh());
      freshness.checkedAt = Date.now();
    }
    return open().get(name);
  }

  const name = { name: 'name', type: 'text' } as const;
  return [
    defineFunction({
      name: 'pget',
      summary: 'Reads a persistent variable, giving the default, or else NaN, when it is not defined.',
      description: "#name is short for pget('name').",
      parameters: [name, { name: 'default', type: 'value', optional: true }],
      exactness: 'never',
      examples: [
        { expression: "pset('rate', 17); pget('rate')", text: '17', exactness: 'approximate' },
        { expression: "pget('never set', 'none')", text: 'none' },
      ],
      call(variable, fallback) {
        return read(this, variable) ?? fallback ?? null;
      },
    }),
    defineFunction({
      name: 'pset',
      summary: 'Stores the text of a value in a persistent variable, for this run and later ones, and gives the value.',
      parameters: [name, { name: 'value', type: 'value' }],
      exactness: 'never',
      examples: [{ expression: "pset('rate', 17)", text: '17', exactness: 'approximate' }],
      call(variable, value) {
        const { text } = value;
        attempt(this, () => open().change([variable, text]));
        return value;
      },
    }),
    defineFunction({
      name: 'pdefined',
      summary: 'Gives 1 if a persistent variable is defined, otherwise 0.',
      parameters: [name],
      exactness: 'never',
      examples: [{ expression: "pdefined('never set')", text: '0' }],
      call(variable) {
        return read(this, variable) !== undefined;
      },
    }),
    defineFunction({
      name: 'pclear',
      summary: 'Removes a persistent variable and gives what it held, or NaN if it was not defined.',
      parameters: [name],
      exactness: 'never',
      examples: [{ expression: "pset('draft', 'yes'); pclear('draft')", text: 'yes' }],
      call(variable) {
        return attempt(this, () => {
          open().refresh();
          return open().get(variable) === undefined ? null : (open().change([variable, null]) ?? null);
        });
      },
    }),
  ];
}

/** `pget`, `pset`, `pdefined` and `pclear`. No file is touched until one of them is called. */
export function persistentPlugin({ home }: PersistentOptions = {}): Plugin {
  return {
    name: 'persistent',
    apply(host) {
      host.hooks.functions.tap('persistent', (registry) => {
        for (const definition of persistentFunctions(home)) registry.register(definition);
      });
    },
  };
}
