import { mat4 } from '@eyespace/core-as';
import { saturate, toLinear } from '../common/color.js';
import type { ModelInput } from '../formats/model.js';
import { reverseWinding } from '../common/winding.js';
import { head } from '../scene/part.js';
import type { Stage } from '../scene/stage.js';
import { inverse } from '../scene/transforms.js';
import { lightingOf } from '../scene/vertex-colors.js';

/** The meshes on the stage, with the colours that they are lit in. An opened model keeps its file's coordinates. */
export function bake(
  { pipeline, transforms, looks, state, opened }: Stage,
  isLinear: boolean,
): ModelInput {
  const { core } = pipeline;
  const isMoved =
    !opened || opened.placement(state.model.up).some((entry, i) => entry !== transforms.model[i]);
  const matrix = opened
    ? mat4.multiply(inverse(opened.placement(state.model.up)), transforms.model, [])
    : transforms.model;
  const parts = pipeline.meshes().map((part) => {
    const positions = head(part.mesh.positions, 3 * part.vertexCount),
      normals = head(part.mesh.normals, 3 * part.vertexCount);
    const lit = core.lightVertices(
      positions,
      normals,
      lightingOf(looks[0], part, transforms.modelView, 'front'),
    );
    const colors = positions.map((_, i) => saturate(lit[i + Math.floor(i / 3)]));
    const indices = part.mesh.indices.slice(0, part.indexCount);
    if (transforms.isMirrored) reverseWinding(indices);
    return {
      mesh: {
        positions: isMoved ? core.transformPoints(matrix, positions) : positions.slice(),
        normals: isMoved ? core.transformNormals(matrix, normals) : normals.slice(),
        indices,
      },
      colors: isLinear ? colors.map(toLinear) : colors,
    };
  });
  return { parts, origin: opened?.model.origin };
}
