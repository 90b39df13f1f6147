// For a user who asks for less motion, a scene arrives paused. It still plays when they start it.

import type { Store } from '../state/store.js';
import type { Context } from './context.js';

const QUERY: string = '(prefers-reduced-motion: reduce)';

export function pauseIfAsked(store: Store, view: Window): void {
  if (!view.matchMedia(QUERY).matches) return;
  const isField = store.state.scene === 'field';
  store.adjust({ field: isField ? { playing: false } : {}, animation: { playing: false } });
}

export function respectReducedMotion({ store, layout: { view }, signal }: Context): void {
  const pause = (): void => pauseIfAsked(store, view);
  view.matchMedia(QUERY).addEventListener('change', pause, { signal });
  store.subscribe((before) => store.state.scene !== before.scene && pause());
  pause();
}
