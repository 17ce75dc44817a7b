// The generated ledger: id, region, item, quantity, price and date, in order of date.
const REGIONS = ['north', 'south', 'east', 'west', 'central'];
const ITEMS = ['bolt', 'nut', 'washer', 'hinge', 'bracket', 'spring', 'gasket', 'rivet', 'anchor', 'clamp', 'bearing'];
const DAYS = Array.from({ length: 1000 }, (_, day) => new Date(Date.UTC(2023, 0, 1 + day)).toISOString().slice(0, 10));

/** A hash of the line's number, so that every run has the same ledger. */
function pick(index, salt, count) {
  const mixed = Math.imul(index + salt * 0x9e3779b1, 0x85ebca6b);
  return (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 8) % count;
}

const quantityOf = (index) => 1 + pick(index, 3, 99);
const centsOf = (index) => 1 + pick(index, 4, 99_999);

export function ledgerOf(bench, lines, { separator = ' ', accents = false, fixed = false } = {}) {
  return bench.file(`ledger-${lines}-${separator.charCodeAt(0)}-${accents}-${fixed}`, lines, (index) => {
    const item = ITEMS[pick(index, 2, ITEMS.length)] + (accents && index % 10 === 0 ? '-écroué' : '');
    const price = (centsOf(index) / 100).toFixed(2);
    const cells = [
      index + 1,
      REGIONS[pick(index, 1, 5)],
      item,
      quantityOf(index),
      price,
      DAYS[Math.floor((index / lines) * 1000)],
    ];
    return fixed ? cells.map((cell) => `${cell}`.padEnd(8)).join('') : cells.join(separator);
  });
}

/** The true total of quantity times price, from whole cents. */
export function totalOf(lines) {
  let cents = 0n;
  for (let index = 0; index < lines; index++) cents += BigInt(quantityOf(index) * centsOf(index));
  return `${cents / 100n}.${`${cents % 100n}`.padStart(2, '0')}`.replace(/\.?0*$/, '');
}

export const TOTAL = ['a: w4 . b: w5 . set #0+=a*b eof print #0 1 print exactness(#0) nw'];
