// Where the leaves of a mesh's subtree start and end. It must have at least one.

import { BvhNode } from './layout.js';

export function firstLeafOf(words: Int32Array, node: number): number {
  for (; ; node += BvhNode.Size)
    for (let at = node + BvhNode.Links; at < node + BvhNode.Masks; at++)
      if (words[at] < 0) return ~words[at];
}

export function lastLeafOf(words: Int32Array, node: number): number {
  for (let child = node; child > 0;) {
    const links = (node = child) + BvhNode.Links;
    child = Math.max(words[links], words[links + 1], words[links + 2], words[links + 3]);
  }
  for (; ; node -= BvhNode.Size)
    for (let at = node + BvhNode.Masks - 1; at >= node + BvhNode.Links; at--)
      if (words[at] < 0) return ~words[at];
}
