// An ESLint rule against cycles between source files. Unlike the usual ones, it counts imports of types too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

const sourceOf = (file, specifier) => resolve(dirname(file), specifier.replace(/\.(c?)js$/, '.$1ts'));

const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    known.set(
      file,
      [...text.matchAll(/(?:\bfrom |\bimport\()'(\.[^']*)'/g)].map(([, specifier]) => sourceOf(file, specifier)),
    );
  }
  return known.get(file);
}

/** The shortest way from one file to another, if there is one. A map visits what is added while it is read. */
function wayFrom(start, goal) {
  const ways = new Map([[start, [start]]]);
  for (const [file, way] of ways)
    for (const next of importsOf(file)) if (!ways.has(next)) ways.set(next, [...way, next]);
  return ways.get(goal);
}

export const noCycle = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    function check({ source }) {
      const way = source?.value?.startsWith('.') && wayFrom(sourceOf(context.filename, source.value), context.filename);
      if (way)
        context.report({
          node: source,
          message: `This closes a cycle: ${way.map((file) => relative(context.cwd, file)).join(' → ')}`,
        });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
