import { PROBE_REACH, PROBE_SIDE } from '../../scene/pixel-journey.js';
import { pathPens } from '../../scene/sketch-paths.js';
import { Watch } from '../../scene/watch.js';
import { createCard, namedRows, swatch } from '../card.js';
import type { Context, Widget } from '../context.js';
import { button, element } from '../dom.js';
import { createPixelGrid } from './grid.js';
import { clipTables, colorTables, surfacesTable, weightsTable } from './tables.js';

const RAY_NAMES = {
  path: 'legs of paths',
  lit: 'shadow rays, clear',
  blocked: 'shadow rays, blocked',
} as const;

/** The followed pixel, magnified and in numbers. */
export function createPixelCard(context: Context): Widget {
  const { store, stage, drawn } = context,
    { box, heading, body } = createCard(context, 'Pixel', () =>
      store.adjust({ inspect: { pixel: { on: false } } }),
    ),
    grid = createPixelGrid(context),
    tables = element('div', { class: 'tables' }),
    goOutside = button('Show from outside', showFromOutside, {
      class: 'action',
    }),
    inputs = new Watch();
  box.classList.add('pixel');
  heading.after(goOutside);
  body.append(grid.canvas, tables);

  /** Paths stay within the scene, which is a small part of the frustum. */
  function showFromOutside(): void {
    store.adjust({
      outside: { on: true, ...(stage.paths.length > 0 && { yawDegrees: 25, zoom: 2.2 }) },
    });
  }

  function raysTable(): HTMLElement {
    const pens = pathPens(stage.screen.palette);
    return namedRows(
      ['A few of its paths', ''],
      (['path', 'lit', 'blocked'] as const).map((kind) => [
        swatch(pens[kind].color, RAY_NAMES[kind]),
        String(stage.paths.filter((ray) => ray.kind === kind).length),
      ]),
    );
  }

  function show(pixels: Uint8Array | undefined): void {
    const { probe, pixelJourney: journey, looks, paths, state } = stage;
    if (!probe || !journey) return;
    const { followed } = journey,
      { perspectiveCorrect, shading } = looks[probe.side].setUp,
      isTraced = shading === 'path-traced',
      middle = 4 * PROBE_REACH * (PROBE_SIDE + 1),
      drawnColor =
        pixels && Array.from(pixels.subarray(middle, middle + 3), (channel) => channel / 255);
    heading.replaceChildren(
      `Pixel ${probe.x}, ${probe.y}`,
      element('span', {}, followed ? `, in triangle ${followed.number.toLocaleString('en')}` : ''),
    );
    goOutside.hidden = state.outside.on;
    grid.draw(probe, pixels);
    // A traced pixel is neither clipped nor interpolated.
    const rasterized = isTraced ? undefined : followed,
      columns = [
        rasterized ? clipTables(rasterized) : paths.length > 0 ? [raysTable()] : [],
        [
          ...(rasterized ? [weightsTable(rasterized, perspectiveCorrect)] : []),
          ...surfacesTable(journey),
        ],
        colorTables({ ...journey, followed: rasterized }, drawnColor),
      ].filter((column) => column.length > 0);
    tables.replaceChildren(...columns.map((column) => element('div', {}, ...column)));
  }

  return {
    afterChange: () => void (box.hidden = !store.state.inspect.pixel.on),
    afterFrame(): void {
      const pixels = stage.probe && drawn.aroundProbe();
      if (inputs.changed(stage.pixelJourney, pixels)) show(pixels);
    },
  };
}
