// The generated sales table, in each of the forms that the query benchmark reads.
const REGIONS = ['north', 'south', 'east', 'west', 'central'];
const ITEMS = ['bolt', 'nut', 'washer', 'hinge', 'bracket', 'spring', 'gasket', 'rivet', 'anchor', 'clamp', 'bearing'];
const DAYS = Array.from({ length: 1000 }, (_, day) => new Date(Date.UTC(2023, 0, 1 + day)).toISOString().slice(0, 10));
const NAMES = ['id', 'region', 'item', 'qty', 'price', 'date'];

/** A hash of the row's number, so that every run has the same table. */
function pick(index, salt, count) {
  const mixed = Math.imul(index + salt * 0x9e3779b1, 0x85ebca6b);
  return (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 8) % count;
}

function sale(index, mostCents = 99_999) {
  const price = ((1 + pick(index, 4, mostCents)) / 100).toFixed(2);
  const [region, item] = [REGIONS[pick(index, 1, REGIONS.length)], ITEMS[pick(index, 2, ITEMS.length)]];
  return [index + 1, region, item, 1 + pick(index, 3, 99), price, DAYS[pick(index, 5, DAYS.length)]];
}

const table = (bench, name, rows, header, line) =>
  bench.file(`${rows}-${name}`, rows + 1, (index) => (index === 0 ? header : line(index - 1)));

export const sales = (bench, rows) => table(bench, 'sales.csv', rows, NAMES.join(), (index) => sale(index).join());

export function quotedSales(bench, rows) {
  const quoted = (cells) => `"${cells.join('","')}"`;
  return table(bench, 'quoted.csv', rows, quoted(NAMES), (index) => {
    const cells = sale(index, 499_999);
    return quoted(cells.with(4, `$${cells[4].replace(/(\d)(\d{3}\.)/, '$1,$2')}`));
  });
}

export function salesAsJsonLines(bench, rows) {
  return bench.file(`${rows}-sales.jsonl`, rows, (index) => {
    const [id, region, item, qty, price, date] = sale(index);
    return `{"id":${id},"region":"${region}","item":"${item}","qty":${qty},"price":${price},"date":"${date}"}`;
  });
}

export function salesByCustomer(bench, rows, customers = Math.ceil(rows / 5)) {
  const line = (index) => sale(index).with(0, `C${pick(index, 6, customers)}`);
  return table(bench, `${customers}-customers.csv`, rows, NAMES.with(0, 'customer').join(), (index) =>
    line(index).join(),
  );
}

export const rates = (bench) =>
  table(bench, 'rates.csv', ITEMS.length, 'item,rate', (index) => `${ITEMS[index]},${(1 + index / 50).toFixed(2)}`);

/** One row for each customer of `salesByCustomer`. */
export const discounts = (bench, count) =>
  table(
    bench,
    'discounts.csv',
    count,
    'customer,discount',
    (index) => `C${index},${(pick(index, 7, 30) / 100).toFixed(2)}`,
  );
