import { Renderer } from '../render/renderer.js';
import type { Layout } from '../ui/layout.js';

/** A browser takes a page's oldest context when it has 16, or 8 on Android. */
const MOST_CONTEXTS: number = 8;
/** A browser that took a context for another may never give it back. After this long, a new one is tried. */
const RESTORE_MS: number = 3000;
const MOST_RETRIES: number = 3;
/** A context that lasted this long was no failed try. */
const LASTING_MS: number = 30_000;

/** Those with a context, the one that drew longest ago first. */
const holders: Set<Graphics> = new Set();

export interface GraphicsOwner {
  /** The picture must be drawn again. */
  onRestored(): void;
  /** The browser took the context away. */
  onLost(): void;
  /** Another viewer needed the context. */
  onEvicted(): void;
}

/** A viewer's WebGL context, which it holds only while it needs one. Without it, the canvas keeps the last picture. */
export class Graphics {
  /** While it has a context. */
  renderer: Renderer | undefined;
  private gl: WebGL2RenderingContext | null = null;
  /** A canvas can have only one context in its life, so a used one is replaced. */
  private isCanvasUsed: boolean = false;
  private isUnavailable: boolean = false;
  private restoreTimer: number = 0;
  private retries: number = 0;
  private startTime: number = 0;

  constructor(
    private readonly layout: Layout,
    private readonly owner: GraphicsOwner,
  ) {}

  get isHeld(): boolean {
    return this.gl !== null;
  }

  /** Undefined while the context is lost, and if there is no WebGL2. */
  acquire(): Renderer | undefined {
    if (!this.gl && !this.isUnavailable) this.create();
    if (holders.size > 1 && holders.delete(this)) holders.add(this);
    return this.renderer;
  }

  release(keepsPicture: boolean = true): void {
    const { gl, layout } = this,
      { canvas } = layout;
    if (!gl) return;
    clearTimeout(this.restoreTimer);
    holders.delete(this);
    this.gl = null;
    this.renderer = undefined;
    if (keepsPicture) layout.replaceCanvas().getContext('2d')?.drawImage(canvas, 0, 0);
    gl.getExtension('WEBGL_lose_context')?.loseContext();
  }

  private create(): void {
    const { layout } = this;
    for (const oldest of holders) {
      if (holders.size < MOST_CONTEXTS) break;
      oldest.release();
      oldest.owner.onEvicted();
    }
    const canvas = this.isCanvasUsed ? layout.replaceCanvas() : layout.canvas;
    this.isCanvasUsed = true;
    // Kept between frames, so that the picture can be saved or copied at any time.
    const gl = (this.gl = canvas.getContext('webgl2', {
      alpha: false,
      preserveDrawingBuffer: true,
    }));
    this.isUnavailable = !gl;
    if (!gl)
      return layout.showFault(
        'Eyespace needs WebGL2, which this browser does not offer or has switched off.',
      );
    holders.add(this);
    canvas.addEventListener('webglcontextlost', (event) => this.gl === gl && this.onLost(event));
    canvas.addEventListener('webglcontextrestored', () => {
      if (this.gl !== gl) return;
      this.start(gl);
      this.owner.onRestored();
    });
    this.start(gl);
  }

  private start(gl: WebGL2RenderingContext): void {
    clearTimeout(this.restoreTimer);
    this.startTime = performance.now();
    this.renderer = new Renderer(gl, () =>
      this.layout.showNotice(
        'The GPU ran out of memory, so part of the scene may be missing. Try a smaller one.',
      ),
    );
    this.layout.showFault(undefined);
  }

  private onLost(event: Event): void {
    // Without this, the browser never restores the context.
    event.preventDefault();
    this.renderer = undefined;
    this.owner.onLost();
    this.layout.showFault(
      'The graphics context was lost, as when the GPU runs out of memory. The picture will return when the browser restores it.',
    );
    if (performance.now() - this.startTime > LASTING_MS) this.retries = 0;
    if (this.retries >= MOST_RETRIES) return;
    this.restoreTimer = setTimeout(() => {
      this.retries++;
      this.release(false);
      this.owner.onRestored();
    }, RESTORE_MS);
  }
}
