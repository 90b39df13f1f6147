import type { Request } from '../run/messages.js';
import { serve } from '../run/serve.js';

addEventListener('message', async ({ data }: MessageEvent<Request>) =>
  postMessage(await serve(data)),
);
