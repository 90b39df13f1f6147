import type { Mesh, MeshSize } from '../../data/mesh.js';
import type { SphereBase, SphereOptions } from './types.js';
import type { Backend } from '../../runtime/backend.js';
import { Arena, copyBack } from '../../runtime/arena.js';
import { checkChoice, checkInteger, checkOptions } from '../../checks/options.js';
import { solidOf } from './solids.js';
import { checkMeshOut, MAX_TRIANGLES } from '../../checks/meshes.js';
import type { SurfaceKernels } from './kernels/index.js';

const BASES: readonly SphereBase[] = ['tetrahedron', 'octahedron', 'icosahedron'];
const FACE_COUNTS: Readonly<Record<SphereBase, number>> = {
  tetrahedron: 4,
  octahedron: 8,
  icosahedron: 20,
};

/**
 * The size of the mesh that `core.sphere` makes: F·4^level triangles from a solid of F faces.
 *
 * @throws `TypeError` or `RangeError` for options that `core.sphere` would refuse.
 */
export function sphereSize(options: SphereOptions): Required<MeshSize> {
  return measure('sphereSize', options);
}

export function sphere(backend: Backend<SurfaceKernels>, options: SphereOptions, out?: Mesh): Mesh {
  const call = 'sphere';
  const mesh = checkMeshOut(call, out, measure(call, options));
  const { level, base = 'tetrahedron' } = options;
  const { corners, topology } = solidOf(base);

  const side = (1 << level) + 1;
  const scratchLength = (3 * side * (side + 1)) / 2;
  const arena = new Arena(call, backend.memory, scratchLength, [
    [corners, Float32Array],
    [topology, Int32Array],
    [mesh.positions, Float32Array],
    [mesh.indices, Uint32Array],
  ]);
  const positions = arena.output(mesh.positions, Float32Array);
  const indices = arena.output(mesh.indices, Uint32Array);
  backend
    .kernelsIn(arena.workspace)
    .sphere(
      arena.input(corners, Float32Array),
      arena.input(topology, Int32Array),
      level,
      arena.scratch(scratchLength),
      positions,
      indices,
    );
  copyBack(indices, mesh.indices);
  copyBack(positions, mesh.positions);
  mesh.normals.set(positions);
  return mesh;
}

function measure(call: string, options: SphereOptions): Required<MeshSize> {
  checkOptions(call, 'options', options);
  const { level, base = 'tetrahedron' } = options;
  const faces = FACE_COUNTS[checkChoice(call, 'base', base, BASES)];
  checkInteger(call, 'level', level, 0, Math.floor(Math.log2(MAX_TRIANGLES / faces) / 2));
  const triangles = faces << (2 * level);
  return { vertexCount: triangles / 2 + 2, indexCount: 3 * triangles, uvs: false };
}
