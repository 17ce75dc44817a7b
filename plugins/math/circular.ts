// π, and the circular functions in radians and in degrees.
import { defineFunction, type Example, type FunctionDefinition, Real } from '../../core/index.js';
import { exact, real, rounded, undefinedAt } from './registration.js';

type Unit = 'radians' | 'degrees';

const WORDS = { sin: 'sine', cos: 'cosine', tan: 'tangent' } as const;
type Name = keyof typeof WORDS;

function direct(name: Name, unit: Unit, ...examples: Example[]): FunctionDefinition {
  return defineFunction({
    name: unit === 'degrees' ? `d${name}` : name,
    summary: `Gives the ${WORDS[name]} of an angle in ${unit}.`,
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples,
    call(x) {
      return (unit === 'degrees' ? x.toRadians(this.budget) : x)[name](this.budget);
    },
  });
}

function inverse(name: Name, unit: Unit, ...examples: Example[]): FunctionDefinition {
  const method = `arc${name}` as const;
  return defineFunction({
    name: unit === 'degrees' ? `arcd${name}` : method,
    summary: `Gives the angle in ${unit} whose ${WORDS[name]} is x.`,
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples,
    call(x) {
      const angle = x[method](this.budget);
      return unit === 'degrees' ? angle.toDegrees(this.budget) : angle;
    },
  });
}

export const circularFunctions = [
  defineFunction({
    name: 'pi',
    summary: 'Gives π.',
    gives: 'constant',
    parameters: [],
    exactness: 'always',
    examples: [rounded('pi()', '3.14159265358979'), exact('3*pi()/(4*pi())', '0.75')],
    call: () => Real.PI,
  }),
  direct('sin', 'radians', rounded('sin(1)', '0.841470984807897'), exact('sin(pi())', '0')),
  direct('cos', 'radians', exact('cos(pi()/3)', '0.5')),
  direct('tan', 'radians', exact('tan(pi()/4)', '1'), undefinedAt('tan(pi()/2)')),
  direct('sin', 'degrees', exact('dsin(30)', '0.5')),
  direct('cos', 'degrees', exact('dcos(45)^2', '0.5')),
  direct('tan', 'degrees', exact('dtan(45)', '1'), undefinedAt('dtan(90)')),
  inverse('sin', 'radians', exact('6*arcsin(0.5)/pi()', '1'), undefinedAt('arcsin(2)')),
  inverse('cos', 'radians', rounded('arccos(-1)', '3.14159265358979')),
  inverse('tan', 'radians', rounded('arctan(2)', '1.10714871779409')),
  inverse('sin', 'degrees', exact('arcdsin(0.5)', '30')),
  inverse('cos', 'degrees', exact('arcdcos(0.5)', '60')),
  inverse('tan', 'degrees', exact('arcdtan(sqrt(3))', '60')),
];
