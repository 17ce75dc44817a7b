// A map and a set keyed by value: 2, 2.0, 4/2 and √2·√2 are one key. Both keep the order of insertion.
import { hash } from './equality.js';
import type { Budget } from './limits.js';
import { Real, type RealLike } from './real.js';

/** Keys that cannot be proved equal are different keys, unless they are the same object. */
export class RealMap<Value> implements Iterable<[Real, Value]> {
  /** By the first of the equal keys that was set. */
  private readonly inOrder = new Map<Real, Value>();
  private readonly byHash = new Map<number, Real[]>();

  constructor(entries: Iterable<readonly [RealLike, Value]> = []) {
    for (const [key, value] of entries) this.set(key, value);
  }

  get size(): number {
    return this.inOrder.size;
  }

  /** The key, the hash, the keys with that hash, and the one of them that equals it. */
  private find(key: RealLike, budget?: Budget): { number: Real; code: number; alike: Real[]; found: Real | undefined } {
    const number = Real.from(key, budget);
    const code = hash(number, budget);
    const alike = this.byHash.get(code) ?? [];
    const found = alike.find((each) => each === number || each.compare(number, budget) === 'equal');
    return { number, code, alike, found };
  }

  has(key: RealLike, budget?: Budget): boolean {
    return this.find(key, budget).found !== undefined;
  }

  get(key: RealLike, budget?: Budget): Value | undefined {
    const { found } = this.find(key, budget);
    return found && this.inOrder.get(found);
  }

  set(key: RealLike, value: Value, budget?: Budget): this {
    const { number, code, alike, found } = this.find(key, budget);
    if (found === undefined) this.byHash.set(code, alike.concat(number));
    this.inOrder.set(found ?? number, value);
    return this;
  }

  delete(key: RealLike, budget?: Budget): boolean {
    const { code, alike, found } = this.find(key, budget);
    if (found === undefined) return false;
    if (alike.length === 1) this.byHash.delete(code);
    else alike.splice(alike.indexOf(found), 1);
    return this.inOrder.delete(found);
  }

  clear(): void {
    this.inOrder.clear();
    this.byHash.clear();
  }

  keys(): IterableIterator<Real> {
    return this.inOrder.keys();
  }

  values(): IterableIterator<Value> {
    return this.inOrder.values();
  }

  [Symbol.iterator](): IterableIterator<[Real, Value]> {
    return this.inOrder.entries();
  }
}

/** Numbers that cannot be proved equal are different members, unless they are the same object. */
export class RealSet implements Iterable<Real> {
  private readonly members = new RealMap<true>();

  constructor(members: Iterable<RealLike> = []) {
    for (const member of members) this.add(member);
  }

  get size(): number {
    return this.members.size;
  }

  has(member: RealLike, budget?: Budget): boolean {
    return this.members.has(member, budget);
  }

  add(member: RealLike, budget?: Budget): this {
    this.members.set(member, true, budget);
    return this;
  }

  delete(member: RealLike, budget?: Budget): boolean {
    return this.members.delete(member, budget);
  }

  clear(): void {
    this.members.clear();
  }

  [Symbol.iterator](): IterableIterator<Real> {
    return this.members.keys();
  }
}
