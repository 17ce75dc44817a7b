// Times our jobs beside their peers, in turn, and prints the ratios of the medians.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bin } from '../support.js';

const GNU_TIME = '/usr/bin/time';

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function shown(seconds) {
  const [size, unit] =
    seconds >= 1 ? [1, 's'] : seconds >= 1e-3 ? [1e3, 'ms'] : seconds >= 1e-6 ? [1e6, 'µs'] : [1e9, 'ns'];
  return `${(seconds * size).toPrecision(3)} ${unit}`;
}

export class Bench {
  rounds = Number(process.env.BENCH_ROUNDS ?? 5);
  scale = Number(process.env.BENCH_SCALE ?? 1);
  /** For generated inputs and outputs, and the home of every command. */
  folder = mkdtempSync(join(tmpdir(), 'specs-bench-'));
  environment = { PATH: process.env.PATH, HOME: this.folder, LC_ALL: 'C' };

  /** Our command, with these arguments. */
  specs(...words) {
    return [process.execPath, bin, ...words];
  }

  /** Whether a peer's command can be started, and succeeds. */
  works(...command) {
    return spawnSync(command[0], command.slice(1), { stdio: 'ignore', env: this.environment }).status === 0;
  }

  wants(job) {
    return job.includes(process.env.BENCH_ONLY ?? '');
  }

  /** The path of a file of `count` lines, each made by `line(index)`. It is written once for each name. */
  file(name, count, line) {
    const path = join(this.folder, name);
    if (existsSync(path)) return path;
    const descriptor = openSync(path, 'w');
    for (let index = 0; index < count;) {
      let text = '';
      while (index < count && text.length < 1e6) text += `${line(index++)}\n`;
      writeSync(descriptor, text);
    }
    closeSync(descriptor);
    return path;
  }

  /** Runs a command once. Gives its seconds, its peak MiB (where GNU time is installed) and the file of its output. */
  run(command, name = 'output') {
    const [output, memory] = [join(this.folder, name), join(this.folder, 'memory')];
    const [program, ...words] = existsSync(GNU_TIME) ? [GNU_TIME, '-f', '%M', '-o', memory, ...command] : command;
    const descriptor = openSync(output, 'w');
    const start = performance.now();
    const { status, stderr } = spawnSync(program, words, {
      stdio: ['ignore', descriptor, 'pipe'],
      env: this.environment,
    });
    const seconds = (performance.now() - start) / 1000;
    closeSync(descriptor);
    if (status !== 0) throw new Error(`${command.join(' ')} failed: ${stderr}`);
    return { seconds, mebibytes: existsSync(memory) ? Number(readFileSync(memory, 'utf8')) / 1024 : undefined, output };
  }

  /**
   * Times a job. `ours` and each of `peers` is a command (an array), or a function that does the work and may return
   * its own count of seconds. A peer that is undefined or not installed is skipped by name. `targets` has our greatest
   * allowed ratio to a peer. `check(ours, peers)` gets the output files of the commands, and throws on a wrong answer.
   */
  compare(job, { ours, peers = {}, targets = {}, check }) {
    if (!this.wants(job)) return;
    const isThere = (peer) =>
      typeof peer === 'function' || (peer && this.works('sh', '-c', 'command -v "$0"', peer[0]));
    const present = Object.entries(peers).filter(([, peer]) => isThere(peer));
    const contenders = [['ours', ours], ...present].map(([name, work]) => ({ name, work, runs: [] }));
    for (let round = 0; round < this.rounds; round++) {
      contenders.forEach(({ work, runs }, index) => runs.push(this.#once(work, `output-${index}`)));
      if (round > 0) continue;
      const [[, first], ...others] = contenders.map(({ name, runs }) => [name, runs[0].output]);
      check?.(first, Object.fromEntries(others));
    }
    const [own, ...others] = contenders.map(({ name, runs }) => ({
      name,
      seconds: median(runs.map((run) => run.seconds)),
    }));
    const peak = Math.max(...contenders[0].runs.map((run) => run.mebibytes));
    const ratios = others.map(({ name, seconds }) => {
      const ratio = own.seconds / seconds;
      const verdict = name in targets ? ` (target ${targets[name]}: ${ratio <= targets[name] ? 'met' : 'MISSED'})` : '';
      return `${ratio.toPrecision(3)} x ${name}${verdict}`;
    });
    const skipped = Object.keys(peers).filter((name) => !present.some(([there]) => there === name));
    const parts = [shown(own.seconds), ...(peak ? [`${Math.round(peak)} MiB`] : []), ...ratios];
    console.log(`  ${job}: ${[...parts, ...skipped.map((name) => `${name} skipped`)].join('; ')}`);
  }

  cleanUp() {
    rmSync(this.folder, { recursive: true, force: true });
  }

  #once(work, name) {
    if (typeof work !== 'function') return this.run(work, name);
    const start = performance.now();
    const seconds = work();
    return { seconds: typeof seconds === 'number' ? seconds : (performance.now() - start) / 1000 };
  }
}
