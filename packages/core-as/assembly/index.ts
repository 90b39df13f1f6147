// The module's exports: the `Kernels` of math-ts, with a byte address in place of each array.

export { castRays } from './families/rays/cast-rays';
export { composeMatrices } from './families/matrices/compose-matrices';
export { cullSpheres } from './families/culling/cull-spheres';
export { faceNormals } from './families/normals/face-normals';
export { gridIndices, gridUvs } from './families/surfaces/grid';
export { invertMatrices } from './families/matrices/invert-matrices';
export { lightVertices } from './families/lighting/light-vertices';
export { multiplyMatrices, worldMatrices } from './families/matrices/multiply-matrices';
export { normalMatrices } from './families/matrices/normal-matrices';
export { tabulateBasis } from './families/surfaces/patch-basis';
export { sphere } from './families/surfaces/sphere';
export { subdividePatches } from './families/surfaces/subdivide-patches';
export { tessellateRows } from './families/surfaces/tessellate-patches';
export { transformNormals } from './families/points/transform-normals';
export { projectPoints, transformPoints } from './families/points/transform-points';
export { vertexNormals } from './families/normals/vertex-normals';

/** Where the kernels' own constants and scratch end. The loader lays out the rest. */
export function staticEnd(): usize {
  return __heap_base;
}
