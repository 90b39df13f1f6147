import { faceNormals } from '../families/normals/kernels/face-normals.js';
import { checkMesh, type MeshInput, rebuild, type RebuiltMesh } from './mesh-input.js';

/**
 * Gives each triangle three vertices of its own, with the triangle's normal.
 *
 * @throws `TypeError` or `RangeError` for wrong lengths, or an index that is not a vertex's number.
 */
export function flatShade(mesh: MeshInput): RebuiltMesh {
  const input = checkMesh('flatShade', mesh);
  const { positions, indices } = input;
  const faces = new Float32Array(indices.length);
  faceNormals(positions, positions.length / 3, indices, indices.length / 3, faces);

  const normals = new Float32Array(3 * indices.length);
  const inOrder = new Uint32Array(indices.length);
  for (let corner = 0; corner < indices.length; corner++) {
    inOrder[corner] = corner;
    for (let k = 0; k < 3; k++) normals[3 * corner + k] = faces[corner - (corner % 3) + k];
  }
  return rebuild(input, new Uint32Array(indices), normals, inOrder);
}
