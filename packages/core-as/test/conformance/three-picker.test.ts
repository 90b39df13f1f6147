import { createCore, createCoreWith, rayCalls } from '@eyespace/core-as';
import { accelerateRaycast } from '@eyespace/core-as/three';
import * as THREE from 'three';
import { expect, it } from 'vitest';
import { onEachBackend, randomSource } from '../support/index.js';
import {
  expectSameHit,
  figure,
  knot,
  onGpu,
  sided,
  STORAGE,
  storedAs,
  withMorphs,
} from '../support/three.js';

const { BackSide, DoubleSide, FrontSide, Mesh, Raycaster, Vector3 } = THREE;
const down = (x, y, z, ...limits) =>
  new Raycaster(new Vector3(x, y, z), new Vector3(0, 0, -1), ...limits);

/** three's own nearest hit, without its bounding volumes, which it does not keep up to date. */
function threesHit(mesh, raycaster) {
  const hits = [],
    localRay = raycaster.ray.clone().applyMatrix4(mesh.matrixWorld.clone().invert());
  mesh._computeIntersections(raycaster, hits, localRay);
  return hits.sort((a, b) => a.distance - b.distance)[0];
}

/** Casts rays at the mesh's vertices, from all around and from inside, and compares every field. */
function expectThreesHits(mesh, { tolerance = 1e-9, from = 3, leastHits = 10 } = {}) {
  const random = randomSource(14),
    { count } = mesh.geometry.attributes.position;
  let hitCount = 0;
  for (let i = 0; i < 120; i++) {
    const target = mesh.getVertexPosition(random.integer(count), new Vector3()),
      origin = new Vector3(...random.vector(3, -from, from)).add(target);
    target.add(new Vector3(...random.vector(3, -0.1, 0.1)));
    const direction = mesh.localToWorld(target).sub(mesh.localToWorld(origin)),
      reach = direction.length();
    const raycaster = new Raycaster(origin, direction.normalize());
    if (i % 3 === 0) raycaster.near = reach * random(0.8, 1.1);
    if (i % 4 === 0) raycaster.far = reach * random(0.9, 1.3);
    const expected = threesHit(mesh, raycaster),
      hits = raycaster.intersectObject(mesh, false);
    expect(hits.length).toBe(expected ? 1 : 0);
    if (!expected) continue;
    hitCount++;
    expectSameHit(hits[0], expected, tolerance);
  }
  expect(hitCount).toBeGreaterThan(leastHits);
}

/** For vertices that three holds in 64 bits and the tree in 32. A hit at a slant on a small triangle magnifies that. */
const ROUNDED = { tolerance: 2e-4 };

