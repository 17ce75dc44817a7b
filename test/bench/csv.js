// Totalling price × quantity over a CSV file beside Miller, and how the time grows with each of the file's sizes.
import { ok, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';

const ITEMS = ['washer', '"Nut, brass"', 'hinge', '"6"" bolt"', 'screw', 'café table', 'rivet'];
const TOTAL = ['set', '#0+=price*qty', 'eof', 'print', '#0', '1'];
const MOST_MEBIBYTES = 100;
const MOST_GROWTH = 12;

const centsOf = (row) => (row * 7919) % 100_000;
const quantityOf = (row) => 1 + (row % 23);

/** A file of orders, each with `columns` more cells of `length` characters before its price. */
function orders(bench, { rows, columns = 0, length = 1 }) {
  const names = Array.from({ length: columns }, (_, column) => `note${column},`).join('');
  const notes = `${'x'.repeat(length)},`.repeat(columns);
  const line = (row) => `${row},${ITEMS[row % 7]},${notes}${(centsOf(row) / 100).toFixed(2)},${quantityOf(row)}`;
  const name = `orders-${rows}-${columns}-${length}.csv`;
  return bench.file(name, rows + 1, (row) => (row === 0 ? `id,item,${names}price,qty` : line(row)));
}

function checkTotal(output, rows) {
  let cents = 0;
  for (let row = 1; row <= rows; row++) cents += centsOf(row) * quantityOf(row);
  strictEqual(readFileSync(output, 'utf8'), `${cents / 100}\n`);
}

export default function (bench) {
  const scaled = (rows) => Math.ceil(rows * bench.scale);
  const total = (shape) => bench.specs('--csv', '-i', orders(bench, shape), ...TOTAL);

  const job = 'total of price x quantity';
  if (bench.wants(job)) {
    const shape = { rows: scaled(1_000_000) };
    const program = '@total += $price * $qty; end { print @total }';
    bench.compare(job, {
      ours: total(shape),
      peers: {
        Miller: ['mlr', '--icsv', '--ojson', 'put', '-q', `begin { @total = 0 } ${program}`, orders(bench, shape)],
      },
      targets: { Miller: 0.5 },
      check(output) {
        checkTotal(output, shape.rows);
        const { mebibytes = 0 } = bench.run(total(shape));
        ok(mebibytes < MOST_MEBIBYTES, `it took ${mebibytes} MiB`);
      },
    });
  }

  const smallShapes = {
    rows: { rows: scaled(500_000) },
    columns: { rows: scaled(2_000), columns: 2_000 },
    length: { rows: scaled(10), columns: 1, length: 1_000_000 },
  };
  for (const [size, small] of Object.entries(smallShapes)) {
    const title = `ten times the ${size}`;
    if (!bench.wants(title)) continue;
    const large = { ...small, [size]: 10 * small[size] };
    bench.compare(title, {
      ours: total(large),
      peers: { 'a tenth': total(small) },
      targets: { 'a tenth': MOST_GROWTH },
      check: (output) => checkTotal(output, large.rows),
    });
  }
}
