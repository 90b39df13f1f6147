// The other libraries. Each loads only in the worker that times it, and may be absent.

/** Thrown for a peer that is not installed. */
export class MissingPeer extends Error {}

function optional<T>(name: string, load: () => Promise<T>): () => Promise<T> {
  return () =>
    load().catch((error: unknown) => {
      throw /cannot find|not found|could not (find|resolve)|not a dependency/i.test(String(error))
        ? new MissingPeer(`npm install ${name}`)
        : error;
    });
}

export const loadGlMatrix = optional('gl-matrix', () => import('gl-matrix'));
export const loadWgpuMatrix = optional('wgpu-matrix', () => import('wgpu-matrix'));
export const loadTwgl = optional('twgl.js', () => import('twgl.js'));
export const loadThree = optional('three', () => import('three'));
export const loadThreeHelpers = optional('three', () => import('@eyespace/core-as/three'));
export const loadThreeTeapot = optional(
  'three',
  () => import('three/addons/geometries/TeapotGeometry.js'),
);
export const loadIcomesh = optional('icomesh', () => import('icomesh'));
export const loadGlmw = optional('glmw', async () => {
  const glmw = await import('glmw');
  await glmw.init();
  return glmw;
});
export const loadThreeLoaders = optional('three', async () => ({
  ...(await import('three/addons/loaders/OBJLoader.js')),
  ...(await import('three/addons/loaders/PLYLoader.js')),
  ...(await import('three/addons/loaders/STLLoader.js')),
}));
export const loadThreeMeshBvh = optional('three-mesh-bvh', () => import('three-mesh-bvh'));
export const loadInstancedMesh = optional(
  '@three.ez/instanced-mesh',
  () => import('@three.ez/instanced-mesh'),
);
