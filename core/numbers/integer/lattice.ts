// Lattice reduction, which suggests relations among numbers. No proof rests on what it finds.
import type { Budget } from '../limits.js';
import { absolute, bitLength } from './bits.js';
import { productCost } from './cost.js';

export type Vector = readonly bigint[];

export const dot = (a: Vector, b: Vector): bigint => a.reduce((total, each, i) => total + each * b[i], 0n);

/**
 * Short vectors that span the same lattice as these independent ones, by the algorithm of Lenstra, Lenstra and Lovász
 * in de Weger's whole numbers. `volumes[k]` is the Gram determinant of the first k rows, and `parts[k][j]` is the
 * Gram-Schmidt coefficient times `volumes[j + 1]`. Each swap lowers a volume by a quarter, so the loop ends.
 */
export function reduceLattice(vectors: readonly Vector[], budget: Budget): Vector[] {
  const rows = [...vectors];
  const volumes = [1n];
  const parts = rows.map((): bigint[] => []);
  rows.forEach((row, k) => {
    for (let j = 0; j <= k; j++) {
      let part = dot(row, rows[j]);
      for (let i = 0; i < j; i++) part = (volumes[i + 1] * part - parts[k][i] * parts[j][i]) / volumes[i];
      (j < k ? parts[k] : volumes).push(part);
    }
  });
  const cost = 4 * rows.length * (10 + productCost(bitLength(volumes[rows.length])));
  budget.charge(cost * rows.length ** 2);

  const shorten = (k: number, j: number): void => {
    const [part, volume] = [parts[k][j], volumes[j + 1]];
    if (2n * absolute(part) <= volume) return;
    const times = (2n * part + (part < 0n ? -volume : volume)) / (2n * volume);
    rows[k] = rows[k].map((each, i) => each - times * rows[j][i]);
    parts[k][j] -= times * volume;
    for (let i = 0; i < j; i++) parts[k][i] -= times * parts[j][i];
  };

  for (let k = 1; k < rows.length; budget.charge(cost)) {
    shorten(k, k - 1);
    const part = parts[k][k - 1];
    const swapped = (volumes[k - 1] * volumes[k + 1] + part * part) / volumes[k];
    if (4n * swapped >= 3n * volumes[k]) {
      for (let j = k - 2; j >= 0; j--) shorten(k, j);
      k++;
      continue;
    }
    [rows[k - 1], rows[k]] = [rows[k], rows[k - 1]];
    [parts[k - 1], parts[k]] = [parts[k].slice(0, -1), [...parts[k - 1], part]];
    for (const later of parts.slice(k + 1)) {
      const old = later[k];
      later[k] = (volumes[k + 1] * later[k - 1] - part * old) / volumes[k];
      later[k - 1] = (swapped * old + part * later[k]) / volumes[k + 1];
    }
    volumes[k] = swapped;
    k = Math.max(1, k - 1);
  }
  return rows;
}
