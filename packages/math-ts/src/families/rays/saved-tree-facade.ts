// A saved tree is 32-bit little-endian words: a header, the tree's plan, and x y z for each vertex. Loading checks
// the plan and then refits, so no box or link that a query follows ever comes from the bytes.

import { meshTreeOf } from '../../bvh/handles.js';
import { Branching, BvhLeaf, BvhNode, Depth, Header, Member } from '../../bvh/layout.js';
import type { Tree } from '../../bvh/tree.js';
import { typeName } from '../../checks/describe.js';
import { MAX_TRIANGLES } from '../../checks/meshes.js';
import { invalid } from '../../checks/options.js';
import type { Bvh } from '../../data/bvh.js';
import { Index } from '../../data/index-mask.js';
import type { Backend } from '../../runtime/backend.js';
import type { RayKernels } from './kernels/index.js';
import { fillTree } from './tree-facade.js';

/** "EYBV" in ASCII. */
const SIGNATURE: number = 0x56425945;
const VERSION: number = 1;

const enum Saved {
  Signature = 0,
  Version = 1,
  VertexCount = 2,
  TriangleCount = 3,
  NodeCount = 4,
  LeafCount = 5,
  Plan = 6,
}

export function saveBvh({ memory }: Backend<RayKernels>, bvh: Bvh): Uint8Array<ArrayBuffer> {
  const tree = meshTreeOf('saveBvh', 'bvh', memory, bvh),
    { words } = tree,
    nodeCount = words[Header.NodeCount],
    leafWords = words[Header.Length] - words[Header.Root] - BvhNode.Size * nodeCount,
    planLength = planLengthOf(words[Header.TriangleCount], nodeCount),
    saved = new Int32Array(Saved.Plan + planLength + 3 * words[Header.VertexCount]);
  saved[Saved.Signature] = SIGNATURE;
  saved[Saved.Version] = VERSION;
  saved[Saved.VertexCount] = words[Header.VertexCount];
  saved[Saved.TriangleCount] = words[Header.TriangleCount];
  saved[Saved.NodeCount] = nodeCount;
  saved[Saved.LeafCount] = leafWords / BvhLeaf.Size;
  saved.set(words.subarray(Header.Size, Header.Size + planLength), Saved.Plan);
  readVertices(tree, saved.subarray(Saved.Plan + planLength));
  return new Uint8Array(saved.buffer);
}

export function loadBvh(backend: Backend<RayKernels>, bytes: Uint8Array | ArrayBuffer): Bvh {
  const saved = checkHeader(bytes),
    triangleCount = saved[Saved.TriangleCount],
    nodeCount = saved[Saved.NodeCount],
    planEnd = Saved.Plan + planLengthOf(triangleCount, nodeCount),
    root = (Header.Size + planEnd - Saved.Plan + 15) & ~15,
    length = root + BvhNode.Size * nodeCount + BvhLeaf.Size * saved[Saved.LeafCount];
  if (length > Index.Mask) throw damaged('it is larger than any tree can be');
  const positions = new Float32Array(
    saved.buffer,
    saved.byteOffset + 4 * planEnd,
    saved.length - planEnd,
  );

  return fillTree('loadBvh', backend, length, positions, (tree) => {
    const { words } = tree;
    words[Header.Root] = root;
    words[Header.Length] = length;
    words[Header.NodeCount] = nodeCount;
    words[Header.TriangleCount] = triangleCount;
    words[Header.VertexCount] = positions.length / 3;
    // The copy is what is checked, since another thread could still write to shared bytes.
    words.set(saved.subarray(Saved.Plan, planEnd), Header.Size);
    checkBranchings(words);
    if (!backend.kernelsIn(tree.workspace).areMembersValid(tree))
      throw damaged(
        "a triangle's number or one of its vertices is out of range, or it is there twice",
      );
  });
}

function planLengthOf(triangleCount: number, nodeCount: number): number {
  return Member.Size * triangleCount + Branching.Size * nodeCount;
}

