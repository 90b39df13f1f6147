declare const opaqueRig: unique symbol;

/** A hierarchy of nodes and its animation clips, from `core.buildRig`. It belongs to that core, until `core.free`. */
export interface Rig {
  readonly [opaqueRig]: true;
}
