// The playground, built and used in Chromium. `npm run test:playground` runs this.
/* global document, DataTransfer, DragEvent, ClipboardEvent, getComputedStyle */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'ava';
import { createInterpreter } from '../../dist/index.js';
import { buildPlayground, servePlayground } from '../../scripts/playground-site.js';
import { rowOf, workbookOf } from '../formats/workbooks.js';
import { launch, Visitor } from './visitor.js';

const SALES = 'region,qty,price\nnorth,1,0.10\nsouth,2,4.10\nnorth,2,0.10\nsouth,5,1\n';
const ENDLESS = 'f := n => n < 2 ? n : f(n - 1) + f(n - 2); f(90)';

const folder = mkdtempSync(join(tmpdir(), 'specs-playground-'));
let browser, site, user, page;

test.before(async () => {
  await buildPlayground(folder);
  browser = await launch();
  site = await servePlayground(folder, 0);
  user = await Visitor.arrive(browser, site.address, { permissions: ['clipboard-read', 'clipboard-write'] });
  page = user.page;
});

test.afterEach((t) => t.deepEqual(user.complaints.splice(0), []));

test.after.always(async () => {
  await browser?.close();
  site?.server.close();
  rmSync(folder, { recursive: true });
});

async function visit(t, address, options) {
  const visitor = await Visitor.arrive(browser, address, options);
  t.teardown(() => visitor.page.context().close());
  return visitor;
}

test('each example shows its point at one click', async (t) => {
  const points = {
    'Spending by category': /Groceries407\.6/,
    '0.1 + 0.2': /0\.3This is the true value.*0\.30000000000000004/,
    'The missing cent': /Off by about 0\.01/,
    'Roots that cancel': /exact0This.*e-16/,
    'Running balance': /Salary3120\.403370\.4/,
    'Which is the month?': /could be 2026-04-03 or 2026-03-04/,
    'A report in columns': /2026-03-02 {2}City Transit +86 +28\.66666666666667/,
  };
  t.deepEqual(await user.texts('#examples button'), Object.keys(points));
  for (const [title, point] of Object.entries(points)) {
    await user.click(title);
    t.regex(await user.text('#result'), point);
  }
});

test('a formula stands beside what floating point gives, where it has a counterpart', async (t) => {
  for (const [formula, ...expected] of [
    ['0.1 * 3 == 0.3', '✓exact', 'true', 'false', 'The wrong answer.'],
    ['1/3', '≈rounded', '0.333333333333333', '0.3333333333333333', 'As near as a double can get.'],
    ['2^53 + 1', '✓exact', '9007199254740993', '9007199254740992', 'Off by about 1.'],
    ['2^64', '✓exact', '18446744073709551616', '18446744073709552000', 'The same number, this time.'],
    ['sum(sequence(1, 10), 0.1)', '✓exact', '1', '0.9999999999999999', 'Off by about 1e-16.'],
    ['f := x => x * 10^400; f(1) / f(2)', '✓exact', '0.5', 'NaN', 'No number at all.'],
    ['3 > 2 > 1', '✓exact', 'true', 'true', 'The same, this time.'],
    ["length('abc') + 0.1", '✓exact', '3.1'],
    ['1 != 2 == 1', '✓exact', 'false', 'false', 'The same, this time.'],
    ['round(fact(2.5))', '✓exact', '3'],
    ['floor(rand())', '~approximate', '0'],
  ]) {
    await user.write('formula', formula);
    t.deepEqual(await user.texts('.ours .badge, .digits, .float .hint'), expected, formula);
  }
});

