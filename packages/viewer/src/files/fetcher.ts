import { IMAGE_NAME } from '../formats/image-header.js';
import { checkFileSize } from '../formats/limits.js';
import { ModelError } from '../formats/model-error.js';
import { unescaped } from '../formats/source.js';
import type { ChosenFile } from '../scene/open-model.js';

export function nameIn(url: string): string {
  const { protocol, pathname } = new URL(url),
    last = pathname.slice(pathname.lastIndexOf('/') + 1);
  return protocol === 'data:' || protocol === 'blob:' || last === '' ? 'model' : unescaped(last);
}

/** Fetches one model and the files that it names. The page does it, since a worker from a blob sends no `Referer`. */
export class Fetcher {
  /** After any redirect. */
  private modelUrl: string = '';
  private readonly companions: Map<string, Promise<Blob | undefined>> = new Map();

  constructor(
    private readonly request: typeof fetch,
    private readonly signal: AbortSignal,
  ) {}

  async model(url: string, onProgress: (share: number) => void): Promise<ChosenFile> {
    const name = nameIn(url),
      { request, signal } = this;
    const response = await request(url, { signal }).catch(() => {
      signal.throwIfAborted();
      throw new ModelError(
        name,
        'it could not be fetched: the server cannot be reached, or does not let this page read it',
      );
    });
    if (!response.ok)
      throw new ModelError(name, `it could not be fetched: the server answered ${response.status}`);
    this.modelUrl = response.url || url;
    return { name, content: await this.bodyOf(name, response, onProgress), isBundled: false };
  }

  /** It must be on the model's own origin, and no redirect is followed. */
  companion(path: string): Promise<Blob | undefined> {
    const fetching = this.companions.get(path) ?? this.fetchCompanion(path);
    this.companions.set(path, fetching);
    return fetching;
  }

  private async fetchCompanion(path: string): Promise<Blob | undefined> {
    const { request, signal, modelUrl } = this,
      url = resolved(path.replace(/[%#?]/g, encodeURIComponent), modelUrl);
    if (!url || !/^https?:$/.test(url.protocol) || url.origin !== new URL(modelUrl).origin)
      return undefined;
    const response = await request(url.href, { redirect: 'error', signal }).catch(() => undefined);
    // Many servers answer for a missing file with their front page.
    if (!response?.ok || response.headers.get('content-type')?.startsWith('text/html'))
      return undefined;
    return this.bodyOf(path, response, () => {}).catch((error: unknown) => {
      if (!IMAGE_NAME.test(path)) throw error;
      return undefined;
    });
  }

  private async bodyOf(
    name: string,
    response: Response,
    onProgress: (share: number) => void,
  ): Promise<Blob> {
    const promised = Number(response.headers.get('content-length'));
    checkFileSize(name, promised);
    const reader = response.body?.getReader(),
      chunks: Uint8Array<ArrayBuffer>[] = [];
    const read = (): Promise<ReadableStreamReadResult<Uint8Array<ArrayBuffer>>> | undefined =>
      reader?.read().catch(() => {
        this.signal.throwIfAborted();
        throw new ModelError(name, 'it could not be fetched: the connection broke');
      });
    for (let size = 0, next = await read(); next?.value; next = await read()) {
      checkFileSize(name, (size += next.value.length));
      chunks.push(next.value);
      if (promised > 0) onProgress(Math.min(size / promised, 1));
    }
    return new Blob(chunks);
  }
}

function resolved(path: string, base: string): URL | undefined {
  try {
    return new URL(path, base);
  } catch {
    return undefined;
  }
}
