import { createCoreWith, matrixCalls } from '@eyespace/core-as';
import { computeVertexNormals } from '@eyespace/core-as/three';
import * as THREE from 'three';
import { expect, it } from 'vitest';
import { expectClose, onEachBackend } from '../support/index.js';
import { knot, numbersOf, onGpu, STORAGE, storedAs } from '../support/three.js';

/** three sums in the attribute's own type, so its reference gets a new one of floats. */
function threesNormals(geometry) {
  const copy = new THREE.BufferGeometry()
    .setAttribute('position', geometry.attributes.position)
    .setIndex(geometry.index);
  copy.computeVertexNormals();
  return copy.attributes.normal.array;
}

/** Half a step of the storage, on top of the documented accuracy. */
const toleranceOf = (storage) =>
  1e-5 + (storage === 'half-float' ? 2 ** -11 : storage.includes('normalized') ? 2 ** -16 : 0);

onEachBackend('computeVertexNormals', (core) => {
  it.each(Object.keys(STORAGE))("gives three's normals in %s attributes", (storage) => {
    for (const geometry of [knot(), knot().toNonIndexed()]) {
      geometry.attributes.normal.array.fill(0.5);
      const { position, normal } = storedAs(storage, geometry).attributes;
      const [before, version] = [numbersOf(position), (normal.data ?? normal).version];
      computeVertexNormals(core, geometry);
      expect(geometry.attributes.normal).toBe(normal);
      expectClose(numbersOf(normal), threesNormals(geometry), toleranceOf(storage));
      expect([numbersOf(position), (normal.data ?? normal).version]).toEqual([before, version + 1]);
    }
  });

  it('leaves the rest of a buffer that positions and normals share', () => {
    const buffer = new THREE.InterleavedBuffer(
      Float32Array.of(0, 0, 0, 9, 9, 9, 5, 1, 0, 0, 9, 9, 9, 6, 0, 1, 0, 9, 9, 9, 7),
      7,
    );
    const geometry = new THREE.BufferGeometry()
      .setAttribute('position', new THREE.InterleavedBufferAttribute(buffer, 3, 0))
      .setAttribute('normal', new THREE.InterleavedBufferAttribute(buffer, 3, 3));
    computeVertexNormals(core, geometry);
    expectClose(
      buffer.array,
      [0, 0, 0, 0, 0, 1, 5, 1, 0, 0, 0, 0, 1, 6, 0, 1, 0, 0, 0, 1, 7],
      1e-6,
    );
  });

  it('makes an attribute where there is none of the right length, and does nothing with no positions', () => {
    const short = new THREE.Float32BufferAttribute([0, 0, 1], 3);
    for (const geometry of [
      knot().deleteAttribute('normal'),
      knot().setAttribute('normal', short),
    ]) {
      computeVertexNormals(core, geometry);
      expectClose(geometry.attributes.normal.array, threesNormals(geometry), 1e-5);
    }
    const empty = new THREE.BufferGeometry();
    computeVertexNormals(core, empty);
    expect(empty.attributes).toEqual({});
  });

  it('passes over corners that make no whole triangle', () => {
    const position = new THREE.Float32BufferAttribute([0, 0, 0, 1, 0, 0, 0, 1, 0, 5, 5, 5], 3);
    for (const index of [null, [0, 1, 2, 3]]) {
      const geometry = new THREE.BufferGeometry()
        .setAttribute('position', position)
        .setIndex(index);
      computeVertexNormals(core, geometry);
      expectClose(geometry.attributes.normal.array, [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 0], 1e-6);
    }
  });

  it('refuses what it cannot read, and changes nothing', () => {
    const flat = new THREE.Float32BufferAttribute([0, 0, 1, 0, 0, 1], 2);
    for (const [geometry, message] of [
      [new THREE.Mesh(), 'geometry must be a three.js BufferGeometry, got an instance of Mesh'],
      [knot().setAttribute('position', onGpu(3)), 'position attribute has its numbers on the GPU'],
      [knot().setAttribute('position', flat), 'has an itemSize of 2, and needs 3'],
    ])
      expect(() => computeVertexNormals(core, geometry)).toThrow(message);
    const broken = knot().deleteAttribute('normal').setIndex([0, 1, 9999]);
    expect(() => computeVertexNormals(core, broken)).toThrow(/9999/);
    expect(broken.attributes.normal).toBeUndefined();
    expect(() => computeVertexNormals(createCoreWith([matrixCalls]), knot())).toThrow(
      'computeVertexNormals: core must be a core that has normalCalls',
    );
  });
});
