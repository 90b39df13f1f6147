// The `SurfaceKernels` of math-ts, with a byte address in place of each array.

export { gridIndices, gridUvs } from './grid';
export { sphere } from './sphere';
export { subdividePatches } from './subdivide-patches';
export { tabulateBasis } from './patch-basis';
export { tessellateRows } from './tessellate-patches';
