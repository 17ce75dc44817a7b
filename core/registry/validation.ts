// Checks a registration, which may come from plain JavaScript.
import { CHOICE, classicSymbols, levels, punctuation, unaryLevels } from '../../grammar/operators.js';
import { conversions } from '../values/conversions.js';

export type Kind = 'function' | 'conversion' | 'aggregate' | 'operator' | 'format';

type Fields = Readonly<Record<string, unknown>>;
/** Completes "the function …". */
type Problem = string | undefined;

const POLICIES = ['always', 'never', 'input-dependent'];
const NAME = /^[A-Za-z_]\w*$/;
const OPERATOR = /^(?:[A-Za-z_]\w*(?: [A-Za-z_]\w*)?|[-+*/%^&|!=<>~?:.$\\]+)$/;
/** To make this pattern takes a third of a millisecond, so it is made only for a name that needs it. */
const isOfAnySymbols = (name: string): boolean => /^(?:[-+*/%^&|!=<>~?:.$\\]|(?![\0-\x7f])[\p{S}\p{P}])+$/u.test(name);
const TALLIES = ['count', 'sum', 'squares', 'least', 'greatest'];
const TYPES = Object.keys(conversions);

const isObject = (candidate: unknown): candidate is Fields => typeof candidate === 'object' && candidate !== null;
const isListOf = (list: unknown, fits: (item: unknown) => boolean): boolean =>
  list === undefined || (Array.isArray(list) && list.every(fits));

function isName(name: unknown, kind: Kind): boolean {
  if (typeof name !== 'string') return false;
  if (kind === 'operator') return (OPERATOR.test(name) || isOfAnySymbols(name)) && !punctuation.has(name);
  return kind === 'format'
    ? /^\w[\w-]*$/.test(name)
    : NAME.test(name) || (kind !== 'aggregate' && classicSymbols.has(name));
}

/** The first field that is given, and is none of the choices. */
function choiceProblem(fields: Fields, choices: Readonly<Record<string, readonly unknown[]>>): Problem {
  for (const field in choices) {
    if (fields[field] === undefined || choices[field].includes(fields[field])) continue;
    return `can have as its '${field}' only ${choices[field].map((each) => (typeof each === 'string' ? `'${each}'` : each)).join(' or ')}`;
  }
  return undefined;
}

function methodProblem(fields: Fields, needed: readonly string[], optional: readonly string[]): Problem {
  const wrong = [...needed, ...optional.filter((name) => fields[name] !== undefined)].find(
    (name) => typeof fields[name] !== 'function',
  );
  return wrong && `needs a function as its '${wrong}'`;
}

function parameterProblem(parameter: unknown, isLast: boolean, all: readonly Fields[]): Problem {
  if (!isObject(parameter) || typeof parameter.name !== 'string') return 'has a parameter with no name';
  const { name, type, rest, collect, each } = parameter;
  if (type === 'identifier') {
    const isSound =
      isObject(collect) && typeof collect.create === 'function' && /^(?:real|text|value)$/.test(`${collect.type}`);
    if (rest || parameter.optional || parameter.lazy)
      return `cannot make the identifier '${name}' optional, rest or lazy`;
    return collect === undefined || isSound ? undefined : `needs a type and a create function to collect '${name}'`;
  }
  if (type !== 'summary' && type !== 'function' && !TYPES.includes(type as string))
    return `gives the parameter '${name}' no valid type; the types are ${TYPES.join(', ')}, summary, function, identifier`;
  if (each && parameter.lazy) return `cannot make the parameter '${name}' both 'each' and 'lazy'`;
  if (typeof each === 'string' && !all.some((other) => other?.type === 'list' && other.name === each))
    return `names no parameter of type list in the 'each' of '${name}'`;
  return rest && !isLast ? `has the rest parameter '${name}' before another` : undefined;
}

function parametersProblem(parameters: unknown, field = 'parameters'): Problem {
  if (!Array.isArray(parameters)) return `needs an array as its '${field}'`;
  for (let index = 0; index < parameters.length; index++) {
    const problem = parameterProblem(parameters[index], index === parameters.length - 1, parameters);
    if (problem) return problem;
  }
  return undefined;
}

function kernelProblem({ kernel }: Fields, needed: readonly string[], optional: readonly string[]): Problem {
  if (kernel === undefined) return undefined;
  if (!isObject(kernel)) return "needs an object as its 'kernel'";
  return methodProblem(kernel, needed, optional)?.replace(' its ', " its kernel's ");
}

function signatureProblem(signature: Fields): Problem {
  if (typeof signature.call !== 'function') return "needs a function as its 'call'";
  return (
    parametersProblem(signature.parameters) ?? kernelProblem(signature, [], ['columns', 'chooses', 'expect', 'tells'])
  );
}

const isExample = (example: unknown): boolean =>
  isObject(example) && typeof (example.expression ?? example.specification) === 'string';

function computationProblem({ exactness, examples }: Fields): Problem {
  if (!POLICIES.includes(exactness as string))
    return "must declare its 'exactness': 'always', 'never' or 'input-dependent'";
  return isListOf(examples, isExample)
    ? undefined
    : "needs an 'expression' or a 'specification' in each of its 'examples'";
}

