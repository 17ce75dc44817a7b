import test from 'ava';
import { fitsInteger, hash, max, Real, saturate } from 'exact-specs/numbers';

/** Listens as another copy of the package would. */
function heard(action) {
  const watch = globalThis[Symbol.for('exact-specs.watch')];
  const kinds = [];
  watch.listener = (kind) => kinds.push(kind);
  action();
  watch.listener = undefined;
  return kinds.join(' ');
}

test('the listener hears of floats, rounded text and guesses, but not of the library’s own', (t) => {
  const hiddenOne = Real.define('one', (bits) => 1n << BigInt(bits));
  const root = Real.from(2).sqrt();
  const rows = [
    [() => Real.from(0.375).toNumber(), 'float'],
    [() => root.mul(root).toNumber(), 'float'],
    [() => Real.from(2n ** 80n).toFloat32(), 'float'],
    [() => Real.from(0.1).toNumber(), 'float rounded-float'],
    [() => Real.from(2 ** 24 + 1).toFloat32(), 'float rounded-float'],
    [() => Real.from(10n ** 16n + 1n).toNumber(), 'float rounded-float'],
    [() => Real.from('1e400').toNumber(), 'float rounded-float'],
    [() => hiddenOne.toNumber(), 'float rounded-float'],
    [() => `${root}`, 'rounded-text'],
    [() => hiddenOne.guessCompare(1), 'guess'],
    [() => [`${Real.from(0.1)}`, root.guessCompare(1), root.print(), hiddenOne.compare(1)], ''],
    [() => [hash(root), max(hiddenOne, 1), saturate(hiddenOne.mul(255), 'uint8'), fitsInteger(root, 'int8')], ''],
  ];
  for (const [action, kinds] of rows) t.is(heard(action), kinds, `${action}`);
});
