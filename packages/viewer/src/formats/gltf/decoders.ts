/** How to get each decoder. Neither is loaded until a file needs it. */
export interface Decoders {
  draco(): Promise<{ createDecoderModule(): Promise<unknown> }>;
  meshopt(): Promise<{ MeshoptDecoder: { ready: Promise<void> } }>;
}

export const DECODERS: Decoders = {
  draco: () => import('../../generated/draco.js'),
  meshopt: () => import('meshoptimizer/decoder'),
};
