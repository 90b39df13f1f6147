// Installs the project as a user would, into empty folders outside the checkout, and runs the main job in every setting.

import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { useSite } from '../packages/core-as/test/support/page.js';
import { compressedGlb } from '../packages/viewer/test/formats/samples.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PACKAGES = readdirSync(join(ROOT, 'packages'));
const scratch = mkdtempSync(join(tmpdir(), 'eyespace-install-'));
afterAll(() => rmSync(scratch, { recursive: true }));

// The npm that runs the tests passes on where its project is, and the checkout's commands.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|config_(local_prefix|workspace))|NODE_ENV|NODE_PATH)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.startsWith(ROOT))
    .join(':'),
};
const run = (cwd, command, ...args) =>
  promisify(execFile)(command, args, { cwd, env, maxBuffer: 1e8 }).then(
    ({ stdout }) => stdout,
    (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
  );
const tool = (name) => join(ROOT, 'node_modules/.bin', name);
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

let packing;
const tarballs = () =>
  (packing ??= run(
    ROOT,
    'npm',
    'pack',
    '--workspace',
    'packages',
    '--ignore-scripts',
    '--json',
    '--pack-destination',
    scratch,
  ).then((text) =>
    JSON.parse(text).map((packed) => ({ ...packed, path: join(scratch, packed.filename) })),
  ));

let fetching;
/** A folder that has three-150, three-168 and three-169. */
function olderThrees() {
  const folder = join(scratch, 'older-threes'),
    aliases = [150, 168, 169].map((revision) => `three-${revision}@npm:three@0.${revision}`);
  mkdirSync(folder, { recursive: true });
  fetching ??= run(
    folder,
    'npm',
    'install',
    '--prefix',
    folder,
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
    ...aliases,
  );
  return fetching.then(() => join(folder, 'node_modules'));
}

/** The working tree as a repository, so that what is not committed yet is tested too. */
async function gitUrl() {
  const folder = join(scratch, 'repository');
  for (const file of (await run(ROOT, 'git', 'ls-files', '-coz', '--exclude-standard')).split('\0'))
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  await run(folder, 'git', 'init', '--quiet');
  await run(folder, 'git', 'add', '--all');
  await run(
    folder,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '--quiet',
    '-m',
    'Test',
  );
  return `git+${pathToFileURL(folder)}`;
}

it.each(PACKAGES)(
  'packs %s with types, source maps, a README, the licence and nothing stray',
  async (name) => {
    const { files, path } = (await tarballs()).find(
        (packed) => packed.name === `@eyespace/${name}`,
      ),
      folder = join(ROOT, 'packages', name);
    const paths = files.map((file) => file.path);
    expect(paths.filter((file) => !/^(dist|src|assembly|site)\//.test(file)).sort()).toEqual([
      'LICENSE',
      'README.md',
      'package.json',
    ]);
    expect(paths.filter((file) => /\.test\.|tsbuildinfo|\.turbo|\.log$/.test(file))).toEqual([]);
    expect(readFileSync(join(folder, 'LICENSE'), 'utf8')).toBe(
      readFileSync(join(ROOT, 'LICENSE'), 'utf8'),
    );
    const modules = paths.filter((file) => /^dist\/(?!standalone).*\.js$/.test(file));
    const needed = modules.flatMap((file) => [
      file.replace(/js$/, 'd.ts'),
      `${file}.map`,
      join(dirname(file), JSON.parse(readFileSync(join(folder, `${file}.map`), 'utf8')).sources[0]),
    ]);
    expect(needed.filter((file) => !paths.includes(file))).toEqual([]);
    await run(scratch, tool('publint'), 'run', '--strict', path);
    await run(scratch, tool('attw'), path, '--profile', 'esm-only', '--no-definitely-typed');
  },
);

it('gives the core no third-party dependency but an optional three, and the root all that its packages need', () => {
  const thirdParty = (field, names) =>
    Object.fromEntries(
      names
        .flatMap((name) => Object.entries(manifestOf(join(ROOT, 'packages', name))[field] ?? {}))
        .filter(([name]) => !name.startsWith('@eyespace/')),
    );
  expect([
    thirdParty('dependencies', ['math-ts', 'core-as']),
    thirdParty('peerDependencies', ['math-ts', 'core-as']),
    thirdParty('peerDependenciesMeta', ['math-ts', 'core-as']),
    // Any narrower range would stop an app with an older three from installing the core.
  ]).toEqual([{}, { three: '*' }, { three: { optional: true } }]);
  for (const field of ['dependencies', 'peerDependencies', 'peerDependenciesMeta'])
    expect(manifestOf(ROOT)[field]).toEqual(thirdParty(field, PACKAGES));
});

const WAYS = {
  tarballs: {
    specifiers: async () => (await tarballs()).map(({ path }) => path),
    names: { core: '@eyespace/core-as', math: '@eyespace/math-ts', viewer: '@eyespace/viewer' },
    served: '/node_modules/@eyespace',
  },
  'a git URL': {
    specifiers: async () => [await gitUrl()],
    names: { core: 'eyespace', math: 'eyespace/math', viewer: 'eyespace/viewer' },
    served: '/node_modules/eyespace/dist',
  },
};

/** Evaluates to the back end, the vertex count, and the colour of the top of the lid's knob, lit from above. */
const JOB = `(({ createCore, teapot }) => {
  const core = createCore(), mesh = core.tessellatePatches(teapot(), { segments: 8 });
  const top = mesh.positions.findIndex((z, i) => i % 3 === 2 && z === Math.fround(3.15));
  const colors = core.lightVertices(mesh.positions, mesh.normals, { lights: [{ type: 'directional', direction: [0, 0, -1] }] });
  return [core.backend, colors.length / 4, colors[(4 * (top - 2)) / 3].toFixed(4)].join();
})(eyespace)`;
/** Ambient 0.2 × 0.2, and diffuse 0.8. */
const RESULT = `wasm,${32 * 9 * 9},0.8400`;

describe.each(Object.keys(WAYS))('installed from %s', (way) => {
  const { specifiers, names, served } = WAYS[way],
    app = join(scratch, way.replaceAll(' ', '-'));
  const write = (name, text) => writeFileSync(join(app, name), text);
  const node = (name, code) => (write(name, code), run(app, process.execPath, name));
  const site = useSite(app);
  beforeAll(async () => {
    mkdirSync(app);
    write('package.json', '{ "private": true, "type": "module" }');
    await run(
      app,
      'npm',
      'install',
      '--no-audit',
      '--no-fund',
      '--prefer-offline',
      ...(await specifiers()),
    );
    write('cube.glb', await compressedGlb('draco'));
  }, 600_000);

  it('runs in Node with import, with require and in a worker, and the viewer imports there', async () => {
    const others = [names.viewer, `${names.viewer}/element`, `${names.viewer}/formats`];
    expect(
      await node(
        'a.mjs',
        `import * as eyespace from '${names.core}'; ${others.map((name) => `import '${name}';`).join('')} console.log(${JOB})`,
      ),
    ).toBe(`${RESULT}\n`);
    expect(
      await node(
        'a.cjs',
        `const eyespace = require('${names.core}'); ${others.map((name) => `require('${name}');`).join('')} console.log(${JOB})`,
      ),
    ).toBe(`${RESULT}\n`);
    expect(
      await node('b.mjs', "import { Worker } from 'node:worker_threads'; new Worker('./a.mjs')"),
    ).toBe(`${RESULT}\n`);
    expect(
      await node(
        'c.mjs',
        `import * as eyespace from '${names.math}'; import { mat4 } from '${names.core}'; console.log(${JOB}, mat4.invert === eyespace.mat4.invert)`,
      ),
    ).toBe(`${RESULT.replace('wasm', 'ts')} true\n`);
  });

  const html = (script) =>
    `<!doctype html><link rel="icon" href="data:,"><eyespace-viewer state="v=1&scene=cube"></eyespace-viewer><script type="module" src="${script}"></script>`;
  function writeApp(core, element) {
    write('worker.js', `import * as eyespace from '${core}'; postMessage(${JOB})`);
    write(
      'main.js',
      `import * as eyespace from '${core}'; import '${element}';
      const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
      globalThis.results = Promise.all([${JOB}, new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)))]);`,
    );
    write('index.html', html('./main.js'));
  }
  /** The main job in the page and in a worker, then the viewer's own two workers and a decoder. */
  async function expectWorking(path) {
    const page = await site.open(path, { viewport: { width: 500, height: 300 } });
    expect(await page.evaluate(() => results)).toEqual([RESULT, RESULT]);
    await page.evaluate(async () => {
      const { viewer } = document.querySelector('eyespace-viewer');
      await viewer.open('/cube.glb');
      viewer.update({ setUp: { shading: 'path-traced' } });
    });
    await page.getByText(/rays a second in WebAssembly/).waitFor();
    expect([page.errors, page.workers().length > 1]).toEqual([[], true]);
    await page.close();
  }

  it('runs from a Vite build', async () => {
    writeApp(names.core, `${names.viewer}/element`);
    await vite({
      root: app,
      configFile: false,
      logLevel: 'error',
      base: './',
      build: { outDir: 'vite' },
    });
    await expectWorking('/vite/index.html');
  });

  it('runs from an esbuild bundle', async () => {
    writeApp(names.core, `${names.viewer}/element`);
    await esbuild({
      absWorkingDir: app,
      entryPoints: ['main.js', 'worker.js'],
      bundle: true,
      format: 'esm',
      outdir: 'esbuild',
    });
    write('esbuild/index.html', html('./main.js'));
    await expectWorking('/esbuild/index.html');
  });

  it('runs from a plain script', async () => {
    writeApp(
      `${served}/core-as/dist/standalone/index.js`,
      `${served}/viewer/dist/standalone/element.js`,
    );
    await expectWorking('/index.html');
  });

  it('leaves WebAssembly out of a bundle that imports only mat4', async () => {
    write('small.js', `import { mat4 } from '${names.core}'; console.log(mat4.rotationX(1))`);
    const { outputFiles } = await esbuild({
      absWorkingDir: app,
      entryPoints: ['small.js'],
      bundle: true,
      minify: true,
      write: false,
    });
    const [{ output }] = await vite({
      root: app,
      configFile: false,
      logLevel: 'error',
      build: { write: false, lib: { entry: 'small.js', formats: ['es'] } },
    });
    for (const code of [outputFiles[0].text, output[0].code]) {
      expect(code).not.toContain('WebAssembly');
      expect(code.length).toBeLessThan(15_000);
    }
  });

  it.each(['nodenext', 'preserve'])(
    'type-checks a strict consumer whose module is %s',
    async (module) => {
      write(
        'consumer.ts',
        `import { type Core, type CoreBase, createCore, createCoreWith, type Hits, mat4, type MatrixCalls, matrixCalls, rayCalls } from '${names.core}';
      import { createCore as createTsCore } from '${names.math}';
      import { createViewer } from '${names.viewer}';
      import '${names.viewer}/element';
      import { type Model, readModel } from '${names.viewer}/formats';
      const cores: Core[] = [createCore({ backend: 'wasm' }), createTsCore()];
      const exact: Float64Array = mat4.identity(new Float64Array(16));
      const hits: Hits = cores[0]!.intersectRays(cores[0]!.buildBvh([], []), { origins: exact, directions: [] });
      const model: Promise<Model> = readModel([{ name: 'a', bytes: new Uint8Array(0) }]);
      createViewer(document.body, { core: createTsCore() }).update({ scene: 'box' });
      document.createElement('eyespace-viewer').viewer?.dispose();
      // @ts-expect-error
      createCore().sphere({ level: '3' });
      const some = createCoreWith([matrixCalls, rayCalls], { heapBytes: 2 ** 20 });
      some.free(some.buildBvh(some.invertMatrices([]), []));
      const fewer: CoreBase & MatrixCalls = some;
      // @ts-expect-error
      some.sphere({ level: 3 });
      // @ts-expect-error
      createCoreWith([]).invertMatrices([]);
      const rays = { origins: exact, directions: [] };
      const instances: Int32Array = some.intersectRays(some.buildScene([], []), rays).instances;
      export { fewer, hits, instances, model };`,
      );
      const compilerOptions = {
        strict: true,
        noUncheckedIndexedAccess: true,
        exactOptionalPropertyTypes: true,
        module,
        target: 'es2022',
        types: [],
        noEmit: true,
      };
      write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['consumer.ts'] }));
      expect(await run(app, tool('tsc'))).toBe('');
    },
  );

  it('needs three only for its helpers, which work once the app has it', async () => {
    const pick = `import { createCore } from '${names.core}';
      import { accelerateRaycast } from '${names.core}/three';
      import { BoxGeometry, Mesh, Raycaster, Vector3 } from 'three';
      const box = new Mesh(new BoxGeometry());
      accelerateRaycast(createCore(), box);
      console.log(new Raycaster(new Vector3(0, 0, 2), new Vector3(0, 0, -1)).intersectObject(box).map((hit) => hit.distance).join());`;
    await expect(node('d.mjs', pick)).rejects.toThrow("Cannot find package 'three'");
    const three = join(app, 'node_modules/three');
    symlinkSync(join(ROOT, 'node_modules/three'), three);
    try {
      // The ray meets the face on its diagonal, where three alone gives two hits.
      expect(await node('d.mjs', pick)).toBe('1.5\n');
    } finally {
      rmSync(three);
    }
  });

  it('has helpers that work with three 0.169, and that name it to an older one', async () => {
    const tryEach = `import { createCore } from '${names.core}';
      import * as helpers from '${names.core}/three';
      import * as THREE from 'three';
      const core = createCore(), box = () => new THREE.BoxGeometry(), material = new THREE.MeshBasicMaterial();
      const hitsOn = (root) => new THREE.Raycaster(new THREE.Vector3(0.25, 0, 2), new THREE.Vector3(0, 0, -1))
        .intersectObject(root).map(({ distance, uv, batchId = 'mesh' }) => [distance, uv.x, batchId]).join();
      const uses = [
        () => { const mesh = new THREE.Mesh(box()); helpers.accelerateRaycast(core, mesh); return hitsOn(mesh); },
        () => {
          const root = new THREE.Group(), picker = helpers.accelerateScene(core, root), batch = new THREE.BatchedMesh(1, 99, 99, material);
          batch.addInstance(batch.addGeometry(box()));
          root.add(batch);
          picker.update();
          return hitsOn(root);
        },
        () => {
          const crowd = new THREE.InstancedMesh(box(), material, 2);
          crowd.setMatrixAt(1, new THREE.Matrix4().makeTranslation(0, 0, -9));
          helpers.cullInstancedMesh(core, crowd).update(new THREE.PerspectiveCamera().translateZ(-5));
          return crowd.count;
        },
        () => { const geometry = box().deleteAttribute('normal'); helpers.computeVertexNormals(core, geometry); return geometry.attributes.normal.getX(0); },
      ];
      for (const use of uses) try { console.log(use()); } catch (error) { console.log(error.message); }`;
    async function linesWith(revision) {
      const three = join(app, 'node_modules/three');
      symlinkSync(join(await olderThrees(), `three-${revision}`), three);
      try {
        return (await node('e.mjs', tryEach)).trim().split('\n');
      } finally {
        rmSync(three);
      }
    }
    const refusals = (revision) =>
      ['accelerateRaycast', 'accelerateScene', 'cullInstancedMesh'].map(
        (call) => `${call}: the helpers need three 0.169 (r169) or later, and this is r${revision}`,
      );
    expect(await linesWith(169)).toEqual(['1.5,0.75,mesh', '1.5,0.75,0', '1', '1']);
    expect(await linesWith(168)).toEqual([...refusals(168).slice(0, 2), '1', '1']);
    expect(await linesWith(150)).toEqual([...refusals(150), '1']);
  });

  it('runs eyespace-bench, which names the peers that are missing', async () => {
    const text = await run(
      app,
      join(app, 'node_modules/.bin/eyespace-bench'),
      '--filter',
      'multiply-few,read-stl',
      '--size',
      '100',
      '--rounds',
      '1',
      '--html',
    );
    expect(text).toMatch(
      /wasm, heap +[\d.]+ [^]*gl-matrix .* missing: npm install gl-matrix[^]*Reading binary STL[^]*typescript +[\d.,]+ /,
    );
    expect(existsSync(join(app, 'eyespace-bench.html'))).toBe(true);
  });
});
