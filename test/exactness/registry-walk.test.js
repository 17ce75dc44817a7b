// Gives every function, operator, aggregate and conversion an approximate value in each argument in turn. The calls
// start from the registration's own examples, so a new function is covered as soon as it is registered.
import test from 'ava';
import { createInterpreter, definePlugin, persistentPlugin, standardPlugins, systemPlugin } from 'exact-specs/node';
import { folderFor } from '../support.js';
import { blur } from './blur.js';

/** Every way in which a result may be true although an argument is not. Each must also be met by the walk. */
const EXPLAINED = [
  // A true zero times any number is 0, and any number to the true power 0 is 1.
  '*(approximate, 0)',
  '*(0, approximate)',
  '^(approximate, 0)',
  'pow(approximate, 0)',
  // The policy `always`: these speak of the argument's state or origin, not of its value.
  'exact(approximate)',
  'exactness(approximate)',
  'why(approximate)',
  'present(approximate)',
];

/** Put in the place of an example's arguments, to reach shortcuts and the parameters that no example uses. */
const EDGES = ['0', '1', ''];
/** Valid text for the parameters that take none of `EDGES`. */
const CHOICES = { mode: 'down', option: 'M', locale: 'C' };

const at = { start: 0, end: 0 };
const literal = (text) => ({ kind: /^\d+$/.test(text) ? 'number' : 'text', text, ...at });
const callOf = (name, operand) => ({ kind: 'call', name, head: at, operands: [operand], ...at });

/** The same plugin, which also lists what it registers. */
function listing(plugin, lists) {
  const hookOf = (host, name) => ({
    tap: (owner, fill) =>
      host.hooks[name].tap(owner, (registry) =>
        fill({
          has: (taken) => registry.has(taken),
          register: (definition) => (lists[name].push(definition), registry.register(definition)),
        }),
      ),
  });
  const apply = (host) => {
    const listed = Object.fromEntries(Object.keys(lists).map((name) => [name, hookOf(host, name)]));
    plugin.apply({ ...host, hooks: { ...host.hooks, ...listed } });
  };
  return { ...plugin, apply };
}

/** An interpreter that can change the arguments of one function's calls in an example, and watch the results. */
class Laboratory {
  registered = { functions: [], operators: [], aggregates: [], conversions: [] };
  #change = (call) => call;
  #results = [];
  #isBlurred = false;

