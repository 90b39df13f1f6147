// Meshes that are not posed share trees wherever they share a geometry, groups and sides.

import type { BufferGeometry, Mesh } from 'three';
import { MeshTrees, type PickingCore } from './mesh-trees.js';
import { isPosed } from './pose.js';
import { type BatchRange, spansOf } from './spans.js';

interface Share {
  trees: MeshTrees;
  holders: number;
  /** Stops offering the trees to other meshes. */
  withdraw(): void;
}

/** By core, by geometry, and then by spans. */
const offers: WeakMap<
  PickingCore,
  WeakMap<BufferGeometry, Map<string, Share>>
> = /* @__PURE__ */ new WeakMap();

/** One mesh's hold on the trees for its shape, or for one of the shapes in a batch. */
export class TreeHolder {
  private share: Share | undefined;

  /** @param range - Its owner keeps it up to date. */
  constructor(
    private readonly core: PickingCore,
    readonly mesh: Mesh,
    readonly range?: BatchRange,
  ) {}

  /** Those that it holds, whether or not they still fit. */
  get trees(): MeshTrees | undefined {
    return this.share?.trees;
  }

  /**
   * The trees for the mesh as it now is, or `undefined` while its geometry is empty, as it may be while it loads.
   *
   * @param caughtUp - Shared trees whose vertices need not be checked again.
   */
  current(call: string, caughtUp?: Set<MeshTrees>): MeshTrees | undefined {
    const { mesh, share } = this;
    if (share?.trees.fit(mesh, this.range)) share.trees.followDoubtfulPose(call, mesh);
    else if (mesh.geometry.attributes.position) this.hold(this.find(call, caughtUp));
    else this.release();
    return this.trees;
  }

  refit(call: string): void {
    if (this.trees?.fit(this.mesh, this.range)) this.trees.refit(call, this.mesh);
    else this.current(call);
  }

  release(): void {
    const { share } = this;
    this.share = undefined;
    if (!share || --share.holders > 0) return;
    share.withdraw();
    share.trees.free();
  }

  private hold(share: Share): void {
    share.holders++;
    this.release();
    this.share = share;
  }

  private find(call: string, caughtUp?: Set<MeshTrees>): Share {
    const { core, mesh, range } = this,
      build = (): MeshTrees => new MeshTrees(call, core, mesh, range);
    if (isPosed(mesh)) return { trees: build(), holders: 0, withdraw(): void {} };

    const bySpans = offersFor(core, mesh.geometry),
      key = JSON.stringify([spansOf(mesh, range), range?.vertexStart]);
    let share = bySpans.get(key);
    if (!share?.trees.fit(mesh, range)) {
      const withdraw = (): void => void (bySpans.get(key) === share && bySpans.delete(key));
      bySpans.set(key, (share = { trees: build(), holders: 0, withdraw }));
    } else if (!caughtUp?.has(share.trees)) share.trees.catchUp(call, mesh);
    caughtUp?.add(share.trees);
    return share;
  }
}

function offersFor(core: PickingCore, geometry: BufferGeometry): Map<string, Share> {
  const byGeometry = offers.get(core) ?? new WeakMap(),
    bySpans = byGeometry.get(geometry) ?? new Map();
  offers.set(core, byGeometry.set(geometry, bySpans));
  return bySpans;
}