const FLAG = [true, false];
const FUNCTION_CHOICES = { pure: FLAG, async: FLAG, gives: ['list', 'number', 'constant', 'column'] };

function functionProblem(definition: Fields): Problem {
  const { exactness, exactDespite, overloads, needs, vouches } = definition;
  if (
    exactDespite !== undefined &&
    (typeof exactDespite !== 'function' || (exactness !== 'input-dependent' && !vouches))
  )
    return "can have 'exactDespite' only as a function, with the policy 'input-dependent'";
  if (needs !== undefined && needs !== 'input' && needs !== 'run-out') return "can need only 'input' or 'run-out'";
  if (!isListOf(overloads, isObject)) return "needs an array of objects as its 'overloads'";
  return (
    choiceProblem(definition, FUNCTION_CHOICES) ??
    methodProblem(definition, [], ['review']) ??
    signatureProblem(definition) ??
    (overloads as Fields[] | undefined)?.map(signatureProblem).find(Boolean) ??
    asyncProblem(definition)
  );
}

/** An async function runs between the turns of an evaluation, where no argument can be evaluated. */
function asyncProblem(definition: Fields): Problem {
  const signatures = definition.async ? [definition, ...((definition.overloads ?? []) as Fields[])] : [];
  const late = signatures
    .flatMap(({ parameters }) => parameters as Fields[])
    .find(({ type, lazy, each }) => lazy || each || !TYPES.includes(type as string));
  return late && `is async, so its parameter '${late.name}' needs a plain type, with neither 'lazy' nor 'each'`;
}

function operatorProblem(definition: Fields): Problem {
  const { name, like, parameters } = definition as Fields & { parameters: Fields[] };
  if (like !== undefined && typeof like !== 'string') return "needs the name of an operator as its 'like'";
  if (name !== CHOICE && !classicSymbols.has(`${name}`) && parameters.length !== 1 && parameters.length !== 2)
    return "needs one or two 'parameters'";
  const choices = {
    level: levels,
    unary: unaryLevels,
    operators: ['classic', 'familiar'],
    chains: FLAG,
    arithmetic: ['add', 'sub', 'mul', 'div'],
  };
  return choiceProblem(definition, choices);
}

function aggregateProblem(definition: Fields): Problem {
  const { parameters, settings = [] } = definition;
  const problem = parametersProblem(parameters) ?? parametersProblem(settings, 'settings');
  if (problem) return problem;
  const odd = [...(parameters as Fields[]), ...(settings as Fields[])].find(
    ({ type, rest, lazy }) => rest || lazy || !TYPES.includes(type as string),
  );
  if (odd) return `needs a plain type, with neither 'rest' nor 'lazy', for its parameter '${odd.name}'`;
  return (
    choiceProblem(definition, { gives: ['list', 'number'] }) ??
    methodProblem(definition, ['create', 'add', 'result'], ['merge', 'review']) ??
    aggregateKernelProblem(definition)
  );
}

function aggregateKernelProblem(definition: Fields): Problem {
  const { kernel, merge } = definition;
  if (!isObject(kernel)) return kernelProblem(definition, [], []);
  if (kernel.needs !== undefined)
    return (
      choiceProblem(kernel, { needs: ['first', 'last', 'different', 'all'] })?.replace(' its ', " its kernel's ") ??
      kernelProblem(definition, [], ['ofDifferent'])
    );
  if (merge && kernel.ofNumbers !== undefined) return kernelProblem(definition, ['ofNumbers'], ['listResults']);
  if (!(merge && isListOf(kernel.tallies ?? 0, (each) => TALLIES.includes(`${each}`))))
    return `needs 'merge' for its kernel, and some of ${TALLIES.join(', ')} as the kernel's 'tallies'`;
  return kernelProblem(definition, ['state'], ['ofDate', 'results']);
}

function formatProblem(definition: Fields): Problem {
  const { extensions, read, write, cells } = definition;
  if (!isListOf(extensions, (each) => typeof each === 'string' && /^\.\S+$/.test(each)))
    return "needs names that start with a dot, such as '.txt', as its 'extensions'";
  if (!read && !write && !cells) return "needs a function as its 'read' or its 'write'";
  return methodProblem(definition, [], ['read', 'write', 'recognizes']);
}

export function problemOf(kind: Kind, definition: unknown): Problem {
  if (!isObject(definition)) return 'is not an object';
  const { name, aliases, summary } = definition;
  const spelling = kind === 'operator' ? 'letters, or of symbols that are not syntax' : 'letters, digits and _';
  if (!isName(name, kind)) return `needs a 'name' of ${spelling}`;
  if (!isListOf(aliases, (alias) => isName(alias, kind))) return `needs names of ${spelling} as its 'aliases'`;
  const problem = kind === 'format' ? undefined : computationProblem(definition);
  if (problem) return problem;
  if (typeof summary !== 'string' || summary === '') return "needs a 'summary' of one sentence";
  if (kind === 'format') return formatProblem(definition);
  if (kind === 'aggregate') return aggregateProblem(definition);
  return functionProblem(definition) ?? (kind === 'operator' ? operatorProblem(definition) : undefined);
}
