import { createCore, createCoreWith, rayCalls } from '@eyespace/core-as';
import { accelerateRaycast, accelerateScene } from '@eyespace/core-as/three';
import * as THREE from 'three';
import { expect, it } from 'vitest';
import { onEachBackend, randomSource } from '../support/index.js';
import { randomPlaces } from '../support/scenes.js';
import { expectSameHit, figure, knot, onGpu, sided } from '../support/three.js';

const { BackSide, BoxGeometry, DoubleSide, FrontSide, Group, Matrix4, Mesh, Raycaster, Vector3 } =
  THREE;
const down = (x, y, settings) =>
  Object.assign(new Raycaster(new Vector3(x, y, 9), new Vector3(0, 0, -1)), settings);
const distancesOf = (hits) => hits.map(({ distance }) => distance);
const box = (z = 0) => new Mesh(new BoxGeometry()).translateZ(z);

/** Meshes of each kind, turned, stretched, mirrored and sheared. */
function town(random) {
  const place = () => new Matrix4().fromArray(randomPlaces(random, 1, 3)),
    material = () => sided(random.pick([FrontSide, BackSide, DoubleSide])),
    shapes = [
      new THREE.TorusGeometry(0.6, 0.25, 5, 8),
      new BoxGeometry(),
      new THREE.IcosahedronGeometry(0.7),
    ];
  const crowd = new THREE.InstancedMesh(shapes[0], material(), 9),
    batch = new THREE.BatchedMesh(12, 300, 600, material()),
    painted = new Mesh(shapes[1], Array.from({ length: 6 }, material)),
    meshes = Array.from({ length: 12 }, () => new Mesh(random.pick(shapes), material()));
  for (let i = 0; i < 9; i++) crowd.setMatrixAt(i, place());
  crowd.count = 7;
  const numbers = [shapes[0], shapes[1]].map((shape) => batch.addGeometry(shape));
  for (let i = 0; i < 9; i++) batch.setMatrixAt(batch.addInstance(numbers[i % 2]), place());
  batch.deleteInstance(2).setVisibleAt(5, false);
  const street = new Group().add(crowd, batch, painted, meshes[0].add(meshes[1]));
  for (const object of [...meshes, painted, crowd, batch]) {
    object.matrixAutoUpdate = false;
    object.matrix.copy(place());
    object.layers.set(random.pick([0, 0, 0, 1]));
  }
  const root = new THREE.Scene().add(street.rotateY(1), ...meshes.slice(2));
  root.updateMatrixWorld();
  return { root, street, crowd, batch, meshes, place };
}

/** three's own hits. Its spheres are too small under a shear, and it does not keep them up to date. */
function threesHits(root, raycaster) {
  const everywhere = () => new THREE.Sphere(new Vector3(), 1e11),
    hits = [];
  root.traverse((object) => {
    if (!object.isMesh || !object.layers.test(raycaster.layers)) return;
    Object.assign(object, {
      boundingSphere: everywhere(),
      getBoundingSphereAt: (_, sphere) => sphere.copy(everywhere()),
    });
    Object.assign(object.geometry, { boundingSphere: everywhere(), boundingBox: null });
    Object.getPrototypeOf(object).raycast.call(object, raycaster, hits);
  });
  return hits.sort((a, b) => a.distance - b.distance);
}

function expectThreesHits(
  root,
  { tolerance = 1e-9, rays = 40, reach = 3, around = root.position } = {},
) {
  const random = randomSource(22),
    somewhere = (size) => new Vector3(...random.vector(3, -size, size)).add(around);
  let hitCount = 0;
  for (let i = 0; i < rays; i++) {
    const origin = somewhere(2 * reach),
      raycaster = new Raycaster(
        origin,
        somewhere(reach).sub(origin).normalize(),
        ...(i % 3 ? [] : [reach, 3 * reach]),
      );
    raycaster.layers.mask = random.pick([1, 1, 2, 3]);
    const expected = threesHits(root, raycaster),
      throughRoot = raycaster.intersectObject(root),
      pastRoot = root.isMesh ? throughRoot : raycaster.intersectObjects(root.children),
      nearest = Object.assign(raycaster, { firstHitOnly: true }).intersectObject(root);
    for (const [hits, wanted] of [
      [throughRoot, expected],
      [pastRoot, expected],
      [nearest, expected.slice(0, 1)],
    ]) {
      expect(hits.length).toBe(wanted.length);
      hits.forEach((hit, k) => expectSameHit(hit, wanted[k], tolerance));
    }
    hitCount += expected.length;
  }
  expect(hitCount).toBeGreaterThan(3);
}

