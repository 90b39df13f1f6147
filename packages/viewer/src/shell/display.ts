import { PathTracing } from '../path-tracer/path-tracing.js';
import { DARK, LIGHT } from '../scene/palette.js';
import type { Screen, Stage } from '../scene/stage.js';
import { isCustom } from '../state/shader-sources.js';
import type { ViewerState } from '../state/state.js';
import type { Store } from '../state/store.js';
import type { DrawnPixels } from '../ui/context.js';
import type { Layout } from '../ui/layout.js';
import { Graphics, type GraphicsOwner } from './graphics.js';

/** Keeps the canvas showing the state: it draws a frame only when it is on screen, and something has changed or is moving. */
export class Display implements GraphicsOwner, DrawnPixels {
  readonly pathTracing: PathTracing;
  private readonly graphics: Graphics;
  private screen: Screen;
  private readonly prefersDark: MediaQueryList;
  private request: number = 0;
  /** Whether the next frame is for a change, and not only for the next moment of an animation. */
  private isStale: boolean = true;
  /** When the last frame of an animation was drawn. */
  private lastTick: number | undefined;
  /** Undefined until it is first laid out. */
  private isOnScreen: boolean | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly store: Store,
    private readonly stage: Stage,
    private readonly signal: AbortSignal,
    private readonly afterFrame: () => void,
  ) {
    const { frame, host, view } = layout;
    this.screen = stage.screen;
    this.pathTracing = new PathTracing(stage, this.invalidate, (hasNewPixels) =>
      this.showProgress(hasNewPixels),
    );
    this.graphics = new Graphics(layout, this);
    stage.seek(store.state);

    this.prefersDark = view.matchMedia('(prefers-color-scheme: dark)');
    this.prefersDark.addEventListener('change', this.invalidate, { signal });
    this.watchPixelRatio();
    this.applyTheme();
    // One that gave its context away stands still until the user turns to it.
    for (const type of ['pointerenter', 'focusin'])
      frame.addEventListener(type, () => this.graphics.isHeld || this.invalidate());
    view.addEventListener('beforeprint', () => this.drawForPrint(), { signal });
    // A new size is drawn at once, before the browser paints the canvas stretched.
    const sizes = new view.ResizeObserver(() => this.isSeen() && this.draw());
    const sights = new view.IntersectionObserver((entries) =>
      this.setOnScreen(entries[entries.length - 1].isIntersecting),
    );
    sizes.observe(frame);
    sights.observe(host);
    store.subscribe(this.onChange);
    signal.addEventListener('abort', () => {
      for (const observer of [sizes, sights]) observer.disconnect();
      this.cancelFrame();
      this.pathTracing.stop();
      this.graphics.release(false);
    });
  }

  readonly invalidate = (): void => {
    this.isStale = true;
    this.requestFrame();
  };

  /** Brings the stage up to date now, and the canvas too if it is on screen. */
  draw(): void {
    const { stage, pathTracing } = this;
    this.cancelFrame();
    this.measure();
    stage.update(this.store.state, this.screen);
    if (!this.isSeen()) return;
    this.isStale = false;
    const renderer = this.graphics.acquire(),
      { canvas } = this.layout,
      { width, height } = this.screen;
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    if (renderer) {
      pathTracing.update();
      pathTracing.setPaused(false);
    }
    renderer?.draw(stage, pathTracing.films);
    this.afterFrame();
    if (stage.isAnimated && renderer) this.requestFrame();
    else this.lastTick = undefined;
  }

  aroundProbe(): Uint8Array | undefined {
    return this.graphics.renderer?.probed;
  }

  underBothLooks(): Uint8Array[] | undefined {
    return this.graphics.renderer?.drawBothLooks(this.stage);
  }

  /** The learner's shader may be the cause, and would only lose the next context too. */
  onLost(): void {
    const { looks, shader, state } = this.stage;
    if (looks.some(({ setUp }) => isCustom(setUp))) shader.hold(state.shader.source);
  }

  onRestored(): void {
    this.invalidate();
  }

  onEvicted(): void {
    this.pathTracing.setPaused(true);
    this.lastTick = undefined;
    if (!this.isStale) this.cancelFrame();
  }

  private isSeen(): boolean {
    const { host, view } = this.layout;
    // The observer speaks only after the first paint, but only it can see out of an iframe.
    if (view.parent === view) this.isOnScreen ??= isInWindow(host, view);
    return this.isOnScreen ?? false;
  }

  private setOnScreen(isOnScreen: boolean): void {
    if (isOnScreen === this.isOnScreen) return;
    this.isOnScreen = isOnScreen;
    if (isOnScreen) return this.draw();
    this.cancelFrame();
    this.graphics.release();
    this.onEvicted();
  }

  private showProgress(hasNewPixels: boolean): void {
    const { stage, graphics, pathTracing } = this;
    if (this.isStale) return;
    if (!hasNewPixels || graphics.renderer?.redrawFilms(stage, pathTracing.films))
      this.afterFrame();
    else this.invalidate();
  }

  /** Paper shows the figures that were never scrolled to as well. */
  private drawForPrint(): void {
    if (this.isOnScreen || !this.isStale || this.layout.frame.clientWidth === 0) return;
    this.setOnScreen(true);
    this.setOnScreen(false);
  }

  private requestFrame(): void {
    if (this.isOnScreen && !this.signal.aborted)
      this.request ||= this.layout.view.requestAnimationFrame(this.onTick);
  }

  private cancelFrame(): void {
    this.layout.view.cancelAnimationFrame(this.request);
    this.request = 0;
  }

  /** Returns whether it is dark. */
  private applyTheme(): boolean {
    const { theme } = this.store.state,
      { dataset } = this.layout.root,
      shown = theme === 'auto' ? (this.prefersDark.matches ? 'dark' : 'light') : theme;
    if (dataset.theme !== shown) dataset.theme = shown;
    return shown === 'dark';
  }

  private measure(): void {
    const { frame, view } = this.layout,
      { screen } = this,
      pixelRatio = view.devicePixelRatio,
      palette = this.applyTheme() ? DARK : LIGHT;
    const width = Math.max(1, Math.round(frame.clientWidth * pixelRatio)),
      height = Math.max(1, Math.round(frame.clientHeight * pixelRatio));
    if (
      width !== screen.width ||
      height !== screen.height ||
      pixelRatio !== screen.pixelRatio ||
      palette !== screen.palette
    )
      this.screen = { width, height, pixelRatio, palette };
  }

  /** Moving to a denser screen changes no CSS size, so only a media query notices. */
  private watchPixelRatio(): void {
    const { view } = this.layout;
    const onChange = (): void => {
      this.watchPixelRatio();
      this.invalidate();
    };
    view
      .matchMedia(`(resolution: ${view.devicePixelRatio}dppx)`)
      .addEventListener('change', onChange, {
        once: true,
        signal: this.signal,
      });
  }

  private readonly onTick = (now: number): void => {
    // A long gap is a hidden tab, not time that the user saw pass.
    this.stage.advance(Math.min(now - (this.lastTick ?? now), 250) / 1000);
    this.lastTick = now;
    this.draw();
  };

  private readonly onChange = (before: ViewerState): void => {
    const { field, animation } = this.store.state;
    if (field.time !== before.field.time) this.stage.time = field.time;
    else if (before.field.playing && !field.playing)
      this.store.adjust({ field: { time: this.stage.time } });
    if (animation.time !== before.animation.time) this.stage.clipTime = animation.time;
    else if (before.animation.playing && !animation.playing)
      this.store.adjust({ animation: { time: this.stage.clipTime } });
    this.applyTheme();
    this.invalidate();
  };
}

function isInWindow(node: Element, { innerWidth, innerHeight }: Window): boolean {
  const { left, right, top, bottom } = node.getBoundingClientRect();
  return right > 0 && left < innerWidth && bottom > 0 && top < innerHeight;
}
