import { Watch } from '../../scene/watch.js';
import type { Context, Widget } from '../context.js';
import { outlineOf } from './outline.js';

const RING_RADIUS: number = 9;

function svg(tag: string, name: string): SVGElement {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  node.classList.add(name);
  return node;
}

/** A ring around the followed pixel, and its triangle's outline. They lie over the canvas, so that they change no pixel of it. */
export function createPixelMarker({ stage, layout }: Context): Widget {
  const layer = svg('svg', 'pixel-marker'),
    outline = svg('path', 'outline'),
    rings = [svg('circle', 'rim'), svg('circle', 'core')],
    inputs = new Watch();
  layer.ariaHidden = 'true';
  layer.append(outline, ...rings);
  layout.canvas.after(layer);

  function show(): void {
    const { probe, screen, views } = stage,
      [left, bottom] = views[0].viewport,
      place = ([x, y]: number[]): number[] =>
        [left + x, screen.height - bottom - y].map((at) => at / screen.pixelRatio);
    layer.toggleAttribute('hidden', !probe);
    if (!probe) return;
    const corners = outlineOf(stage).map(place),
      [cx, cy] = place([probe.x + 0.5, probe.y + 0.5]);
    outline.setAttribute('d', corners.length > 0 ? `M${corners.join('L')}Z` : '');
    for (const ring of rings)
      for (const [name, value] of Object.entries({ cx, cy, r: RING_RADIUS }))
        ring.setAttribute(name, String(value));
  }
  return { afterFrame: () => inputs.changed(stage.pixelJourney) && show() };
}
