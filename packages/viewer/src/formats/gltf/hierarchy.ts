// A glTF's nodes: who is whose parent, where each stands, and which are drawn.

import { mat4 } from '@eyespace/core-as';
import type { GLTF } from '@gltf-transform/core';
import { quote } from '../../common/words.js';
import type { Source } from '../source.js';
import { isCount, itemOf } from './selection.js';

export const VISIBILITY: string = 'KHR_node_visibility';

export class Hierarchy {
  readonly nodes: GLTF.INode[];
  /** −1 for a root. */
  readonly parents: number[];
  /** Every node, each after its parent. */
  readonly order: number[];
  /** In doubles, as the file stores them. */
  readonly worlds: number[][] = [];
  /** The visible nodes with a mesh: of the default scene, or else the first, or else of the whole file. */
  readonly drawn: number[];

  constructor(source: Source, json: GLTF.IGLTF) {
    const { scenes = [], meshes = [] } = json;
    const nodes: GLTF.INode[] = (this.nodes =
      json.nodes?.length || scenes.length > 0
        ? (json.nodes ?? [])
        : meshes.map((_, mesh) => ({ mesh })));
    const parents = (this.parents = parentsOf(source, nodes)),
      roots = parents.flatMap((parent, node) => (parent < 0 ? node : []));
    this.order = this.below(roots);
    if (this.order.length < nodes.length) throw source.error('a node is its own ancestor');

    const isHidden: boolean[] = [];
    for (const node of this.order) {
      const local = localMatrixOf(nodes[node]),
        parent = parents[node],
        visibility = nodes[node].extensions?.[VISIBILITY] as { visible?: boolean } | undefined;
      this.worlds[node] =
        parent < 0 ? local : mat4.multiply<number[]>(this.worlds[parent], local, []);
      isHidden[node] = visibility?.visible === false || isHidden[parent];
    }

    if (scenes.length > 1) source.warn(`only one of its ${scenes.length} scenes was read`);
    const scene = scenes[json.scene ?? 0] ?? scenes.at(0),
      tops = scene ? (scene.nodes ?? []) : roots;
    for (const top of scene ? tops : []) itemOf(source, json, 'nodes', top);
    this.drawn = this.below(tops).filter(
      (node) => nodes[node].mesh !== undefined && !isHidden[node],
    );
  }

  /** Depth first, and each node once. */
  private below(tops: readonly number[]): number[] {
    const found = new Set<number>(),
      pending = tops.toReversed();
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (found.has(node)) continue;
      found.add(node);
      for (const child of this.nodes[node].children?.toReversed() ?? []) pending.push(child);
    }
    return [...found];
  }
}

export function localMatrixOf({
  matrix,
  translation = [0, 0, 0],
  rotation = [0, 0, 0, 1],
  scale = [1, 1, 1],
}: GLTF.INode): number[] {
  return matrix?.slice() ?? mat4.compose<number[]>(translation, rotation, scale, []);
}

function parentsOf(source: Source, nodes: readonly GLTF.INode[]): number[] {
  const parents = nodes.map(() => -1);
  nodes.forEach(({ children = [] }, parent) => {
    for (const child of children) {
      if (!isCount(child) || parents[child] !== -1)
        throw source.error(
          `nodes[${parent}] has the child ${quote(String(child))}, which is missing or has another parent`,
        );
      parents[child] = parent;
    }
  });
  return parents;
}
