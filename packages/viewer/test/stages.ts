import { DARK } from '../dist/scene/palette.js';
import { Stage } from '../dist/scene/stage.js';
import { DEFAULT_STATE } from '../dist/state/schema.js';
import { Store } from '../dist/state/store.js';

export const SCREEN = { width: 400, height: 300, pixelRatio: 1, palette: DARK };

/** A frame's work with no page around it. `show` changes the state, and does the work. */
export function stageOf(...cores) {
  const stage = new Stage(cores, DEFAULT_STATE),
    store = new Store(DEFAULT_STATE);
  return {
    stage,
    show(change) {
      store.update(change);
      stage.update(store.state, SCREEN);
    },
  };
}
