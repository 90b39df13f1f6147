import type { Core } from '@eyespace/core-as';
import { Actions } from './actions.js';
import { sharedCore } from './cores.js';
import { Display } from './display.js';
import { FileActions } from './file-actions.js';
import type { Openable } from '../files/opener.js';
import { Stage } from '../scene/stage.js';
import { encodeLink } from '../state/link.js';
import { DEFAULT_STATE } from '../state/schema.js';
import type { PartialState, PresetName, ViewerState } from '../state/state.js';
import { Store } from '../state/store.js';
import type { Context, Widget } from '../ui/context.js';
import { createDivider } from '../ui/divider.js';
import { listenForGestures } from '../ui/gestures.js';
import { createHandleKeys } from '../ui/handle-keys.js';
import { createJointCard } from '../ui/joint-card.js';
import { createLabels } from '../ui/labels.js';
import { checkControls, type Controls, createLayout } from '../ui/layout.js';
import { createMatrices } from '../ui/matrices.js';
import { createModelBox } from '../ui/model-box.js';
import { createOpening } from '../ui/opening.js';
import { createPanel } from '../ui/panel.js';
import { createPixelCard } from '../ui/pixel/card.js';
import { createPixelMarker } from '../ui/pixel/marker.js';
import { createPlayer } from '../ui/player.js';
import { respectReducedMotion } from '../ui/reduced-motion.js';
import { createShaderCard } from '../ui/shader/card.js';
import { createTiming } from '../ui/timing.js';
import { createToolbar } from '../ui/toolbar.js';
import { createVertexCard } from '../ui/vertex-card.js';
import { createPathTracingStatus } from '../ui/path-tracing-status.js';
import { keepLinkInAddress } from '../ui/address.js';

/** Options of {@link createViewer}. */
export interface ViewerOptions {
  /** The core to start with. The viewer makes one for the other back end. */
  core?: Core;
  /** What differs from the defaults. */
  state?: PartialState;
  /** Whether to keep the state in the page's URL. Default false, since an embedded viewer does not own it. */
  link?: boolean;
  /** Default `'all'`. */
  controls?: Controls;
}

/** A viewer in a page. */
export interface Viewer {
  /** Plain, serialisable and frozen: each change makes a new one. */
  readonly state: ViewerState;
  /** The state as the part of a URL after `#`. */
  readonly link: string;
  /**
   * Changes any part of the state. Values that collide, such as near and far, are moved apart.
   *
   * @throws `TypeError` or `RangeError` for an unknown setting, or a value out of range. Then nothing changes.
   * @example viewer.update({ scene: 'sphere', setUp: { shading: 'toon' } })
   */
  update(change: PartialState): void;
  /**
   * Reads a model in a worker, and shows it. Give its .mtl, .bin and image files with it, or a .zip; for a
   * URL they are fetched from beside it, and never from another origin.
   *
   * @throws `ModelError` if it cannot be read: the viewer says why, and the scene stays. An `AbortError`
   *   if the user cancels, or another model is opened first.
   * @example await viewer.open(input.files)
   */
  open(files: Openable): Promise<void>;
  /** Opens a named preset. @throws `RangeError` for an unknown name. */
  showPreset(name: PresetName): void;
  /** Restores a {@link Viewer.link}. Whatever is damaged takes its default, and the viewer says so. A shader in it waits for the user to run it. */
  openLink(link: string): void;
  /** Removes the viewer, and frees its WebGL context and its arrays in the core's heap. */
  dispose(): void;
}

/**
 * Adds a viewer that fills `element`. It lives in a shadow root, so no style leaks in or out.
 *
 * @throws `TypeError` if `element` is not an element, `RangeError` for unknown `controls`, and as {@link Viewer.update} does for `state`.
 * @example const viewer = createViewer(document.querySelector('#figure'), { state: { scene: 'cube' } });
 */
export function createViewer(element: Element | ShadowRoot, options: ViewerOptions = {}): Viewer {
  return mountViewer(element, options).viewer;
}

/** A viewer, with what only the custom element needs of it. */
export interface Mounted {
  viewer: Viewer;
  setControls(controls: Controls): void;
  subscribe(listener: () => void): void;
}

export function mountViewer(element: Element | ShadowRoot, options: ViewerOptions): Mounted {
  if (typeof element?.append !== 'function')
    throw new TypeError(`createViewer: element must be an element, got ${String(element)}`);
  const controls = checkControls(options.controls ?? 'all'),
    first = options.core ?? sharedCore('auto');
  const store = new Store(DEFAULT_STATE);
  store.update({ backend: first.backend });
  store.update(options.state ?? {});

  const second = sharedCore(first.backend === 'ts' ? 'auto' : 'ts');
  const stage = new Stage(
    second.backend === first.backend ? [first] : [first, second],
    store.state,
  );
  const layout = createLayout(element, controls);
  const lifetime = new AbortController();
  const widgets: Widget[] = [];
  const display = new Display(layout, store, stage, lifetime.signal, () => {
    for (let i = 0; i < widgets.length; i++) widgets[i].afterFrame?.();
    actions.settleFraming();
  });
  const actions: Actions = new Actions(store, stage, display, layout);
  if (store.state.scene === 'model') actions.awaitingModel = store.state;
  const files = new FileActions(store, stage, display, layout, actions, lifetime.signal);
  const context: Context = {
    store,
    files,
    stage,
    layout,
    actions,
    pathTracing: display.pathTracing,
    drawn: display,
    signal: lifetime.signal,
    fallbackReason: second.fallbackReason,
  };

  widgets.push(
    ...[
      createModelBox,
      createPanel,
      createToolbar,
      createOpening,
      createDivider,
      createLabels,
      createHandleKeys,
      createPlayer,
      createPixelCard,
      createPixelMarker,
      createShaderCard,
      createMatrices,
      createJointCard,
      createVertexCard,
      createTiming,
      createPathTracingStatus,
    ].map((create) => create(context)),
  );
  const showState = (): void => widgets.forEach((widget) => widget.afterChange?.());
  store.subscribe(showState);
  showState();
  listenForGestures(context);
  if (!options.state?.camera) actions.frameForStage();
  if (options.link) keepLinkInAddress(context);
  respectReducedMotion(context);

  const viewer: Viewer = {
    get state(): ViewerState {
      return store.state;
    },
    get link(): string {
      return encodeLink(store.state);
    },
    update: (change) => store.update(change),
    showPreset: (name) => actions.showPreset(name),
    open: (what) => files.open(what),
    openLink: (link) => actions.openLink(link),
    dispose(): void {
      if (lifetime.signal.aborted) return;
      lifetime.abort();
      store.unsubscribeAll();
      for (const widget of widgets.splice(0)) widget.dispose?.();
      stage.dispose();
      layout.host.remove();
    },
  };
  return {
    viewer,
    setControls: layout.setControls,
    subscribe: (listener) => store.subscribe(listener),
  };
}
