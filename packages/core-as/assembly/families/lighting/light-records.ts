// The working memory of the lighting kernel. Every vector holds one quantity of four vertices.

/** How many quads are lit together. Their records stay in the first-level cache. */
export const BLOCK_QUADS: usize = 48;

/** Four vertices in eye space, and the light that has reached them so far. */
@unmanaged
export class Quad {
  px!: v128;
  py!: v128;
  pz!: v128;
  nx!: v128;
  ny!: v128;
  nz!: v128;
  vx!: v128;
  vy!: v128;
  vz!: v128;
  nv!: v128;
  diffuseR!: v128;
  diffuseG!: v128;
  diffuseB!: v128;
  specularR!: v128;
  specularG!: v128;
  specularB!: v128;

  @inline static at(address: usize): Quad {
    return changetype<Quad>(address);
  }
}

/** One light falling on one quad, of which at least one vertex faces it. */
@unmanaged
export class Beam {
  lx!: v128;
  ly!: v128;
  lz!: v128;
  nl!: v128;
  /** Attenuation and spot factor; 0 for a vertex that faces away. */
  f!: v128;
  quad!: usize;

  @inline static at(address: usize): Beam {
    return changetype<Beam>(address);
  }
}

/** A beam of which at least one vertex has a highlight. */
@unmanaged
export class Glint {
  /** What is raised to the shininess. */
  base!: v128;
  f!: v128;
  quad!: usize;

  @inline static at(address: usize): Glint {
    return changetype<Glint>(address);
  }
}

// Sizes are rounded up to whole vectors.
export const QUAD_BYTES: usize = offsetof<Quad>();
export const BEAM_BYTES: usize = offsetof<Beam>('quad') + 16;
export const GLINT_BYTES: usize = offsetof<Glint>('quad') + 16;

export const QUADS: usize = memory.data(i32(BLOCK_QUADS * QUAD_BYTES), 16);
export const BEAMS: usize = memory.data(i32(BLOCK_QUADS * BEAM_BYTES), 16);
export const GLINTS: usize = memory.data(i32(BLOCK_QUADS * GLINT_BYTES), 16);
