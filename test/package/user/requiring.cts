import { createInterpreter, Real } from 'exact-specs';
import * as formula from 'exact-specs/formula';
import { pythonPlugin } from 'exact-specs/node';
import * as numbers from 'exact-specs/numbers';

console.log(
  createInterpreter().evaluate('sqrt(2)^2').text,
  pythonPlugin().name,
  numbers.Real === Real && formula.Real === Real,
);
