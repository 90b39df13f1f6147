import { createCore, type Mesh } from '@eyespace/core-as';

const core = createCore();

self.onmessage = ({ data: { positions, indices } }: MessageEvent<Mesh>): void => {
  const bvh = core.buildBvh(positions, indices);
  const bytes = core.saveBvh(bvh);
  core.free(bvh);
  self.postMessage(bytes, { transfer: [bytes.buffer] });
};
