// The viewer in Firefox and WebKit. `npm run test:browsers` runs it.

import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ENGINES, obstacleTo, startEngine } from '../../../scripts/engines.js';
import { useServer } from '../../core-as/test/support/page.js';
import { PRESETS } from '../dist/state/presets.js';
import { compressedGlb, OBJ } from './formats/samples.js';
import { square, TEXTURED } from './formats/scenes.js';
import { helpers, SMALL } from './support.js';

const urlOf = useServer(fileURLToPath(new URL('../site', import.meta.url)), {
  '/cube.obj': { body: OBJ },
  '/draco.glb': { body: await compressedGlb('draco') },
  '/meshopt.glb': { body: await compressedGlb('meshopt') },
  '/square.gltf.gz': { body: gzipSync(square(TEXTURED)) },
});

/** In the page: counts errors and the answers of workers. */
function watch() {
  Object.assign(globalThis, { errors: [], answers: 0 });
  addEventListener('error', ({ message }) => errors.push(message));
  addEventListener('unhandledrejection', ({ reason }) => errors.push(String(reason)));
  globalThis.Worker = class extends Worker {
    constructor(...given) {
      super(...given);
      this.addEventListener('message', ({ data }) => data.model && answers++);
    }
  };
}

describe.for(ENGINES)('%s', (name) => {
  describe.skipIf(obstacleTo(name))('viewer', () => {
    let engine;
    const run = (work, ...given) => engine.evaluate(`(${work})(...${JSON.stringify(given)})`);
    beforeAll(async () => {
      engine = await startEngine(name);
      await engine.goto(urlOf('/#v=1&teapot.segments=4'));
      await run(helpers);
      await run(watch);
    }, 60_000);
    afterAll(() => engine?.close());

    it.each(Object.keys(PRESETS))('draws %s on WebAssembly, with no error', async (preset) => {
      const report = await run(
        async (chosen, small) => {
          viewer.showPreset(chosen);
          const count = shades(await pictureOf(small));
          const { backend } = viewer.state;
          return [count, backend, canvasIn().getContext('webgl2').getError(), errors.splice(0)];
        },
        preset,
        SMALL,
      );
      expect(report).toEqual([expect.toSatisfy((count) => count > 20), 'wasm', 0, []]);
    });

    it.each([
      ['cube.obj', '12 triangles'],
      ['draco.glb', '12 triangles'],
      ['meshopt.glb', '12 triangles'],
      ['square.gltf.gz', '2 triangles'],
    ])('opens %s in a worker', async (file, facts) => {
      const report = await run(async (url) => {
        viewer.showPreset('none');
        answers = 0;
        await viewer.open(url);
        await frames();
        return [answers, canvasIn().getRootNode().querySelector('.model').textContent, errors];
      }, file);
      expect(report).toEqual([1, expect.stringContaining(facts), []]);
      expect(report[1]).not.toContain('left out');
    });
  });
});
