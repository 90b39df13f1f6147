import { ModelError } from '../formats/model-error.js';
import { type Job, startWorker } from '../workers/start-worker.js';
import type { Origin, ShownModel } from '../scene/open-model.js';
import type { FromReader, ToReader } from './messages.js';

const READER: Job<ToReader, FromReader> = {
  loadSource: () => import('../generated/reader-source.js'),
  async loadModule() {
    const [{ serve }, { DECODERS }] = await Promise.all([
      import('./reader-worker.js'),
      import('../formats/gltf/decoders.js'),
    ]);
    return { serve: (port) => serve(port, DECODERS) };
  },
};

/** Each model gets a worker of its own, whose memory goes with it. */
export function readInWorker(
  read: Origin,
  creaseAngle: number,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<ShownModel> {
  const lifetime = new AbortController();
  return new Promise<ShownModel>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    const run = async (): Promise<void> => {
      const { port } = await startWorker(READER, lifetime.signal, (message) =>
        reject(new Error(`Reading stopped: ${message}`)),
      );
      port.onmessage = ({ data }) => {
        if ('progress' in data) onProgress(data.progress);
        else if ('model' in data) resolve(data.model);
        else if ('needs' in data)
          (data.needs === 'draco'
            ? import('../generated/draco-source.js')
            : import('../generated/meshopt-source.js')
          ).then(({ SOURCE }) => port.postMessage({ decoderSource: SOURCE }, []), reject);
        else {
          const { file, reason, ...place } = data.failure;
          reject(file === undefined ? new Error(reason) : new ModelError(file, reason, place));
        }
      };
      port.postMessage({ read, creaseAngle }, []);
    };
    run().catch(reject);
  }).finally(() => lifetime.abort());
}
