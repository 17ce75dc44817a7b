// What a call costs: a plugin's function beside the same one built in, and a Python one beside a bare pipe.
import { equal, ok } from 'node:assert';
import { spawn } from 'node:child_process';
import { readFileSync, readSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { createInterpreter, pythonPlugin, standardPlugins } from 'exact-specs/node';

const PLUGIN = `export default {
  name: 'twin',
  apply(host) {
    host.hooks.functions.tap('twin', (registry) => {
      const twin = {
        name: 'twin',
        summary: 'Gives the absolute value of x, as abs does.',
        parameters: [{ name: 'x', type: 'real' }],
        exactness: 'input-dependent',
        call(x) {
          return x.abs(this.budget);
        },
      };
      const kernel = {
        columns(x) {
          const [{ units, scale }, sizes] = [x.decimals(), this.units()];
          for (let row = 0; row < sizes.length; row++) sizes[row] = Math.abs(units[row]);
          return { units: sizes, scale };
        },
      };
      registry.register(twin);
      registry.register({ ...twin, name: 'batched', pure: true, kernel });
    });
  },
};`;

const FUNCTIONS = `
def same(x): return x
def declared(x): return x
declared.exactness = "input-dependent"
def batched(x): return x
batched.pure = True
`;

const ECHO = `
import os
while message := os.read(3, 65536): os.write(3, message)
`;

/** The two take the same path, so all that the target allows for is noise. */
const SAME_COST = 1.05;
const BATCH = 20;

function comparePlugin(bench) {
  const job = 'a plugin function';
  if (!bench.wants(job)) return;
  const plugin = join(bench.folder, 'twin.mjs');
  writeFileSync(plugin, PLUGIN);
  const amounts = bench.file('signed', 5_000_000 * bench.scale, (index) => `${(index % 2001) - 1000}.25`);
  // All load the plugin, so that they differ only in the call.
  const calling = (name) => bench.specs('--plugin', plugin, '-i', amounts, 'a:', 'w1', '.', 'print', `${name}(a)`, '1');
  const check = (ours, peers) => {
    for (const output of Object.values(peers))
      ok(readFileSync(ours).equals(readFileSync(output)), 'the outputs differ');
  };
  bench.compare(`${job} that is not pure`, {
    ours: calling('twin'),
    peers: {
      'built in, a record at a time': ['env', 'SPECS_BATCH_BYTES=0', ...calling('abs')],
      'built in': calling('abs'),
    },
    targets: { 'built in, a record at a time': SAME_COST },
    check,
  });
  bench.compare(`${job} that has a kernel`, {
    ours: calling('batched'),
    peers: { 'built in': calling('abs') },
    targets: { 'built in': SAME_COST },
    check,
  });
}

/** A Python that only sends each message back, over the kind of pipe that the bridge uses. */
function barePipe(python) {
  const pipe = spawn(python, ['-c', ECHO], { stdio: ['ignore', 'inherit', 'inherit', 'pipe'] }).stdio[3];
  pipe._handle.setBlocking(true);
  const [descriptor, buffer] = [pipe._handle.fd, Buffer.alloc(64)];
  return {
    exchange(message) {
      writeSync(descriptor, message);
      return buffer.toString('utf8', 0, readSync(descriptor, buffer, 0, buffer.length, null));
    },
    close: () => pipe.destroy(),
  };
}

/** Of one call. The batches are short, so that most escape the other processes of the machine. */
function medianSeconds(work, batches) {
  const times = Array.from({ length: batches }, () => {
    const start = performance.now();
    for (let index = 0; index < BATCH; index++) work();
    return (performance.now() - start) / 1000 / BATCH;
  });
  return times.sort((a, b) => a - b)[batches >> 1];
}

function comparePython(bench) {
  const python = process.env.SPECS_PYTHON || 'python3';
  if (!bench.works(python, '-c', '')) return console.log(`  ${python} skipped`);
  const file = join(bench.folder, 'functions.py');
  writeFileSync(file, FUNCTIONS);
  const specs = createInterpreter({ plugins: [...standardPlugins, pythonPlugin({ files: [file] })] });
  const pipe = barePipe(python);
  const secondsEach = (work) => () => medianSeconds(work, Math.ceil(1000 * bench.scale));
  try {
    for (const [job, expression, text] of [
      ['a Python call with an integer', 'same(12345)', '12345'],
      ['a Python call with text', "same('twelve')", 'twelve'],
      ['a Python call with a float', 'same(123.45)', '123.45'],
      ['a Python call with a Fraction', 'declared(123.45)', '123.45'],
    ]) {
      if (!bench.wants(job)) continue;
      const formula = specs.compile(expression);
      equal(formula.evaluate().text, text);
      equal(pipe.exchange(text), text);
      bench.compare(job, {
        ours: secondsEach(() => formula.evaluate()),
        peers: { 'bare round trip': secondsEach(() => pipe.exchange(text)) },
        targets: { 'bare round trip': 2 },
      });
    }
    const job = 'a pure Python function in a query';
    if (!bench.wants(job)) return;
    const rows = bench.file('amounts.csv', 300_000 * bench.scale, (index) => (index ? `${index}.37` : 'amount'));
    const query = (name) => bench.specs('--python', file, '-q', `sum(${name}(+amount))`, rows);
    bench.compare(job, {
      ours: query('batched'),
      peers: { 'one call at a time': query('same') },
      targets: { 'one call at a time': 0.25 },
      check: (ours, peers) => equal(readFileSync(ours, 'utf8'), readFileSync(peers['one call at a time'], 'utf8')),
    });
  } finally {
    pipe.close();
    specs.dispose();
  }
}

export default function (bench) {
  comparePlugin(bench);
  comparePython(bench);
}
