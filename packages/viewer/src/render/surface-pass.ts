import { vec3 } from '@eyespace/core-as';
import { type ProgramInfo, setUniforms } from 'twgl.js';
import { type Look, materialOf } from '../scene/lighting.js';
import type { Part } from '../scene/part.js';
import type { Stage } from '../scene/stage.js';
import type { View } from '../scene/views.js';
import type { Buffers } from './buffers.js';
import { lightingUniforms, type Uniforms } from './lighting-uniforms.js';
import { edgesOf, hairsOf } from './overlay-meshes.js';
import { compile } from './program.js';
import { Attribute, type SurfaceMode, surfaceShaders } from './surface-glsl.js';

/** Draws the scene's meshes, and their wireframes and normals, under one look. */
export class SurfacePass {
  private readonly programs: Partial<Record<SurfaceMode, ProgramInfo>> = {};
  private readonly vertexArray: WebGLVertexArrayObject;
  /** A view is replaced whenever anything that its uniforms depend on changes. */
  private readonly viewUniforms: WeakMap<View, Uniforms> = new WeakMap();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly buffers: Buffers,
  ) {
    this.vertexArray = gl.createVertexArray();
  }

  draw(stage: Stage, view: View, side: number): void {
    const { gl } = this,
      { parts } = stage.pipeline,
      look = stage.looks[side];
    gl.bindVertexArray(this.vertexArray);
    gl.frontFace(stage.transforms.isMirrored ? gl.CW : gl.CCW);
    gl.depthFunc(gl.LEQUAL);
    for (let pass = 0; pass < 2; pass++) {
      for (let i = 0; i < parts.length; i++) {
        if (isTranslucent(look, parts[i]) === (pass === 1))
          this.drawPart(stage, view, side, parts[i], pass === 1);
      }
    }
  }

  drawOverlays(stage: Stage, view: View, side: number): void {
    const { gl } = this,
      { parts } = stage.pipeline,
      look = stage.looks[side],
      { overlays } = stage.state;
    gl.bindVertexArray(this.vertexArray);
    gl.depthMask(false);
    for (let i = 0; i < parts.length; i++) {
      if (overlays.wireframe) this.drawWireframe(stage, view, look, parts[i]);
      if (overlays.normals) this.drawHairs(stage, view, look, parts[i]);
    }
  }

  private drawPart(stage: Stage, view: View, side: number, part: Part, isBlended: boolean): void {
    const { gl } = this,
      look = stage.looks[side],
      { mesh, version, vertexCount, indexCount } = part;
    const isCloud = mesh.indices.length === 0,
      copies = part.instances?.count ?? 1;
    // A point has no face to take a normal from. Phong stands in while paths are traced, and in the outside view.
    const { shading } = look.setUp;
    this.begin(
      shading === 'path-traced' || (isCloud && shading === 'flat') ? 'phong' : shading,
      stage,
      view,
      look,
      part,
    );
    const colors = stage.pipeline.colorsOf(side, part);
    this.feed(Attribute.Position, 3, mesh.positions, version, vertexCount);
    this.feed(Attribute.Normal, 3, mesh.normals, version, vertexCount);
    this.feed(Attribute.Tint, 3, part.colors, version, vertexCount);
    this.feed(Attribute.FrontColor, 4, colors?.front, colors?.version ?? 0, vertexCount);
    this.feed(
      Attribute.BackColor,
      4,
      look.backMaterial && colors?.back,
      colors?.version ?? 0,
      vertexCount,
    );
    gl.depthMask(!isBlended);
    if (isCloud) return gl.drawArrays(gl.POINTS, 0, vertexCount);

    this.buffers.bind(gl.ELEMENT_ARRAY_BUFFER, mesh.indices, version, indexCount);
    const isCulled = stage.state.backFaces === 'culled';
    if (isCulled || isBlended) gl.enable(gl.CULL_FACE);
    // Back faces first: the right order for a convex shape, and a fair one for others.
    if (isBlended && !isCulled) {
      gl.cullFace(gl.FRONT);
      gl.drawElementsInstanced(gl.TRIANGLES, indexCount, gl.UNSIGNED_INT, 0, copies);
    }
    gl.cullFace(gl.BACK);
    gl.drawElementsInstanced(gl.TRIANGLES, indexCount, gl.UNSIGNED_INT, 0, copies);
    gl.disable(gl.CULL_FACE);
  }

  private drawWireframe(stage: Stage, view: View, look: Look, part: Part): void {
    const { gl } = this,
      { indices, version, count } = edgesOf(part);
    if (count === 0) return;
    this.begin('wireframe', stage, view, look, part);
    this.feed(Attribute.Position, 3, part.mesh.positions, part.version, part.vertexCount);
    this.buffers.bind(gl.ELEMENT_ARRAY_BUFFER, indices, version, count);
    gl.drawElementsInstanced(gl.LINES, count, gl.UNSIGNED_INT, 0, part.instances?.count ?? 1);
  }

  private drawHairs(stage: Stage, view: View, look: Look, part: Part): void {
    const { positions, normals, version, count } = hairsOf(part);
    this.begin('hairs', stage, view, look, part);
    this.feed(Attribute.Position, 3, positions, version, count);
    this.feed(Attribute.Normal, 3, normals, version, count);
    this.gl.drawArraysInstanced(this.gl.LINES, 0, count, part.instances?.count ?? 1);
  }

  /** Sets the program, its uniforms and the matrices, and turns off every other attribute. */
  private begin(mode: SurfaceMode, stage: Stage, view: View, look: Look, part: Part): void {
    const { gl } = this,
      { instances } = part,
      { modelView, normalMatrix } = stage.transforms;
    const program = (this.programs[mode] ??= compile(gl, surfaceShaders(mode)));
    if (!program) return;
    const uniforms = this.viewUniforms.get(view) ?? uniformsOf(stage, view);
    this.viewUniforms.set(view, uniforms);
    gl.useProgram(program.program);
    setUniforms(program, uniforms);
    setUniforms(program, lightingUniforms(look, part));
    for (let location = 0; location < Attribute.ModelView; location++)
      gl.disableVertexAttribArray(location);
    this.feedMatrix(Attribute.ModelView, 4, modelView, instances?.modelViews, instances);
    this.feedMatrix(Attribute.NormalMatrix, 3, normalMatrix, instances?.normalMatrices, instances);
  }

  private feed(
    location: number,
    size: number,
    data: Float32Array | undefined,
    version: number,
    count: number,
  ): void {
    if (!data) return;
    const { gl } = this;
    this.buffers.bind(gl.ARRAY_BUFFER, data, version, size * count);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, gl.FLOAT, false, 0, 0);
  }

  /** One matrix for each instance, or else the same one for every vertex. */
  private feedMatrix(
    location: number,
    size: number,
    single: Float64Array,
    each: Float32Array | undefined,
    instances: Part['instances'],
  ): void {
    const { gl } = this;
    if (each && instances)
      this.buffers.bind(gl.ARRAY_BUFFER, each, instances.version, size * size * instances.count);
    for (let column = 0, at = 0; column < size; column++, at += size) {
      if (each) {
        gl.enableVertexAttribArray(location + column);
        gl.vertexAttribPointer(location + column, size, gl.FLOAT, false, 4 * size * size, 4 * at);
        gl.vertexAttribDivisor(location + column, 1);
      } else {
        gl.disableVertexAttribArray(location + column);
        gl.vertexAttrib4f(
          location + column,
          single[at],
          single[at + 1],
          single[at + 2],
          size === 4 ? single[at + 3] : 0,
        );
      }
    }
  }
}

