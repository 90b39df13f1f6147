// Lists the triangles that touch a solid. A box that lies wholly inside it is taken with no further test.

import { meshOf } from '../../../../bvh/instance.js';
import { BvhLeaf, BvhNode, Header } from '../../../../bvh/layout.js';
import { firstLeafOf, lastLeafOf } from '../../../../bvh/leaf-run.js';
import type { Tree } from '../../../../bvh/tree.js';
import { ListWriter } from '../../../../runtime/list-writer.js';
import { Planes } from '../../layout.js';

/** What {@link Region.classify} gives for a box that does not touch. One that is wholly inside gives 0. */
export const OUTSIDE: number = -1;

/** `sides` has a bit for each side of the solid that may cut the box or the leaf. A sphere has only one. */
export interface Region {
  /** The sides that cut a slot's box. */
  classify(boxes: Float32Array, slot: number, sides: number): number;
  /** A bit for each of a leaf's triangles that it touches. */
  touching(mesh: Tree, leaf: number, sides: number): number;
  /** The same solid, for the tree of an instance. */
  inInstance(scene: Tree, instance: number): Region;
}

export const writer: ListWriter = /* @__PURE__ */ new ListWriter();

/** How many leaves are given room in the list at once. */
const BLOCK: number = 64;

let found: number = 0;
/** Whose triangles are being listed, or −1 outside a scene. */
let currentInstance: number = -1;

/** Returns how many triangles it listed. */
export function listTouching(region: Region, tree: Tree, mask: number): number {
  const root = tree.words[Header.Root];
  found = 0;
  currentInstance = -1;
  if (tree.words[Header.IsScene]) walkScene(region, tree, root, Planes.All, mask);
  else walkMesh(region, tree, root, Planes.All);
  return found;
}

function walkScene(region: Region, scene: Tree, node: number, sides: number, mask: number): void {
  const { words, floats } = scene;
  for (let slot = node; slot < node + 4; slot++) {
    if ((words[slot + BvhNode.Masks] & mask) === 0) continue;
    const cutting = sides && region.classify(floats, slot, sides),
      link = words[slot + BvhNode.Links];
    if (cutting === OUTSIDE) continue;
    if (link > 0) walkScene(region, scene, link, cutting, mask);
    else {
      const mesh = meshOf(scene, (currentInstance = ~link));
      walkMesh(
        cutting ? region.inInstance(scene, ~link) : region,
        mesh,
        mesh.words[Header.Root],
        cutting,
      );
    }
  }
}

/** A mesh's masks are not asked, since they pass over the repeats of a point, and those touch as well. */
function walkMesh(region: Region, mesh: Tree, node: number, sides: number): void {
  const { words, floats } = mesh;
  for (let slot = node; slot < node + 4; slot++) {
    if (floats[slot] > floats[slot + 4]) continue;
    const cutting = sides && region.classify(floats, slot, sides),
      link = words[slot + BvhNode.Links];
    if (cutting === OUTSIDE) continue;
    if (link < 0)
      listLeaves(words, ~link, ~link, cutting ? region.touching(mesh, ~link, cutting) : 0b1111);
    else if (cutting) walkMesh(region, mesh, link, cutting);
    else listLeaves(words, firstLeafOf(words, link), lastLeafOf(words, link), 0b1111);
  }
}

/** The same lanes of each leaf from `first` to `last`. */
function listLeaves(words: Int32Array, first: number, last: number, lanes: number): void {
  const { words: list } = writer.window,
    instance = currentInstance,
    step = instance < 0 ? 1 : 2;
  for (let leaf = first; leaf <= last;) {
    const start = writer.append(8 * BLOCK);
    let to = start;
    for (
      const end = Math.min(last, leaf + BvhLeaf.Size * (BLOCK - 1));
      leaf <= end;
      leaf += BvhLeaf.Size
    ) {
      // Each is stored and only some kept, since which cannot be predicted.
      for (let lane = 0; lane < 4; lane++) {
        const triangle = (list[to] = words[leaf + BvhLeaf.Triangles + lane]);
        if (instance >= 0) list[to + 1] = instance;
        to += step * ((lanes >> lane) & (~triangle >>> 31));
      }
    }
    writer.truncate(to);
    found += (to - start) / step;
  }
}
