import type { Film } from '../path-tracer/film.js';
import type { Stage } from '../scene/stage.js';
import type { View } from '../scene/views.js';
import { Buffers } from './buffers.js';
import { FilmPass } from './film-pass.js';
import { SketchPass } from './sketch-pass.js';
import { SurfacePass } from './surface-pass.js';
import { Textures } from './textures.js';

/** Draws a stage. It holds nothing that cannot be made again, so a restored context just gets a new one. */
export class Renderer {
  private readonly buffers: Buffers;
  private readonly textures: Textures;
  private readonly surfaces: SurfacePass;
  private readonly films: FilmPass;
  private readonly sketches: SketchPass;
  /** Apart from the meshes', since they are made anew at every move of the camera. */
  private readonly strokes: Buffers;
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

  /** `films` has each side's path-traced picture, if there is one. */
  draw(stage: Stage, films: readonly (Film | undefined)[]): void {
    const { gl } = this,
      { palette, pixelRatio } = stage.screen;
    for (let i = 0; i < stage.views.length; i++) {
      const view = stage.views[i],
        { viewport } = view;
      const x = viewport[0],
        y = viewport[1],
        width = viewport[2],
        height = viewport[3];
      const background = view.isOutside ? palette.outsideBackground : palette.background;
      gl.viewport(x, y, width, height);
      gl.scissor(x, y, width, height);
      gl.clearColor(background[0], background[1], background[2], 1);
      gl.depthMask(true);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);

      const split =
        stage.looks.length > 1 && !view.isOutside
          ? Math.round(width * stage.state.compare.split)
          : width;
      gl.scissor(x, y, split, height);
      this.drawSide(stage, view, 0, films[0]);
      gl.scissor(x + split, y, width - split, height);
      if (split < width) this.drawSide(stage, view, 1, films[1]);

      gl.scissor(x, y, width, height);
      this.sketches.draw(stage.sketches[i], view, pixelRatio);
    }
    this.buffers.sweep();
    this.strokes.sweep();
    this.textures.sweep();
    this.checkMemory();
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

  private drawSide(stage: Stage, view: View, side: number, film: Film | undefined): void {
    this.surfaces.draw(stage, view, side);
    if (film && !view.isOutside) this.films.draw(film, side);
    this.surfaces.drawOverlays(stage, view, side);
  }
}
