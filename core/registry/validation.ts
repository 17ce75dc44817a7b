// Checks a registration, which may come from plain JavaScript.
import { conversions } from '../values/conversions.js';

type Fields = Readonly<Record<string, unknown>>;

const POLICIES = ['always', 'never', 'input-dependent'];
const NAME = /^[A-Za-z_]\w*$/;
const OPERATOR = /^(?:[-+*/%^&|!=<>]|\/\/|\*\*|\|\||[=!<>]=|!==|<<=?|>>=?)$/;

const isObject = (candidate: unknown): candidate is Fields => typeof candidate === 'object' && candidate !== null;
const isName = (name: unknown): boolean => typeof name === 'string' && (NAME.test(name) || OPERATOR.test(name));
const isListOf = (list: unknown, fits: (item: unknown) => boolean): boolean =>
  list === undefined || (Array.isArray(list) && list.every(fits));

function parameterProblem(parameter: unknown, isLast: boolean): string | undefined {
  if (!isObject(parameter) || typeof parameter.name !== 'string') return 'has a parameter with no name';
  const { name, type, rest, collect } = parameter;
  if (type === 'identifier') {
    const isSound =
      isObject(collect) && typeof collect.create === 'function' && /^(?:real|text|value)$/.test(`${collect.type}`);
    if (rest || parameter.optional || parameter.lazy)
      return `cannot make the identifier '${name}' optional, rest or lazy`;
    return collect === undefined || isSound ? undefined : `needs a type and a create function to collect '${name}'`;
  }
  if (typeof type !== 'string' || !Object.hasOwn(conversions, type)) {
    return `gives the parameter '${name}' no valid type; the types are ${Object.keys(conversions).join(', ')}, identifier`;
  }
  return rest && !isLast ? `has the rest parameter '${name}' before another` : undefined;
}

function signatureProblem(signature: unknown): string | undefined {
  if (!isObject(signature) || typeof signature.call !== 'function') return "needs a function as its 'call'";
  const { parameters } = signature;
  if (!Array.isArray(parameters)) return "needs an array as its 'parameters'";
  for (let index = 0; index < parameters.length; index++) {
    const problem = parameterProblem(parameters[index], index === parameters.length - 1);
    if (problem) return problem;
  }
  return undefined;
}

const isExample = (example: unknown): boolean =>
  isObject(example) && typeof (example.expression ?? example.specification) === 'string';

/** What is wrong with a registration, completing "the function …". */
export function problemOf(definition: unknown): string | undefined {
  if (!isObject(definition)) return 'is not an object';
  const { name, aliases, summary, exactness, exactDespite, overloads, needs, examples, vouches } = definition;
  if (!isName(name)) return "needs a 'name' of letters, digits and _";
  if (!isListOf(aliases, isName)) return "needs names of letters, digits and _ as its 'aliases'";
  if (!POLICIES.includes(exactness as string))
    return "must declare its 'exactness': 'always', 'never' or 'input-dependent'";
  if (typeof summary !== 'string' || summary === '') return "needs a 'summary' of one sentence";
  if (
    exactDespite !== undefined &&
    (typeof exactDespite !== 'function' || (exactness !== 'input-dependent' && !vouches))
  ) {
    return "can have 'exactDespite' only as a function, with the policy 'input-dependent'";
  }
  if (needs !== undefined && needs !== 'input' && needs !== 'run-out') return "can need only 'input' or 'run-out'";
  if (!isListOf(examples, isExample)) return "needs an 'expression' or a 'specification' in each of its 'examples'";
  if (!isListOf(overloads, isObject)) return "needs an array of objects as its 'overloads'";
  return signatureProblem(definition) ?? (overloads as unknown[] | undefined)?.map(signatureProblem).find(Boolean);
}
