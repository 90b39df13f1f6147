// Reads one model, away from the page's thread.

import type { Decoders } from '../formats/gltf/decoders.js';
import { ModelError } from '../formats/model-error.js';
import type { Model, ModelFile } from '../formats/model.js';
import { readFiles } from '../formats/read-files.js';
import { type Port, scriptUrl } from '../workers/start-worker.js';
import { fetchCompanion, fetchModel, nameIn } from './fetch-file.js';
import { forDisplay } from './for-display.js';
import type { Origin } from '../scene/open-model.js';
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
      const model = forDisplay(
        await read(data.read, data.creaseAngle, decoders ?? asked, (progress) =>
          port.postMessage({ progress }, []),
        ),
      );
      const arrays = model.parts.flatMap(({ mesh, colors }) => [
        mesh.positions,
        mesh.normals,
        mesh.indices,
        ...(colors ? [colors] : []),
      ]);
      port.postMessage({ model }, [...new Set(arrays.map(({ buffer }) => buffer))]);
    } catch (error) {
      const { file, reason, line, byte } =
        error instanceof ModelError ? error : ({} as Partial<ModelError>);
      port.postMessage(
        {
          failure: {
            file,
            line,
            byte,
            reason: reason ?? (error instanceof Error ? error.message : String(error)),
          },
        },
        [],
      );
    }
  };
}

async function read(
  origin: Origin,
  creaseAngle: number,
  decoders: Decoders,
  onProgress: (share: number) => void,
): Promise<Model> {
  if (typeof origin !== 'string')
    return readFiles(
      await Promise.all(origin.map(inMemory)),
      { creaseAngle, onProgress },
      decoders,
    );
  const { bytes, url } = await fetchModel(origin, (share) => onProgress(share / 2));
  return readFiles(
    [{ name: nameIn(origin), bytes }],
    {
      creaseAngle,
      onProgress: (share) => onProgress((1 + share) / 2),
      findFile: (path) => fetchCompanion(path, url),
    },
    decoders,
  );
}

async function inMemory(file: File | ModelFile): Promise<ModelFile> {
  if (!(file instanceof Blob)) return file;
  const bytes = await file.arrayBuffer().catch(() => {
    throw new ModelError(
      file.name,
      'it could not be read: it is a folder, or it has changed or moved since it was chosen',
    );
  });
  return { name: file.name, bytes };
}
