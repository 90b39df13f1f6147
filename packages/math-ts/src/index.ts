export type * from './api/arrays.js';
export type * from './api/core.js';
export type * from './api/lighting.js';
export type * from './api/mesh.js';
export type { Destination, Numbers } from './values/destination.js';

export { createCore } from './create-core.js';
export { patchesSize } from './facade/patches.js';
export { sphereSize } from './facade/sphere.js';
export { teapot } from './geometry/teapot.js';

/** Bézier curves and patches of any degree, as packed x y z control points. */
export * as bezier from './values/bezier/index.js';
/** Column-major 3×3 matrices of 9 numbers. */
export * as mat3 from './values/mat3.js';
/** Column-major 4×4 matrices. Right-handed, with angles in radians; the camera looks down −z. */
export * as mat4 from './values/mat4/index.js';
/** Rotations as quaternions, x y z w. */
export * as quat from './values/quat.js';
/** Points and directions, x y z. */
export * as vec3 from './values/vec3.js';
/** Homogeneous points, planes and colours, x y z w. */
export * as vec4 from './values/vec4.js';
