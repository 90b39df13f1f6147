// Files as other people's tools wrote them, with a manifest of the right answers. They are not ours to
// include, so this runs only where MODELS_DIR names a folder of them.

import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createCore, vec3 } from '@eyespace/core-as';
import { createPoser, readModel } from '@eyespace/viewer/formats';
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

it.runIf(FOLDER)(
  'gives every public scene the shape that three.js does, stored and posed',
  async () => {
    for (const { file: path, stored, posed } of JSON.parse(
      readFileSync(join(FOLDER, 'scenes/manifest.json'), 'utf8'),
    )) {
      const folder = join(FOLDER, 'scenes', dirname(path));
      const model = await readModel(
        readdirSync(folder).map((name) => file(name, readFileSync(join(folder, name)))),
      );
      const expectShape = (meshes, { triangles, min, max, area }) => {
        const found = measure({ parts: meshes.map((mesh) => ({ mesh })), origin: model.origin });
        const error =
          Math.max(vec3.distance(found.min, min), vec3.distance(found.max, max)) /
          vec3.distance(min, max);
        expect(found.triangles, path).toBe(triangles);
        expect(Math.max(error, Math.abs(found.area / area - 1)), path).toBeLessThan(1e-5);
      };
      expect(model.warnings, path).toEqual([]);
      expectShape(
        model.parts.map(({ mesh }) => mesh),
        stored,
      );
      for (const backend of posed ? ['wasm', 'ts'] : []) {
        const poser = createPoser(model, createCore({ backend }));
        poser.pose(posed.animation, posed.seconds);
        expectShape(poser.meshes, posed);
      }
    }
  },
);
