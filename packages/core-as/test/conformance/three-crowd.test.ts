import { createCoreWith, matrixCalls } from '@eyespace/core-as';
import { animateCrowd } from '@eyespace/core-as/three';
import * as THREE from 'three';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import { expect, it, vi } from 'vitest';
import { expectAccurate, forAll, onEachBackend, randomSource } from '../support/index.js';
import { mixInThree, randomLayers, randomRig, threeClips, threeNodes } from '../support/rigs.js';

/** Two skinned meshes, with skeletons of their own, and a sword on a bone. */
function randomModel(random) {
  const input = randomRig(random, 6),
    { root, nodes } = threeNodes(input);
  root.updateMatrixWorld();
  for (const bones of [nodes, [nodes[4], nodes[1]]]) {
    const geometry = new THREE.BoxGeometry(),
      each = (value) => Array.from({ length: 4 * 24 }, value);
    geometry.setAttribute(
      'skinIndex',
      new THREE.Uint16BufferAttribute(
        each(() => random.integer(bones.length)),
        4,
      ),
    );
    geometry.setAttribute(
      'skinWeight',
      new THREE.Float32BufferAttribute(
        each((_, k) => [0.6, 0.4, 0, 0][k % 4]),
        4,
      ),
    );
    const mesh = new THREE.SkinnedMesh(geometry);
    root.add(mesh);
    mesh.bind(new THREE.Skeleton(bones));
  }
  nodes[2].add(
    Object.assign(new THREE.Mesh(new THREE.BoxGeometry()), { name: 'sword' }).translateX(1),
  );
  return { model: root, clips: threeClips(input) };
}

function placed(model, count) {
  const figures = Array.from({ length: count }, (_, i) =>
    clone(model)
      .translateX(3 * i)
      .rotateY(i),
  );
  return { figures, scene: new THREE.Scene().add(...figures) };
}

/** The matrices that a renderer would draw with. */
function drawn(root) {
  const matrices = [];
  root.updateMatrixWorld();
  root.traverse(({ isMesh, matrixWorld, skeleton }) => {
    skeleton?.update();
    if (isMesh) matrices.push(...matrixWorld.elements, ...(skeleton?.boneMatrices ?? []));
  });
  return matrices;
}

