import { cullInstancedMesh } from '@eyespace/core-as/three';
import * as THREE from 'three';
import { expect, it } from 'vitest';
import { item, onEachBackend, randomSource } from '../support/index.js';

const { Color, Matrix4, Quaternion, Vector3 } = THREE;
const COUNT = 500;

function crowd(capacity = COUNT) {
  const random = randomSource(5),
    geometry = new THREE.BoxGeometry().translate(1, 0.5, 0),
    mesh = new THREE.InstancedMesh(geometry, new THREE.MeshBasicMaterial(), capacity);
  for (let i = 0; i < capacity; i++) {
    const [place, scale] = [random.vector(3, -30, 30), random.vector(3, -2, 2)],
      turn = new Quaternion(...random.unit(4));
    mesh.setMatrixAt(i, new Matrix4().compose(new Vector3(...place), turn, new Vector3(...scale)));
    mesh.setColorAt(i, new Color(...random.vector(3, 0, 1)));
  }
  return mesh;
}

/** What three's own Frustum and Sphere keep, and each one's depth. */
function threesVisible(mesh, matrices, camera) {
  const frustum = new THREE.Frustum().setFromProjectionMatrix(
    camera.projectionMatrix.clone().multiply(camera.matrixWorldInverse),
    camera.coordinateSystem,
    camera.reversedDepth,
  );
  return Array.from({ length: matrices.length / 16 }, (_, id) => {
    const toWorld = new Matrix4().fromArray(matrices, 16 * id).premultiply(mesh.matrixWorld),
      sphere = mesh.geometry.boundingSphere.clone().applyMatrix4(toWorld),
      depth = -sphere.center.clone().applyMatrix4(camera.matrixWorldInverse).z;
    return frustum.intersectsSphere(sphere) ? { id, depth } : [];
  }).flat();
}

const perspective = () => new THREE.PerspectiveCamera(60, 1.5, 8, 35);
const orthographic = () => new THREE.OrthographicCamera(-20, 20, 15, -15, 8, 35);
const CAMERAS = [perspective, orthographic].flatMap((create) =>
  [{}, { coordinateSystem: THREE.WebGPUCoordinateSystem }, { _reversedDepth: true }].map(
    (settings) => [create.name, settings, create],
  ),
);
const drawn = (mesh, culler) => Array.from(culler.indices.subarray(0, mesh.count));

