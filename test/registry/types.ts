// Compiled by examples.test.js. Each line holds only if the published types infer what they promise.
import {
  type Call,
  defineAggregate,
  defineFormat,
  defineFunction,
  defineOperator,
  type Each,
  type Items,
  definePlugin,
  type Interpreter,
  type Notice,
  type Real,
  type Value,
} from 'exact-specs';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function holds<Claim extends true>(claim?: Claim): null;
declare function use(...values: unknown[]): null;

const usual = { name: 'f', summary: 'F.', exactness: 'never' } as const;

defineFunction({
  ...usual,
  parameters: [
    { name: 'a', type: 'text' },
    { name: 'b', type: 'bytes' },
    { name: 'c', type: 'integer' },
    { name: 'd', type: 'safe-integer' },
    { name: 'e', type: 'float' },
    { name: 'f', type: 'boolean' },
    { name: 'g', type: 'real' },
    { name: 'h', type: 'value' },
  ],
  call(...values) {
    holds<Same<typeof values, [string, Uint8Array, bigint, number, number, boolean, Real, Value]>>();
    holds<Same<typeof this, Call>>();
    return use(values);
  },
});

definePlugin({
  name: 'shop',
  functions: [
    defineFunction({
      ...usual,
      parameters: [
        { name: 'a', type: 'text', optional: true },
        { name: 'b', type: 'integer', lazy: true },
        { name: 'c', type: 'float', rest: true },
      ],
      call: (...values) => use(values, holds<Same<typeof values, [string | undefined, () => bigint, ...number[]]>>()),
    }),
  ],
  apply({ hooks }) {
    hooks.functions.tap('shop', (registry) => {
      registry.register({
        ...usual,
        parameters: [{ name: 'net', type: 'rational' }],
        call: (net) => (holds<Same<typeof net.n, bigint>>(), net.mul(117n).div(100n)),
      });
    });
    hooks.loss.tap('shop', (notice) => use(notice, holds<Same<typeof notice, Notice>>()));
    hooks.resolve.tap('shop', (name) =>
      name === 'f' ? defineFunction({ ...usual, parameters: [], call: () => 1 }) : undefined,
    );
    hooks.rewrite.tap('shop', (tree) => (tree.kind === 'name' ? { ...tree, name: tree.name.toLowerCase() } : tree));
  },
});

defineFunction({
  ...usual,
  parameters: [
    { name: 'list', type: 'list' },
    { name: 'test', type: 'boolean', each: true },
    { name: 'options', type: 'object' },
  ],
  *call(...values) {
    yield { total: holds<Same<typeof values, [Items, Each<boolean>, ReadonlyMap<string, Value>]>>(), values };
  },
});

defineAggregate({
  ...usual,
  parameters: [{ name: 'x', type: 'real' }],
  settings: [{ name: 'separator', type: 'text' }],
  create: () => ({ count: 0 }),
  add: (state, x) => (use(x, holds<Same<[typeof state, typeof x], [{ count: number }, Real]>>()), state),
  merge: (one, other) => ({ count: one.count + other.count }),
  result: ({ count }, separator) => separator.repeat(count),
});

defineOperator({
  ...usual,
  like: '=',
  parameters: [
    { name: 'a', type: 'real' },
    { name: 'b', type: 'text' },
  ],
  call: (...values) => use(values, holds<Same<typeof values, [Real, string]>>()),
});

defineFormat({
  name: 'f',
  summary: 'F.',
  *read(input) {
    for (const line of input.lines()) yield { line: line.trim() };
  },
  *write(rows) {
    for (const row of rows) yield `${row.get('line')?.text}`;
  },
});

// @ts-expect-error A registration declares its policy.
defineFunction({ name: 'f', summary: 'F.', parameters: [], call: () => 1 });
defineFunction({ ...usual, parameters: [], async: true, call: async () => 1 });
// @ts-expect-error Other calls are synchronous.
defineFunction({ ...usual, parameters: [], call: async () => 1 });
// @ts-expect-error An integer is a bigint.
defineFunction({ ...usual, parameters: [{ name: 'x', type: 'integer' }], call: (x: number) => x });
// @ts-expect-error There is no such type.
defineFunction({ ...usual, parameters: [{ name: 'x', type: 'number' }], call: () => 1 });

interface Order {
  readonly net: string;
  readonly discount?: number;
}
declare const specs: Interpreter;
declare const order: Order;
declare const loose: Record<string, number>;
for (const formula of [specs.compile('net')]) use(formula.evaluate(order), formula.evaluate(), formula.evaluate({}));
use(specs.evaluate('net', order), specs.explain('net', order), specs.evaluate('net', loose));
use(specs.evaluate('net', new Map([['net', 1]])), specs.evaluate('net', { net: 1n, member: true }));
specs.evaluate('net', { net: new Date(), order, orders: [order], customer: { tier: null } });
// @ts-expect-error A function is no variable.
specs.evaluate('net', { net: () => 1 });
// @ts-expect-error Variables have names.
specs.evaluate('net', '5');
