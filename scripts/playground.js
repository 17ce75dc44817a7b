// `npm run playground [-- --port N | --build-only]`: builds docs/playground/dist, and serves it on loopback.
import { relative } from 'node:path';
import { parseArgs } from 'node:util';
import { buildPlayground, servePlayground } from './playground-site.js';

const USUAL_PORT = 8017;

const { values } = parseArgs({ options: { port: { type: 'string' }, 'build-only': { type: 'boolean' } } });
const folder = await buildPlayground();
console.log(`Built ${relative('.', folder)}, which any static host can serve.`);

if (!values['build-only']) {
  const { address } = await servePlayground(folder, Number(values.port ?? USUAL_PORT)).catch((error) => {
    if (error.code === 'EADDRINUSE' && values.port === undefined) return servePlayground(folder, 0);
    console.error(`The playground cannot be served: ${error.message}. Choose another port with --port.`);
    process.exit(1);
  });
  console.log(`The playground is at ${address} (Ctrl-C ends it).`);
}
