// The camera as seen from outside, and the followed vertex.

import { mat4, vec3 } from '@eyespace/core-as';
import { halfHeight } from '../state/camera-moves.js';
import type { ViewerState } from '../state/state.js';
import type { Palette } from './palette.js';
import type { Point, Sketch } from './sketch.js';
import type { VertexJourney, VectorName } from './vertex-journey.js';
import { inverse, type Transforms } from './transforms.js';
import { frustumCorners, morphMatrix } from './views.js';

export function sketchFrustum(
  sketch: Sketch,
  state: ViewerState,
  transforms: Transforms,
  palette: Palette,
): void {
  const toWorld = inverse(transforms.view),
    { morph } = state.outside;
  const corners = frustumCorners(transforms).map((corner) =>
    vec3.transformMat4(corner, toWorld, []),
  );
  const pen = { color: palette.accent, width: 2, hidden: 0.35 };
  corners.forEach((corner, i) =>
    [1, 2, 4].forEach((bit) => i & bit && sketch.line(corners[i ^ bit], corner, pen)),
  );
  const isCube = morph === 2;
  sketch.labels.push({
    text: isCube ? 'z = −1' : 'near',
    position: corners[3],
    color: palette.accent,
  });
  sketch.labels.push({
    text: isCube ? 'z = 1' : 'far',
    position: corners[7],
    color: palette.accent,
  });

  // The warp sends the eye to infinity.
  if (morph < 1.5) {
    const { eye } = state.camera;
    if (state.camera.projection !== 'ortho')
      corners
        .slice(0, 4)
        .forEach((corner) => sketch.line(eye, corner, { ...pen, width: 1.25, alpha: 0.55 }));
    sketch.dot(eye, { color: palette.ink, width: 11 }, palette.accent);
    sketch.labels.push({ text: 'eye', position: eye, color: palette.ink });
  }
  if (morph <= 1)
    sketchAxes(
      sketch,
      mat4.multiply(toWorld, inverse(morphMatrix(state, transforms)), []),
      palette,
    );
}

/** The axes of the space that is shown, which stay still while the scene moves. */
function sketchAxes(sketch: Sketch, toWorld: ArrayLike<number>, { vectors }: Palette): void {
  [vectors.r, vectors.n, vectors.v].forEach((color, axis) => {
    const tip = vec3.transformMat4([0, 0, 0].with(axis, 2.6), toWorld);
    sketch.arrow(mat4.getTranslation(toWorld), tip, { color, width: 1.5, hidden: 0.5 });
    sketch.labels.push({ text: 'xyz'[axis], position: tip, color });
  });
}

export function sketchJourney(
  sketch: Sketch,
  { coordinates, vectors }: VertexJourney,
  state: ViewerState,
  transforms: Transforms,
  palette: Palette,
): void {
  const toWorld = inverse(transforms.view),
    length = 0.5 * halfHeight(state.camera);
  for (const [name, vector] of Object.entries(vectors) as [VectorName, Point][]) {
    const color = palette.vectors[name],
      tip = vec3.addScaled(coordinates.world, vec3.transformDirection(vector, toWorld), length);
    sketch.arrow(coordinates.world, tip, { color, width: 2.5, hidden: 0.45 });
    sketch.labels.push({ text: name, position: tip, color });
  }
  sketch.dot(coordinates.world, { color: [1, 1, 1], width: 8, hidden: 1 }, [0, 0, 0]);
}
