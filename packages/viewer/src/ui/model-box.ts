import { isAdaptive } from '../scene/shapes.js';
import { counted } from '../common/words.js';
import { Watch } from '../scene/watch.js';
import type { Context, Widget } from './context.js';
import { button, element } from './dom.js';

const AXES = ['x', 'y', 'z'] as const;
const FORMATS = ['glb', 'ply', 'obj', 'stl'] as const;

const measure = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: 4 });

function buttonRow(label: string, ...buttons: HTMLElement[]): HTMLElement {
  return element(
    'div',
    { class: 'buttons', role: 'group', 'aria-label': label },
    element('span', {}, label),
    ...buttons,
  );
}

/** What is known of the opened model, and the two things that are most often wrong with one. */
export function createModelBox({ store, stage, layout }: Context): Widget {
  const heading = element('h2'),
    facts = element('p'),
    warnings = element('ul', { 'aria-label': 'Warnings' });
  const axes = AXES.map((up) =>
    button(up, () => store.adjust({ model: { up } }), { 'aria-label': `${up} is up` }),
  );
  const flip = button('Flip normals', () =>
    store.adjust({ model: { flipNormals: !store.state.model.flipNormals } }),
  );
  const box = element(
    'section',
    { class: 'model', 'aria-label': 'Your model', hidden: '' },
    heading,
    facts,
    warnings,
    buttonRow('Up', ...axes, flip),
  );
  layout.sidebar.append(box);
  const inputs = new Watch();

  return {
    afterFrame(): void {
      const { state, opened } = stage;
      if (!inputs.changed(state.model, opened)) return;
      box.hidden = !opened;
      if (!opened) return;
      const {
          model,
          bounds: { min, max },
        } = opened,
        parts = stage.pipeline.meshes();
      const triangles = parts.reduce((sum, part) => sum + part.indexCount / 3, 0);
      const points = parts.reduce(
        (sum, part) => sum + (part.indexCount === 0 ? part.vertexCount : 0),
        0,
      );
      heading.textContent = opened.name;
      facts.textContent = [
        model.patches && counted(model.patches.length / 48, 'patch', 'patches'),
        // An adaptive mesh's count changes with the camera, and the status line has it.
        triangles && !(model.patches && isAdaptive(state)) && counted(triangles, 'triangle'),
        points && counted(points, 'point'),
        `size ${max.map((high, k) => measure(high - min[k])).join(' × ')}`,
        model.origin.some(Boolean) && `measured from (${model.origin.join(', ')})`,
      ]
        .filter(Boolean)
        .join(' · ');
      warnings.replaceChildren(
        ...model.warnings.map((text) =>
          element(
            'li',
            {},
            text.startsWith(`${opened.name}: `) ? text.slice(opened.name.length + 2) : text,
          ),
        ),
      );
      AXES.forEach((up, i) => (axes[i].ariaPressed = String(state.model.up === up)));
      flip.ariaPressed = String(state.model.flipNormals);
    },
  };
}

export function createSaveButtons({ files }: Context): HTMLElement {
  // The viewer shows any failure itself.
  const buttons = FORMATS.map((format) =>
    button(format.toUpperCase(), () => files.save(format).catch(() => {}), {
      'aria-label': `Save the mesh as ${format.toUpperCase()}`,
    }),
  );
  return element('section', { class: 'saving' }, buttonRow('Save the mesh', ...buttons));
}
