// Tries the properties of this folder at length: `npm run fuzz`, or `npm run fuzz -- csv parsers` for some subjects.
// FUZZ_SEED sets the seed (1), and FUZZ_SECONDS the time for each property (8). A case that is slow fails too.
import fc from 'fast-check';

const SUBJECTS = ['parsers', 'formulas', 'functions', 'numbers', 'csv', 'json', 'xlsx'];
const MOST_SECONDS = 2;

const seed = Number(process.env.FUZZ_SEED ?? 1);
const seconds = Number(process.env.FUZZ_SECONDS ?? 8);
const wanted = process.argv.slice(2);
const unknown = wanted.find((subject) => !SUBJECTS.includes(subject));
if (unknown) throw new Error(`There is no subject '${unknown}'; there are ${SUBJECTS.join(', ')}`);

/** Processor time, which a busy machine does not stretch. */
function secondsUsed() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function check(title, property, { shrinks }) {
  let started;
  const timed = {
    isAsync: () => false,
    generate: (random, run) => property.generate(random, run),
    shrink: (value) => property.shrink(value),
    runBeforeEach: () => void (started = secondsUsed()),
    runAfterEach() {},
    run(value) {
      const failure = property.run(value);
      const used = secondsUsed() - started;
      return failure ?? (used > MOST_SECONDS ? { error: new Error(`it took ${used.toFixed(1)} s`) } : null);
    },
  };
  const deadline = Date.now() + 1000 * seconds;
  let runs = 0;
  for (let round = 0; round === 0 || Date.now() < deadline; round++) {
    const result = fc.check(timed, { seed: seed * 1e5 + round, numRuns: shrinks ? 500 : 20, endOnFailure: !shrinks });
    runs += result.numRuns;
    if (!result.failed) continue;
    process.exitCode = 1;
    console.log(`  FAILED: ${title}\n    ${fc.stringify(result.counterexample)}`);
    console.log(`    ${`${result.errorInstance?.stack}`.slice(0, 1000)}`);
    return;
  }
  console.log(`  ${title}: ${runs} cases`);
}

for (const subject of wanted.length > 0 ? wanted : SUBJECTS) {
  console.log(subject);
  const { properties, slowProperties = {} } = await import(`./${subject}.js`);
  for (const [title, property] of Object.entries(properties)) check(title, property, { shrinks: true });
  for (const [title, property] of Object.entries(slowProperties)) check(title, property, { shrinks: false });
}
