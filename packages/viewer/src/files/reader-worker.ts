// Reads one model, away from the page's thread.

import type { RiggedModel } from '../formats/animation/rig.js';
import type { GivenFile } from '../formats/file-set.js';
import type { Decoders } from '../formats/gltf/decoders.js';
import { ModelError } from '../formats/model-error.js';
import { readFiles } from '../formats/read-files.js';
import { type Port, scriptUrl } from '../workers/start-worker.js';
import { fetchCompanion, fetchModel, nameIn } from './fetch-file.js';
import { forDisplay } from './for-display.js';
import type { ChosenFile, Origin, ShownModel } from '../scene/open-model.js';
import type { FromReader, ToReader } from './messages.js';

/** A worker cannot import by itself, so without `decoders` it asks the page for their source. */
export function serve(port: Port<FromReader, ToReader>, decoders?: Decoders): void {
  let onSource: (source: string) => void;
  const ask = async <T>(needs: keyof Decoders): Promise<T> => {
    port.postMessage({ needs }, []);
    const url = scriptUrl(await new Promise<string>((resolve) => (onSource = resolve)));
    return import(/* @vite-ignore */ /* webpackIgnore: true */ url);
  };
  const asked: Decoders = { draco: () => ask('draco'), meshopt: () => ask('meshopt') };

  port.onmessage = async ({ data }) => {
    if ('decoderSource' in data) return onSource(data.decoderSource);
    try {
      const model = await forDisplay(
        await read(data.read, data.creaseAngle, decoders ?? asked, (progress) =>
          port.postMessage({ progress }, []),
        ),
      );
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

async function read(
  { url, files }: Origin,
  creaseAngle: number,
  decoders: Decoders,
  onProgress: (share: number) => void,
): Promise<RiggedModel> {
  const given = await Promise.all(files.map(inMemory));
  if (url === undefined) return readFiles(given, { creaseAngle, onProgress }, decoders);
  const fetched = await fetchModel(url, (share) => onProgress(share / 2));
  return readFiles(
    [{ name: nameIn(url), bytes: fetched.bytes }, ...given],
    {
      creaseAngle,
      onProgress: (share) => onProgress((1 + share) / 2),
      findFile: (path) => fetchCompanion(path, fetched.url),
    },
    decoders,
  );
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
