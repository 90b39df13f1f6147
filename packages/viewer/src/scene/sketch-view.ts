import { isSurface } from './control-points.js';
import type { Palette } from './palette.js';
import type { FrameInputs, Pipeline } from './pipeline.js';
import { centerOf, type PixelJourney, type Probe } from './pixel-journey.js';
import { shapeOf } from './shapes.js';
import { sketchConstruction, sketchGrid, sketchNet } from './sketch-geometry.js';
import { sketchJoints } from './sketch-joints.js';
import { sketchLights } from './sketch-lights.js';
import { type PathRay, sketchPaths } from './sketch-paths.js';
import { sketchFrustum, sketchJourney } from './sketch-pipeline.js';
import { sketchPixel } from './sketch-pixel.js';
import { Sketch } from './sketch.js';
import type { VertexJourney } from './vertex-journey.js';
import type { View } from './views.js';

interface Sketched extends FrameInputs {
  pipeline: Pipeline;
  screen: { palette: Palette };
  journey: VertexJourney | undefined;
  probe: Probe | undefined;
  pixelJourney: PixelJourney | undefined;
  paths: readonly PathRay[];
  worldExtent(): { radius: number };
}

/** All that is drawn over the scene in one view. */
export function sketchView(stage: Sketched, { isOutside }: View): Sketch {
  const { state, transforms, pipeline, journey, probe, pixelJourney, paths } = stage,
    { palette } = stage.screen,
    shape = shapeOf(state.scene),
    sketch = new Sketch();
  if (state.overlays.grid && !state.overlays.ground && state.scene !== 'box')
    sketchGrid(sketch, stage.floor, palette);
  if (state.overlays.controlNet && pipeline.net && isSurface(shape))
    sketchNet(sketch, pipeline.net, shape, transforms, palette);
  if (state.scene === 'curve') sketchConstruction(sketch, state, transforms, palette);
  if (state.overlays.joints && pipeline.posing)
    sketchJoints(sketch, pipeline.posing.skeleton, state.inspect.joint, transforms, palette);
  if (state.overlays.lights) sketchLights(sketch, state, transforms, palette);
  if (isOutside) sketchFrustum(sketch, state, transforms, palette);
  if (journey) sketchJourney(sketch, journey, state, transforms, palette);
  if (!isOutside || !probe || !pixelJourney) return sketch;
  if (paths.length > 0) sketchPaths(sketch, paths, stage.worldExtent().radius, palette);
  else
    sketchPixel(
      sketch,
      pixelJourney,
      centerOf(probe.x, probe.y, stage.views[0].viewport),
      transforms,
      palette,
    );
  return sketch;
}
