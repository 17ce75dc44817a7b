// The worker: it alone holds the library and the rows, so that the page never computes.
import type { Reply, Request } from '../messages.js';
import { catalog } from './catalog.js';
import { Session } from './session.js';

const session = new Session();

function answer(request: Request): unknown {
  switch (request.name) {
    case 'catalog':
      return catalog();
    case 'open':
      return session.open(...request.arguments);
    case 'run':
      return session.run(...request.arguments);
    case 'page':
      return session.page(...request.arguments);
    case 'inspect':
      return session.inspect(...request.arguments);
    case 'write':
      return session.write(...request.arguments);
  }
}

function replyTo(request: Request): Reply {
  try {
    return { answer: answer(request) };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => postMessage(replyTo(data)));
