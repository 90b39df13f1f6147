import type { CoreBase, CullingCalls, ItemSelection } from '@eyespace/math-ts';
import type { BufferAttribute } from 'three';
import { isA, refusal } from './checks.js';

/** A second culler would take a first one's choice for all the instances, and the rest would be lost. */
const claimed: WeakSet<BufferAttribute> = /* @__PURE__ */ new WeakSet();

/** Every instance's value of one attribute, which itself holds only those that are drawn. */
export class InstanceData {
  /** The instances in use, in the units of the attribute's own array. */
  all: Float32Array;
  /** Those, and the spare ones that the attribute has room for. */
  private readonly pool: Float32Array;

  constructor(
    private readonly core: CoreBase & CullingCalls,
    readonly attribute: BufferAttribute,
    count: number,
  ) {
    this.pool = this.all = core.alloc(Float32Array, attribute.array.length);
    this.pool.set(attribute.array);
    this.use(count);
    claimed.add(attribute);
  }

  static checkUnclaimed(call: string, attribute: BufferAttribute | null): void {
    if (attribute && claimed.has(attribute))
      throw refusal(
        call,
        'this mesh',
        'dispose of its culler first, or of that of a mesh which shares its instances',
      );
  }

  static check(call: string, name: string, attribute: BufferAttribute, count: number): void {
    const refuse = (reason: string): TypeError =>
      refusal(call, 'this InstancedMesh', `its ${name} ${reason}`);
    if (isA(attribute, 'InterleavedBufferAttribute')) throw refuse('is interleaved');
    if (!attribute.array) throw refuse('has its numbers on the GPU alone');
    if ('meshPerAttribute' in attribute && attribute.meshPerAttribute !== 1)
      throw refuse('has a meshPerAttribute other than 1');
    if (attribute.count < count)
      throw refuse(`has ${attribute.count} items for ${count} instances`);
  }

  use(count: number): void {
    const { pool } = this,
      length = this.attribute.itemSize * count;
    if (length !== this.all.length)
      this.all = length === pool.length ? pool : pool.subarray(0, length);
  }

  /** Puts the chosen instances first in the attribute, and has three upload no more than those. */
  show(visible: ItemSelection): void {
    const { core, all, attribute } = this,
      { array, itemSize } = attribute;
    // An empty range would stand for the whole array.
    if (visible.count === 0) return;
    if (array instanceof Float32Array) core.gather(all, itemSize, visible, array);
    else array.set(core.gather(all, itemSize, visible));
    attribute.clearUpdateRanges();
    attribute.addUpdateRange(0, itemSize * visible.count);
    attribute.needsUpdate = true;
  }

  /** Puts every instance in its own place in the attribute, with no upload. Returns a way to undo that. */
  showAll(): () => void {
    const { array } = this.attribute,
      drawn = array.slice();
    array.set(this.pool);
    return () => array.set(drawn);
  }

  /** Puts every instance back in its own place, and frees `all`. */
  restore(): void {
    this.attribute.array.set(this.pool);
    this.attribute.clearUpdateRanges();
    this.attribute.needsUpdate = true;
    this.core.free(this.pool);
    claimed.delete(this.attribute);
  }
}
