// Matches arguments to parameters, and writes a signature down.
import type { FunctionDefinition, Parameter, Signature } from './definition.js';

const has = (parameter: Parameter | undefined, trait: 'optional' | 'rest'): boolean =>
  parameter !== undefined && parameter.type !== 'identifier' && parameter[trait] === true;

export const isOptional = (parameter: Parameter): boolean => has(parameter, 'optional');

export const signaturesOf = (definition: FunctionDefinition): readonly (Signature & { readonly set?: string })[] => [
  definition,
  ...(definition.overloads ?? []),
];

export function takes({ parameters }: Signature, count: number): boolean {
  const fewest = parameters.findLastIndex((parameter) => !isOptional(parameter)) + 1;
  return count >= fewest && (count <= parameters.length || has(parameters.at(-1), 'rest'));
}

/** `round(x, [places], [mode])`, or `x + y`. */
export function usageOf(name: string, { parameters }: Signature): string {
  const names = parameters.map((parameter) => {
    const shown = has(parameter, 'rest') ? `${parameter.name}...` : parameter.name;
    return isOptional(parameter) ? `[${shown}]` : shown;
  });
  if (/^\w/.test(name)) return `${name}(${names.join(', ')})`;
  return names.length === 1 ? `${name}${names[0]}` : names.join(` ${name} `);
}
