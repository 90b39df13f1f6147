import { vec3 } from '@eyespace/core-as';
import type { Label } from '../scene/sketch.js';
import type { View } from '../scene/views.js';
import { Watch } from '../scene/watch.js';
import type { Context, Widget } from './context.js';
import { cssColor, element, placeAt } from './dom.js';
import { type Box, freePlace } from './label-places.js';

const SPACES: readonly string[] = [
  'World space',
  'World to eye space',
  'Eye space',
  'Eye space to the cube',
  'Normalized device coordinates',
];

/** The sketches' labels, and the caption of the outside view, as text over the canvas. */
export function createLabels({ stage, layout }: Context): Widget {
  const layer = element('div', { class: 'labels', 'aria-hidden': 'true' });
  layout.canvas.after(layer);
  const inputs = new Watch();

  /** Nothing, for a label whose point is out of view. */
  function add(
    label: Label,
    { worldToClip, viewport }: View,
  ): { node: HTMLElement; label: Label; x: number; y: number; viewport: number[] }[] {
    const [left, bottom, width, height] = viewport,
      [x, y, depth] = vec3.project(label.position, worldToClip, viewport);
    if (!(
      x >= left &&
      x <= left + width &&
      y >= bottom &&
      y <= bottom + height &&
      depth >= 0 &&
      depth <= 1
    ))
      return [];
    const node = layer.appendChild(element('span', { class: 'label' }, label.text));
    node.style.color = cssColor(label.color);
    return [{ node, label, x, y, viewport }];
  }

  function show(): void {
    const { views, sketches, screen, state } = stage,
      { morph } = state.outside;
    layer.replaceChildren();
    for (const { viewport } of views.filter(({ isOutside }) => isOutside)) {
      const caption = element(
        'span',
        { class: 'caption' },
        SPACES[Math.floor(morph) + Math.ceil(morph)],
      );
      layer.append(placeAt(caption, viewport[0], viewport[1] + viewport[3], screen));
    }
    const added = views.flatMap((view, i) =>
      sketches[i].labels.flatMap((label) => add(label, view)),
    );
    if (added.length === 0) return;

    // All is measured before anything is moved, so that the page is laid out once.
    const corner = layer.getBoundingClientRect(),
      scale = 1 / screen.pixelRatio;
    const taken = Array.from(
      layout.frame.querySelectorAll('.labels .caption, .compared .caption, .readouts > *'),
      (node): Box => {
        const { x, y, width, height } = node.getBoundingClientRect();
        return { x: x - corner.x, y: y - corner.y, width, height };
      },
    );
    const places = added.map(({ node, label, x, y, viewport: [left, bottom, width, height] }) => {
      const place = freePlace(
        {
          x: scale * x,
          y: scale * (screen.height - y),
          width: node.offsetWidth + 1,
          height: node.offsetHeight,
        },
        label.isBelow ?? false,
        {
          x: scale * left,
          y: scale * (screen.height - bottom - height),
          width: scale * width,
          height: scale * height,
        },
        taken,
      );
      if (place) taken.push(place);
      return place;
    });
    places.forEach((place, i) => {
      const { node } = added[i];
      if (place) node.style.inset = `${place.y}px auto auto ${place.x}px`;
      else node.remove();
    });
  }
  return { afterFrame: () => inputs.changed(stage.sketches) && show() };
}
