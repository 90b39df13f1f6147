// The `SurfaceKernels` of math-ts, with a byte address in place of each array.

export { gridIndices, gridUvs } from './grid';
export { plannedUvs, plannedVertices } from './planned-vertices';
export { sphere } from './sphere';
export { plannedIndices } from './stitch';
export { subdividePatches } from './subdivide-patches';
export { tabulateBasis } from './patch-basis';
export { tessellateRows } from './tessellate-patches';
