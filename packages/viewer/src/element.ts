/**
 * Defines `<eyespace-viewer>`. Its `src` attribute is the URL of a model, and the element fires `load` or
 * `error` for it. `preset` names a preset, and `state` takes the part of a link after `#`.
 *
 * @module viewer/element
 */

import { createViewer, type Viewer } from './shell/viewer.js';
import { DEFAULT_STATE } from './state/schema.js';
import type { PresetName, ViewerState } from './state/state.js';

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

function define(): void {
  class ViewerElement extends HTMLElement implements EyespaceViewerElement {
    static observedAttributes: string[] = ['preset', 'state', 'src'];
    viewer: Viewer | undefined;
    /** Kept while the element is out of the document, as when it is moved. */
    #lastState: ViewerState | undefined;
    readonly #root: ShadowRoot = this.attachShadow({ mode: 'open' });

    connectedCallback(): void {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(STYLE);
      this.#root.adoptedStyleSheets = [sheet];
      this.viewer = createViewer(this.#root, { state: this.#lastState });
      for (const name of this.#lastState ? ['src'] : ViewerElement.observedAttributes)
        this.#apply(name);
    }

    disconnectedCallback(): void {
      this.#lastState = this.viewer?.state;
      this.viewer?.dispose();
      this.viewer = undefined;
    }

    attributeChangedCallback(name: string): void {
      this.#lastState = undefined;
      if (this.hasAttribute(name)) this.#apply(name);
      else this.viewer?.update(DEFAULT_STATE);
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
