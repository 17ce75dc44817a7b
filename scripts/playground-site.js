// Builds the playground into a folder that any static host can serve, and serves such a folder on loopback.
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licenceNotices } from './licence-notices.js';

const source = fileURLToPath(new URL('../docs/playground', import.meta.url));

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** The parsers must have been generated. It gives the folder. */
export async function buildPlayground(folder = join(source, 'dist')) {
  const bundle = (entry, file, options) =>
    build({
      entryPoints: [join(source, entry)],
      outfile: join(folder, file),
      bundle: true,
      minify: true,
      target: 'es2022',
      loader: { '.csv': 'text' },
      plugins: [licenceNotices],
      ...options,
    });
  rmSync(folder, { recursive: true, force: true });
  await bundle('worker/main.ts', 'worker.js');
  const WORKER_SOURCE = JSON.stringify(readFileSync(join(folder, 'worker.js'), 'utf8'));
  await bundle('page/main.ts', 'page.js', { define: { WORKER_SOURCE } });
  await bundle('styles/style.css', 'style.css');
  for (const file of ['index.html', 'icon.svg']) cpSync(join(source, file), join(folder, file));
  cpSync(join(source, '../../LICENSE'), join(folder, 'LICENSE.txt'));
  return folder;
}

/** It sends no policy unless `headers` has one, just as a plain host does not. The port 0 is any that is free. */
export async function servePlayground(folder, port, headers = {}) {
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));
  const server = createServer(({ url }, response) => {
    const path = url.replace(/\?.*/, '').replace(/^\/$/, '/index.html');
    const type = TYPES[extname(path)] ?? 'text/plain';
    if (files.has(path)) response.writeHead(200, { 'Content-Type': type, ...headers }).end(files.get(path));
    else response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n');
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, address: `http://127.0.0.1:${server.address().port}/` };
}
