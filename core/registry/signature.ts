// Matches arguments to parameters, and writes a signature down.
import { CHOICE } from '../../grammar/operators.js';
import type { AggregateDefinition } from './aggregate.js';
import type { FunctionDefinition, Signature } from './definition.js';
import type { Parameter } from './parameters.js';

type Shaped = Pick<Signature, 'parameters'>;

export const isOptional = (parameter: Parameter): boolean => 'optional' in parameter && parameter.optional === true;
const isRest = (parameter: Parameter | undefined): boolean =>
  !!parameter && 'rest' in parameter && parameter.rest === true;

export const signaturesOf = (definition: FunctionDefinition): readonly Signature[] => [
  definition,
  ...(definition.overloads ?? []),
];

/** An aggregate's arguments in a summary or a specification. */
export const summaryFormOf = ({ parameters, settings = [] }: AggregateDefinition): Shaped => ({
  parameters: [...parameters, ...settings],
});

/** A rest parameter takes all later arguments. */
export const parameterAt = ({ parameters }: Shaped, index: number): Parameter =>
  parameters[Math.min(index, parameters.length - 1)];

export function takes({ parameters }: Shaped, count: number): boolean {
  const fewest = parameters.findLastIndex((parameter) => !isOptional(parameter)) + 1;
  return count >= fewest && (count <= parameters.length || isRest(parameters.at(-1)));
}

/** `round(x, [places], [mode])`, or `x + y`. */
export function usageOf(name: string, { parameters }: Shaped, isOperator = false): string {
  const names = parameters.map((parameter) => {
    const shown = isRest(parameter) ? `${parameter.name}...` : parameter.name;
    return isOptional(parameter) ? `[${shown}]` : shown;
  });
  if (!isOperator) return `${name}(${names.join(', ')})`;
  if (name === CHOICE) return `${names[0]} ? ${names[1]} : ${names[2]}`;
  return names.length === 1 ? `${name}${/\w$/.test(name) ? ' ' : ''}${names[0]}` : names.join(` ${name} `);
}

/** In a summary or a specification, and over a list. */
export function usagesOfAggregate(definition: AggregateDefinition): string[] {
  const { parameters } = summaryFormOf(definition);
  const overList = parameters.map((each, at) =>
    at === 0 && definition.parameters.length > 0 ? { ...each, optional: true } : each,
  );
  const { name, sharesName } = definition;
  return [
    usageOf(name, { parameters }),
    sharesName
      ? `list |> ${usageOf(name, { parameters: overList })}`
      : usageOf(name, { parameters: [{ name: 'list', type: 'list' }, ...overList] }),
  ];
}
