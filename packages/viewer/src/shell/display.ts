import { PathTracing } from '../path-tracer/path-tracing.js';
import { Renderer } from '../render/renderer.js';
import { DARK, LIGHT } from '../scene/palette.js';
import type { Screen, Stage } from '../scene/stage.js';
import type { ViewerState } from '../state/state.js';
import type { Store } from '../state/store.js';
import type { Layout } from '../ui/layout.js';

/** Keeps the canvas showing the state: it draws a frame only when something has changed or is moving. */
export class Display {
  readonly pathTracing: PathTracing;
  private readonly gl: WebGL2RenderingContext | null;
  private renderer: Renderer | undefined;
  private screen: Screen;
  private readonly prefersDark: MediaQueryList = matchMedia('(prefers-color-scheme: dark)');
  private request: number = 0;
  /** When the last frame of an animation was drawn. */
  private lastTick: number | undefined;
  private isOnScreen: boolean = true;

  constructor(
    private readonly layout: Layout,
    private readonly store: Store,
    private readonly stage: Stage,
    private readonly signal: AbortSignal,
    private readonly afterFrame: () => void,
  ) {
    const { canvas } = layout;
    this.screen = stage.screen;
    this.pathTracing = new PathTracing(stage, this.invalidate);
    stage.seek(store.state);
    // Kept between frames, so that the picture can be saved or copied at any time.
    this.gl = canvas.getContext('webgl2', { alpha: false, preserveDrawingBuffer: true });
    if (this.gl) this.renderer = new Renderer(this.gl);
    else
      layout.showFault(
        'Eyespace needs WebGL2, which this browser does not offer or has switched off.',
      );

    canvas.addEventListener('webglcontextlost', this.onLost, { signal });
    canvas.addEventListener('webglcontextrestored', this.onRestored, { signal });
    this.prefersDark.addEventListener('change', this.invalidate, { signal });
    this.watchPixelRatio();
    // A new size is drawn at once, before the browser paints the canvas stretched.
    const sizes = new ResizeObserver(() => this.draw());
    const sights = new IntersectionObserver((entries) => {
      this.isOnScreen = entries[entries.length - 1].isIntersecting;
      this.pathTracing.setPaused(!this.isOnScreen);
      if (this.isOnScreen && stage.isAnimated) this.invalidate();
    });
    for (const observer of [sizes, sights]) observer.observe(canvas);
    store.subscribe(this.onChange);
    signal.addEventListener('abort', () => {
      for (const observer of [sizes, sights]) observer.disconnect();
      cancelAnimationFrame(this.request);
      this.pathTracing.stop();
      this.gl?.getExtension('WEBGL_lose_context')?.loseContext();
    });
  }

  readonly invalidate = (): void => {
    if (!this.signal.aborted) this.request ||= requestAnimationFrame(this.onTick);
  };

  /** Brings the stage and the canvas up to date now. */
  draw(): void {
    cancelAnimationFrame(this.request);
    this.request = 0;
    this.measure();
    this.stage.update(this.store.state, this.screen);
    if (this.renderer) this.pathTracing.update();
    this.renderer?.draw(this.stage, this.pathTracing.films);
    this.afterFrame();
    if (this.stage.isAnimated && this.isOnScreen && this.renderer) this.invalidate();
    else this.lastTick = undefined;
  }

  private measure(): void {
    const { canvas, root } = this.layout,
      { theme } = this.store.state,
      { screen } = this;
    const isDark = theme === 'auto' ? this.prefersDark.matches : theme === 'dark',
      palette = isDark ? DARK : LIGHT;
    const width = Math.max(1, Math.round(canvas.clientWidth * devicePixelRatio)),
      height = Math.max(1, Math.round(canvas.clientHeight * devicePixelRatio));
    if (
      width === screen.width &&
      height === screen.height &&
      devicePixelRatio === screen.pixelRatio &&
      palette === screen.palette
    )
      return;
    root.dataset.theme = isDark ? 'dark' : 'light';
    Object.assign(canvas, { width, height });
    this.screen = { width, height, pixelRatio: devicePixelRatio, palette };
  }

  /** Moving to a denser screen changes no CSS size, so only a media query notices. */
  private watchPixelRatio(): void {
    const onChange = (): void => {
      this.watchPixelRatio();
      this.invalidate();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, {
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
    this.invalidate();
  };

  private readonly onLost = (event: Event): void => {
    // Without this, the browser never restores the context.
    event.preventDefault();
    this.renderer = undefined;
    this.layout.showFault(
      'The graphics context was lost. The picture will return when the browser restores it.',
    );
  };

  private readonly onRestored = (): void => {
    if (this.gl) this.renderer = new Renderer(this.gl);
    this.layout.showFault(undefined);
    this.invalidate();
  };
}
