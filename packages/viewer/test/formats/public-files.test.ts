// Files as other people's tools wrote them, with a manifest of the right answers. They are not ours to
// include, so this runs only where MODELS_DIR names a folder of them.

import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { vec3 } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { file, measure, read, trianglesOf } from './support.js';

const FOLDER = process.env.MODELS_DIR;

function open(path, name = path) {
  const folder = join(FOLDER, dirname(path));
  const others = readdirSync(folder).filter((other) => /\.(mtl|bin)$/.test(other));
  return read(
    name,
    readFileSync(join(FOLDER, path)),
    ...others.map((other) => file(other, readFileSync(join(folder, other)))),
  );
}

it.runIf(FOLDER)(
  'gives the answer in the manifest for every public file, named or not',
  async () => {
    const manifest = JSON.parse(readFileSync(join(FOLDER, 'manifest.json'), 'utf8'));
    for (const { file: path, triangles, patches, bboxMin, bboxMax, area } of manifest.filter(
      (entry) => entry.bboxMin,
    )) {
      for (const name of [path, 'nameless']) {
        const model = await open(path, name),
          found = measure(model, 64),
          tolerance = patches ? 1e-3 : 1e-5;
        const size = Math.max(...[...bboxMin, ...bboxMax].map(Math.abs));
        const count = patches
          ? (model.patches?.length ?? 0) / 48 + model.parts.length
          : found.triangles;
        expect(count, path).toBe(patches ?? triangles);
        expect(
          Math.max(vec3.distance(found.min, bboxMin), vec3.distance(found.max, bboxMax)) / size,
          path,
        ).toBeLessThan(tolerance);
        expect(Math.abs(found.area - (area ?? found.area)), path).toBeLessThanOrEqual(
          tolerance * found.area,
        );
        const lengths = [...trianglesOf(model.parts.map(({ mesh }) => mesh))].flatMap(
          ({ normals, cross }) =>
            vec3.length(cross) > 0 ? normals.map((normal) => vec3.length(normal)) : [],
        );
        expect(
          lengths.filter((length) => !(Math.abs(length - 1) < 1e-5)),
          path,
        ).toEqual([]);
      }
    }
    for (const { file: path } of manifest.filter((entry) => !entry.bboxMin))
      await expect(open(path)).rejects.toThrow('empty');
  },
);
