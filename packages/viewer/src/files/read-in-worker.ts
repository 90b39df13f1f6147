import type { Decoders } from '../formats/gltf/decoders.js';
import { ModelError } from '../formats/model-error.js';
import type { Origin, ShownModel } from '../scene/open-model.js';
import { type Job, startWorker } from '../workers/start-worker.js';
import { Fetcher } from './fetcher.js';
import type { FromReader, ToReader } from './messages.js';

type Decoder = keyof Decoders;

const DECODER_SOURCES: Readonly<Record<Decoder, () => Promise<{ SOURCE: string }>>> = {
  draco: () => import('../generated/draco-source.js'),
  meshopt: () => import('../generated/meshopt-source.js'),
};

/** A page's policy may let a worker run from a blob and yet import none, so the decoders are part of its script. */
function readerWith(decoders: readonly Decoder[]): Job<ToReader, FromReader> {
  return {
    async loadSource() {
      const scripts = await Promise.all([
        ...decoders.map((name) => DECODER_SOURCES[name]()),
        import('../generated/reader-source.js'),
      ]);
      return { SOURCE: scripts.map(({ SOURCE }) => SOURCE).join('\n') };
    },
    async loadModule() {
      const [{ serve }, { DECODERS }] = await Promise.all([
        import('./reader-worker.js'),
        import('../formats/gltf/decoders.js'),
      ]);
      return { serve: (port) => serve(port, DECODERS) };
    },
  };
}

export interface ReadJob {
  origin: Origin;
  creaseAngle: number;
  /** The page's own, so that a request is like any other of the page's. */
  fetch: typeof fetch;
  signal: AbortSignal;
  onProgress(share: number): void;
}

/** Each model gets a worker of its own, whose memory goes with it. One that finds it needs a decoder is replaced. */
export async function readInWorker(job: ReadJob): Promise<ShownModel> {
  const { origin, creaseAngle, signal, onProgress } = job,
    fetcher = new Fetcher(job.fetch, signal);
  const fetched =
      origin.url === undefined
        ? []
        : [await fetcher.model(origin.url, (share) => onProgress(share / 2))],
    done = fetched.length / 2;
  const request = {
    files: [...fetched, ...origin.files],
    creaseAngle,
    canFetch: fetched.length > 0,
  };
  for (const decoders: Decoder[] = []; ;) {
    const outcome = await attempt(request, readerWith(decoders), fetcher, signal, (share) =>
      onProgress(done + (1 - done) * share),
    );
    if (typeof outcome !== 'string') return outcome;
    decoders.push(outcome);
  }
}

function attempt(
  request: ToReader,
  reader: Job<ToReader, FromReader>,
  fetcher: Fetcher,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<ShownModel | Decoder> {
  const lifetime = new AbortController();
  return new Promise<ShownModel | Decoder>((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason));
    const run = async (): Promise<void> => {
      const { port } = await startWorker(reader, lifetime.signal, (message) =>
        reject(new Error(`Reading stopped: ${message}`)),
      );
      port.onmessage = ({ data }) => {
        if ('progress' in data) onProgress(data.progress);
        else if ('model' in data) resolve(data.model);
        else if ('needs' in data) resolve(data.needs);
        else if ('find' in data)
          fetcher
            .companion(data.find)
            .then((content) => port.postMessage({ found: data.find, content }, []), reject);
        else {
          const { file, reason, ...place } = data.failure;
          reject(file === undefined ? new Error(reason) : new ModelError(file, reason, place));
        }
      };
      port.postMessage(request, []);
    };
    run().catch(reject);
  }).finally(() => lifetime.abort());
}
