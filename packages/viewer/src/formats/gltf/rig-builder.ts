// The rig of a glTF's animated parts. It holds only the nodes that they need.

import { mat4 } from '@eyespace/core-as';
import type { GLTF } from '@gltf-transform/core';
import type { Binding, Body, Channel, PoseProperty, Rig, Skin } from '../animation/rig.js';
import type { Clip } from './clips.js';
import type { Hierarchy } from './hierarchy.js';

const NONE: Float32Array = new Float32Array(0);

/** A primitive as one node draws it. */
export interface Placement {
  node: number;
  /** Its joints are the file's nodes. */
  skin: Skin | undefined;
  weights: number[];
  /** An instance's matrix, within the node. */
  instance: number[] | undefined;
}

export class RigBuilder {
  /** Filled in by {@link finish}. */
  private readonly rig: Rig = {
    names: [],
    parents: new Int32Array(0),
    rest: { translations: NONE, rotations: NONE, scales: NONE, weights: NONE },
    matrices: [],
    skins: [],
    clips: [],
  };
  private readonly parents: number[] = [];
  private readonly rest: Record<PoseProperty, number[]> = {
    translations: [],
    rotations: [],
    scales: [],
    weights: [],
  };
  /** From the file's nodes to the rig's, and to where their weights start. */
  private readonly numbers: Map<number, number> = new Map();
  private readonly firstWeights: Map<number, number> = new Map();
  private readonly skins: Map<Skin, Skin> = new Map();
  private readonly animated: Set<number> = new Set();
  private readonly morphing: Set<number> = new Set();
  /** Those that are animated, or lie under one that is. */
  private readonly moving: Set<number> = new Set();
  /** The same, with joints as well. The rest are roots of the rig, whose matrices were multiplied in doubles. */
  private readonly linked: Set<number> = new Set();

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly clips: readonly Clip[],
    skins: Iterable<Skin>,
  ) {
    const { animated, morphing, moving, linked } = this;
    for (const { node, property } of clips.flatMap(({ tracks }) => tracks))
      (property === 'weights' ? morphing : animated).add(node);
    for (const { joints } of skins) for (const joint of joints) linked.add(joint);
    for (const node of hierarchy.order) {
      const parent = hierarchy.parents[node];
      if (animated.has(node) || moving.has(parent)) moving.add(node);
      if (animated.has(node) || linked.has(parent)) linked.add(node);
    }
  }

  isMoved({ node, skin }: Placement): boolean {
    const { moving, morphing } = this;
    return (
      morphing.has(node) ||
      (skin ? skin.joints.some((joint) => moving.has(joint)) : moving.has(node))
    );
  }

  bind({ node, skin, weights, instance }: Placement, body: Body): Binding {
    const { rig, firstWeights, rest } = this;
    if (!firstWeights.has(node)) {
      firstWeights.set(node, rest.weights.length);
      for (const weight of weights) rest.weights.push(weight);
    }
    if (skin && !this.skins.has(skin))
      this.skins.set(skin, { ...skin, joints: skin.joints.map((joint) => this.numberOf(joint)) });
    const own = skin ? 0 : this.numberOf(node);
    return {
      rig,
      body,
      node: instance && !skin ? this.add({ matrix: instance }, own) : own,
      skin: skin && this.skins.get(skin),
      firstWeight: firstWeights.get(node) ?? 0,
    };
  }

  finish(): Rig {
    const { translations, rotations, scales, weights } = this.rest;
    const clips = this.clips.map(({ tracks }) =>
      tracks.flatMap(({ node, ...track }): Channel[] => {
        const offset =
          track.property === 'weights'
            ? this.firstWeights.get(node)
            : track.size * (this.numbers.get(node) ?? NaN);
        return offset !== undefined && offset >= 0 ? [{ ...track, offset }] : [];
      }),
    );
    return Object.assign(this.rig, {
      parents: Int32Array.from(this.parents),
      rest: {
        translations: Float32Array.from(translations),
        rotations: Float32Array.from(rotations),
        scales: Float32Array.from(scales),
        weights: Float32Array.from(weights),
      },
      skins: [...this.skins.values()],
      clips,
    });
  }

  /** Adds the node if it is new, after the ancestors that it needs. −1 stands for the world. */
  private numberOf(wanted: number): number {
    const { numbers, linked, animated } = this,
      { nodes, parents, worlds } = this.hierarchy;
    const chain: number[] = [];
    for (let node = wanted; !numbers.has(node); node = parents[node]) {
      chain.push(node);
      if (!linked.has(node)) break;
    }
    for (const node of chain.reverse()) {
      const { name = node < 0 ? 'world' : `node ${node}`, ...place } = nodes[node] ?? {};
      const number = linked.has(node)
        ? this.add(
            { name, ...(animated.has(node) ? decomposed(place) : place) },
            numbers.get(parents[node]),
          )
        : this.add({ name, matrix: worlds[node] ?? mat4.identity<number[]>([]) });
      numbers.set(node, number);
    }
    return numbers.get(wanted) as number;
  }

  private add(node: GLTF.INode, parent: number = -1): number {
    const {
      name = '',
      matrix,
      translation = [0, 0, 0],
      rotation = [0, 0, 0, 1],
      scale = [1, 1, 1],
    } = node;
    const { rig, rest, parents } = this;
    rig.names.push(String(name));
    rest.translations.push(translation[0], translation[1], translation[2]);
    rest.rotations.push(rotation[0], rotation[1], rotation[2], rotation[3]);
    rest.scales.push(scale[0], scale[1], scale[2]);
    if (matrix) rig.matrices.push([parents.length, matrix.slice(0, 16)]);
    return parents.push(parent) - 1;
  }
}

/** glTF forbids a matrix on an animated node, but some files have one. */
function decomposed(node: GLTF.INode): GLTF.INode {
  if (!node.matrix) return node;
  const { translation, rotation, scale } = mat4.decompose(node.matrix);
  return { translation: [...translation], rotation: [...rotation], scale: [...scale] };
}
