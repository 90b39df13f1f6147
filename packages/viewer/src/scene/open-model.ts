import { type Bounds, mat4, vec3 } from '@eyespace/core-as';
import { boundsOfAll } from '../common/bounds.js';
import { plainCore } from '../common/plain-core.js';
import type { RiggedModel, RiggedPart } from '../formats/animation/rig.js';
import type { Model, ModelFile } from '../formats/model.js';
import type { ModelState } from '../state/state.js';
import { type ControlNet, netOf } from './control-points.js';
import { weightColors } from './joints.js';
import { flip, type Part, partOf } from './part.js';
import { Watch } from './watch.js';

/** Of the sphere that every model is scaled to fill, which is about the teapot's. */
const RADIUS: number = 3;
const AXES: readonly ModelState['up'][] = ['x', 'y', 'z'];

export interface ChosenFile {
  name: string;
  content: Blob | ModelFile['bytes'];
  /** Whether it came in a folder. */
  isBundled: boolean;
}

/** Files, or the absolute URL of one and any files that were added to it. */
export interface Origin {
  url?: string;
  files: readonly ChosenFile[];
}

/** In sRGB, with its textures decoded. */
export type ShownPart = Omit<RiggedPart, 'texture' | 'emissiveTexture' | 'alphaTexture'> &
  Pick<Part, 'maps'>;
export type ShownModel = Omit<RiggedModel, 'parts'> & { parts: ShownPart[] };

/** A model, ready to be staged. */
export class OpenModel {
  readonly bounds: Bounds;
  readonly net: ControlNet | undefined;
  isFlipped: boolean = false;
  private readonly placements: Partial<Record<ModelState['up'], Float64Array>> = {};
  private readonly inputs: Watch = new Watch();
  private parts: Part[] = [];

  constructor(
    readonly name: string,
    readonly model: ShownModel,
    /** What to read again for another crease angle. */
    readonly origin: Origin,
    readonly creaseDegrees: number,
  ) {
    const { parts, patches } = model,
      points = parts.map(({ mesh }) => mesh.positions);
    // The surface, since control points can lie far from it.
    if (patches)
      points.push(
        plainCore().tessellatePatches(patches, {
          segments: patches.length > 48_000 ? 2 : 16,
        }).positions,
      );
    this.bounds = boundsOfAll(points);
    this.net = patches && netOf(patches);
    for (const { mesh } of parts) if (mesh.indices.length === 0) this.faceOutward(mesh);
  }

  /** Centres it, scales it, and turns its up axis to y. */
  placement(up: ModelState['up']): Float64Array {
    if (this.placements[up]) return this.placements[up];
    const m = mat4.scaling(vec3.scale([1, 1, 1], this.scale, []), new Float64Array(16));
    if (up === 'x') mat4.rotateZ(m, Math.PI / 2, m);
    if (up === 'z') mat4.rotateX(m, -Math.PI / 2, m);
    return (this.placements[up] = mat4.translate(m, vec3.scale(this.bounds.center, -1, []), m));
  }

  /** The height of its lowest point, once placed. */
  floor(up: ModelState['up']): number {
    const axis = AXES.indexOf(up);
    return this.scale * (this.bounds.min[axis] - this.bounds.center[axis]);
  }

  /** The same list for as long as the settings stay the same. */
  partsFor({ flipNormals, ownMaterials, textures }: ModelState, showsWeights: boolean): Part[] {
    if (!this.inputs.changed(flipNormals, ownMaterials, textures, showsWeights)) return this.parts;
    if (flipNormals !== this.isFlipped) for (const { mesh } of this.model.parts) flip(mesh);
    this.isFlipped = flipNormals;
    const version = (this.parts.at(0)?.version ?? 0) + 1;
    return (this.parts = this.model.parts.map(({ mesh, binding, ...look }) => ({
      ...partOf(mesh),
      version,
      binding,
      ...(showsWeights && binding?.skin
        ? { colors: weightColors(binding), material: { specular: 0.15, shininess: 40 } }
        : ownMaterials && (textures ? look : withoutMaps(look))),
    })));
  }

  private get scale(): number {
    return RADIUS / (this.bounds.radius || 1);
  }

  /** Points with no normal would get no light. */
  private faceOutward({ positions, normals }: Model['parts'][number]['mesh']): void {
    if (normals.some(Boolean)) return;
    const { center } = this.bounds,
      n = [0, 0, 0];
    for (let i = 0; i < normals.length; i += 3) {
      for (let k = 0; k < 3; k++) n[k] = positions[i + k] - center[k];
      normals.set(vec3.normalize(n, n), i);
    }
  }
}

/** Without the texture that it scales, emission would make the whole surface glow. */
function withoutMaps<T extends Pick<Part, 'maps' | 'material'>>(look: T): T {
  return {
    ...look,
    maps: undefined,
    ...(look.maps?.glow && { material: { ...look.material, emissive: 0 } }),
  };
}
