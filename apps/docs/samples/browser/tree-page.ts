import { createCore, teapot } from '@eyespace/core-as';

const core = createCore();
const worker = new Worker(new URL('./tree-worker.js', import.meta.url), { type: 'module' });

worker.postMessage(core.tessellatePatches(teapot(), { segments: 64 }));
worker.onmessage = ({ data }: MessageEvent<Uint8Array>): void => {
  const bvh = core.loadBvh(data);
  const { distances } = core.intersectRays(bvh, { origins: [0, 0, 10], directions: [0, 0, -1] });
  document.body.textContent = `The lid is ${distances[0].toFixed(2)} away.`;
};
