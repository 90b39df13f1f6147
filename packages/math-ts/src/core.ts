import type { AnimationCalls } from './families/animation/types.js';
import type { CullingCalls } from './families/culling/types.js';
import type { LightingCalls } from './families/lighting/types.js';
import type { MatrixCalls } from './families/matrices/types.js';
import type { NormalCalls } from './families/normals/types.js';
import type { PointCalls } from './families/points/types.js';
import type { RayCalls } from './families/rays/types.js';
import type { ShapeCalls } from './families/shapes/types.js';
import type { RigCalls } from './families/rigs/types.js';
import type { SurfaceCalls } from './families/surfaces/types.js';
import type { CoreBase } from './runtime/core-base.js';

/**
 * Every batch call, the same on both back ends. They work when destructured.
 *
 * Batches are flat and packed, and matrices are column-major. Each call fills and returns `out`, or
 * returns a new ordinary array. `out` has exactly the result's length and type. It may be an input of
 * the same layout, but may not overlap an input in any other way.
 *
 * Before it writes anything, a wrong call throws a `TypeError` for an argument of the wrong type, or
 * a `RangeError` for a wrong length, value or overlap. Bulk data is not scanned for NaN: a NaN spoils
 * only the items that depend on it.
 */
export interface Core
  extends
    CoreBase,
    MatrixCalls,
    PointCalls,
    CullingCalls,
    AnimationCalls,
    SurfaceCalls,
    NormalCalls,
    LightingCalls,
    RayCalls,
    ShapeCalls,
    RigCalls {}
