/**
 * Defines `<eyespace-viewer>`. Its `src` attribute is the URL of a model, and the element fires `load` or
 * `error` for it. `preset` names a preset, `state` takes the part of a link after `#`, and `controls` is `all`,
 * `preset` or `none`. It fires `change` when its state changes.
 *
 * @module viewer/element
 */

import { type Mounted, mountViewer, type Viewer } from './shell/viewer.js';
import { DEFAULT_STATE } from './state/schema.js';
import type { PresetName, ViewerState } from './state/state.js';
import type { Controls } from './ui/layout.js';

/** The element, as `document.querySelector('eyespace-viewer')` gives it. */
export interface EyespaceViewerElement extends HTMLElement {
  /** Present while the element is in a document. */
  readonly viewer: Viewer | undefined;
}

declare global {
  interface HTMLElementTagNameMap {
    'eyespace-viewer': EyespaceViewerElement;
  }
}

const STYLE: string = ':host { display: block; height: 36rem; } :host([hidden]) { display: none; }';

const SCENE_ATTRIBUTES: readonly string[] = ['preset', 'state', 'src'];

function define(): void {
  class ViewerElement extends HTMLElement implements EyespaceViewerElement {
    static observedAttributes: string[] = [...SCENE_ATTRIBUTES, 'controls'];
    viewer: Viewer | undefined;
    #mounted: Mounted | undefined;
    /** Kept while the element is out of the document, as when it is moved. */
    #lastState: ViewerState | undefined;
    readonly #root: ShadowRoot = this.attachShadow({ mode: 'open' });

    connectedCallback(): void {
      // A sheet works only in the document that it was made for. One with no window shows nothing.
      const view = this.ownerDocument.defaultView;
      if (!view || !this.isConnected || this.viewer) return;
      const sheet = new view.CSSStyleSheet();
      sheet.replaceSync(STYLE);
      this.#root.adoptedStyleSheets = [sheet];
      this.#mounted = mountViewer(this.#root, { state: this.#lastState, controls: this.#controls });
      this.viewer = this.#mounted.viewer;
      try {
        for (const name of this.#lastState ? ['src'] : SCENE_ATTRIBUTES) this.#apply(name);
      } finally {
        this.#mounted.subscribe(() => this.dispatchEvent(new Event('change', { bubbles: true })));
      }
    }

    disconnectedCallback(): void {
      this.#lastState = this.viewer?.state ?? this.#lastState;
      this.viewer?.dispose();
      this.viewer = this.#mounted = undefined;
    }

    attributeChangedCallback(name: string): void {
      if (name === 'controls') return this.#mounted?.setControls(this.#controls);
      this.#lastState = undefined;
      if (this.hasAttribute(name)) this.#apply(name);
      else this.viewer?.update(DEFAULT_STATE);
    }

    /** As with HTML's own attributes, a value that is not known gives the default. */
    get #controls(): Controls {
      const value = this.getAttribute('controls')?.toLowerCase();
      return value === 'preset' || value === 'none' ? value : 'all';
    }

    #apply(name: string): void {
      const value = this.getAttribute(name);
      if (value === null) return;
      if (name === 'preset') this.viewer?.showPreset(value as PresetName);
      else if (name === 'state') this.viewer?.openLink(value);
      else if (value !== '') this.#open(value);
    }

    #open(url: string): void {
      this.viewer?.open(url).then(
        () => this.dispatchEvent(new Event('load')),
        (error: Error) =>
          error.name !== 'AbortError' &&
          this.dispatchEvent(new ErrorEvent('error', { error, message: error.message })),
      );
    }
  }
  customElements.define('eyespace-viewer', ViewerElement);
}

// A server has no custom elements.
if (typeof customElements !== 'undefined' && !customElements.get('eyespace-viewer')) define();
