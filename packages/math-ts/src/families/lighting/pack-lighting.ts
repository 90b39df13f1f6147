// Checks a `Lighting`, fills in its defaults, and flattens it into the block that the kernels read.

import type { Color, Light, Lighting, Material } from './types.js';
import { LightField, LightingField, LightType } from './layout.js';
import {
  checkChoice,
  checkFinite,
  checkHalfTurn,
  checkNonNegative,
  checkOptions,
  checkVector,
  invalid,
} from '../../checks/options.js';
import { identity } from '../../values/mat4/algebra.js';
import { norm } from '../../values/scalar.js';
import { loadMatrix } from '../../checks/batches.js';
import { writeNormalMatrix } from '../../runtime/normal-matrix.js';

const CALL: string = 'lightVertices';

/** In the order of the `LightType` enum. */
const LIGHT_TYPES: readonly Light['type'][] = ['directional', 'point', 'spot'];
const MODELS: readonly string[] = ['blinn', 'phong'];
const VIEWERS: readonly string[] = ['local', 'distant'];
const SIDES: readonly string[] = ['front', 'back'];
const NO_ATTENUATION: readonly number[] = [1, 0, 0];

/** The block of the last call, which serves again while the number of lights stays the same. */
let block: Float32Array = /* @__PURE__ */ new Float32Array(0);
const materialSpecular: Float32Array = /* @__PURE__ */ new Float32Array(3);
const lightAmbient: Float32Array = /* @__PURE__ */ new Float32Array(3);

/** The block is valid until the next call. */
export function packLighting(lighting: Lighting): Float32Array {
  checkOptions(CALL, 'lighting', lighting);
  const {
    modelView,
    model = 'blinn',
    viewer = 'local',
    side = 'front',
    ambient = 0.2,
    material = {},
    lights = [],
  } = lighting;
  if (!Array.isArray(lights)) throw invalid(CALL, 'lights', 'an array of lights', lights, false);
  const length = LightingField.Size + lights.length * LightField.Size;
  if (block.length !== length) block = new Float32Array(length);

  if (modelView === undefined) identity(block);
  else loadMatrix(CALL, 'modelView', modelView, block);
  writeNormalMatrix(
    block,
    LightingField.NormalMatrix,
    checkChoice(CALL, 'side', side, SIDES) === 'back' ? -1 : 1,
  );
  block[LightingField.IsPhong] = checkChoice(CALL, 'model', model, MODELS) === 'phong' ? 1 : 0;
  block[LightingField.IsLocalViewer] =
    checkChoice(CALL, 'viewer', viewer, VIEWERS) === 'local' ? 1 : 0;
  block[LightingField.LightCount] = lights.length;
  packColor('ambient', ambient, block, LightingField.AmbientLight);
  packMaterial(material);

  for (let i = 0; i < lights.length; i++) {
    try {
      packLight(lights[i], LightingField.Size + i * LightField.Size);
    } catch (error) {
      // The light's number goes in only now, so that a good call builds no strings.
      if (error instanceof Error) error.message = error.message.replace('lights[]', `lights[${i}]`);
      throw error;
    }
  }
  return block;
}

function packMaterial(material: Material): void {
  checkOptions(CALL, 'material', material);
  const {
    ambient = 0.2,
    diffuse = 0.8,
    specular = 0,
    emissive = 0,
    shininess = 32,
    opacity = 1,
  } = material;
  packColor('material.ambient', ambient, block, LightingField.MaterialAmbient);
  packColor('material.diffuse', diffuse, block, LightingField.MaterialDiffuse);
  packColor('material.emissive', emissive, block, LightingField.Emissive);
  packColor('material.specular', specular, materialSpecular, 0);
  block[LightingField.Opacity] = checkFinite(CALL, 'material.opacity', opacity);
  checkNonNegative(CALL, 'material.shininess', shininess);
  packExponent(
    block[LightingField.IsPhong] ? shininess : shininess / 2,
    LightingField.Shininess,
    LightingField.FaintestHighlight,
  );
}

function packLight(light: Light, at: number): void {
  checkOptions(CALL, 'lights[]', light);
  const type: LightType = LIGHT_TYPES.indexOf(
    checkChoice(CALL, 'lights[].type', light.type, LIGHT_TYPES),
  );
  block[at + LightField.Type] = type;

  const { ambient = 0, diffuse = 1, specular = 1 } = light;
  packColor('lights[].ambient', ambient, lightAmbient, 0);
  packColor('lights[].diffuse', diffuse, block, at + LightField.Diffuse);
  packColor('lights[].specular', specular, block, at + LightField.Specular);
  block[at + LightField.HasSpecular] = 0;
  for (let i = 0; i < 3; i++) {
    block[LightingField.AmbientLight + i] += lightAmbient[i];
    block[at + LightField.Specular + i] *= materialSpecular[i];
    if (block[at + LightField.Specular + i] !== 0) block[at + LightField.HasSpecular] = 1;
  }

  if (light.type === 'directional') {
    packReversed(light.direction, at + LightField.Position);
    return;
  }
  const { position, attenuation = NO_ATTENUATION } = light;
  packVector('lights[].position', position, block, at + LightField.Position);
  packVector('lights[].attenuation', attenuation, block, at + LightField.Attenuation);
  const a = attenuation[0],
    b = attenuation[1],
    c = attenuation[2];
  if (a < 0 || b < 0 || c < 0 || a + b + c === 0) {
    throw invalid(
      CALL,
      'lights[].attenuation',
      'three numbers, none negative and not all zero',
      attenuation,
      true,
    );
  }

  if (light.type === 'spot') {
    const { direction, cutoff, exponent = 0 } = light;
    packReversed(direction, at + LightField.SpotAxis);
    const cosine = Math.cos(checkHalfTurn(CALL, 'lights[].cutoff', cutoff));
    // A cone that is the whole sphere must not lose its axis to rounding.
    block[at + LightField.SpotCosine] = cosine === -1 ? -2 : cosine;
    checkNonNegative(CALL, 'lights[].exponent', exponent);
    packExponent(exponent, at + LightField.SpotExponent, at + LightField.FaintestSpot);
  }
}

/** An exponent, and the cosine whose power is 2⁻²⁴. With exponent 0 every power is 1, even that of 0. */
function packExponent(exponent: number, at: number, faintestAt: number): void {
  block[at] = Math.min(exponent, 1e30);
  block[faintestAt] =
    exponent === 0 ? -Infinity : Math.min(Math.exp((-24 * Math.LN2) / exponent), 1 - 2 ** -24);
}

function packColor(name: string, color: Color, into: Float32Array, at: number): void {
  if (typeof color === 'number')
    into[at] = into[at + 1] = into[at + 2] = checkFinite(CALL, name, color);
  else packVector(name, color, into, at);
}

function packVector(name: string, vector: ArrayLike<number>, into: Float32Array, at: number): void {
  checkVector(CALL, name, vector, 3);
  for (let i = 0; i < 3; i++) into[at + i] = vector[i];
}

/** The unit vector against the way that the light travels. */
function packReversed(direction: ArrayLike<number>, at: number): void {
  checkVector(CALL, 'lights[].direction', direction, 3);
  const length = norm(direction[0], direction[1], direction[2]);
  if (length === 0)
    throw invalid(CALL, 'lights[].direction', 'a direction, not zero', direction, true);
  for (let i = 0; i < 3; i++) block[at + i] = -direction[i] / length;
}