onEachBackend('accelerateRaycast', (core) => {
  it.each(Object.keys(STORAGE))("gives three's nearest hit on %s attributes", (storage) => {
    for (const geometry of [knot(), knot().toNonIndexed()]) {
      geometry.setAttribute('uv1', geometry.attributes.uv.clone());
      const mesh = new Mesh(storedAs(storage, geometry), sided(FrontSide));
      accelerateRaycast(core, mesh);
      expectThreesHits(mesh, storage.includes('normalized') ? ROUNDED : {});
    }
  });

  it('leaves out the fields that three does, and reads positions padded to four', () => {
    const { attributes, index } = knot(),
      padded = Array.from(attributes.position.array).flatMap((x, i) => (i % 3 === 2 ? [x, 1] : x));
    const geometry = new THREE.BufferGeometry()
      .setAttribute('position', new THREE.Float32BufferAttribute(padded, 4))
      .setIndex(index);
    const mesh = new Mesh(geometry);
    accelerateRaycast(core, mesh);
    expectThreesHits(mesh);
  });

  it('follows the side and a move, a stretch or a mirror, with no refit', () => {
    const mesh = new Mesh(knot(), sided(FrontSide)),
      parent = new THREE.Group().add(mesh);
    accelerateRaycast(core, mesh);
    for (const scale of [
      [1, 1, 1],
      [-2, 0.5, 3],
      [1e-3, 1e-3, 1e-3],
    ]) {
      for (const side of [BackSide, DoubleSide, FrontSide]) {
        mesh.material.side = side;
        mesh.rotateY(1).position.set(4, 5, -6);
        parent.scale.set(...scale);
        parent.updateMatrixWorld();
        expectThreesHits(mesh);
      }
    }
    mesh.scale.set(0, 1, 1);
    parent.updateMatrixWorld();
    expect(down(0.004, 0.005, 9).intersectObject(mesh)).toEqual([]);
  });

  it('follows groups, their materials and the draw range as they change', () => {
    for (const geometry of [knot(), knot().toNonIndexed()]) {
      geometry.addGroup(0, 600, 2);
      geometry.addGroup(900, 300, 0);
      geometry.addGroup(1200, Infinity, 1);
      const mesh = new Mesh(geometry, [FrontSide, BackSide, DoubleSide].map(sided));
      accelerateRaycast(core, mesh);
      expectThreesHits(mesh);
      geometry.setDrawRange(300, 1301);
      expectThreesHits(mesh);
      geometry.groups[0].materialIndex = 1;
      expectThreesHits(mesh);
      mesh.material = sided(FrontSide);
      expectThreesHits(mesh);
      geometry.setDrawRange(0, 0);
      expectThreesHits(mesh, { leastHits: -1 });
    }
  });

  it('gives a sheet with a material for each side the one that faces the ray', () => {
    const sheet = new Mesh(new THREE.PlaneGeometry(), [sided(BackSide), sided(FrontSide)]);
    [0, 1, 2].forEach((materialIndex) => sheet.geometry.addGroup(0, 6, materialIndex));
    accelerateRaycast(core, sheet);
    const up = new Raycaster(new Vector3(0.1, 0.2, -1), new Vector3(0, 0, 1));
    const found = [down(0.1, 0.2, 1), up].map((ray) => ray.intersectObject(sheet)[0].face);
    expect(found.map((face) => face.materialIndex)).toEqual([1, 0]);
  });

  it('follows a new index or geometry by itself, and moved vertices at a refit', () => {
    const mesh = new Mesh(knot()),
      picker = accelerateRaycast(core, mesh);
    mesh.geometry.index.array.reverse();
    mesh.geometry.index.needsUpdate = true;
    expectThreesHits(mesh);
    mesh.geometry = new THREE.BufferGeometry();
    picker.refit();
    expect(down(0, 0, 9).intersectObject(mesh)).toEqual([]);
    mesh.geometry = new THREE.BoxGeometry();
    expectThreesHits(mesh);
    mesh.geometry.rotateX(1).translate(40, 0, 0);
    picker.refit();
    expectThreesHits(mesh);
  });

  it.each(Object.keys(STORAGE))('morphs by %s targets', (storage) => {
    for (const isRelative of [true, false]) {
      const mesh = new Mesh(storedAs(storage, withMorphs(knot(), isRelative)));
      mesh.morphTargetInfluences = [0, 0.7];
      const picker = accelerateRaycast(core, mesh);
      expectThreesHits(mesh, ROUNDED);
      mesh.morphTargetInfluences = [1.2, -0.5];
      picker.refit();
      expectThreesHits(mesh, ROUNDED);
    }
  });

  it.each([...Object.keys(STORAGE).map((storage) => [storage, 1]), ['packed', 0.9]])(
    'skins by %s weights that sum to %d',
    (storage, weightSum) => {
      for (const bindMode of [THREE.AttachedBindMode, THREE.DetachedBindMode]) {
        const mesh = Object.assign(figure(storage, weightSum), { bindMode }),
          picker = accelerateRaycast(core, mesh);
        expectThreesHits(mesh, ROUNDED);
        mesh.skeleton.bones.forEach((bone, i) => bone.rotateZ(0.5).rotateX(0.3 * i));
        mesh.morphTargetInfluences[1] = 0.5;
        mesh.rotateY(2).translateX(1.5).updateMatrixWorld();
        picker.refit();
        expectThreesHits(mesh, ROUNDED);
      }
    },
  );

  it('skins a figure that has been placed and measured, but not yet drawn', () => {
    const mesh = figure('packed'),
      scene = new THREE.Scene().add(mesh);
    scene.translateX(30).scale.setScalar(0.1);
    new THREE.Box3().setFromObject(scene);
    accelerateRaycast(core, mesh);
    scene.updateMatrixWorld();
    expectThreesHits(mesh, ROUNDED);
  });

  it.each([
    ['its scale is 0', (mesh) => mesh.scale.setScalar(0), (mesh) => mesh.scale.setScalar(1)],
    [
      "its root bone's scale is 0",
      ({ children: [root] }) => root.scale.setScalar(0),
      ({ children: [root] }) => root.scale.setScalar(1),
    ],
  ])('skins a figure that was taken while %s', (_, hide, show) => {
    for (const isRefitted of [false, true]) {
      const mesh = figure('packed'),
        early = isRefitted && accelerateRaycast(core, mesh);
      hide(mesh);
      mesh.updateMatrixWorld();
      if (early) early.refit();
      else accelerateRaycast(core, mesh);
      expect(down(2, -1, 9).intersectObject(mesh, false)).toEqual([]);
      show(mesh);
      mesh.updateMatrixWorld();
      expectThreesHits(mesh, ROUNDED);
    }
  });

  it("skins a figure that was taken before its bones' matrices were up to date, and then waits for a refit", () => {
    const mesh = figure('packed'),
      { bones } = mesh.skeleton;
    for (const each of [mesh, ...bones]) each.matrixWorld.identity();
    bones[1].rotateZ(0.7);
    accelerateRaycast(core, mesh);
    down(0, 0, 9).intersectObject(mesh, false);
    mesh.updateMatrixWorld();
    expectThreesHits(mesh, ROUNDED);
    const across = () =>
      Array.from(
        { length: 30 },
        (_, i) => down(1.4 + i / 25, -1, 9).intersectObject(mesh, false)[0]?.distance,
      );
    const before = across();
    bones[0].translateZ(1);
    mesh.updateMatrixWorld();
    expect([across(), before.some(Boolean)]).toEqual([before, true]);
  });

  it('takes a mesh whose geometry is still loading', () => {
    const mesh = new Mesh();
    accelerateRaycast(core, mesh).refit();
    expect(down(0, 0, 9).intersectObject(mesh)).toEqual([]);
    mesh.geometry.copy(knot());
    expectThreesHits(mesh);
  });

  it('gives every hit if firstHitOnly is false', () => {
    const mesh = new Mesh(new THREE.BoxGeometry(2, 2, 2), sided(DoubleSide));
    accelerateRaycast(core, mesh);
    const distances = (firstHitOnly) =>
      Object.assign(down(0, 0, 5), { firstHitOnly })
        .intersectObject(mesh)
        .map((hit) => hit.distance);
    expect([undefined, true, false].map(distances)).toEqual([[4], [4], [4, 6]]);
  });

  it('builds one tree for the meshes that share a shape, and frees it with the last of them', () => {
    const live = new Set(),
      counting = {
        ...core,
        buildBvh: (...args) => [core.buildBvh(...args)].find((bvh) => live.add(bvh)),
        free: (bvh) => (live.delete(bvh), core.free(bvh)),
      };
    const geometry = knot(),
      meshes = [FrontSide, FrontSide, BackSide].map((side) => new Mesh(geometry, sided(side))),
      pickers = meshes.map((mesh) => accelerateRaycast(counting, mesh));
    expect(live.size).toBe(2);
    // Written with no refit and no flag: a new picker must still get them as they are.
    geometry.attributes.position.array.forEach((x, i, all) => (all[i] = 2 * x));
    pickers[0].dispose();
    pickers[0] = accelerateRaycast(counting, meshes[0]);
    expectThreesHits(meshes[0]);
    geometry.index.array.reverse();
    const late = new Mesh(geometry);
    pickers.push(accelerateRaycast(counting, late));
    expectThreesHits(late);
    meshes[1].material.side = DoubleSide;
    meshes.slice(0, 2).forEach((mesh) => expectThreesHits(mesh));
    expect(pickers.map((picker) => (picker.dispose(), live.size))).toEqual([3, 2, 1, 0]);
  });

  it('asks the core nothing about a ray that passes far by', () => {
    let calls = 0;
    const intersectRays = (...args) => (calls++, core.intersectRays(...args)),
      mesh = new Mesh(knot().translate(5, 0, 0));
    accelerateRaycast({ ...core, intersectRays }, mesh);
    const callsAfter = (x) => (down(x, 0, 9).intersectObject(mesh), calls);
    expect([callsAfter(0), callsAfter(5)]).toEqual([0, 1]);
  });

  it("takes the vertices from a mesh's own getVertexPosition", () => {
    class Leaning extends Mesh {
      getVertexPosition(i, target) {
        return super.getVertexPosition(i, target).setX(target.x + target.y);
      }
    }
    const mesh = new Leaning(knot());
    accelerateRaycast(core, mesh);
    expectThreesHits(mesh, ROUNDED);
  });

  it('hits a small mesh from ten million times as far', () => {
    const mesh = new Mesh(knot());
    accelerateRaycast(core, mesh);
    // Even in 64 bits, a point that far along a ray is known to only 1e-9.
    expectThreesHits(mesh, { from: 1e7, tolerance: 1e-5 });
  });

  it('counts a hit at exactly near or far, and none just outside', () => {
    const mesh = new Mesh(new THREE.BoxGeometry(2, 2, 2), sided(DoubleSide));
    accelerateRaycast(core, mesh);
    const distances = (z, ...limits) =>
      down(0.3, 0.1, z, ...limits)
        .intersectObject(mesh)
        .map((hit) => hit.distance);
    expect([distances(5, 4, 4), distances(5, 0, 4 - 1e-10), distances(5, 4 + 1e-10)]).toEqual([
      [4],
      [],
      [6],
    ]);
    expect([distances(1), distances(1 - 2 ** -40)]).toEqual([[0], [2 - 2 ** -40]]);
  });

  it('leaves the mesh as it was', () => {
    const mesh = new Mesh(new THREE.BoxGeometry(), sided(DoubleSide)),
      picker = accelerateRaycast(core, mesh);
    expect(() => accelerateRaycast(core, mesh)).toThrow('dispose of its picker first');
    picker.dispose();
    expect(Object.hasOwn(mesh, 'raycast')).toBe(false);
    expect(down(0.3, 0.1, 5).intersectObject(mesh)).toHaveLength(2);
    expect(() => picker.refit()).toThrow('picker.refit: the picker has been disposed of');

    const own = (mesh.raycast = () => {}),
      second = accelerateRaycast(core, mesh);
    picker.dispose();
    expect(down(0.3, 0.1, 5).intersectObject(mesh)).toHaveLength(1);
    second.dispose();
    expect(mesh.raycast).toBe(own);
  });

  it('refuses what it cannot serve, with the reason', () => {
    const unweighted = figure('packed');
    unweighted.geometry.deleteAttribute('skinWeight');
    for (const [object, message] of [
      [new THREE.Group(), 'mesh must be a three.js Mesh, got an instance of Group'],
      [new THREE.Points(knot()), 'got an instance of Points'],
      [new THREE.InstancedMesh(knot(), sided(0), 2), 'InstancedMesh: a picker holds one shape'],
      [new THREE.BatchedMesh(1, 9, 9), 'BatchedMesh: a picker holds one shape'],
      [new Mesh(new THREE.InstancedBufferGeometry().copy(knot())), 'only its shader knows'],
      [new Mesh(knot().setAttribute('position', onGpu(3))), 'on the GPU alone'],
      [new THREE.SkinnedMesh(knot()), 'it is not bound to a skeleton'],
      [unweighted, 'its skinWeight attribute is missing'],
    ]) {
      expect(() => accelerateRaycast(core, object)).toThrow(message);
      expect(Object.hasOwn(object, 'raycast')).toBe(false);
    }
  });
});

it('needs animationCalls only for a mesh that has a skin or morph targets', () => {
  const core = createCoreWith([rayCalls]),
    mesh = new Mesh(knot());
  accelerateRaycast(core, mesh);
  expectThreesHits(mesh);
  expect(() => accelerateRaycast(core, figure('packed'))).toThrow('that has animationCalls');
});

it('gives its heap back after rebuilds, refusals and dispose', () => {
  const core = createCore({ backend: 'wasm', heapBytes: 2 ** 22 }),
    mesh = new Mesh(knot());
  const firstFreeByte = () => {
    const probe = core.alloc(Uint8Array, 2 ** 20);
    core.free(probe);
    return probe.byteOffset;
  };
  const before = firstFreeByte(),
    picker = accelerateRaycast(core, mesh);
  expect(firstFreeByte()).toBeGreaterThan(before);
  mesh.geometry.setDrawRange(3, 300);
  picker.refit();
  mesh.geometry.setIndex([0, 1, 2, 0, 1, 9999]);
  expect(() => picker.refit()).toThrow(/9999/);
  picker.dispose();
  expect(firstFreeByte()).toBe(before);
});
