import { mat4 } from '@eyespace/core-as';
import type { Skeleton } from '../formats/animation/skeleton.js';
import { jointsOf } from '../scene/joints.js';
import { Watch } from '../scene/watch.js';
import { createCard } from './card.js';
import type { Context, Widget } from './context.js';
import { element } from './dom.js';
import { valuesGrid } from './matrix-grid.js';

/** One step of the hierarchy: a joint's world matrix is its parent's times its own. */
export function createJointCard(context: Context): Widget {
  const { store, stage } = context;
  const { box, heading, body } = createCard(context, 'Joint', () =>
    store.adjust({ overlays: { joints: false } }),
  );
  const menu = element('select', { 'aria-label': 'Joint' });
  menu.addEventListener('change', () => store.adjust({ inspect: { joint: menu.selectedIndex } }));
  heading.after(menu);
  const rigInputs = new Watch(),
    poseInputs = new Watch();
  let joints: number[] = [];

  function show({ rig, locals, worlds }: Skeleton): void {
    const chosen = Math.min(stage.state.inspect.joint, joints.length - 1),
      node = joints[chosen],
      parent = rig.parents[node];
    if (menu.selectedIndex !== chosen) menu.selectedIndex = chosen;
    const block = (title: string, m: ArrayLike<number>): HTMLElement =>
      element('div', {}, element('p', {}, title), valuesGrid(m));
    body.replaceChildren(
      element(
        'div',
        { class: 'equation product' },
        parent < 0
          ? block('It has no parent', mat4.identity())
          : block(`World matrix of ${rig.names[parent]}`, worlds.subarray(16 * parent)),
        element('span', {}, '×'),
        block('Its local matrix, T·R·S', locals.subarray(16 * node)),
        element('span', {}, '='),
        block('Its world matrix', worlds.subarray(16 * node)),
      ),
    );
  }

  return {
    afterFrame(): void {
      const { state, pipeline } = stage,
        posing = state.overlays.joints ? pipeline.posing : undefined;
      if (!poseInputs.changed(posing, posing?.version, state.inspect.joint)) return;
      const rig = posing?.skeleton.rig;
      if (rigInputs.changed(rig)) {
        joints = rig ? jointsOf(rig) : [];
        menu.replaceChildren();
        for (const node of joints) menu.append(element('option', {}, rig?.names[node] ?? ''));
        box.hidden = joints.length === 0;
      }
      if (posing && joints.length > 0) show(posing.skeleton);
    },
  };
}
