// Queries over five million rows beside the DuckDB command, whose columns are declared so that it is exact too.
// DUCKDB names that command if it is not on the path.
import { ok, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { discounts, quotedSales, rates, sales, salesAsJsonLines, salesByCustomer } from './queries-data.js';

const DUCKDB = process.env.DUCKDB ?? 'duckdb';
const MOST_MEBIBYTES = 200;
const TYPES = {
  id: 'BIGINT',
  region: 'VARCHAR',
  item: 'VARCHAR',
  qty: 'INTEGER',
  price: 'DECIMAL(12,2)',
  date: 'DATE',
};

const declared = (types) => `columns = {${Object.entries(types).map(([name, type]) => `${name}: '${type}'`)}}`;
const csv = (file, types = TYPES) => `read_csv('${file}', header = true, ${declared(types)})`;

/** The lines of a result, with no zeros after the last decimal of a number. */
function linesOf(file, isOrdered) {
  const text = readFileSync(file, 'latin1').replace(/(\.\d*?)0+(?=[,\n])/g, '$1');
  const lines = text.replace(/\.(?=[,\n])/g, '').split('\n');
  return (isOrdered ? lines : lines.sort()).join('\n');
}

function jobsOf(bench) {
  const rows = Math.ceil(5_000_000 * bench.scale);
  const all = () => sales(bench, rows);
  const total = 'sum(qty * price)';
  const { id, ...others } = TYPES;
  const byCustomer = { customer: 'VARCHAR', ...others };
  const joining = (count) => ({
    file: () => salesByCustomer(bench, rows, count),
    words: () => ['--table', `discounts=${discounts(bench, count)}`],
    query: 'join(discounts, customer) |> sum(qty * price * discount)',
    sql: (file) => `select sum(qty * price * discount) from ${csv(file, byCustomer)}
      join ${csv(discounts(bench, count), { customer: 'VARCHAR', discount: 'DECIMAL(4,2)' })} using (customer)`,
    isValue: true,
    holds: true,
  });
  const ofMillionGroups = (summary, columns) => ({
    target: 1.5,
    file: () => salesByCustomer(bench, rows),
    query: `group(customer, {${summary}})`,
    sql: (file) => `select customer, ${columns} from ${csv(file, byCustomer)} group by 1`,
    holds: true,
  });
  return {
    total: { target: 0.7, file: all, query: total, sql: (file) => `select ${total} from ${csv(file)}`, isValue: true },
    'total of products past 2^53': {
      target: 0.7,
      file: all,
      query: 'sum(qty * price * 1.123456 * 0.987654)',
      sql: (file) => `select sum(qty * price::DECIMAL(20,2) * 1.123456 * 0.987654) from ${csv(file)}`,
      isValue: true,
    },
    'total by region': {
      target: 0.7,
      file: all,
      query: `group(region, {total: ${total}})`,
      sql: (file) => `select region, ${total} as total from ${csv(file)} group by 1`,
    },
    'total by month': {
      target: 0.7,
      file: all,
      query: `group({month: yearmonth(date)}, {total: ${total}})`,
      sql: (file) => `select strftime(month, '%Y-%m') as month, total from
        (select date_trunc('month', date) as month, ${total} as total from ${csv(file)} group by 1)`,
    },
    'filter and write': {
      target: 1,
      file: all,
      query: "where(qty > 50 and region != 'west')",
      sql: (file) => `select * from ${csv(file)} where qty > 50 and region != 'west'`,
      isOrdered: true,
    },
    'compute a column and write': {
      target: 1,
      file: all,
      query: 'extend({total: qty * price})',
      sql: (file) => `select *, qty * price as total from ${csv(file)}`,
      isOrdered: true,
    },
    'top ten': {
      target: 1,
      file: all,
      query: 'sort(desc(qty * price), id) |> take(10)',
      sql: (file) => `select * from ${csv(file)} order by qty * price desc, id limit 10`,
      isOrdered: true,
    },
    'top ten thousand': {
      target: 1,
      file: all,
      query: 'sort(desc(qty * price), id) |> take(10000)',
      sql: (file) => `select * from ${csv(file)} order by qty * price desc, id limit 10000`,
      isOrdered: true,
    },
    'join 5,000 rows and total': { ...joining(5000), target: 1 },
    'join 50,000 rows and total': joining(50_000),
    'join and total': {
      target: 1,
      file: all,
      words: () => ['--table', `rates=${rates(bench)}`],
      query: 'join(rates, item) |> sum(qty * price * rate)',
      sql: (file) => `select sum(qty * price * rate) from ${csv(file)}
        join ${csv(rates(bench), { item: 'VARCHAR', rate: 'DECIMAL(4,2)' })} using (item)`,
      isValue: true,
    },
    'total of quoted cells': {
      target: 1,
      file: () => quotedSales(bench, rows),
      query: total,
      sql: (file) => `select sum(qty * replace(replace(price, '$', ''), ',', '')::DECIMAL(12,2))
        from ${csv(file, { ...TYPES, price: 'VARCHAR' })}`,
      isValue: true,
    },
    'total of JSON Lines': {
      target: 1,
      file: () => salesAsJsonLines(bench, rows),
      query: total,
      sql: (file) =>
        `select ${total} from read_json('${file}', format = 'newline_delimited', ${declared({ id, ...others })})`,
      isValue: true,
    },
    'filter and count': {
      file: all,
      query: 'where(qty > 50) |> count()',
      sql: (file) => `select count(*) from ${csv(file)} where qty > 50`,
      isValue: true,
    },
    'latest date by region': {
      file: all,
      query: 'group(region, {latest: max(date)})',
      sql: (file) => `select region, max(date) as latest from ${csv(file)} group by 1`,
    },
    'median by region': {
      file: all,
      query: 'group(region, {middle: median(qty)})',
      sql: (file) => `select region, median(qty) as middle from ${csv(file)} group by 1`,
      holds: true,
    },
    'pivot by item and region': {
      file: all,
      query: `pivot(item, region, ${total}) |> map({item, north, south, east, west, central})`,
      sql: (file) => `pivot ${csv(file)} on region in ('north', 'south', 'east', 'west', 'central')
        using ${total} group by item`,
    },
    'a million unique keys': {
      target: 1.5,
      file: () => salesByCustomer(bench, rows),
      query: 'unique(customer) |> count()',
      sql: (file) => `select count(distinct customer) from ${csv(file, byCustomer)}`,
      isValue: true,
      holds: true,
    },
    'a million different values': {
      file: () => salesByCustomer(bench, rows),
      query: 'distinct(customer)',
      sql: (file) => `select count(distinct customer) from ${csv(file, byCustomer)}`,
      isValue: true,
      holds: true,
    },
    'a million groups': ofMillionGroups(`total: ${total}`, `${total} as total`),
    'the latest date of a million groups': ofMillionGroups('latest: max(date)', 'max(date) as latest'),
    'the median of a million groups': ofMillionGroups('middle: median(qty)', 'median(qty) as middle'),
    'the different items of a million groups': ofMillionGroups(
      'items: distinct(item)',
      'count(distinct item) as items',
    ),
    'four aggregates of a million groups': ofMillionGroups(
      `n: count(), total: ${total}, least: min(price), since: min(date)`,
      `count(*) as n, ${total} as total, min(price) as least, min(date) as since`,
    ),
    'sort a million rows and write': {
      target: 1.5,
      file: () => sales(bench, Math.ceil(rows / 5)),
      query: 'sort(price, id)',
      sql: (file) => `select * from ${csv(file)} order by price, id`,
      isOrdered: true,
      holds: true,
    },
    'sort a million rows by date and write': {
      target: 1.5,
      file: () => sales(bench, Math.ceil(rows / 5)),
      query: 'sort(date, id)',
      sql: (file) => `select * from ${csv(file)} order by date, id`,
      isOrdered: true,
      holds: true,
    },
    'sort a million rows by a code and write': {
      target: 1.5,
      file: () => salesByCustomer(bench, Math.ceil(rows / 5)),
      query: 'sort(customer, price, date)',
      sql: (file) => `select * from ${csv(file, byCustomer)} order by customer, price, date`,
      isOrdered: true,
      holds: true,
    },
    'sort a million rows by six keys and write': {
      target: 1.5,
      file: () => salesByCustomer(bench, Math.ceil(rows / 5)),
      query: 'sort(customer, date, price, qty, item, region)',
      sql: (file) => `select * from ${csv(file, byCustomer)} order by customer, date, price, qty, item, region`,
      isOrdered: true,
      holds: true,
    },
    'a running total': {
      file: all,
      query: `extend({balance: running(${total})})`,
      sql: (file) => `select *, ${total} over (rows unbounded preceding) as balance from ${csv(file)}`,
      isOrdered: true,
    },
  };
}

export default function (bench) {
  for (const [name, job] of Object.entries(jobsOf(bench))) {
    if (!bench.wants(name)) continue;
    const file = job.file();
    const ours = bench.specs('-q', job.query, ...(job.words?.() ?? []), file);
    const copy = `copy (${job.sql(file)}) to '/dev/stdout' (format csv, header ${!job.isValue})`;
    bench.compare(name, {
      ours,
      peers: { DuckDB: [DUCKDB, '-c', copy] },
      targets: job.target && { DuckDB: job.target },
      check(output, { DuckDB }) {
        if (DuckDB)
          ok(linesOf(output, job.isOrdered) === linesOf(DuckDB, job.isOrdered), `${name}: the answers differ`);
        const { mebibytes = 0 } = job.holds ? {} : bench.run(ours);
        ok(mebibytes < MOST_MEBIBYTES, `${name} took ${mebibytes} MiB`);
      },
    });
  }

  bench.compare('a query of ten rows', {
    ours: bench.specs('-q', 'group(region, {total: sum(qty * price)}) |> count()', sales(bench, 10)),
    peers: { 'node -e 0': [process.execPath, '-e', '0'] },
    targets: { 'node -e 0': 2 },
    check: (output) => strictEqual(readFileSync(output, 'utf8'), '5\n'),
  });
}
