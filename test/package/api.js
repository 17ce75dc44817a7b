// The public API, as the built declarations give it. `npm run api` records it in api.txt, and a test compares.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { root } from '../support.js';

export const recordFile = join(root, 'test/package/api.txt');

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** Without what no user can see: comments, private members, and the files that things stand in. */
function textOf(statement) {
  return printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
    .replace(/^(?:export )?(?:declare )?/, '')
    .replace(/^ +private (?!constructor).*\n/gm, '')
    .replace(/import\("\.[^"]*"\)\./g, '');
}

/** The names of each entry point, and every declaration that can be reached from them, exported or not. */
export function publicApi() {
  const entries = Object.entries(manifest.exports).flatMap(([path, target]) =>
    target.import ? [{ name: manifest.name + path.slice(1), file: join(root, target.import.types) }] : [],
  );
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const reached = new Set();

  function reach(symbol) {
    for (const declaration of resolved(symbol).declarations ?? []) {
      const statement = ts.findAncestor(declaration, (node) => node.parent && ts.isSourceFile(node.parent));
      if (!statement || reached.has(statement) || program.isSourceFileFromExternalLibrary(statement.parent)) continue;
      reached.add(statement);
      visit(statement);
    }
  }

  function visit(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) reach(symbol);
    ts.forEachChild(node, visit);
  }

  const lists = entries.map(({ name, file }) => {
    const source = program.getSourceFile(file);
    if (!source) throw new Error(`${file} is missing; run npm run build`);
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(source));
    exported.forEach(reach);
    const names = exported.map(
      (symbol) => `${resolved(symbol).flags & ts.SymbolFlags.Value ? '' : 'type '}${symbol.name}`,
    );
    return [`// ${name} exports:`, ...names.sort().map((each) => `//   ${each}`)].join('\n');
  });
  return `${[...lists, ...[...reached].map(textOf).sort()].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(recordFile, publicApi());