onEachBackend('animateCrowd', (core) => {
  /** A crowd in a random pose, and twins of its figures that three has posed alike. */
  function posed(random = randomSource(4)) {
    const { model, clips } = randomModel(random),
      [ours, threes] = [placed(model, 3), placed(model, 3)],
      crowd = animateCrowd(core, ours.figures, clips),
      layers = randomLayers(random, 3, 0);
    crowd.update(layers);
    threes.figures.forEach((figure, i) => mixInThree(figure, clips, layers, i));
    return { crowd, ours, threes, layers, clips, model };
  }

  it("draws skins and rigid meshes as three's mixer would, even after the figures have moved", () => {
    forAll((random) => {
      const { crowd, ours, threes } = posed(random);
      expectAccurate(drawn(ours.scene), drawn(threes.scene));
      for (const { scene, figures } of [ours, threes]) {
        scene.rotateZ(1);
        figures[1].translateY(5).scale.setScalar(2);
      }
      expectAccurate(drawn(ours.scene), drawn(threes.scene));
      crowd.dispose();
    });
  });

  it('keeps every posed vertex inside the sphere that three culls by', () => {
    forAll((random) => {
      const { crowd, ours, threes } = posed(random);
      ours.scene.updateMatrixWorld();
      const [meshes, twins] = [ours, threes].map(({ scene }) =>
        scene.getObjectsByProperty('isSkinnedMesh', true),
      );
      meshes.forEach(({ boundingSphere, matrixWorld }, i) => {
        const sphere = boundingSphere.clone().applyMatrix4(matrixWorld),
          vertexAt = (k) =>
            twins[i].localToWorld(twins[i].getVertexPosition(k, new THREE.Vector3()));
        expect(
          Array.from({ length: 24 }, (_, k) => vertexAt(k)).filter(
            (vertex) => !sphere.containsPoint(vertex),
          ),
        ).toEqual([]);
        expect(sphere.radius).toBeLessThan(30);
      });
      crowd.dispose();
    });
  });

  it('carries what is hung on a bone later', () => {
    const { ours, threes } = posed();
    drawn(ours.scene);
    for (const { figures } of [ours, threes])
      figures[2].getObjectByName('n5').add(new THREE.Mesh().translateZ(2));
    expectAccurate(drawn(ours.scene), drawn(threes.scene));
  });

  it("writes one figure's pose to its bones on request", () => {
    const { crowd, ours, threes } = posed(),
      places = ({ figures }) =>
        crowd.names.flatMap((name) =>
          figures[1].getObjectByName(name).getWorldPosition(new THREE.Vector3()).toArray(),
        );
    crowd.syncBones(1);
    expectAccurate(places(ours), places(threes));
    expectAccurate(drawn(ours.scene), drawn(threes.scene));
    expect(() => crowd.syncBones(3)).toThrow('from 0 to 2');
  });

  it('draws a synced figure from its bones, which the app may turn', () => {
    const { crowd, ours, threes } = posed();
    crowd.syncBones(1);
    for (const { figures } of [ours, threes]) figures[1].getObjectByName('n4').rotateY(1);
    expectAccurate(drawn(ours.scene), drawn(threes.scene));
  });

  it.each(['body', 'wrapper', 'n0'])(
    'follows a track on %s, and what the app does to the objects around it',
    (name) => {
      const { model, clips } = randomModel(randomSource(6)),
        [body] = model.getObjectsByProperty('isSkinnedMesh', true),
        wrapper = Object.assign(new THREE.Group(), { name: 'wrapper' });
      body.name = 'body';
      body.add(...model.children.filter(({ isBone }) => isBone));
      model.getObjectByName('n3').add(new THREE.PerspectiveCamera());
      const outer = new THREE.Group().add(model.add(wrapper.add(body))),
        track = new THREE.VectorKeyframeTrack(`${name}.position`, [0, 1], [0, 0, 0, 4, 5, 6]),
        played = [new THREE.AnimationClip('', -1, [track]), clips[0]],
        layers = [0, 1].map((clip) => ({ clips: clip, times: 0.5 })),
        [ours, threes] = [placed(outer, 2), placed(outer, 2)],
        crowd = animateCrowd(core, ours.figures, played);
      for (const { figures } of [ours, threes])
        figures[1].children[0].translateX(2).scale.setScalar(3);
      crowd.update(layers);
      threes.figures.forEach((figure, i) => mixInThree(figure, played, layers, i));
      const inverses = ({ scene }) =>
        scene
          .getObjectsByProperty('isObject3D', true)
          .flatMap((each) => (each.bindMatrixInverse ?? each.matrixWorldInverse)?.elements ?? []);
      expectAccurate(drawn(ours.scene), drawn(threes.scene));
      expectAccurate(inverses(ours), inverses(threes));
    },
  );

  it('leaves an object between two bones to the app, also when it syncs them', () => {
    const [hip, pivot, knee] = [new THREE.Bone(), new THREE.Group(), new THREE.Bone()],
      mesh = new THREE.SkinnedMesh().add(hip.add(pivot.add(knee)));
    mesh.bind(new THREE.Skeleton([hip, knee]));
    const crowd = animateCrowd(core, [mesh], []);
    pivot.position.y = 20;
    crowd.syncBones(0);
    expect(knee.matrixWorld.elements[13]).toBe(20);
  });

  it('takes figures in which nothing moves', () => {
    const crowd = animateCrowd(core, [new THREE.Mesh(), new THREE.Mesh()], []);
    crowd.update([]);
    expect(crowd.names).toEqual([]);
  });

  it('hands the figures back to three', () => {
    const { crowd, ours, threes, layers, clips } = posed();
    drawn(ours.scene);
    crowd.dispose();
    crowd.dispose();
    ours.figures.forEach((figure, i) => mixInThree(figure, clips, layers, i));
    expect(drawn(ours.scene)).toEqual(drawn(threes.scene));
    expect(ours.scene.getObjectByProperty('isSkinnedMesh', true).boundingSphere).toBeNull();
    expect(() => crowd.update(layers)).toThrow('disposed of');
    animateCrowd(core, ours.figures, clips).dispose();
  });

  it('names the tracks that it does not play', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {}),
      { model } = randomModel(randomSource(5)),
      tracks = [
        new THREE.NumberKeyframeTrack('sword.morphTargetInfluences', [0], [1]),
        new THREE.ColorKeyframeTrack('sword.material.color', [0], [1, 0, 0]),
        new THREE.VectorKeyframeTrack('tail.position', [0], [1, 0, 0]),
        new THREE.VectorKeyframeTrack('sword.position', [0], [1, 0, 0]),
      ];
    const { skippedTracks } = animateCrowd(
      core,
      [model],
      [new THREE.AnimationClip('wave', -1, tracks)],
    );
    expect(skippedTracks).toEqual([
      'wave: sword.morphTargetInfluences',
      'wave: sword.material.color',
      'wave: tail.position',
    ]);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('sword.material.color'));
    warn.mockRestore();
  });

  it('refuses what it cannot animate, and says why', () => {
    const { crowd, ours, clips, model } = posed();
    expect(() => animateCrowd(core, [clone(model), model.clone()], clips)).toThrow(
      /figures\[1\].*SkeletonUtils.clone/,
    );
    expect(() => animateCrowd(core, [clone(model), new THREE.Group()], clips)).toThrow(
      /figures\[1\].*no clone/,
    );
    expect(() => animateCrowd(core, ours.figures, clips)).toThrow('in a crowd already');
    expect(() => animateCrowd(createCoreWith([matrixCalls]), [model], clips)).toThrow('rigCalls');
    expect(() => crowd.update([{ clips: 0, times: [1, 2] }])).toThrow('each of the 3 figures');
    expect(() => crowd.update([{ clips: [0, 7, 0], times: 0 }])).toThrow('character 1 the clip 7');
  });
});
