import { vec3 } from '@eyespace/core-as';
import { setUniforms } from 'twgl.js';
import { UV_FLOATS } from '../common/texture.js';
import type { Run } from '../scene/draw-runs.js';
import type { Look } from '../scene/lighting.js';
import { isCloud, isCulled, type Part } from '../scene/part.js';
import type { Stage } from '../scene/stage.js';
import { isTranslucent } from '../scene/translucency.js';
import type { View } from '../scene/views.js';
import type { Buffers } from './buffers.js';
import { drawElements, drawPoints } from './draws.js';
import { lightingUniforms, type Uniforms } from './lighting-uniforms.js';
import { edgesOf, hairsOf } from './overlay-meshes.js';
import { ProvokingVertex } from './provoking-vertex.js';
import { Attribute, featuresOf, MAP_NAMES, type SurfaceMode } from './surface-glsl.js';
import { SurfacePrograms } from './surface-programs.js';
import type { Textures } from './textures.js';

/** Draws the scene's meshes, and their wireframes and normals, under one look. */
export class SurfacePass {
  private readonly programs: SurfacePrograms;
  private readonly vertexArray: WebGLVertexArrayObject;
  private readonly provoking: ProvokingVertex;
  /** A view is replaced whenever anything that its uniforms depend on changes. */
  private readonly viewUniforms: WeakMap<View, Uniforms> = new WeakMap();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly buffers: Buffers,
    private readonly textures: Textures,
  ) {
    this.programs = new SurfacePrograms(gl);
    this.vertexArray = gl.createVertexArray();
    this.provoking = new ProvokingVertex(gl);
  }

  draw(stage: Stage, view: View, side: number): void {
    const { gl } = this,
      { parts } = stage.pipeline,
      look = stage.looks[side];
    gl.bindVertexArray(this.vertexArray);
    gl.frontFace(stage.transforms.isMirrored ? gl.CW : gl.CCW);
    gl.depthFunc(gl.LEQUAL);
    gl.depthMask(true);
    for (let i = 0; i < parts.length; i++)
      if (!isTranslucent(look, parts[i])) this.drawPart(stage, view, side, parts[i]);
    gl.depthMask(false);
    // Points are not sorted.
    for (let i = 0; i < parts.length; i++)
      if (isCloud(parts[i]) && isTranslucent(look, parts[i]))
        this.drawPart(stage, view, side, parts[i]);
    this.drawInDepthOrder(stage, view, side);
    gl.disable(gl.CULL_FACE);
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

  private drawPart(stage: Stage, view: View, side: number, part: Part): void {
    const { gl } = this,
      { mesh, version, vertexCount, indexCount, instances } = part;
    this.beginSurface(stage, view, side, part);
    if (isCloud(part)) return drawPoints(gl, vertexCount);
    this.bindTriangles(stage.looks[side], mesh.indices, version, indexCount);
    this.drawOnly(isCulled(part, stage.state) ? 'front' : 'both');
    drawElements(gl, gl.TRIANGLES, 0, indexCount, instances?.count);
  }

  private drawInDepthOrder(stage: Stage, view: View, side: number): void {
    const { gl } = this,
      order = stage.pipeline.depthOrderOf(view, side);
    if (!order) return;
    for (const { sorted, start, end, faces } of order.runs) {
      const { part, indices } = sorted,
        isFrontOnly = isCulled(part, stage.state);
      if (isFrontOnly && faces === 'back') continue;
      this.beginSurface(stage, view, side, part);
      this.bindTriangles(stage.looks[side], indices, order.version, part.indexCount);
      this.drawOnly(isFrontOnly ? 'front' : faces);
      drawElements(gl, gl.TRIANGLES, start, end - start);
    }
  }

  private bindTriangles(
    { setUp }: Look,
    indices: Uint32Array,
    version: number,
    count: number,
  ): void {
    const drawn =
      setUp.shading === 'flat' ? this.provoking.forFlatShading(indices, version, count) : indices;
    this.buffers.bind(this.gl.ELEMENT_ARRAY_BUFFER, drawn, version, count);
  }

  private drawOnly(faces: Run['faces']): void {
    const { gl } = this;
    if (faces === 'both') return gl.disable(gl.CULL_FACE);
    gl.enable(gl.CULL_FACE);
    gl.cullFace(faces === 'front' ? gl.BACK : gl.FRONT);
  }

  private beginSurface(stage: Stage, view: View, side: number, part: Part): void {
    const look = stage.looks[side],
      { mesh, version, vertexCount } = part;
    // A point has no face to take a normal from. Phong stands in while paths are traced, and in the outside view.
    const { shading, perspectiveCorrect } = look.setUp;
    this.begin(
      shading === 'path-traced' || (isCloud(part) && shading === 'flat') ? 'phong' : shading,
      stage,
      view,
      look,
      part,
      featuresOf(part, !perspectiveCorrect && shading !== 'path-traced' && !view.isOutside),
    );
    const colors = stage.pipeline.colorsOf(side, part);
    this.feed(Attribute.Position, 3, mesh.positions, version, vertexCount);
    this.feed(Attribute.Normal, 3, mesh.normals, version, vertexCount);
    this.feed(Attribute.Tint, 3, part.colors, version, vertexCount);
    this.feed(Attribute.Alpha, 1, part.alphas, 0, vertexCount);
    this.feed(Attribute.Uvs, UV_FLOATS, part.maps?.uvs, 0, vertexCount);
    for (let i = 0; i < MAP_NAMES.length; i++) {
      const texture = part.maps?.[MAP_NAMES[i]];
      if (texture) this.textures.bind(i + 1, texture);
    }
    if (!colors) return;
    this.feed(Attribute.FrontColor, 4, colors.front.color, colors.version, vertexCount);
    this.feed(Attribute.FrontHighlight, 4, colors.front.highlight, colors.version, vertexCount);
    if (!look.backMaterial) return;
    this.feed(Attribute.BackColor, 4, colors.back.color, colors.version, vertexCount);
    this.feed(Attribute.BackHighlight, 4, colors.back.highlight, colors.version, vertexCount);
  }

  private drawWireframe(stage: Stage, view: View, look: Look, part: Part): void {
    const { gl } = this,
      { indices, version, count } = edgesOf(part);
    if (count === 0) return;
    this.begin('wireframe', stage, view, look, part);
    this.feed(Attribute.Position, 3, part.mesh.positions, part.version, part.vertexCount);
    this.buffers.bind(gl.ELEMENT_ARRAY_BUFFER, indices, version, count);
    drawElements(gl, gl.LINES, 0, count, part.instances?.count);
  }

  private drawHairs(stage: Stage, view: View, look: Look, part: Part): void {
    const { positions, normals, version, count } = hairsOf(part);
    this.begin('hairs', stage, view, look, part);
    this.feed(Attribute.Position, 3, positions, version, count);
    this.feed(Attribute.Normal, 3, normals, version, count);
    this.gl.drawArraysInstanced(this.gl.LINES, 0, count, part.instances?.count ?? 1);
  }

  /** Sets the program, its uniforms and the matrices, and turns off every other attribute. */
  private begin(
    mode: SurfaceMode,
    stage: Stage,
    view: View,
    look: Look,
    part: Part,
    features: number = 0,
  ): void {
    const { gl } = this,
      { instances } = part,
      { modelView, normalMatrix } = stage.transforms;
    const program = this.programs.get(mode, features, stage);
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
