import type { SetUp, ViewerState } from '../state/state.js';
import { Watch } from '../scene/watch.js';
import type { Context, Widget } from './context.js';
import { materialLabel } from './controls/material.js';
import { SHADINGS } from './controls/shading.js';
import { element } from './dom.js';

const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -0.02,
  ArrowRight: 0.02,
  Home: -1,
  End: 1,
};

/** The draggable line between two set-ups, with a caption on each side. */
export function createDivider({ store, stage, layout }: Context): Widget {
  const [left, right] = ['left', 'right'].map((side) =>
    element('span', { class: `caption ${side}` }),
  );
  const attributes = {
    class: 'divider',
    role: 'slider',
    tabindex: '0',
    'aria-label': 'Divider',
    'aria-valuemin': '0',
    'aria-valuemax': '100',
  };
  const divider = element('div', attributes);
  const box = element('div', { class: 'compared', hidden: '' }, divider, left, right);
  layout.frame.append(box);

  divider.addEventListener('pointerdown', (event) => divider.setPointerCapture(event.pointerId));
  divider.addEventListener('pointermove', (event) => {
    const { x, width } = box.getBoundingClientRect();
    if (divider.hasPointerCapture(event.pointerId))
      store.adjust({ compare: { split: (event.clientX - x) / width } });
  });
  divider.addEventListener('keydown', (event) => {
    if (!Object.hasOwn(KEY_STEPS, event.key)) return;
    event.preventDefault();
    store.adjust({ compare: { split: store.state.compare.split + KEY_STEPS[event.key] } });
  });

  const inputs = new Watch();
  return {
    afterFrame(): void {
      const { compare, setUp } = stage.state,
        { viewport } = stage.views[0];
      if (!inputs.changed(compare, setUp, viewport)) return;
      box.hidden = !compare.on;
      box.style.width = `${(100 * viewport[2]) / stage.screen.width}%`;
      box.style.height = `${(100 * viewport[3]) / stage.screen.height}%`;
      divider.style.left = `${100 * compare.split}%`;
      divider.ariaValueNow = String(Math.round(100 * compare.split));
      left.textContent = caption(setUp, compare.setUp, []);
      right.textContent = caption(compare.setUp, setUp, rightExtras(compare));
    },
  };
}

function traits(setUp: SetUp): string[] {
  return [
    `${SHADINGS[setUp.shading]}${setUp.shading === 'path-traced' && setUp.denoise ? ', denoised' : ''}`,
    setUp.perspectiveCorrect ? 'Perspective-correct' : 'Not corrected',
    setUp.model === 'phong' ? 'Phong: r·v' : 'Blinn: n·h',
    `${setUp.viewer} viewer`,
    setUp.normalMatrix === 'model-view' ? 'normals by M' : 'normals by M⁻ᵀ',
    ...(['ambient', 'diffuse', 'specular'] as const).map(
      (term) => `${setUp[term] ? 'with' : 'no'} ${term}`,
    ),
  ];
}

function rightExtras({ material, shininessFactor }: ViewerState['compare']): string[] {
  return [
    ...(material === 'same' ? [] : [materialLabel(material)]),
    ...(shininessFactor === 1 ? [] : [`shininess × ${shininessFactor}`]),
  ];
}

/** Only what sets this side apart. */
function caption(own: SetUp, other: SetUp, extras: string[]): string {
  const others = traits(other),
    differences = traits(own).filter((trait, i) => trait !== others[i]);
  return [...(differences.length > 0 ? differences : [SHADINGS[own.shading]]), ...extras].join(
    ', ',
  );
}