test('the editor completes, gives help and marks an error in place', async (t) => {
  await user.open('prices.csv', 'Unit Price,qty\n2.50,4\n');
  await user.write('query', 'sum(qty * nope)');
  t.is(await user.text('.cm-lintRange-error'), 'nope');
  await page.keyboard.press('ControlOrMeta+a');
  for (const [typed, offered] of [
    ['avera', 'average'],
    ['Unit', 'Unit Price'],
  ]) {
    await page.keyboard.type(typed);
    await page.getByRole('option', { name: offered }).first().click();
  }
  await user.wait();
  t.is(await user.text('.cm-content'), 'average(`Unit Price`)');
  t.regex(await user.text('#help'), /^average\(.*mean/);
  t.deepEqual([await user.text('.digits'), await user.text('.cm-lintRange-error')], ['2.5', '']);
});

test('a grouped result has a chart, and a picked value has its own reason and steps', async (t) => {
  await user.open('sales.csv', SALES);
  await user.write(
    'query',
    'group(region, {n: sum(qty), mean: sum(qty * price) / sum(qty)}) |> extend({twice: 2*mean})',
  );
  t.deepEqual(await user.rows(), [
    'region|n|mean|twice',
    'north|3|0.1|0.2',
    'south|7|1.88571428571429|3.77142857142857',
  ]);
  const [north, south] = await page.$$eval('.bar', (bars) => bars.map((bar) => bar.offsetWidth));
  t.is(Math.round((7 * north) / south), 3);
  t.is(await page.locator('#view td').getByRole('img', { name: 'rounded' }).count(), 2);
  await page.focus('#view td');
  for (const key of ['ArrowDown', 'End', 'Enter']) await page.keyboard.press(key);
  await user.wait();
  t.regex(await user.text('#inspector'), /has more digits than are printed.*132\/35/);
  t.deepEqual(await user.texts('.steps .value'), [
    '13.2',
    '7',
    '1.88571428571429',
    '1.88571428571429',
    '3.77142857142857',
  ]);
  t.is(await user.text('.steps .cause .expression code'), 'sum(qty * price) / sum(qty)');
  await user.write('query', 'map({region, qty})');
  t.is(await page.locator('.chart').count(), 0);
});

test('a specification runs over a table or over lines, and marks what is not exact', async (t) => {
  for (const [name, content, specification] of [
    ['a.csv', 'k;n\né;1,5\n', "f1 1 print 'n/7' nw"],
    ['b.json', '[{"k": "é", "n": 1.5}]', "f1 1 print 'n/7' nw"],
    ['c.txt', 'é 1.5\n', "w1 1 print 'word(2)/7' nw"],
  ]) {
    await user.open(name, content);
    await user.write('specification', specification);
    t.is(await user.text('.records'), 'é 0.214285714285714\n', name);
  }
  await user.click('0.214285714285714, rounded');
  t.regex(await user.text('#inspector'), /True value3\/14.*word\(2\)1\.5/);
  t.is(`${(await user.download('text')).content}`, 'é 0.214285714285714\n');
});

test('a result downloads in every format, and the workbook opens again', async (t) => {
  await user.open('more-sales.csv', SALES);
  const query = 'group(region, {total: sum(qty * price)})';
  await user.write('query', query);
  const specs = createInterpreter({ operators: 'familiar' });
  const result = specs.query(query, specs.read('csv', SALES));
  const formats = specs.formats().filter(({ writes }) => writes);
  t.deepEqual(
    await user.texts('#download-format option'),
    formats.map(({ name }) => name),
  );
  for (const { name } of formats.filter(({ name }) => name !== 'xlsx'))
    t.is(`${(await user.download(name)).content}`, specs.write(name, result));
  const { name, content } = await user.download('xlsx');
  await user.open(name, content);
  await user.write('query', 'sum(total)');
  t.deepEqual([name, await user.text('.digits')], ['result.xlsx', '13.5']);
});

test('data can be dropped or pasted, and a file dropped on the editor is not taken for text', async (t) => {
  await user.write('query', 'sum(n)');
  await page.$eval('.cm-content', (editor) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['{"n": 0.1}\n{"n": 0.2}\n'], 'dropped.jsonl'));
    editor.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, composed: true, cancelable: true }));
  });
  await user.waitForFile('dropped.jsonl');
  t.deepEqual([await user.text('.cm-content'), await user.text('.digits')], ['sum(n)', '0.3']);
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'k\tn\na\t4\nb\t5\n');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await user.waitForFile('pasted data');
  t.is(await user.text('.digits'), '9');
  await user.click('Paste');
  await page.fill('#pasted', '[{"n": 12345678901234567890.1}]');
  await user.click('Use this data');
  t.is(await user.text('.digits'), '12345678901234567890.1');
  await user.click('Running balance');
  await user.click('Go back to pasted data');
  t.is(await user.text('#file-summary'), 'pasted data 1 row');
});

