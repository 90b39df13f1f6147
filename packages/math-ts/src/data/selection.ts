/** The order of the instances that a culling call lists. Those of equal depth keep theirs. */
export type InstanceOrder = 'index' | 'nearFirst' | 'farFirst';

/** Some of a batch's items. */
export interface ItemSelection {
  count: number;
  /** A slot for every item of the batch. The first `count` are the chosen ones' numbers. */
  indices: Uint32Array;
}