function isTranslucent(look: Look, part: Part): boolean {
  if (look.setUp.shading === 'normals' || look.setUp.shading === 'depth') return false;
  return (
    (materialOf(look, part.material, 'front').opacity ?? 1) < 1 ||
    (materialOf(look, part.material, 'back').opacity ?? 1) < 1
  );
}

function uniformsOf(stage: Stage, view: View): Uniforms {
  const { palette, pixelRatio } = stage.screen,
    { scene } = stage.state;
  return {
    eyeToClip: view.eyeToClip,
    projection: Float32Array.from(stage.transforms.projection),
    isOutside: view.isOutside,
    background: palette.outsideBackground,
    lineBias: view.lineBias,
    lineOpacity: Math.min(0.3 * pixelRatio, 0.7),
    hairColor: [palette.accent[0], palette.accent[1], palette.accent[2], 1],
    hairLength:
      scene === 'field' || scene === 'model'
        ? 0.1
        : scene === 'teapot' || scene === 'box' || scene === 'curve'
          ? 0.2
          : 0.4,
    // The fewer the points of a cloud, the larger each is.
    pointSize:
      pixelRatio *
      Math.min(Math.max(500 / Math.sqrt(stage.pipeline.parts.at(0)?.vertexCount ?? 1), 2), 7),
    depthSpan: stage.looks.some(({ setUp }) => setUp.shading === 'depth')
      ? depthSpan(stage)
      : [0, 1],
  };
}

/** The NDC depths of the front and back of the scene. */
function depthSpan(stage: Stage): number[] {
  const { center, radius } = stage.worldExtent(),
    { view, projection } = stage.transforms;
  const middle = vec3.transformMat4(center, view)[2],
    { near, far } = stage.state.camera;
  const front = Math.min(Math.max(-middle - 0.75 * radius, near), far),
    back = Math.max(Math.min(-middle + 0.75 * radius, far), 1.01 * front);
  return [front, back].map((distance) => vec3.transformMat4([0, 0, -distance], projection, [])[2]);
}
