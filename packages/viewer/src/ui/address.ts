import { isLink } from '../state/link.js';
import type { Context } from './context.js';
import { button } from './dom.js';

/** Browsers limit how often the address may change. */
const DELAY_MS: number = 250;

/** Opens the link in the page's address, and from then on keeps the two in step. The page's own anchors are left to it. */
export function keepLinkInAddress({ store, actions, layout, signal }: Context): void {
  const { view } = layout,
    { location, history } = view;
  let timer = 0;
  const follow = (): void => {
    if (isLink(location.hash)) actions.openLink(location.hash);
    else clearTimeout(timer);
  };
  follow();
  view.addEventListener('hashchange', follow, { signal });
  store.subscribe(() => {
    clearTimeout(timer);
    // The whole address, since a bare fragment would be taken from any <base>.
    timer = setTimeout(() => history.replaceState(history.state, '', actions.address()), DELAY_MS);
  });
  signal.addEventListener('abort', () => clearTimeout(timer));
  layout.toolbar.lastElementChild?.append(button('Copy link', () => actions.copyLink()));
}
