// Starts the page: with what a link shares, or else with the first example.
import { byId, element, fill } from './elements.js';
import { EXAMPLES } from './examples.js';
import { sharedIn } from './link.js';
import { Playground } from './playground.js';
import { setUpTheme } from './theme.js';
import { WorkerClient } from './worker-client.js';

async function start(): Promise<void> {
  const worker = new WorkerClient();
  const playground = new Playground(worker, await worker.ask('catalog'));
  playground.show(sharedIn(location.hash) ?? EXAMPLES[0]);
  addEventListener('hashchange', () => {
    const shared = sharedIn(location.hash);
    if (shared) playground.show(shared);
  });
}

setUpTheme();
for (const closer of document.querySelectorAll('[data-closes]'))
  closer.addEventListener('click', () => closer.closest('dialog')?.close());

start().catch((error: unknown) => {
  const notice = element('p', { class: 'notice error' }, `The playground could not start in this browser. ${error}`);
  fill(byId('problems', HTMLElement), notice);
});