onEachBackend('accelerateScene', (core) => {
  it.each([1, 2, 3])(
    "gives three's hits on meshes, instances and batches, by layers and sides (%d)",
    (seed) => {
      const { root } = town(randomSource(seed));
      accelerateScene(core, root);
      expectThreesHits(root, { rays: 150 });
    },
  );

  it('follows at an update what moved, came, went or changed its geometry or side', () => {
    const { root, street, crowd, batch, meshes, place } = town(randomSource(4)),
      picker = accelerateScene(core, root);
    for (const change of [
      () => street.translateX(0.1),
      () => meshes.forEach((mesh) => mesh.matrix.copy(place())),
      () => Object.assign(crowd, { count: 9 }).setMatrixAt(0, place()),
      () => root.remove(meshes[4], meshes[5]).add(new Mesh(new BoxGeometry(3, 3, 3))),
      () =>
        batch.setMatrixAt(
          batch.addInstance(batch.addGeometry(new THREE.SphereGeometry(2, 6, 4))),
          place(),
        ),
      () => batch.deleteGeometry(0).optimize().setVisibleAt(5, true),
      () =>
        meshes.forEach((mesh) =>
          Object.assign(mesh, { geometry: crowd.geometry }).material.setValues({
            side: DoubleSide,
          }),
        ),
    ]) {
      change();
      root.updateMatrixWorld(true);
      picker.update();
      expectThreesHits(root);
    }
    expect(Object.hasOwn(meshes[4], 'raycast')).toBe(false);
  });

  it('follows vertices, bones and morph weights at a refit, by either kind of picker', () => {
    const [puppet, geometry] = [figure('packed'), knot()],
      twins = [1.5, 2.5].map((x) =>
        new Mesh(geometry, sided(x < 2 ? FrontSide : DoubleSide))
          .translateX(x)
          .translateY(-1)
          .translateZ(3),
      ),
      root = new Group().add(puppet, ...twins),
      picker = accelerateScene(core, root),
      near = { tolerance: 2e-4, reach: 1, around: puppet.position };
    root.updateMatrixWorld();
    expectThreesHits(root, near);
    puppet.skeleton.bones[1].rotateZ(0.8);
    puppet.morphTargetInfluences[0] = 0.6;
    geometry.scale(1, 2, 1);
    root.updateMatrixWorld();
    [puppet, twins[0]].forEach(picker.refit);
    expectThreesHits(root, near);
    const outsider = accelerateRaycast(core, new Mesh(geometry));
    geometry.scale(2, 1, 1);
    outsider.refit();
    expectThreesHits(root, near);
  });

  it('serves a scene before its first frame, far from the origin, and a root that is a mesh', () => {
    const { root, crowd } = town(randomSource(5));
    root.position.set(6e6, 0, -3e6);
    const picker = accelerateScene(core, root);
    root.updateMatrixWorld(true);
    expectThreesHits(root, { tolerance: 1e-6 });
    picker.dispose();
    crowd.removeFromParent().matrix.identity();
    crowd.layers.enableAll();
    crowd.add(box()).updateMatrixWorld(true);
    accelerateScene(core, crowd);
    expectThreesHits(crowd);
  });

  it.each([1e5, 1e9])(
    'keeps its digits where most instances are parked %d away, and there too',
    (far) => {
      const pool = new THREE.InstancedMesh(knot(), sided(DoubleSide), 20),
        root = new Group().add(pool, new Mesh(knot()));
      for (let i = 0; i < 20; i++)
        pool.setMatrixAt(
          i,
          new Matrix4().makeTranslation(
            i < 17 ? far : 0,
            i < 17 ? 9 * i : 0,
            i < 17 ? 0 : i - 18.5,
          ),
        );
      root.updateMatrixWorld();
      accelerateScene(core, root);
      expectThreesHits(root, { reach: 0.5 });
      expectThreesHits(root, {
        reach: 0.5,
        around: new Vector3(far, 0, 0),
        tolerance: 1e-13 * far,
      });
    },
  );

  it('keeps its digits after any number of spares that are parked far from each other', () => {
    const pool = new THREE.InstancedMesh(knot(), sided(DoubleSide), 41),
      root = new Group().add(pool);
    for (let i = 0; i < 40; i++)
      pool.setMatrixAt(i, new Matrix4().makeTranslation(1e8 * (i + 1), 1e8, 1e8));
    accelerateScene(core, root);
    expectThreesHits(root, { reach: 0.5 });
  });

  it('builds its scene again when small things have mixed, however large the ground is', () => {
    let builds = 0;
    const buildScene = (...args) => (builds++, core.buildScene(...args)),
      boxes = Array.from({ length: 100 }, (_, i) => box(3 * i)),
      root = new Group().add(new Mesh(new THREE.PlaneGeometry(1e5, 1e5)), ...boxes),
      picker = accelerateScene({ ...core, buildScene }, root);
    function buildsAfter(zOf) {
      boxes.forEach((each, i) => each.position.setZ(zOf(i)));
      root.updateMatrixWorld();
      builds = 0;
      picker.update();
      return builds;
    }
    buildsAfter((i) => 3 * i);
    expect([buildsAfter((i) => 3 * i + 1), buildsAfter((i) => 3 * ((37 * i) % 100))]).toEqual([
      0, 1,
    ]);
  });

  it('keeps few scenes for many specks, and builds none while a few of a parked pool move', () => {
    let builds = 0;
    const buildScene = (...args) => (builds++, core.buildScene(...args)),
      random = randomSource(9),
      [specks, pool] = [0, 1].map(
        () => new THREE.InstancedMesh(new BoxGeometry(), undefined, 2000),
      ),
      somewhere = (scale) =>
        new Matrix4().makeScale(scale, scale, scale).setPosition(...random.vector(3, -500, 500));
    for (let i = 0; i < 2000; i++) {
      specks.setMatrixAt(i, somewhere(1e-4));
      pool.setMatrixAt(i, i < 400 ? somewhere(1) : new Matrix4().makeScale(0, 0, 0));
    }
    const pickers = [specks, pool].map((mesh) =>
      accelerateScene({ ...core, buildScene }, new Group().add(mesh)),
    );
    expect(builds).toBeLessThan(500);
    builds = 0;
    pool.instanceMatrix.array[12] += 5;
    pickers[1].update();
    expect(builds).toBe(0);
  });

  it('refits the other meshes with a geometry when this one has changed its side too', () => {
    const geometry = new BoxGeometry(),
      [a, b] = [FrontSide, DoubleSide].map((side) => new Mesh(geometry, sided(side))),
      root = new Group().add(a.translateX(5), b);
    root.updateMatrixWorld();
    const picker = accelerateScene(core, root);
    geometry.scale(2, 2, 2);
    a.material.side = BackSide;
    picker.refit(a);
    expect(distancesOf(down(0.7, 0.1).intersectObject(root))).toEqual([8, 10]);
  });

  it('builds only the new tree when a batch gains a geometry, and asks once about crowds that a ray passes by', () => {
    const calls = { buildBvh: 0, intersectRaysAll: 0 },
      counted = Object.keys(calls).map((name) => [
        name,
        (...args) => (calls[name]++, core[name](...args)),
      ]),
      batch = new THREE.BatchedMesh(9, 999, 999, sided(FrontSide)),
      crowds = [0, 1, 2].map((x) =>
        new THREE.InstancedMesh(new BoxGeometry(), sided(FrontSide), 1).translateX(3 * x + 3),
      ),
      root = new Group().add(batch, ...crowds);
    root.updateMatrixWorld();
    const picker = accelerateScene({ ...core, ...Object.fromEntries(counted) }, root);
    for (const size of [1, 2, 3]) {
      batch.addInstance(batch.addGeometry(new BoxGeometry(size, size, size)));
      picker.update();
    }
    expect(distancesOf(down(0.1, 0.2).intersectObjects(root.children))).toEqual([7.5, 8, 8.5]);
    expect(calls).toEqual({ buildBvh: 6, intersectRaysAll: 2 });
  });

  it('asks other objects as before, and keeps from the descendants of one that says so', () => {
    const dots = new THREE.Points(new THREE.BufferGeometry().setFromPoints([new Vector3(0, 0, 8)])),
      closed = Object.assign(new Group().add(box(6), dots.clone()), { raycast: () => false }),
      custom = Object.assign(box(), { raycast: (_, hits) => void hits.push({ distance: 3 }) }),
      byShader = new Mesh(new THREE.InstancedBufferGeometry().copy(new BoxGeometry())).translateZ(
        4,
      ),
      onlyOnGpu = new Mesh(new BoxGeometry().setAttribute('position', onGpu(24))).translateX(50),
      plain = box(),
      root = new Group().add(dots, closed, custom, byShader, onlyOnGpu, plain, new Mesh());
    onlyOnGpu.geometry.boundingSphere = new THREE.Sphere(new Vector3(), 1);
    root.updateMatrixWorld();
    const picker = accelerateScene(core, root),
      distances = (settings) => distancesOf(down(0.1, 0.2, settings).intersectObject(root));
    expect([distances(), distances({ firstHitOnly: true })]).toEqual([[1, 3, 4.5, 8.5], [1]]);
    expect(distancesOf(down(0.1, 0.2).intersectObjects(root.children))).toEqual([1, 3, 4.5, 8.5]);
    const single = accelerateRaycast(core, plain);
    expect(distances()).toEqual([1, 3, 4.5, 8.5]);
    picker.dispose();
    single.dispose();
    expect(distances()).toEqual([1, 3, 4.5, 8.5]);
  });

  it('never hits what has gone or been switched off, even before an update', () => {
    const [gone, off, relayered, swapped] = [6, 4, 2, 0].map(box),
      root = new Group().add(gone, off, relayered, swapped);
    root.updateMatrixWorld();
    accelerateScene(core, root);
    const nearest = () => down(0.1, 0.2, { firstHitOnly: true }).intersectObject(root)[0].distance;
    const changes = [
      () => {},
      () => gone.removeFromParent(),
      () => (off.raycast = () => {}),
      () => relayered.layers.set(3),
      () => (swapped.geometry = new THREE.PlaneGeometry()),
    ];
    expect(changes.map((change) => (change(), nearest()))).toEqual([2.5, 4.5, 6.5, 8.5, 9]);
  });

  it('leaves everything as it was, and refuses wrong calls', () => {
    const { root, meshes } = town(randomSource(6)),
      picker = accelerateScene(core, root);
    expect(() => accelerateScene(core, root)).toThrow('dispose of its picker first');
    expect(() => accelerateScene(core, [root])).toThrow('root must be a three.js Object3D');
    expect(() => accelerateScene({}, box())).toThrow('a core that has rayCalls');
    expect(() => picker.refit(box())).toThrow("it is not under the picker's root");
    expect(() => picker.refit()).toThrow('picker.refit: mesh must be a three.js Mesh');
    picker.dispose();
    picker.dispose();
    root.traverse((object) =>
      expect([Object.hasOwn(object, 'raycast'), Object.keys(object.layers)]).toEqual([
        false,
        ['mask'],
      ]),
    );
    expect(() => picker.update()).toThrow('picker.update: the picker has been disposed of');
    expect(() => picker.refit(meshes[0])).toThrow('the picker has been disposed of');
  });
});

it('leaves a skinned mesh to three if the core has no animationCalls', () => {
  const puppet = figure('packed'),
    root = new Group().add(puppet);
  root.updateMatrixWorld();
  accelerateScene(createCoreWith([rayCalls]), root);
  expectThreesHits(root, { reach: 0.6, around: puppet.position });
});

it('takes the heap of one tree for 500 meshes that share a geometry, and gives it back', () => {
  const core = createCore({ backend: 'wasm', heapBytes: 2 ** 24 }),
    geometry = knot(),
    root = new Group().add(
      ...Array.from({ length: 500 }, (_, i) => new Mesh(geometry).translateX(i)),
    );
  const firstFreeByte = () => {
    const probe = core.alloc(Uint8Array, 2 ** 20);
    core.free(probe);
    return probe.byteOffset;
  };
  root.updateMatrixWorld();
  const before = firstFreeByte(),
    picker = accelerateScene(core, root);
  expect(firstFreeByte() - before).toBeLessThan(100 * 640 + 256 * 500);
  picker.dispose();
  expect(firstFreeByte()).toBe(before);
});
