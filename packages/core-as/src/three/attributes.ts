// Between three's attributes and the packed arrays that the batch calls take. An attribute that is
// packed already is used where it lies. Any other goes through three's getters and setters, which know
// about strides, normalized integers and half floats.

import type { BufferAttribute, InterleavedBufferAttribute } from 'three';
import { isA, refusal } from './checks.js';

export type Attribute = BufferAttribute | InterleavedBufferAttribute;

/** Reused from frame to frame, and filled anew each time, so that none is ever out of date. */
const packedCopies: WeakMap<Attribute, Float32Array> = /* @__PURE__ */ new WeakMap();

/** Refuses an attribute that does not have `width` numbers to read for each of `count` vertices. */
export function checkAttribute(
  call: string,
  name: string,
  attribute: Attribute | undefined,
  width: number,
  count: number = 0,
): Attribute {
  const refuse = (reason: string): TypeError =>
    refusal(call, 'this geometry', `its ${name} attribute ${reason}`);
  if (!attribute) throw refuse('is missing');
  if (!attribute.array) throw refuse('has its numbers on the GPU alone');
  if (attribute.itemSize < width)
    throw refuse(`has an itemSize of ${attribute.itemSize}, and needs ${width}`);
  if (attribute.count < count) throw refuse(`has ${attribute.count} items for ${count} vertices`);
  return attribute;
}

/** Whether the attribute's array is just its values, `width` to an item. */
export function isPacked(attribute: Attribute, width: number): boolean {
  const isEncoded = attribute.normalized || isA(attribute, 'Float16BufferAttribute');
  return (
    attribute.itemSize === width &&
    !isA(attribute, 'InterleavedBufferAttribute') &&
    (attribute.array instanceof Float32Array || !isEncoded)
  );
}

/** The packed floats that stand for the first `count` items: the attribute's own, if it has such. */
export function floatsFor(attribute: Attribute, width: number, count: number): Float32Array {
  const { array } = attribute;
  if (isPacked(attribute, width) && array instanceof Float32Array)
    return array.subarray(0, width * count);
  let copy = packedCopies.get(attribute);
  if (copy?.length !== width * count) {
    copy = new Float32Array(width * count);
    packedCopies.set(attribute, copy);
  }
  return copy;
}

/** The first `count` items, of three or four numbers, as packed floats. They are not to be changed. */
export function readFloats(attribute: Attribute, width: 3 | 4, count: number): Float32Array {
  const floats = floatsFor(attribute, width, count);
  if (floats.buffer === attribute.array.buffer) return floats;
  for (let i = 0, at = 0; i < count; i++, at += width) {
    floats[at] = attribute.getX(i);
    floats[at + 1] = attribute.getY(i);
    floats[at + 2] = attribute.getZ(i);
    if (width === 4) floats[at + 3] = attribute.getW(i);
  }
  return floats;
}

/** Fills `into` with the x y z of the items from `first` on. */
export function readVectors(attribute: Attribute, first: number, into: Float32Array): void {
  if (isPacked(attribute, 3))
    return into.set(attribute.array.subarray(3 * first, 3 * first + into.length));
  for (let i = first, at = 0; at < into.length; i++, at += 3) {
    into[at] = attribute.getX(i);
    into[at + 1] = attribute.getY(i);
    into[at + 2] = attribute.getZ(i);
  }
}

/** Stores the x y z vectors that were written to the array from {@link floatsFor}. */
export function storeVectors(attribute: Attribute, floats: Float32Array): void {
  if (floats.buffer !== attribute.array.buffer) {
    for (let i = 0, at = 0; at < floats.length; i++, at += 3)
      attribute.setXYZ(i, floats[at], floats[at + 1], floats[at + 2]);
  }
  attribute.needsUpdate = true;
}
