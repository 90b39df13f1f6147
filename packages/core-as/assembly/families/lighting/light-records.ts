// The working memory of the lighting kernel. Every vector holds one quantity of four vertices.

/** How many packets are lit together. Their records stay in the first-level cache. */
export const BLOCK_PACKETS: usize = 48;

/** Four vertices in eye space, and the light that has reached them so far. */
@unmanaged
export class VertexPacket {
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

  @inline static at(address: usize): VertexPacket {
    return changetype<VertexPacket>(address);
  }
}

/** One light falling on one packet, of which at least one vertex faces it. */
@unmanaged
export class LightSample {
  lx!: v128;
  ly!: v128;
  lz!: v128;
  nl!: v128;
  /** Attenuation and spot factor; 0 for a vertex that faces away. */
  f!: v128;
  packet!: usize;

  @inline static at(address: usize): LightSample {
    return changetype<LightSample>(address);
  }
}

/** A sample of which at least one vertex has a highlight. */
@unmanaged
export class Highlight {
  /** What is raised to the shininess. */
  base!: v128;
  f!: v128;
  packet!: usize;

  @inline static at(address: usize): Highlight {
    return changetype<Highlight>(address);
  }
}

// Sizes are rounded up to whole vectors.
export const PACKET_BYTES: usize = offsetof<VertexPacket>();
export const SAMPLE_BYTES: usize = offsetof<LightSample>('packet') + 16;
export const HIGHLIGHT_BYTES: usize = offsetof<Highlight>('packet') + 16;

export const PACKETS: usize = memory.data(i32(BLOCK_PACKETS * PACKET_BYTES), 16);
export const SAMPLES: usize = memory.data(i32(BLOCK_PACKETS * SAMPLE_BYTES), 16);
export const HIGHLIGHTS: usize = memory.data(i32(BLOCK_PACKETS * HIGHLIGHT_BYTES), 16);
