import type { ViewerState } from '../state/state.js';
import type { Context } from './context.js';

/** For a user who asks for less motion, a scene arrives paused. It still plays when they start it. */
export function respectReducedMotion({ store, layout, signal }: Context): void {
  const wish = layout.view.matchMedia('(prefers-reduced-motion: reduce)');
  const pause = (): void => {
    const isField = store.state.scene === 'field';
    if (wish.matches)
      store.adjust({ field: isField ? { playing: false } : {}, animation: { playing: false } });
  };
  wish.addEventListener('change', pause, { signal });
  store.subscribe((before) => {
    const { scene, preset, camera } = store.state;
    // A link or a preset may set the same scene going again, but the user's own switch changes nothing else.
    const isArrival = scene !== before.scene || preset !== before.preset;
    const isStarted = isPlaying(store.state) && !isPlaying(before);
    if (isArrival || (isStarted && camera !== before.camera)) pause();
  });
  pause();
}

const isPlaying = ({ scene, field, animation }: ViewerState): boolean =>
  (scene === 'field' ? field : animation).playing;
