import type { Film } from '../path-tracer/film.js';
import { PROBE_REACH, PROBE_SIDE } from '../scene/pixel-journey.js';
import type { Rgb } from '../scene/sketch.js';
import type { Stage } from '../scene/stage.js';
import type { View, Viewport } from '../scene/views.js';
import { Buffers } from './buffers.js';
import { FilmPass } from './film-pass.js';
import { Offscreen } from './offscreen.js';
import { SketchPass } from './sketch-pass.js';
import { SurfacePass } from './surface-pass.js';
import { Textures } from './textures.js';

type Films = readonly (readonly Film[] | undefined)[];

const NO_FILMS: Films = [];
const NO_LAYERS: readonly Film[] = [];
/** The longer side of the pictures that are compared. */
const COMPARED_SIDE: number = 512;

const isOpaque = (film: Film): boolean => film.isOpaque;

/** Draws a stage. It holds nothing that cannot be made again, so a restored context just gets a new one. */
export class Renderer {
  /** RGBA of the square around the followed pixel in the last frame, without the lines over it. */
  probed: Uint8Array | undefined;
  private readonly buffers: Buffers;
  private readonly textures: Textures;
  private readonly surfaces: SurfacePass;
  private readonly films: FilmPass;
  private readonly sketches: SketchPass;
  /** Apart from the meshes', since they are made anew at every move of the camera. */
  private readonly strokes: Buffers;
  private unsmoothed: Offscreen | undefined;
  private compared: Offscreen | undefined;
  private checkedAllocations: number = 0;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly onOutOfMemory: () => void,
  ) {
    this.strokes = new Buffers(gl);
    this.buffers = new Buffers(gl);
    this.textures = new Textures(gl);
    this.surfaces = new SurfacePass(gl, this.buffers, this.textures);
    this.films = new FilmPass(gl);
    this.sketches = new SketchPass(gl, this.strokes);
    for (const capability of [gl.DEPTH_TEST, gl.SCISSOR_TEST, gl.BLEND]) gl.enable(capability);
    gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE);
  }

  /** `films` has the layers of each side's path-traced picture, if there is one. */
  draw(stage: Stage, films: Films): void {
    if (stage.shader.faults.length > 0) stage.shader.faults = [];
    for (let i = 0; i < stage.views.length; i++) {
      if (i === 0 && stage.probe) this.drawUnsmoothed(stage, films);
      else this.drawView(stage, i, i === 0 ? films : NO_FILMS);
    }
    this.buffers.sweep();
    this.strokes.sweep();
    this.textures.sweep();
    this.checkMemory();
  }

  /** Lays newer films over the last frame, which spares drawing the scene again. Returns false if that will not do. */
  redrawFilms(stage: Stage, films: Films): boolean {
    if (stage.probe || films.some((layers) => layers && !layers.some(isOpaque))) return false;
    const [view] = stage.views;
    this.gl.viewport(...view.viewport);
    films.forEach((layers, side) => {
      if (!layers || !this.keepToSide(stage, view, side)) return;
      this.drawLayers(layers, side);
      this.drawLines(stage, 0, side);
    });
    return true;
  }

  /** RGBA of the camera's whole view under each of the two looks, at a small size. */
  drawBothLooks(stage: Stage): Uint8Array[] {
    const offscreen = (this.compared ??= new Offscreen(this.gl)),
      [view] = stage.views,
      size = view.viewport.slice(2),
      [width, height] = size.map((side) =>
        Math.ceil(side * Math.min(COMPARED_SIDE / Math.max(...size), 1)),
      );
    offscreen.begin(width, height);
    const pictures = stage.looks.map((_, side) => {
      this.clear([0, 0, width, height], stage.screen.palette.background);
      this.surfaces.draw(stage, view, side);
      return offscreen.read(0, 0, width, height);
    });
    offscreen.end();
    return pictures;
  }

  /** Only after a frame that took more, since asking waits for the GPU. */
  private checkMemory(): void {
    const { gl } = this,
      allocations = this.buffers.allocations + this.textures.allocations;
    if (allocations === this.checkedAllocations) return;
    this.checkedAllocations = allocations;
    // Each kind of error is reported once, and there are six.
    for (
      let kind = 0, error = gl.getError();
      kind < 6 && error !== gl.NO_ERROR;
      kind++, error = gl.getError()
    )
      if (error === gl.OUT_OF_MEMORY) this.onOutOfMemory();
  }

  /** While a pixel is followed, each must be what its centre sees. */
  private drawUnsmoothed(stage: Stage, films: Films): void {
    const { gl } = this,
      { screen, probe, views } = stage,
      offscreen = (this.unsmoothed ??= new Offscreen(gl)),
      { viewport } = views[0];
    offscreen.begin(screen.width, screen.height);
    this.drawView(stage, 0, films, () => {
      const [x, y] = [probe?.x ?? 0, probe?.y ?? 0].map((at, k) => viewport[k] + at - PROBE_REACH);
      this.probed = offscreen.read(x, y, PROBE_SIDE, PROBE_SIDE);
    });
    offscreen.end();
    gl.viewport(0, 0, screen.width, screen.height);
    gl.scissor(...viewport);
    this.films.cover(offscreen.texture);
  }

  private drawView(stage: Stage, index: number, films: Films, beforeLines?: () => void): void {
    const { gl } = this,
      view = stage.views[index],
      { palette } = stage.screen;
    this.clear(view.viewport, view.isOutside ? palette.outsideBackground : palette.background);
    for (let side = 0; side < 2; side++) {
      if (!this.keepToSide(stage, view, side)) continue;
      const layers = films[side] ?? NO_LAYERS,
        isSeen = !layers.some(isOpaque);
      // Under a finished film only the depth is of use, to the lines.
      gl.colorMask(isSeen, isSeen, isSeen, isSeen);
      this.surfaces.draw(stage, view, side);
      gl.colorMask(true, true, true, true);
      this.drawLayers(layers, side);
    }
    beforeLines?.();
    for (let side = 0; side < 2; side++)
      if (this.keepToSide(stage, view, side)) this.drawLines(stage, index, side);
  }

  private drawLayers(layers: readonly Film[], side: number): void {
    for (let layer = Math.max(layers.findLastIndex(isOpaque), 0); layer < layers.length; layer++)
      this.films.draw(layers[layer], layers.length * side + layer);
  }

  private drawLines(stage: Stage, index: number, side: number): void {
    const view = stage.views[index];
    this.surfaces.drawOverlays(stage, view, side);
    this.sketches.draw(stage.sketches[index], view, stage.screen.pixelRatio);
  }

  private clear(viewport: Viewport, color: Rgb): void {
    const { gl } = this;
    gl.viewport(viewport[0], viewport[1], viewport[2], viewport[3]);
    gl.scissor(viewport[0], viewport[1], viewport[2], viewport[3]);
    gl.clearColor(color[0], color[1], color[2], 1);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  }

  /** Returns whether that side of the divider has any room. */
  private keepToSide(
    { looks, state }: Stage,
    { viewport, isOutside }: View,
    side: number,
  ): boolean {
    const width = viewport[2],
      split = looks.length > 1 && !isOutside ? Math.round(width * state.compare.split) : width,
      room = side === 0 ? split : width - split;
    this.gl.scissor(viewport[0] + side * split, viewport[1], room, viewport[3]);
    return room > 0;
  }
}