  constructor(home, operators) {
    const watch = {
      ...blur,
      name: 'watch',
      exactness: 'input-dependent',
      call: (x) => (this.#results.push({ exactness: x.exactness, kind: x.kind, isBlurred: this.#isBlurred }), x),
    };
    const instruments = definePlugin({
      name: 'instruments',
      functions: [watch, { ...blur, call: (x) => ((this.#isBlurred = true), x) }],
      apply: (host) => host.hooks.rewrite.tap('instruments', (tree) => this.#rewritten(tree)),
    });
    const plugins = [...standardPlugins, systemPlugin(), persistentPlugin({ home })];
    this.specs = createInterpreter({
      plugins: [...plugins.map((plugin) => listing(plugin, this.registered)), instruments],
      configured: { timezone: 'UTC' },
      operators,
    });
  }

  /** The states that `watch` saw. A changed call that is not valid gives none. */
  observe({ expression, specification, input }, change = (call) => call) {
    [this.#change, this.#results, this.#isBlurred] = [change, [], false];
    try {
      if (expression === undefined) Array.from(this.specs.run(specification, input));
      else this.specs.evaluate(expression);
    } catch (error) {
      if (error.name !== 'SpecsError' || error.code === 'plugin') throw error;
    }
    return this.#results;
  }

  #rewritten(node) {
    const inner = (each) => each && this.#rewritten(each);
    if (node.kind === 'sequence') return { ...node, statements: node.statements.map(inner) };
    if (node.kind === 'member') return { ...node, of: inner(node.of) };
    if (node.kind === 'list') return { ...node, items: node.items.map(inner) };
    if (node.kind === 'assignment') return { ...node, value: inner(node.value) };
    return node.kind === 'call' ? this.#change({ ...node, operands: node.operands.map(inner) }) : node;
  }
}

/** The example, with all of its input approximate. */
const withBlurredInput = (example) => ({
  ...example,
  specification: `print "blur(@@)" 1 redo ${example.specification}`,
});

/** The outermost call of a function in an example. */
function operandsIn(laboratory, example, name) {
  let operands;
  laboratory.observe(example, (call) => ((operands = call.name === name ? call.operands : operands), call));
  return operands;
}

/** Argument lists that have a value at `index`: the example's, and those with an edge value in one or all places. */
function* variants(given, parameters, index) {
  const parameterAt = (place) => parameters[Math.min(place, parameters.length - 1)];
  const length = Math.max(given.length, index + 1);
  if (given[index]) yield given;
  for (const edge of EDGES) {
    const filler = (place) => literal(CHOICES[parameterAt(place).name] ?? edge);
    const filled = Array.from({ length }, (_, place) => given[place] ?? (place === index ? filler(place) : undefined));
    if (!given[index]) yield filled;
    if (parameters.length > length) yield parameters.map((_, place) => given[place] ?? filler(place));
    if (parameters[0].type !== 'identifier') yield filled.map(() => literal(edge));
    for (let place = 0; place < length; place++) {
      if (parameterAt(place).type !== 'identifier') yield filled.with(place, literal(edge));
    }
  }
}

function labelOf(name, operands, index) {
  const isZero = (operand) => operand?.text === '0' || operand?.text === '';
  const shown = operands.map((operand, place) => (place === index ? 'approximate' : isZero(operand) ? '0' : 'x'));
  return `${name}(${shown.join(', ')})`;
}

/** Yields a label and a state for each valid call whose result was true until the argument at `index` was blurred. */
function* trials(laboratory, { name, examples, exactness }, parameters, index) {
  const isIdentifier = parameters[index].type === 'identifier';
  for (const example of examples) {
    const given = operandsIn(laboratory, example, name)?.slice(
      0,
      parameters.at(-1).rest ? Infinity : parameters.length,
    );
    if (!given || (isIdentifier && example.specification === undefined)) continue;
    for (const operands of variants(given, parameters, index)) {
      const calling = (list) => (call) => (call.name === name ? callOf('watch', { ...call, operands: list }) : call);
      const before = laboratory.observe(example, calling(operands)).at(-1);
      if (!before || (before.exactness === 'approximate' && exactness !== 'never')) continue;
      const after = isIdentifier
        ? laboratory.observe(withBlurredInput(example), calling(operands))
        : laboratory.observe(example, calling(operands.with(index, callOf('blur', operands[index]))));
      // A lazy argument that was not evaluated has no part in the result.
      if (after.at(-1)?.isBlurred) yield [labelOf(name, operands, index), after.at(-1).exactness];
    }
  }
}

test('an approximate argument gives an approximate result, unless the policy explains why not', (t) => {
  const [stillTrue, untried] = [new Set(), []];
  for (const set of ['classic', 'familiar']) {
    const laboratory = new Laboratory(folderFor(t), set);
    const { functions, aggregates } = laboratory.registered;
    const operators = laboratory.registered.operators.filter((each) => (each.operators ?? set) === set);
    const names = new Set([...functions, ...operators, ...aggregates].map(({ name }) => name));
    const unseen = laboratory.specs.functions().filter(({ name }) => !names.has(name));
    t.deepEqual(
      unseen.map(({ name }) => name),
      ['watch', 'blur'],
      'the walk sees the whole registry',
    );
    for (const definition of set === 'classic' ? [...functions, ...operators] : operators) {
      for (const signature of definition.exactness === 'never' ? [] : [definition, ...(definition.overloads ?? [])]) {
        const parameters = signature.parameters.flatMap((each) => (each.rest ? [each, each] : [each]));
        parameters.forEach((parameter, index) => {
          const outcomes = [...trials(laboratory, definition, parameters, index)];
          if (outcomes.length === 0) untried.push(`${definition.name}: ${parameter.name}`);
          for (const [label, exactness] of outcomes) if (exactness !== 'approximate') stillTrue.add(label);
        });
      }
    }
  }
  t.deepEqual([...stillTrue].sort(), EXPLAINED.toSorted());
  t.deepEqual(untried, ['col: name'], 'only a CSV run has columns; any other parameter needs an example or a choice');
});

test('an aggregate is approximate if its list, one sample or a setting is, wherever it stands', (t) => {
  const { specs, registered } = new Laboratory(folderFor(t));
  t.not(registered.aggregates.length, 0);
  for (const { name, parameters, settings = [] } of registered.aggregates) {
    const plain = [...parameters.map(() => 'x'), ...settings.map(() => '50')];
    const states = (list, operands) => {
      const call = `${name}(${operands})`;
      const formulas = [
        `${list} |> ${call}`,
        `group(${list}, 1, {a: ${call}})[0].a`,
        `map(${list}, running(${call}))[-1]`,
      ];
      const [state] = specs.run(`x: w1 . eof print "exactness(${call})" 1`, ['1', '2', '3']);
      const inFormulas = formulas.map((formula) => specs.evaluate(formula, { xs: [{ x: 1 }, { x: 2 }, { x: 3 }] }));
      return [...inFormulas.map(({ approximate }) => approximate), ...(list === 'xs' ? [state === 'approximate'] : [])];
    };
    t.deepEqual(states('xs', plain), [false, false, false, false], name);
    t.deepEqual(states('where(xs, x > 1 or blur(0))', plain), [true, true, true], name);
    plain.forEach((operand, index) => {
      const blurred = plain.with(index, operand === 'x' ? 'x = 1 ? blur(x) : x' : `blur(${operand})`);
      t.deepEqual(states('xs', blurred), [true, true, true, true], `${name}(${blurred})`);
    });
  }
});

test('what declares that it gives a number does so in each of its examples', (t) => {
  const laboratory = new Laboratory(folderFor(t));
  const { functions, operators, aggregates } = laboratory.registered;
  for (const { name, examples, gives, operators: set } of [...functions, ...operators, ...aggregates]) {
    const watching = (call) => (call.name === name ? callOf('watch', call) : call);
    for (const example of gives === 'number' && set !== 'familiar' ? examples : [])
      for (const { kind } of laboratory.observe(example, watching)) t.regex(kind, /^(?:number|nan)$/, name);
  }
});

test('a function whose policy is `never` is approximate whatever its arguments are', (t) => {
  const laboratory = new Laboratory(folderFor(t));
  for (const { name, examples } of laboratory.registered.functions.filter(({ exactness }) => exactness === 'never')) {
    const watching = (call) => (call.name === name ? callOf('watch', call) : call);
    const states = examples.flatMap((example) => laboratory.observe(example, watching).map((seen) => seen.exactness));
    t.deepEqual([...new Set(states)], ['approximate'], name);
  }
});

test('a function that reads an approximate record is approximate, unless its policy is `always`', (t) => {
  const laboratory = new Laboratory(folderFor(t));
  // `ctxoob` asks where a record lies, and reads none of it.
  const readers = laboratory.registered.functions.filter(
    ({ name, needs, exactness }) => needs === 'input' && exactness !== 'always' && !['col', 'ctxoob'].includes(name),
  );
  for (const { name, examples } of readers) {
    const watching = (call) => (call.name === name ? callOf('watch', call) : call);
    const states = examples.flatMap((example) => laboratory.observe(withBlurredInput(example), watching));
    t.deepEqual([...new Set(states.map((seen) => seen.exactness))], ['approximate'], name);
  }
});

test('a conversion of approximate data is approximate', (t) => {
  const laboratory = new Laboratory(folderFor(t));
  t.not(laboratory.registered.conversions.length, 0);
  for (const { name, examples } of laboratory.registered.conversions) {
    const { specification = `1-* ${name} 1`, input = ['12'] } = examples.find((each) => each.specification) ?? {};
    const example = { specification: `${specification} redo print "watch(record())" 1`, input };
    const states = [example, withBlurredInput(example)].map((each) => laboratory.observe(each).at(-1)?.exactness);
    t.deepEqual(states, ['exact', 'approximate'], name);
  }
});
