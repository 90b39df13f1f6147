import type { Layout } from './layout.js';

/** Whether the viewer fills the window, so that there is nothing else to scroll. */
export function isWholePage({ view, host }: Layout): boolean {
  const { innerHeight, document } = view;
  if (view.parent !== view || host.clientHeight < innerHeight - 1) return false;
  for (let node = parentOf(host); node; node = parentOf(node))
    if (
      node.scrollHeight > node.clientHeight + 1 &&
      /auto|scroll/.test(view.getComputedStyle(node).overflowY)
    )
      return false;
  return document.documentElement.scrollHeight <= innerHeight + 1;
}

/** Out of shadow roots too. */
function parentOf(node: Element): Element | undefined {
  return node.parentElement ?? (node.getRootNode() as Partial<ShadowRoot>).host;
}
