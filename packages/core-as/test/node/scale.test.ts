import { createCore, mat4, materials, patchesSize, teapot } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { expectClose, item, onEachBackend } from '../support/index.js';
import { referenceLighting } from '../support/reference.js';

const lighting = { material: materials.jade, lights: [{ type: 'point', position: [1, 2, 3] }] };

async function memoryInUse() {
  await new Promise((resolve) => setTimeout(resolve, 10));
  globalThis.gc();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  return { objects: heapUsed + arrayBuffers, rss };
}

onEachBackend('at scale', (core) => {
  it('transforms and lights 10 million vertices from ordinary arrays', () => {
    const count = 10_000_000;
    const points = new Float32Array(3 * count);
    for (let i = 0; i < points.length; i++) points[i] = (i % 1009) / 1009;
    const moved = core.transformPoints(mat4.translation([0, 0, -4]), points);
    const colors = core.lightVertices(moved, points, lighting);
    for (let i = count - 1; i >= 0; i -= 9973) {
      const [x, y, z] = item(points, 3, i);
      expectClose(item(colors, 4, i), referenceLighting([x, y, z - 4], [x, y, z], lighting), 5e-4);
    }
  });

  it('keeps the heap and the process flat over 100,000 frames', async () => {
    const patch = teapot().subarray(0, 48),
      options = { segments: 3 };
    const mesh = core.allocMesh(patchesSize(1, options));
    const [modelView, moved, colors] = [
      mat4.identity(),
      new Float32Array(48),
      core.alloc(Float32Array, 64),
    ];
    const run = (frames) => {
      for (let frame = 0; frame < frames; frame++) {
        core.tessellatePatches(patch, options, mesh);
        core.transformPoints(mat4.rotationY(frame, modelView), mesh.positions, moved);
        core.vertexNormals(moved, mesh.indices, undefined, mesh.normals);
        core.lightVertices(moved, mesh.normals, lighting, colors);
      }
      const probe = core.alloc(Uint8Array, 1);
      core.free(probe);
      return probe.byteOffset;
    };
    const firstFree = run(20_000);
    const before = await memoryInUse();
    expect(run(100_000)).toBe(firstFree);
    const after = await memoryInUse();
    expect(after.objects - before.objects).toBeLessThan(2 ** 20);
    expect(after.rss - before.rss).toBeLessThan(32 * 2 ** 20);
  });
});

it('creates and drops 1,000 cores, each with a megabyte in use', async () => {
  const before = await memoryInUse();
  for (let i = 0; i < 1000; i++) {
    const core = createCore();
    expect(core.owns(core.alloc(Uint8Array, 2 ** 20).fill(1))).toBe(true);
  }
  await memoryInUse();
  expect((await memoryInUse()).rss - before.rss).toBeLessThan(200 * 2 ** 20);
});