/** A tree keeps only its triangles' corners, so a vertex that none uses is saved as zeros. */
function readVertices({ words }: Tree, vertices: Int32Array): void {
  const root = words[Header.Root],
    branchings = Header.Size + Member.Size * words[Header.TriangleCount];
  for (let slot = 0; slot < 4 * words[Header.NodeCount]; slot++) {
    const members = ~words[branchings + slot],
      leaf = ~words[root + BvhNode.Size * (slot >> 2) + BvhNode.Links + (slot & 3)];
    if (members < 0) continue;
    for (let lane = 0; lane <= (members & 3); lane++) {
      const member = Header.Size + Member.Size * ((members >> 2) + lane);
      for (let corner = 0; corner < 3; corner++) {
        const to = 3 * words[member + Member.Vertices + corner],
          from = leaf + BvhLeaf.Corners + 4 * corner + lane;
        for (let axis = 0; axis < 3; axis++) vertices[to + axis] = words[from + 12 * axis];
      }
    }
  }
}

/** Returns the bytes as words, once their number is what the header says. */
function checkHeader(source: Uint8Array | ArrayBuffer): Int32Array {
  const type = typeName(source);
  if (type !== 'Uint8Array' && type !== 'ArrayBuffer')
    throw invalid(
      'loadBvh',
      'bytes',
      'a Uint8Array from saveBvh, or its ArrayBuffer',
      source,
      false,
    );
  const isAligned = ArrayBuffer.isView(source) && source.byteOffset % 4 === 0,
    bytes = isAligned ? source : new Uint8Array(source),
    saved = new Int32Array(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / 4));
  if (saved[Saved.Signature] !== SIGNATURE)
    throw new RangeError(
      "loadBvh: these bytes are not from saveBvh: they do not start with 'EYBV'",
    );
  if (saved.length < Saved.Plan) throw damaged('it is cut short');
  if (saved[Saved.Version] !== VERSION) {
    throw new RangeError(
      `loadBvh: the tree was saved in version ${saved[Saved.Version]} of the format, and this release reads version ${VERSION}`,
    );
  }
  const [vertexCount, triangleCount, nodeCount, leafCount] = saved.subarray(
    Saved.VertexCount,
    Saved.Plan,
  );
  const areCountsPossible =
    vertexCount >= 0 &&
    nodeCount >= 1 &&
    leafCount >= 0 &&
    leafCount <= triangleCount &&
    triangleCount <= MAX_TRIANGLES;
  if (!areCountsPossible) throw damaged('its header has impossible counts');
  const wanted = 4 * (Saved.Plan + planLengthOf(triangleCount, nodeCount) + 3 * vertexCount);
  if (bytes.length !== wanted)
    throw damaged(`it has ${bytes.length} bytes, and its header says ${wanted}`);
  return saved;
}

/** Nodes must be numbered as a depth-first walk meets them, which leaves no room for a cycle or a shared child. */
function checkBranchings(words: Int32Array): void {
  const nodeCount = words[Header.NodeCount],
    triangleCount = words[Header.TriangleCount],
    branchings = Header.Size + Member.Size * triangleCount;
  /** For each member that is the first of a leaf, how many that leaf has. */
  const leafSizes = new Uint8Array(triangleCount);
  let nodes = 0,
    leaves = 0;
  function visit(node: number, depth: number): void {
    if (node !== nodes++ || node >= nodeCount) throw damaged('its nodes do not form a tree');
    if (depth >= Depth.Deepest) throw damaged('it is deeper than any tree can be');
    for (let at = branchings + Branching.Size * node, lane = 0; lane < 4; lane++) {
      const child = words[at + lane];
      if (child > 0) visit(child, depth + 1);
      if (child >= 0) continue;
      leafSizes[~child >> 2] = (~child & 3) + 1;
      leaves++;
    }
  }
  visit(0, 0);
  const length = words[Header.Root] + BvhNode.Size * nodes + BvhLeaf.Size * leaves;
  if (nodes !== nodeCount || length !== words[Header.Length])
    throw damaged('it has other counts of nodes or leaves than its header says');
  let member = 0;
  for (; member < triangleCount && leafSizes[member] > 0; leaves--) member += leafSizes[member];
  if (member !== triangleCount || leaves !== 0)
    throw damaged('its leaves do not hold each triangle once');
}

function damaged(reason: string): RangeError {
  return new RangeError(`loadBvh: the saved tree is damaged: ${reason}`);
}
