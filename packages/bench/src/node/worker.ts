import { parentPort } from 'node:worker_threads';
import type { Request } from '../run/messages.js';
import { serve } from '../run/serve.js';

parentPort?.on('message', async (request: Request) =>
  parentPort?.postMessage(await serve(request)),
);
