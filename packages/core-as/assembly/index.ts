// The module's exports: the `Kernels` of math-ts, with a byte address in place of each array.

export { castRays } from './cast-rays';
export { composeMatrices } from './compose-matrices';
export { cullSpheres } from './cull-spheres';
export { faceNormals } from './face-normals';
export { gridIndices, gridUvs } from './grid';
export { invertMatrices } from './invert-matrices';
export { lightVertices } from './light-vertices';
export { multiplyMatrices, worldMatrices } from './multiply-matrices';
export { normalMatrices } from './normal-matrices';
export { tabulateBasis } from './patch-basis';
export { sphere } from './sphere';
export { subdividePatches } from './subdivide-patches';
export { tessellateRows } from './tessellate-patches';
export { transformNormals } from './transform-normals';
export { projectPoints, transformPoints } from './transform-points';
export { vertexNormals } from './vertex-normals';

/** Where the kernels' own constants and scratch end. The loader lays out the rest. */
export function staticEnd(): usize {
  return __heap_base;
}
