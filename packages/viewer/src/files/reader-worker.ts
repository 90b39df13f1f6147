// Reads one model, away from the page's thread.

import type { GivenFile } from '../formats/file-set.js';
import type { Decoders } from '../formats/gltf/decoders.js';
import { ModelError } from '../formats/model-error.js';
import { readFiles } from '../formats/read-files.js';
import type { Port } from '../workers/start-worker.js';
import { forDisplay } from './for-display.js';
import type { ChosenFile, ShownModel } from '../scene/open-model.js';
import type { FromReader, ToReader } from './messages.js';

/** For a decoder that is not among those given, it tells the page and waits to be ended. */
export function serve(port: Port<FromReader, ToReader>, given: Partial<Decoders> = {}): void {
  const lack = (needs: keyof Decoders) => (): Promise<never> =>
    new Promise(() => port.postMessage({ needs }, []));
  const decoders: Decoders = { draco: lack('draco'), meshopt: lack('meshopt'), ...given };
  const awaited = new Map<string, (content: Blob | undefined) => void>();
  const findFile = async (path: string): Promise<ArrayBuffer | undefined> => {
    port.postMessage({ find: path }, []);
    return (
      await new Promise<Blob | undefined>((resolve) => awaited.set(path, resolve))
    )?.arrayBuffer();
  };

  port.onmessage = async ({ data }) => {
    if ('found' in data) return awaited.get(data.found)?.(data.content);
    try {
      const options = {
        creaseAngle: data.creaseAngle,
        onProgress: (progress: number) => port.postMessage({ progress }, []),
        findFile: data.canFetch ? findFile : undefined,
      };
      const files = await Promise.all(data.files.map(inMemory)),
        model = await forDisplay(await readFiles(files, options, decoders));
      port.postMessage({ model }, transferablesOf(model));
    } catch (error) {
      const { file, reason, line, byte, missingFile } =
        error instanceof ModelError ? error : ({} as Partial<ModelError>);
      port.postMessage(
        {
          failure: {
            file,
            line,
            byte,
            missingFile,
            reason: reason ?? (error instanceof Error ? error.message : String(error)),
          },
        },
        [],
      );
    }
  };
}

/** Only the large ones. The rest is copied. */
function transferablesOf({ parts }: ShownModel): Transferable[] {
  const all = parts.flatMap(({ mesh, colors, alphas, maps }) => {
    const textures = [maps?.base, maps?.glow, maps?.alpha];
    const arrays = [mesh.positions, mesh.normals, mesh.indices, colors, alphas, maps?.uvs];
    return [
      ...[...arrays, ...textures.map((each) => each?.texels.pixels)].map(
        (array) => array?.buffer as ArrayBuffer | undefined,
      ),
      ...textures.map((each) => each?.bitmap),
    ];
  });
  return [...new Set(all)].filter((each) => each !== undefined);
}

async function inMemory({ name, content, isBundled }: ChosenFile): Promise<GivenFile> {
  if (!(content instanceof Blob)) return { name, bytes: content };
  const bytes = await content.arrayBuffer().catch(() => {
    throw new ModelError(
      name,
      'it could not be read: it is a folder, or it has changed or moved since it was chosen',
    );
  });
  return { name, bytes, isBundled };
}