test('each doubt about a file comes with the control that settles it', async (t) => {
  for (const [index, [content, query, label, choice, answer]] of [
    ['k,n\na,1\nb,2\nTotal,3\n', 'sum(n)', 'Rows of totals', 'Leave them out', '3'],
    ['k,n,m\na,1,0\nb,2\nc,3,0\n', 'sum(n)', 'Short rows', 'Fill with blanks', '6'],
    ['k,n\na,1\nb\n', 'count()', 'Short rows', 'Fill with blanks', '2'],
    [Buffer.from('k,n\ncaf\xe9,1\n', 'latin1'), 'first(k)', 'Encoding', 'Western: windows-1252', 'café'],
    ['k,n\na,03/04/2026\n', 'sum(month(n))', 'Dates', 'Day first', '4'],
    ['k,n\na,1.500\nb,"2,25"\n', 'sum(n)', 'Numbers', '1.234,56', '1502.25'],
  ].entries()) {
    await user.open(`doubt${index}.csv`, content);
    await user.write('query', query);
    await page.locator('.notice').getByLabel(label).selectOption(choice);
    await user.wait();
    t.deepEqual(await user.texts('.notice, .digits'), [answer], label);
  }
});

test('any sheet of a workbook can be chosen', async (t) => {
  const sheetOf = (number) => rowOf('n') + rowOf(number);
  await user.write('query', 'sum(n)');
  await user.open('book.xlsx', workbookOf({ sheets: { May: sheetOf(1), "Bob's": sheetOf(2), July: sheetOf(3) } }));
  await page.locator('#sheets').getByLabel('Sheet').selectOption("Bob's");
  await user.wait();
  t.deepEqual(await user.texts('.digits, #sheets option'), ['2', 'May', "Bob's", 'July']);
});

test('a cell that holds HTML stays text, wherever it is shown', async (t) => {
  const html = '<img src=x onerror=alert(1)>';
  await user.open('<b>name.csv', `<b>key</b>,n\n${html},1\n`);
  await user.write('query', 'group(`<b>key</b>`, {n: sum(n)})');
  await page.click('#view td');
  await user.wait();
  t.deepEqual(
    await user.texts('.label, #view td:first-child, #inspector h3 code, #preview td:first-child'),
    Array(4).fill(html),
  );
  await user.write('query', 'sum(`<b>key</b>`)');
  t.true((await user.text('#problems')).includes(html));
  t.is(await page.locator('main img, main b').count(), 0);
});

test('100,000 rows are totalled, and shown a page at a time', async (t) => {
  const rows = Array.from({ length: 100_000 }, (_, index) => `${index + 1},r${index % 4},0.10\n`);
  await user.write('query', 'group(region, {total: sum(price)}) |> take(1)');
  await user.open('large.csv', `id,region,price\n${rows.join('')}`);
  t.deepEqual(await user.rows(), ['region|total', 'r0|2500']);
  await user.write('query', 'rows');
  await user.click('Next');
  t.like(await user.rows(), { length: 51, 1: '51|r2|0.10' });
  t.regex(await user.text('#status'), /^100,000 rows/);
  await user.click('Remove the data');
});

test('endless work can be stopped, or typed over, and needs no network for that', async (t) => {
  await page.context().setOffline(true);
  await user.write('formula', '9^9^9');
  t.regex(await user.text('#problems'), /the limit 'digits'/);
  await user.startWriting('formula', ENDLESS);
  await user.click('Stop');
  t.is(await user.text('#status'), 'Stopped');
  await page.click('text=Run again');
  await page.waitForSelector('#stop');
  await user.write('formula', '6 * 7');
  t.is(await user.text('.ours .digits'), '42');
  await page.context().setOffline(false);
});

