import type { Display } from './display.js';
import type { Stage } from '../scene/stage.js';
import { fit } from '../state/camera-moves.js';
import { decodeLink, encodeLink } from '../state/link.js';
import { framedCamera, PRESETS, presetState } from '../state/presets.js';
import type { CameraState, ViewerState } from '../state/state.js';
import type { Store } from '../state/store.js';
import type { Commands } from '../ui/context.js';
import { download } from '../ui/dom.js';
import type { Layout } from '../ui/layout.js';
import { pauseIfAsked } from '../ui/reduced-motion.js';

const FIT_MARGIN: number = 1.06;

/** What buttons, keys and the public API can do, beyond setting one value. */
export class Actions implements Commands {
  /** A link holds a model's settings but not the model, so the next one that is opened keeps them. */
  awaitingModel: ViewerState | undefined;
  private framing: Record<'before' | 'after', CameraState> | undefined;

  constructor(
    private readonly store: Store,
    private readonly stage: Stage,
    private readonly display: Display,
    private readonly layout: Layout,
  ) {}

  /** `'none'` is the opening scene. */
  showPreset(name: ViewerState['preset']): void {
    if (name !== 'none' && !Object.hasOwn(PRESETS, name)) {
      throw new RangeError(
        `showPreset: name must be one of ${Object.keys(PRESETS).join(', ')}, got '${String(name)}'`,
      );
    }
    this.store.update(presetState(name, this.store.state));
    pauseIfAsked(this.store, this.layout.view);
    this.frameForStage();
  }

  /** Backs the camera away if the stage is narrower than the scenes are framed for. */
  frameForStage(): void {
    this.frameFrom(this.store.state.camera);
  }

  /** After a frame, when the cards have taken their room: frames again, unless the camera has been set since. */
  settleFraming(): void {
    const { framing } = this;
    if (framing?.after === this.store.state.camera) this.frameFrom(framing.before);
    this.framing = undefined;
  }

  fit(): void {
    this.display.draw();
    const { center, radius } = this.stage.worldExtent();
    this.store.adjust({
      camera: fit(this.store.state.camera, center, FIT_MARGIN * radius, this.stage.aspect),
    });
  }

  /** Puts the camera back where the preset, or the opening scene, has it. */
  resetView(): void {
    const { camera, outside } = presetState(this.store.state.preset, this.store.state);
    this.store.update({ camera, outside: { ...outside, on: this.store.state.outside.on } });
    if (this.store.state.scene === 'model' && this.stage.model) this.fit();
    else this.frameForStage();
  }

  openLink(link: string): void {
    const { state, notice } = decodeLink(String(link)),
      { source } = state.shader;
    if (source !== this.store.state.shader.source) this.stage.shader.hold(source);
    this.store.update(state);
    pauseIfAsked(this.store, this.layout.view);
    this.framing = undefined;
    this.awaitingModel = state.scene === 'model' ? state : undefined;
    // Even if it equals the state's, the link's time is the one to show.
    this.stage.seek(state);
    this.layout.showNotice(notice);
  }

  runShader(): void {
    this.stage.shader.release(this.store.state.shader.source);
    this.display.invalidate();
  }

  address(): string {
    return Object.assign(new URL(this.layout.view.location.href), {
      hash: encodeLink(this.store.state),
    }).href;
  }

  async copyLink(): Promise<void> {
    try {
      await this.layout.view.navigator.clipboard.writeText(this.address());
      this.layout.showNotice('The link is copied. It restores this whole view.');
    } catch {
      this.layout.showNotice('The link could not be copied, but it is in the address bar.');
    }
  }

  savePng(): void {
    this.display.draw();
    this.layout.canvas.toBlob((blob) => blob && download(blob, 'eyespace.png'));
  }

  private frameFrom(before: CameraState): void {
    const { store } = this,
      { clientWidth, clientHeight } = this.layout.frame;
    if (clientWidth > 0 && clientHeight > 0) {
      const framed = framedCamera({ ...store.state, camera: before }, clientWidth / clientHeight);
      store.adjust({ camera: { ...before, ...framed } });
    }
    this.framing = { before, after: store.state.camera };
  }
}
