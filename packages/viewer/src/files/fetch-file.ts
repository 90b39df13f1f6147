import { checkFileSize } from '../formats/limits.js';
import { ModelError } from '../formats/model-error.js';
import { unescaped } from '../formats/source.js';
import { concatenate } from '../formats/text/encoding.js';

export function nameIn(url: string): string {
  const { protocol, pathname } = new URL(url),
    last = pathname.slice(pathname.lastIndexOf('/') + 1);
  return protocol === 'data:' || protocol === 'blob:' || last === '' ? 'model' : unescaped(last);
}

/** Returns the bytes, and the address that they came from after any redirect. */
export async function fetchModel(
  url: string,
  onProgress: (share: number) => void,
): Promise<{ bytes: Uint8Array; url: string }> {
  const name = nameIn(url);
  const response = await fetch(url).catch(() => {
    throw new ModelError(
      name,
      'it could not be fetched: the server cannot be reached, or does not let this page read it',
    );
  });
  if (!response.ok)
    throw new ModelError(name, `it could not be fetched: the server answered ${response.status}`);
  return { bytes: await readBody(name, response, onProgress), url: response.url };
}

/** A file that a model names. It must be on the model's own origin, and no redirect is followed. */
export async function fetchCompanion(
  path: string,
  modelUrl: string,
): Promise<Uint8Array | undefined> {
  const escaped = path.replace(/[%#?]/g, encodeURIComponent);
  if (!URL.canParse(escaped, modelUrl)) return undefined;
  const url = new URL(escaped, modelUrl);
  if (!/^https?:$/.test(url.protocol) || url.origin !== new URL(modelUrl).origin) return undefined;
  const response = await fetch(url, { redirect: 'error' }).catch(() => undefined);
  // Many servers answer for a missing file with their front page.
  if (!response?.ok || response.headers.get('content-type')?.startsWith('text/html'))
    return undefined;
  return readBody(path, response, () => {});
}

async function readBody(
  name: string,
  response: Response,
  onProgress: (share: number) => void,
): Promise<Uint8Array> {
  const promised = Number(response.headers.get('content-length'));
  checkFileSize(name, promised);
  const reader = response.body?.getReader(),
    chunks: Uint8Array[] = [];
  for (let size = 0, next = await reader?.read(); next?.value; next = await reader?.read()) {
    checkFileSize(name, (size += next.value.length));
    chunks.push(next.value);
    if (promised > 0) onProgress(Math.min(size / promised, 1));
  }
  return concatenate(chunks);
}