test('a function set can be switched off, and a link holds that and the text, but no data', async (t) => {
  await user.open('secret.csv', 'secret\n271828\n');
  await user.write('formula', "sqrt(4) + length('é & #')");
  await user.click('Functions');
  await user.click('The set math', 'switch');
  await page.keyboard.press('Escape');
  t.regex(await user.text('#problems'), /sqrt.*math/);
  await user.click('Share');
  await user.click('Copy link');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.keyboard.press('Escape');
  t.deepEqual([...new URLSearchParams(new URL(link).hash.slice(1)).keys()], ['formula', 'off']);
  const friend = await visit(t, link);
  t.deepEqual(await friend.texts('#file-summary'), ['']);
  await friend.click('Choose function sets');
  await friend.click('The set math', 'switch');
  t.is(await friend.text('.digits'), '7');
});

test('through all of that, the page asked for its own files alone, and stored nothing', async (t) => {
  const files = ['', 'icon.svg', 'page.js', 'style.css'].map((file) => site.address + file);
  t.deepEqual([...new Set(user.requests)].sort(), files);
  t.deepEqual(await page.context().storageState({ indexedDB: true }), { cookies: [], origins: [] });
  t.regex(await user.text('.privacy'), /never leave this browser/);
});

test('the policy is in the page, and binds the worker too', async (t) => {
  const policy = await page.getAttribute('meta[http-equiv=Content-Security-Policy]', 'content');
  t.regex(policy, /^default-src 'none';/);
  t.notRegex(policy, /unsafe|http|\*|connect-src/);
  const probe = await visit(t, site.address);
  const ownIcon = (address) =>
    fetch(address).then(
      () => 'fetched',
      () => 'refused',
    );
  for (const place of [probe.page, ...probe.page.workers()])
    t.is(await place.evaluate(ownIcon, `${site.address}icon.svg`), 'refused');
  t.is(probe.page.workers().length, 1);
});

test('it works on a host that adds a policy of its own', async (t) => {
  const strict = await servePlayground(folder, 0, { 'Content-Security-Policy': "default-src 'self'" });
  t.teardown(() => strict.server.close());
  t.regex(await (await visit(t, strict.address)).text('#view'), /Groceries407\.6/);
});

test('the bundles carry the licences of what they inline', (t) => {
  t.regex(readFileSync(join(folder, 'page.js'), 'utf8'), /\n@codemirror\/view \d[^]*Permission is hereby granted/);
  t.regex(readFileSync(join(folder, 'worker.js'), 'utf8'), /\nsaxes \d.*\n\nThe ISC License/);
});

test('Tab leads through the whole page, and the editor does not trap it', async (t) => {
  const visitor = await visit(t, site.address);
  const stops = [];
  for (let count = 0; count < 30 && stops.at(-1) !== 'settings-summary'; count++) {
    await visitor.page.keyboard.press('Tab');
    stops.push(await visitor.page.evaluate(() => document.activeElement.id || document.activeElement.localName));
  }
  t.regex(
    stops.join(' '),
    /share (button )+input editor download-format download select td pick paste remove div settings-summary$/,
  );
});

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 360],
]) {
  test(`axe finds no barrier, and nothing overflows: ${colorScheme}, ${width} wide`, async (t) => {
    const visitor = await visit(t, site.address, { colorScheme, viewport: { width, height: 800 } });
    const { page } = visitor;
    const check = async () => {
      await visitor.wait();
      t.deepEqual(await visitor.barriers(), []);
      t.is(await page.evaluate(() => document.documentElement.scrollWidth), width);
    };
    await page.click('#view td.rounded');
    await page.click('#settings-summary');
    await check();
    await page.click('#settings-summary');
    for (const title of ['Which is the month?', 'A report in columns', '0.1 + 0.2', 'Functions']) {
      await visitor.click(title);
      await check();
    }
    await page.keyboard.press('Escape');
    const isLight = () => page.evaluate(() => /\(2\d\d,/.test(getComputedStyle(document.body).backgroundColor));
    t.is(await isLight(), colorScheme === 'light');
    await visitor.click('Dark theme');
    t.is(await isLight(), colorScheme !== 'light');
    t.deepEqual(visitor.complaints, []);
  });
}
