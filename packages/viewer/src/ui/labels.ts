import { vec3 } from '@eyespace/core-as';
import { Watch } from '../scene/watch.js';
import type { Context, Widget } from './context.js';
import { cssColor, element } from './dom.js';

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

  function place(node: HTMLElement, x: number, y: number): HTMLElement {
    node.style.left = `${(100 * x) / stage.screen.width}%`;
    node.style.bottom = `${(100 * y) / stage.screen.height}%`;
    return node;
  }

  function show(): void {
    layer.replaceChildren();
    stage.views.forEach(({ viewport, worldToClip, isOutside }, i) => {
      const [left, bottom, width, height] = viewport,
        { morph } = stage.state.outside;
      if (isOutside)
        layer.append(
          place(
            element('span', { class: 'caption' }, SPACES[Math.floor(morph) + Math.ceil(morph)]),
            left,
            bottom + height,
          ),
        );
      for (const { text, position, color, isBelow } of stage.sketches[i].labels) {
        const [x, y, depth] = vec3.project(position, worldToClip, viewport);
        if (!(
          x >= left &&
          x <= left + width &&
          y >= bottom &&
          y <= bottom + height &&
          depth >= 0 &&
          depth <= 1
        ))
          continue;
        const label = place(
          element('span', { class: isBelow ? 'label below' : 'label' }, text),
          x,
          y,
        );
        label.style.color = cssColor(color);
        layer.append(label);
      }
    });
  }
  return { afterFrame: () => inputs.changed(stage.sketches) && show() };
}
