// Compiles core/batches/assembly twice: to WebAssembly with SIMD, and without it to JavaScript, for where WebAssembly
// is refused. The compiler takes seconds, so the result is kept until the source changes.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const SOURCE = 'core/batches/assembly';
const TARGET = 'core/batches/generated/routines.ts';

async function compile(...options) {
  const { default: compiler } = await import('assemblyscript/asc');
  const common = ['-O3', '--runtime', 'stub', '--noAssert', '--importMemory', '--use', 'abort=', '-o', 'binary'];
  let binary;
  const writeFile = (_, content) => void (binary = content);
  const { error, stderr } = await compiler.main([`${SOURCE}/index.ts`, ...common, ...options], { writeFile });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return binary;
}

/** The function that instantiates the module, without the instance that Binaryen makes after it. */
async function asJavaScript(binary) {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const text = binaryen.readBinary(binary).emitAsmjs();
  return text.slice(text.indexOf('function asmFunc'), text.indexOf('var memasmFunc'));
}

export async function buildRoutines() {
  const hash = createHash('sha256').update(createRequire(import.meta.url)('assemblyscript/package.json').version);
  for (const file of readdirSync(SOURCE).sort()) hash.update(readFileSync(`${SOURCE}/${file}`));
  const heading = `// Built from ${SOURCE}: ${hash.update(readFileSync(new URL(import.meta.url))).digest('hex')}\n`;
  if (existsSync(TARGET) && readFileSync(TARGET, 'utf8').startsWith(heading)) return;

  const withSimd = await compile('--enable', 'simd');
  const plain = await compile('--disable', 'bulk-memory,nontrapping-f2i,sign-extension', '--shrinkLevel', '1');
  mkdirSync('core/batches/generated', { recursive: true });
  const lines = [
    '// @ts-nocheck',
    `export const BINARY: string = '${Buffer.from(withSimd).toString('base64')}';`,
    await asJavaScript(plain),
    'export const translated: (imports: object) => object = asmFunc;',
  ];
  writeFileSync(TARGET, `${heading}${lines.join('\n')}\n`);
}
