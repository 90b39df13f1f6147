import { fileURLToPath } from 'node:url';
import { afterEach, expect } from 'vitest';
import { useSite } from '../../core-as/test/support/page.js';

/** Software WebGL is slow, so scenes are small. */
export const SMALL = {
  teapot: { segments: 4 },
  patch: { segments: 6 },
  sphere: { level: 2 },
  field: { count: 60, playing: false },
};

/** In the page: the viewer's canvas, its pixels once it has drawn, and how two pictures differ. */
export function helpers() {
  const findCanvas = (root) =>
    [...root.querySelectorAll('*')]
      .map((node) =>
        node.shadowRoot ? findCanvas(node.shadowRoot) : node.matches('.frame > canvas') && node,
      )
      .find(Boolean);
  globalThis.canvasIn = (root = document) => findCanvas(root);
  globalThis.frames = async (count = 2) => {
    while (count--) await new Promise(requestAnimationFrame);
  };
  globalThis.picture = async (root) => {
    await globalThis.frames();
    const canvas = globalThis.canvasIn(root);
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', {
      willReadFrequently: true,
    });
    context.drawImage(canvas, 0, 0);
    return context.getImageData(0, 0, canvas.width, canvas.height);
  };
  globalThis.pictureOf = (change) => (globalThis.viewer.update(change), globalThis.picture());
  globalThis.difference = (a, b) =>
    a.data.length === b.data.length
      ? a.data.reduce((most, value, i) => Math.max(most, Math.abs(value - b.data[i])), 0)
      : 255;
  globalThis.shades = ({ data }) => new Set(new Uint32Array(data.buffer)).size;
}

/** Opens the built viewer, and fails any test that logs an error. */
export function useViewer(folder = '../site', routes = {}) {
  const site = useSite(fileURLToPath(new URL(folder, import.meta.url)), routes);
  const pages = [];
  afterEach(async () => {
    const errors = pages.flatMap((page) => page.errors);
    await Promise.all(pages.splice(0).map((page) => page.close()));
    expect(errors).toEqual([]);
  });
  return async (path = '/#v=1&teapot.segments=4', { initScript = '', ...options } = {}) => {
    const page = await site.open(path, {
      viewport: { width: 760, height: 420 },
      colorScheme: 'dark',
      initScript: `(${helpers})();${initScript}`,
      ...options,
    });
    pages.push(page);
    return page;
  };
}

export const stateOf = (page) => page.evaluate(() => viewer.state);
export const update = (page, change) =>
  page.evaluate((value) => (viewer.update(value), frames()), change);
