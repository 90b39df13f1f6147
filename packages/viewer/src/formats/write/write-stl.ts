import { plainCore } from '../../common/plain-core.js';
import { FACET_BYTES, HEADER_BYTES } from '../stl/read-binary-stl.js';
import { type Output, type Scene, total } from './scene.js';

/** STL has only floats, so a model that lies far out loses the precision that its origin kept. */
export function writeStl({ name, parts, origin }: Scene): Output[] {
  const count = total(parts, 'indices'),
    core = plainCore();
  if (count === 0)
    throw new RangeError('writeModel: STL cannot hold a point cloud; use PLY, OBJ or GLB');
  const bytes = new Uint8Array(HEADER_BYTES + FACET_BYTES * count),
    view = new DataView(bytes.buffer);
  new TextEncoder().encodeInto('Binary STL from Eyespace', bytes);
  view.setUint32(80, count, true);
  let at = HEADER_BYTES;
  for (const { positions, indices } of parts.map(({ mesh }) => mesh)) {
    const normals = core.faceNormals(positions, indices);
    for (let i = 0; i < indices.length; i += 3, at += FACET_BYTES) {
      for (let k = 0; k < 3; k++) {
        view.setFloat32(at + 4 * k, normals[i + k], true);
        for (let corner = 0; corner < 3; corner++)
          view.setFloat32(
            at + 12 * (corner + 1) + 4 * k,
            positions[3 * indices[i + corner] + k] + origin[k],
            true,
          );
      }
    }
  }
  return [{ name: `${name}.stl`, bytes }];
}
