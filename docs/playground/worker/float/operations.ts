// What JavaScript does for each of our operators and functions that has a plain counterpart in doubles.
type Operation = (...operands: number[]) => number | boolean | undefined;

/** The usual idiom, with halves away from zero as ours are. */
const round = (x: number, places = 0): number => (Math.sign(x) * Math.round(Math.abs(x) * 10 ** places)) / 10 ** places;
const factorial = (n: number): number => (n > 170 ? Infinity : n > 1 ? n * factorial(n - 1) : 1);
const RADIANS = Math.PI / 180;

/** The names, the numbers of operands, and the operation. */
const TABLE: readonly (readonly [string, readonly number[], Operation])[] = [
  ['+', [1, 2], (x, y = 0) => x + y],
  ['-', [1], (x) => -x],
  ['-', [2], (x, y) => x - y],
  ['*', [2], (x, y) => x * y],
  ['/', [2], (x, y) => x / y],
  ['^ ** pow', [2], Math.pow],
  ['%', [1], (x) => x / 100],
  ['% mod', [2], (x, y) => x % y],
  ['// quot', [2], (x, y) => Math.trunc(x / y)],
  ['== = ===', [2], (x, y) => x === y],
  ['!= !== <>', [2], (x, y) => x !== y],
  ['<', [2], (x, y) => x < y],
  ['<=', [2], (x, y) => x <= y],
  ['>', [2], (x, y) => x > y],
  ['>=', [2], (x, y) => x >= y],
  ['! not', [1], (x) => !x],
  ['abs', [1], Math.abs],
  ['sign', [1], Math.sign],
  ['floor', [1], Math.floor],
  ['ceil', [1], Math.ceil],
  ['round', [1, 2], round],
  ['min', [2, 3, 4, 5, 6], Math.min],
  ['max', [2, 3, 4, 5, 6], Math.max],
  ['sqrt', [1], Math.sqrt],
  ['cbrt', [1], Math.cbrt],
  ['exp', [1], Math.exp],
  ['log', [1], Math.log],
  ['log', [2], (x, base) => Math.log(x) / Math.log(base)],
  ['fact', [1], (n) => (Number.isInteger(n) && n >= 0 ? factorial(n) : undefined)],
  ['pi', [0], () => Math.PI],
  ['sin', [1], Math.sin],
  ['cos', [1], Math.cos],
  ['tan', [1], Math.tan],
  ['arcsin', [1], Math.asin],
  ['arccos', [1], Math.acos],
  ['arctan', [1], Math.atan],
  ['dsin', [1], (x) => Math.sin(x * RADIANS)],
  ['dcos', [1], (x) => Math.cos(x * RADIANS)],
  ['dtan', [1], (x) => Math.tan(x * RADIANS)],
  ['arcdsin', [1], (x) => Math.asin(x) / RADIANS],
  ['arcdcos', [1], (x) => Math.acos(x) / RADIANS],
  ['arcdtan', [1], (x) => Math.atan(x) / RADIANS],
];

export const operationFor = (name: string, count: number): Operation | undefined =>
  TABLE.find(([names, counts]) => counts.includes(count) && names.split(' ').includes(name))?.[2];

const sum = (items: readonly number[]): number => items.reduce((total, item) => total + item, 0);

export const AGGREGATES: ReadonlyMap<string, (items: readonly number[]) => number> = new Map([
  ['sum', sum],
  ['average', (items) => sum(items) / items.length],
  ['product', (items) => items.reduce((total, item) => total * item, 1)],
]);
