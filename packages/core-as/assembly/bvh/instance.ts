// One instance of a scene, and the ways between the world's space and its own.

import { BvhLeaf, Header, SceneHeader, SceneMesh } from '../../../math-ts/src/bvh/layout';
import { Lanes } from '../simd/lanes';

export class Scene {
  @inline static is(tree: usize): bool {
    return load<u32>(tree, 4 * Header.IsScene) != 0;
  }

  /** The address of one of the arrays that the header lists. */
  @inline static array(scene: usize, field: usize): usize {
    return scene + 4 * load<u32>(scene + 4 * field);
  }

  @inline static matrix(scene: usize, instance: u32): usize {
    return Scene.array(scene, SceneHeader.Matrices) + 64 * instance;
  }

  /** Its entry in the table of meshes. */
  @inline static meshEntry(scene: usize, instance: u32): usize {
    const mesh = load<u32>(Scene.array(scene, SceneHeader.MeshNumbers) + 4 * instance);
    return scene + 4 * (Header.Size + SceneMesh.Size * mesh);
  }

  @inline static mesh(scene: usize, instance: u32): usize {
    return load<usize>(Scene.meshEntry(scene, instance), 4 * SceneMesh.Address);
  }
}

/** Of the upper 3×3, in doubles. Then the translation, which is not inverted. */
const ROWS: usize = memory.data(8 * 12, 16);
const TRANSLATION: usize = ROWS + 8 * 9;

/** The inverse of an instance's matrix. It is worked out when a query arrives, which keeps a refit short. */
export class Inverse {
  @inline static invert(m: usize): void {
    // prettier-ignore
    const ax: f64 = load<f32>(m), ay: f64 = load<f32>(m, 4), az: f64 = load<f32>(m, 8),
      bx: f64 = load<f32>(m, 16), by: f64 = load<f32>(m, 20), bz: f64 = load<f32>(m, 24),
      cx: f64 = load<f32>(m, 32), cy: f64 = load<f32>(m, 36), cz: f64 = load<f32>(m, 40);
    const x = by * cz - bz * cy,
      y = bz * cx - bx * cz,
      z = bx * cy - by * cx,
      scale = 1 / (ax * x + ay * y + az * z);
    Inverse.setRow(0, scale, x, y, z);
    Inverse.setRow(1, scale, cy * az - cz * ay, cz * ax - cx * az, cx * ay - cy * ax);
    Inverse.setRow(2, scale, ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx);
    store<f64>(TRANSLATION, load<f32>(m, 48));
    store<f64>(TRANSLATION, load<f32>(m, 52), 8);
    store<f64>(TRANSLATION, load<f32>(m, 56), 16);
  }

  @inline static mapPoint(world: v128): v128 {
    return Inverse.map(
      f32x4.extract_lane(world, 0) - load<f64>(TRANSLATION),
      f32x4.extract_lane(world, 1) - load<f64>(TRANSLATION, 8),
      f32x4.extract_lane(world, 2) - load<f64>(TRANSLATION, 16),
    );
  }

  @inline static mapDirection(world: v128): v128 {
    return Inverse.map(
      f32x4.extract_lane(world, 0),
      f32x4.extract_lane(world, 1),
      f32x4.extract_lane(world, 2),
    );
  }

  /**
   * A factor for each local axis. A local vector, scaled by them, is no longer than it is in the world. With no
   * shear they are the matrix's own scales, and the lengths are equal. A shear lowers them, by Gershgorin's bound.
   */
  static leastScales(): v128 {
    const x = sqrt(Inverse.dotOfRows(0, 0)),
      y = sqrt(Inverse.dotOfRows(1, 1)),
      z = sqrt(Inverse.dotOfRows(2, 2));
    const cosineXY = abs(Inverse.dotOfRows(0, 1)) / (x * y),
      cosineYZ = abs(Inverse.dotOfRows(1, 2)) / (y * z),
      cosineZX = abs(Inverse.dotOfRows(2, 0)) / (z * x);
    return f32x4(
      f32(1 / (x * sqrt(1 + cosineXY + cosineZX))),
      f32(1 / (y * sqrt(1 + cosineXY + cosineYZ))),
      f32(1 / (z * sqrt(1 + cosineYZ + cosineZX))),
      0,
    );
  }

  @inline private static map(x: f64, y: f64, z: f64): v128 {
    return f32x4(
      f32(Inverse.dot(0, x, y, z)),
      f32(Inverse.dot(1, x, y, z)),
      f32(Inverse.dot(2, x, y, z)),
      0,
    );
  }

  @inline private static setRow(row: usize, scale: f64, x: f64, y: f64, z: f64): void {
    store<f64>(ROWS + 24 * row, scale * x);
    store<f64>(ROWS + 24 * row, scale * y, 8);
    store<f64>(ROWS + 24 * row, scale * z, 16);
  }

  @inline private static dot(row: usize, x: f64, y: f64, z: f64): f64 {
    const at = ROWS + 24 * row;
    return load<f64>(at) * x + load<f64>(at, 8) * y + load<f64>(at, 16) * z;
  }

  @inline private static dotOfRows(row: usize, other: usize): f64 {
    const at = ROWS + 24 * other;
    return Inverse.dot(row, load<f64>(at), load<f64>(at, 8), load<f64>(at, 16));
  }
}

/**
 * Copies a leaf with its corners as they lie in the world, measured from the point at `origin`. Near a query they
 * then keep their digits, however far it is from the world's own origin.
 */
export function moveLeaf(matrix: usize, origin: usize, leaf: usize, moved: usize): void {
  for (let axis: usize = 0; axis < 3; axis++) {
    const a = Lanes.splat(matrix, axis),
      b = Lanes.splat(matrix, 4 + axis),
      c = Lanes.splat(matrix, 8 + axis),
      offset = f32x4.sub(Lanes.splat(matrix, 12 + axis), Lanes.splat(origin, axis));
    for (let corner: usize = 0; corner < 48; corner += 16) {
      const at = leaf + corner;
      v128.store(
        moved + 48 * axis + corner,
        Lanes.affine(a, b, c, offset, v128.load(at), v128.load(at, 48), v128.load(at, 96)),
      );
    }
  }
  v128.store(moved, v128.load(leaf, 4 * BvhLeaf.Triangles), 4 * BvhLeaf.Triangles);
}
