import { GUI } from 'lil-gui';
import { Watch } from '../scene/watch.js';
import { PRESETS } from '../state/presets.js';
import type { ViewerState } from '../state/state.js';
import type { Context, Widget } from './context.js';
import { bind } from './controls/bind.js';
import { cameraFolder, outsideControls } from './controls/camera.js';
import { type Control, type Folder, setting, shownWhen } from './controls/control.js';
import { hideDrags } from './controls/foreign-drags.js';
import { lightsFolder } from './controls/lights.js';
import { materialFolders, materialMenu } from './controls/material.js';
import { BACKENDS, modelFolder, sceneControls } from './controls/scene.js';
import { compareFolder, lightingFolder, shadingControls } from './controls/shading.js';
import { element } from './dom.js';
import { createSaveButtons } from './model-box.js';

const createGui = (container: HTMLElement): GUI =>
  new GUI({ container, injectStyles: false, touchStyles: 0 });

/** The sidebar: the presets, a few controls, and folders with all the rest. */
export function createPanel(context: Context): Widget {
  const { store, stage, layout, fallbackReason } = context;
  const basics = [
    ...sceneControls(),
    ...shadingControls('setUp', ({ setUp }) => setUp),
    materialMenu('material', 'Material'),
    ...outsideControls(),
    setting('backend', 'Back end', { options: BACKENDS, when: () => fallbackReason === undefined }),
  ];
  const theme = setting('theme', 'Theme', {
    options: { auto: 'As the system', light: 'Light', dark: 'Dark' },
  });
  const folders: Folder[] = [
    compareFolder(),
    modelFolder(),
    lightingFolder(),
    lightsFolder(),
    ...materialFolders(),
    cameraFolder(),
    { title: 'Appearance', controls: [theme] },
  ];
  const presets = createPresetBox(context, [
    ...basics,
    ...folders.flatMap(({ controls }) => controls),
    setting('outside.on', 'From outside'),
  ]);

  // lil-gui would take the wheel over a slider, and change the setting of one who only scrolls past.
  layout.sidebar.addEventListener('wheel', (event) => event.stopPropagation(), {
    capture: true,
    passive: true,
  });
  if (layout.view !== window) hideDrags(layout.sidebar);
  const gui = createGui(layout.sidebar);
  const isKnob = ({ preset }: ViewerState, { id }: Control): boolean =>
    preset !== 'none' && PRESETS[preset].knobs.includes(id);
  const refreshers = basics
    .flatMap((control) => shownWhen((state) => !isKnob(state, control), [control]))
    .map((control) => bind(gui, control, context));
  if (fallbackReason)
    gui.$children.append(
      element(
        'p',
        { class: 'remark' },
        `TypeScript does the work, since WebAssembly is unavailable. ${fallbackReason}`,
      ),
    );
  for (const { title, controls, when, onOpen } of folders) {
    const folder = gui.addFolder(title).close();
    folder.onOpenClose(() => onOpen && !folder._closed && store.adjust(onOpen));
    refreshers.push(
      ...controls.map((control) => bind(folder, control, context)),
      () => (folder.domElement.hidden = !(when?.(store.state, stage) ?? true)),
    );
  }
  layout.sidebar.append(
    createSaveButtons(context),
    element(
      'p',
      { class: 'remark' },
      'Drag to orbit, with Shift or two fingers to pan, and scroll or pinch to zoom. Click a vertex to follow it.',
    ),
  );

  const modelInputs = new Watch();
  function afterChange(): void {
    presets.afterChange?.();
    for (const refresh of refreshers) refresh();
  }
  // Some controls depend on what a model holds, which is not in the state.
  return { afterChange, afterFrame: () => modelInputs.changed(stage.model) && afterChange() };
}

/** The menu of presets, with the chosen one's sentence and the few controls that it is about. */
function createPresetBox(context: Context, controls: Control[]): Widget {
  const { store, layout, actions } = context;
  const titles = Object.entries(PRESETS).map(([value, { title }]) =>
    element('option', { value }, title),
  );
  const menu = element(
    'select',
    {},
    element('option', { value: 'none' }, 'Choose one…'),
    ...titles,
  );
  menu.addEventListener('change', () => actions.showPreset(menu.value as ViewerState['preset']));
  const explanation = element('p');
  const box = element(
    'section',
    { class: 'presets' },
    element('label', {}, element('span', {}, 'Presets'), menu),
    explanation,
  );
  layout.sidebar.append(box);

  let shown: string | undefined,
    gui: GUI | undefined,
    refreshers: (() => void)[] = [];
  return {
    afterChange(): void {
      const name = store.state.preset,
        preset = name === 'none' ? undefined : PRESETS[name];
      if (name !== shown) {
        menu.value = shown = name;
        explanation.textContent = preset?.explanation ?? '';
        gui?.domElement.remove();
        const knobs = (gui = createGui(box));
        refreshers = (preset?.knobs ?? []).flatMap((id) =>
          controls
            .filter((control) => control.id === id)
            .map((control) => bind(knobs, control, context)),
        );
      }
      for (const refresh of refreshers) refresh();
    },
  };
}
