import { encodeLink } from '../state/link.js';
import type { Context } from './context.js';
import { button } from './dom.js';

/** Browsers limit how often the address may change. */
const DELAY_MS: number = 250;

/** Opens the link in the page's address, and from then on keeps the two in step. */
export function keepLinkInAddress({ store, actions, layout, signal }: Context): void {
  let timer = 0;
  if (location.hash.length > 1) actions.openLink(location.hash);
  addEventListener('hashchange', () => actions.openLink(location.hash), { signal });
  store.subscribe(() => {
    clearTimeout(timer);
    timer = setTimeout(
      () => history.replaceState(history.state, '', `#${encodeLink(store.state)}`),
      DELAY_MS,
    );
  });
  signal.addEventListener('abort', () => clearTimeout(timer));
  layout.toolbar.lastElementChild?.append(button('Copy link', () => actions.copyLink()));
}
