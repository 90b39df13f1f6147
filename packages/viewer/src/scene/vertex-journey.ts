// One vertex followed through the pipeline, in numbers.

import { type Core, type Lighting, mat3, vec3, vec4 } from '@eyespace/core-as';
import { UV_FLOATS } from '../common/texture.js';
import type { ViewerState } from '../state/state.js';
import { influencesOn } from './joints.js';
import { eyeLight, type Look, lookOn } from './lighting.js';
import type { Vertex } from './pipeline.js';
import { texelsAt, textured } from './texels.js';
import type { Transforms } from './transforms.js';
import { lightingOf, wrongNormalsMatrix } from './vertex-colors.js';
import type { Viewport } from './views.js';

export type Space = 'object' | 'world' | 'eye' | 'clip' | 'NDC' | 'window';
export type VectorName = 'n' | 'l' | 'v' | 'r' | 'h';

export interface VertexJourney {
  coordinates: Record<Space, number[]>;
  isClipped: boolean;
  /** Unit, in eye space. With no light there are only n and v. */
  vectors: Partial<Record<VectorName, number[]>>;
  /** Each term's RGB for the front of the surface, and their sum. */
  terms: [name: string, color: number[]][];
  /** The joints that moved it to object space, if it is skinned. */
  joints: { name: string; node: number; weight: number }[];
}

export function followVertex(
  core: Core,
  vertex: Vertex,
  state: ViewerState,
  look: Look,
  transforms: Transforms,
  viewport: Viewport,
): VertexJourney {
  const object = [...Array.from(vertex.position), 1];
  const through = (m: ArrayLike<number>): number[] => vec4.transformMat4<number[]>(object, m, []);
  const eye = through(transforms.modelView),
    clip = through(transforms.mvp);
  const window = [
    ...core.projectPoints(transforms.mvp, vertex.position, [0, 0, viewport[2], viewport[3]]),
  ];
  const isWrong = look.setUp.normalMatrix === 'model-view';
  const normal = isWrong
    ? core.transformNormals(wrongNormalsMatrix(transforms.modelView), vertex.normal)
    : vertex.normal;
  const { binding, maps, material, unlit } = vertex.part,
    texels = texelsAt(maps, maps?.uvs.subarray(UV_FLOATS * vertex.index) ?? []),
    plain = lightingOf(
      look,
      { material, unlit, colors: vertex.color },
      transforms.modelView,
      'front',
    );
  return {
    coordinates: {
      object,
      world: through(transforms.model),
      eye,
      clip,
      NDC: vec3.scale<number[]>(clip, 1 / clip[3], []),
      window,
    },
    isClipped: !clip.slice(0, 3).every((x) => Math.abs(x) <= clip[3]),
    vectors: vectorsAt(
      eye,
      vec3.transformMat3(
        vertex.normal,
        isWrong ? mat3.fromMat4(transforms.modelView) : transforms.normalMatrix,
        [],
      ),
      state,
      look,
      transforms,
    ),
    terms: [
      ...(texels.base ? [['texture', texels.base] as [string, number[]]] : []),
      ...termsAt(
        (lighting) => [...core.lightVertices(vertex.position, normal, lighting).subarray(0, 3)],
        textured(plain, texels),
        state,
        lookOn(look, vertex.part),
      ),
    ],
    joints: binding
      ? influencesOn(binding, vertex.index).map((each) => ({
          ...each,
          name: binding.rig.names[each.node],
        }))
      : [],
  };
}

function vectorsAt(
  p: number[],
  normal: ArrayLike<number>,
  state: ViewerState,
  look: Look,
  transforms: Transforms,
): VertexJourney['vectors'] {
  const unit = (vector: ArrayLike<number>): number[] => vec3.normalize<number[]>(vector, []);
  const n = unit(normal),
    v = look.setUp.viewer === 'distant' ? [0, 0, 1] : unit(vec3.negate(p, []));
  const chosen = state.lights.at(state.inspect.light) ?? state.lights.at(-1);
  if (!chosen) return { n, v };
  const light = eyeLight(chosen, look.setUp, transforms);
  const l = unit(
    light.type === 'directional'
      ? vec3.negate(light.direction, [])
      : vec3.subtract(light.position, p, []),
  );
  return { n, l, v, r: unit(vec3.reflect(vec3.negate(l, []), n, [])), h: unit(vec3.add(l, v, [])) };
}

/** Each term is the core's own result with all the others switched off. */
function termsAt(
  colorUnder: (lighting: Lighting) => number[],
  all: Lighting,
  state: ViewerState,
  look: Look,
): VertexJourney['terms'] {
  const dark: Lighting = {
    ...all,
    ambient: 0,
    lights: [],
    material: { ...all.material, emissive: 0 },
  };
  const numbers = state.lights.flatMap(({ on }, i) => (on ? i + 1 : []));
  return [
    ['emissive', colorUnder({ ...dark, material: all.material })],
    [
      'ambient',
      colorUnder({
        ...dark,
        ambient: all.ambient,
        lights: look.lights.map((light) => ({ ...light, diffuse: 0, specular: 0 })),
      }),
    ],
    ...look.lights.flatMap((light, i): VertexJourney['terms'] => [
      [
        `diffuse, light ${numbers[i]}`,
        colorUnder({ ...dark, lights: [{ ...light, ambient: 0, specular: 0 }] }),
      ],
      [
        `specular, light ${numbers[i]}`,
        colorUnder({ ...dark, lights: [{ ...light, ambient: 0, diffuse: 0 }] }),
      ],
    ]),
    ['colour', colorUnder(all)],
  ];
}
