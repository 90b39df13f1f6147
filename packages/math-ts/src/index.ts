export type { Core } from './core.js';
export { createCore, createCoreWith } from './create-core.js';
export type { Batch, HeapArray, HeapArrayType } from './data/arrays.js';
export type { Bvh, Scene } from './data/bvh.js';
export type { Mesh, MeshSize } from './data/mesh.js';
export type { Rig } from './data/rig.js';
export type { InstanceOrder, ItemSelection } from './data/selection.js';
export type { CoreBase } from './runtime/core-base.js';
export type { CoreWith, Family } from './runtime/family.js';

export { animationCalls } from './families/animation/index.js';
export type * from './families/animation/types.js';
export { cullingCalls } from './families/culling/index.js';
export type * from './families/culling/types.js';
export { lightingCalls } from './families/lighting/index.js';
export {
  type MaterialName,
  type MaterialPreset,
  materials,
} from './families/lighting/materials.js';
export type * from './families/lighting/types.js';
export { matrixCalls } from './families/matrices/index.js';
export type * from './families/matrices/types.js';
export { normalCalls } from './families/normals/index.js';
export type * from './families/normals/types.js';
export { pointCalls } from './families/points/index.js';
export type * from './families/points/types.js';
export { rayCalls } from './families/rays/index.js';
export type * from './families/rays/types.js';
export { shapeCalls } from './families/shapes/index.js';
export type * from './families/shapes/types.js';
export { rigCalls } from './families/rigs/index.js';
export type * from './families/rigs/types.js';
export { surfaceCalls } from './families/surfaces/index.js';
export { patchesSize } from './families/surfaces/patches-facade.js';
export { sphereSize } from './families/surfaces/sphere-facade.js';
export type * from './families/surfaces/types.js';

export { bounds, type Bounds } from './geometry/bounds.js';
export { creaseNormals } from './geometry/crease-normals.js';
export { flatShade } from './geometry/flat-shade.js';
export type { MeshInput, RebuiltMesh } from './geometry/mesh-input.js';
export {
  parametricSurface,
  type Surface,
  type SurfaceOptions,
} from './geometry/parametric-surface.js';
export { segmentsForTolerance } from './geometry/segments-for-tolerance.js';
export { teapot } from './geometry/teapot.js';
export { uvSphere, type UvSphereOptions } from './geometry/uv-sphere.js';
export { weld } from './geometry/weld.js';

export { degToRad, radToDeg } from './values/angles.js';
export type { Destination, Numbers } from './values/destination.js';
/** Bézier curves and patches of any degree, as packed x y z control points. */
export * as bezier from './values/bezier/index.js';
/** Column-major 3×3 matrices of 9 numbers. */
export * as mat3 from './values/mat3.js';
/** Column-major 4×4 matrices. Right-handed, with angles in radians; the camera looks down −z. */
export * as mat4 from './values/mat4/index.js';
/** Rotations as quaternions, x y z w. */
export * as quat from './values/quat.js';
/** Points and directions in a plane, x y. */
export * as vec2 from './values/vec2.js';
/** Points and directions, x y z. */
export * as vec3 from './values/vec3/index.js';
/** Homogeneous points, planes and colours, x y z w. */
export * as vec4 from './values/vec4.js';