onEachBackend('cullInstancedMesh', (core) => {
  it.each(CAMERAS)("keeps what three's Frustum does, in order: %s %o", (_, settings, create) => {
    const camera = Object.assign(create(), settings),
      mesh = crowd(),
      culler = cullInstancedMesh(core, mesh),
      colors = mesh.instanceColor.array.slice();
    camera.updateProjectionMatrix();
    // Moved and mirrored, with no world matrix brought up to date.
    new THREE.Group().add(camera.rotateY(0.4)).position.set(3, 2, 10);
    new THREE.Group().add(mesh.rotateX(1).translateY(4)).scale.set(-0.8, 0.8, 0.8);
    for (const [order, sign] of [
      [undefined, 0],
      ['nearFirst', 1],
      ['farFirst', -1],
    ]) {
      culler.update(camera, { order });
      const expected = threesVisible(mesh, culler.matrices, camera)
        .sort((a, b) => sign * (a.depth - b.depth))
        .map(({ id }) => id);
      expect(expected.length).toBeGreaterThan(50);
      expect(drawn(mesh, culler)).toEqual(expected);
      expected.forEach((id, slot) => {
        expect(item(mesh.instanceMatrix.array, 16, slot)).toEqual(item(culler.matrices, 16, id));
        expect(item(mesh.instanceColor.array, 3, slot)).toEqual(item(colors, 3, id));
      });
    }
  });

  it('uploads only what is drawn, and nothing when nothing is', () => {
    const mesh = crowd(),
      culler = cullInstancedMesh(core, mesh),
      camera = perspective();
    const uploads = () =>
      [mesh.instanceMatrix, mesh.instanceColor].map((it) => [it.version, ...it.updateRanges]);
    culler.update(camera);
    culler.update(camera);
    const expected = [16, 3].map((width) => [2, { start: 0, count: width * mesh.count }]);
    expect(uploads()).toEqual(expected);
    culler.update(camera.translateX(1000));
    expect([mesh.count, uploads()]).toEqual([0, expected]);
  });

  it("lets three draw and pick an instance that has moved out of the crowd's bounds", () => {
    const mesh = crowd(),
      camera = perspective().translateX(1000);
    mesh.computeBoundingSphere();
    const culler = cullInstancedMesh(core, mesh);
    new Matrix4().makeTranslation(999.1, -0.3, -10).toArray(culler.matrices, 16 * 77);
    culler.colors.set([1, 0, 0.5], 3 * 77);
    culler.update(camera);
    const frustum = new THREE.Frustum().setFromProjectionMatrix(
      camera.projectionMatrix.clone().multiply(camera.matrixWorldInverse),
    );
    const [hit] = new THREE.Raycaster(camera.position, new Vector3(0, 0, -1)).intersectObject(mesh);
    expect([frustum.intersectsObject(mesh), culler.indices[hit.instanceId]]).toEqual([true, 77]);
    expect(mesh.getColorAt(hit.instanceId, new Color()).toArray()).toEqual([1, 0, 0.5]);
  });

  it('takes colours that come later, or in bytes', () => {
    const mesh = Object.assign(crowd(), { instanceColor: null }),
      culler = cullInstancedMesh(core, mesh);
    culler.update(perspective());
    expect(culler.colors).toBe(null);
    const bytes = Uint8Array.from({ length: 3 * COUNT }, (_, i) => i % 251);
    mesh.instanceColor = new THREE.InstancedBufferAttribute(bytes.slice(), 3, true);
    culler.update(perspective());
    expect(Array.from(mesh.instanceColor.array.subarray(0, 3 * mesh.count))).toEqual(
      drawn(mesh, culler).flatMap((id) => item(bytes, 3, id)),
    );
  });

  it('draws no instance past the count, and leaves the mesh as it was', () => {
    const mesh = Object.assign(crowd(), { count: 300 });
    const snapshot = () => [
      [mesh.count, mesh.boundingSphere, mesh.boundingBox, mesh.frustumCulled],
      [mesh.instanceMatrix, mesh.instanceColor].map((it) => [[...it.array], [...it.updateRanges]]),
    ];
    const before = snapshot(),
      culler = cullInstancedMesh(core, mesh);
    expect(() => cullInstancedMesh(core, mesh)).toThrow('dispose of its culler first');
    culler.update(perspective(), { order: 'farFirst' });
    new THREE.Box3().setFromObject(mesh);
    const twin = Object.assign(crowd(), { instanceMatrix: mesh.instanceMatrix });
    expect(() => cullInstancedMesh(core, twin)).toThrow('a mesh which shares its instances');
    expect(Math.max(...drawn(mesh, culler))).toBeLessThan(300);
    const { version } = mesh.instanceMatrix;
    culler.dispose();
    culler.dispose();
    expect([snapshot(), mesh.instanceMatrix.version]).toEqual([before, version + 1]);
    expect([culler.matrices, culler.indices].map(core.owns)).toEqual([false, false]);
    expect(() => culler.update(perspective())).toThrow('the culler has been disposed of');
    cullInstancedMesh(core, mesh).dispose();
  });

  it('culls by the matrices that will be drawn, and leaves the next frame to move the rest', () => {
    const [mesh, sibling, camera, rig] = [
        crowd(),
        new THREE.Mesh(),
        perspective(),
        new THREE.Group(),
      ],
      parent = new THREE.Group().add(mesh, sibling),
      scene = new THREE.Scene().add(parent, rig.add(camera)),
      culler = cullInstancedMesh(core, mesh);
    scene.traverse((object) => (object.matrixAutoUpdate = object === rig));
    scene.updateMatrixWorld();
    parent.translateX(9).updateMatrix();
    camera.matrix.makeRotationY(2);
    culler.update(camera);
    const kept = drawn(mesh, culler);
    scene.updateMatrixWorld();
    expect(kept).toEqual(threesVisible(mesh, culler.matrices, camera).map(({ id }) => id));
    expect([sibling.matrixWorld.elements[12], camera.matrixWorld]).toEqual([9, camera.matrix]);
  });

  it('keeps a world matrix that was written by hand', () => {
    const mesh = crowd(),
      camera = Object.assign(perspective(), { matrixAutoUpdate: false }),
      culler = cullInstancedMesh(core, mesh);
    camera.matrixWorld.makeTranslation(0, 0, 1000);
    culler.update(camera);
    expect([mesh.count, camera.matrixWorld.elements[14]]).toEqual([0, 1000]);
  });

  it("keeps what either of an ArrayCamera's eyes sees, in order", () => {
    const mesh = crowd(),
      culler = cullInstancedMesh(core, mesh),
      eyes = [-9, 9].map((x) => perspective().translateX(x));
    // As WebXR does it: a rig's move is in the world matrices alone.
    for (const eye of eyes)
      eye.matrixWorldInverse.copy(eye.matrixWorld.makeTranslation(eye.position.x, 0, 7)).invert();
    const [left, right] = eyes.map((eye) => threesVisible(mesh, culler.matrices, eye)),
      either = [...new Map([...left, ...right].map((each) => [each.id, each])).values()];
    expect(either.length).toBeGreaterThan(Math.max(left.length, right.length));
    for (const [order, sign] of [
      ['index', 0],
      ['nearFirst', 1],
      ['farFirst', -1],
    ]) {
      culler.update(new THREE.ArrayCamera(eyes), { order });
      const expected = either.toSorted((a, b) => sign * (a.depth - b.depth) || a.id - b.id);
      expect(drawn(mesh, culler)).toEqual(expected.map(({ id }) => id));
    }
  });

  it('shows every instance to a box, a sphere, a clone and JSON', () => {
    const [mesh, plain] = [crowd(), crowd()],
      culler = cullInstancedMesh(core, mesh),
      parent = new THREE.Group().add(mesh),
      boxOf = (object) => new THREE.Box3().setFromObject(object);
    for (const x of [50, 90]) {
      culler.matrices[12] = plain.instanceMatrix.array[12] = x;
      plain.boundingBox = null;
      culler.update(perspective(), { order: 'farFirst' });
      const shown = [mesh.count, mesh.instanceMatrix.array.slice(), mesh.instanceMatrix.version],
        [copy] = parent.clone().children,
        parsed = new THREE.ObjectLoader().parse(mesh.toJSON());
      expect([boxOf(parent), boxOf(copy), boxOf(parsed)]).toEqual(Array(3).fill(boxOf(plain)));
      expect([copy.count, copy.instanceColor.array, copy.boundingSphere]).toEqual([
        COUNT,
        plain.instanceColor.array,
        null,
      ]);
      for (const each of [mesh, plain]) each.computeBoundingSphere();
      expect(mesh.boundingSphere).toEqual(plain.boundingSphere);
      expect([mesh.count, mesh.instanceMatrix.array, mesh.instanceMatrix.version]).toEqual(shown);
    }
    culler.dispose();
    expect(Object.hasOwn(mesh, 'clone')).toBe(false);
  });

  it('lets a pool grow and shrink', () => {
    const mesh = Object.assign(crowd(), { count: 100 }),
      whole = crowd(),
      camera = perspective();
    mesh.computeBoundingSphere();
    const culler = cullInstancedMesh(core, mesh);
    for (const count of [400, 0, 30, COUNT, 250]) {
      culler.count = count;
      culler.update(camera);
      const matrices = whole.instanceMatrix.array.slice(0, 16 * count);
      expect([culler.matrices, culler.colors.length]).toEqual([matrices, 3 * count]);
      expect(drawn(mesh, culler)).toEqual(
        threesVisible(mesh, matrices, camera).map(({ id }) => id),
      );
    }
    expect(() => (culler.count = COUNT + 1)).toThrow(
      'culler.count: count must be an integer from 0 to 500',
    );
    culler.dispose();
    expect([mesh.count, mesh.instanceMatrix.array, mesh.boundingSphere]).toEqual([
      250,
      whole.instanceMatrix.array,
      null,
    ]);
  });

  it('takes a geometry that is still loading', () => {
    const mesh = crowd(),
      { geometry } = mesh,
      camera = perspective();
    mesh.geometry = new THREE.BufferGeometry();
    const culler = cullInstancedMesh(core, mesh);
    culler.update(camera);
    new THREE.Box3().setFromObject(mesh);
    mesh.geometry.setAttribute('position', geometry.attributes.position);
    culler.update(camera);
    expect(drawn(mesh, culler)).toEqual(
      threesVisible(mesh, culler.matrices, camera).map(({ id }) => id),
    );
    expect(mesh.geometry.boundingSphere.radius).toBeCloseTo(Math.sqrt(0.75));
  });

  it('refuses what it cannot serve, with the reason', () => {
    const [morphed, tagged, paired, overfull] = [1, 2, 3, 4].map(() => crowd(4));
    morphed.setMorphAt(0, { morphTargetInfluences: [1] });
    tagged.geometry.setAttribute('age', new THREE.InstancedBufferAttribute(new Float32Array(4), 1));
    paired.instanceColor.meshPerAttribute = 2;
    overfull.count = 5;
    for (const [mesh, message] of [
      [new THREE.Mesh(), 'mesh must be a three.js InstancedMesh, got an instance of Mesh'],
      [morphed, 'its morphTexture would not follow the instances'],
      [tagged, "instanced attribute 'age' would not follow the instances"],
      [paired, 'its instanceColor has a meshPerAttribute other than 1'],
      [overfull, 'its instanceMatrix has 4 items for 5 instances'],
    ])
      expect(() => cullInstancedMesh(core, mesh)).toThrow(message);

    const mesh = crowd(4),
      { update } = cullInstancedMesh(core, mesh);
    expect(() => update(mesh)).toThrow('camera must be a three.js Camera');
    expect(() => update(perspective(), { order: 'near' })).toThrow('culler.update: order must be');
    mesh.instanceMatrix = mesh.instanceMatrix.clone();
    expect(() => update(perspective())).toThrow('its instanceMatrix has been replaced');
  });
});
