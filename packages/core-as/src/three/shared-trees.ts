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

/** By their spans. They are held weakly, so that a picker which is dropped takes its trees with it. */
type Offers = Map<string, WeakRef<Share>>;

const offers: WeakMap<PickingCore, WeakMap<BufferGeometry, Offers>> = /* @__PURE__ */ new WeakMap();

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

  /** Meshes that have its geometry but other groups or sides have other trees, and those follow too. */
  refit(call: string): void {
    const { core, mesh, range, trees } = this;
    const isFit = trees?.fit(mesh, range);
    if (range || isPosed(mesh)) return isFit ? trees?.refit(call, mesh) : void this.current(call);
    for (const offer of offersFor(core, mesh.geometry).values()) {
      const shared = offer.deref()?.trees;
      if (shared?.areFor(mesh)) shared.refit(call, mesh);
    }
    if (!isFit) this.current(call);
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
      key = JSON.stringify([spansOf(mesh, range), range?.vertexStart, range?.vertexCount]);
    let share = bySpans.get(key)?.deref();
    if (!share?.trees.areFor(mesh)) {
      const withdraw = (): void =>
        void (bySpans.get(key)?.deref() === share && bySpans.delete(key));
      bySpans.set(key, new WeakRef((share = { trees: build(), holders: 0, withdraw })));
    } else if (!caughtUp?.has(share.trees) || !share.trees.fit(mesh, range))
      share.trees.catchUp(call, mesh, range);
    caughtUp?.add(share.trees);
    return share;
  }
}

function offersFor(core: PickingCore, geometry: BufferGeometry): Offers {
  const byGeometry = offers.get(core) ?? new WeakMap(),
    bySpans = byGeometry.get(geometry) ?? new Map();
  offers.set(core, byGeometry.set(geometry, bySpans));
  return bySpans;
}
