import type { Actions } from './actions.js';
import type { Display } from './display.js';
import { bake } from '../files/bake.js';
import { droppedFiles } from '../files/dropped.js';
import { type Openable, Opener } from '../files/opener.js';
import type { WriteFormat } from '../formats/model.js';
import { baseName } from '../formats/source.js';
import type { OpenModel } from '../scene/open-model.js';
import type { Stage } from '../scene/stage.js';
import { DEFAULT_STATE } from '../state/schema.js';
import type { Store } from '../state/store.js';
import type { FileCommands } from '../ui/context.js';
import { download } from '../ui/dom.js';
import type { Layout } from '../ui/layout.js';

/** Opening and saving models. A failure is shown, and leaves the scene as it was. */
export class FileActions implements FileCommands {
  readonly opener: Opener;
  /** How many calls of `open` are reading. A new crease angle waits for them. */
  private opening: number = 0;

  constructor(
    private readonly store: Store,
    private readonly stage: Stage,
    private readonly display: Display,
    private readonly layout: Layout,
    private readonly actions: Actions,
    private readonly signal: AbortSignal,
  ) {
    this.opener = new Opener(layout.view);
    signal.addEventListener('abort', () => this.opener.cancel());
    store.subscribe((before) => {
      if (store.state.model.creaseDegrees !== before.model.creaseDegrees && this.opening === 0)
        this.readAgain().catch(() => {});
    });
  }

  open(what: Openable): Promise<void> {
    return this.reporting(async () => {
      const { store, opener } = this;
      this.signal.throwIfAborted();
      const origin = opener.originOf(what);
      this.opening++;
      const opened = await opener
        .read(origin, store.state.model.creaseDegrees)
        .finally(() => this.opening--);
      this.show(opened);
      if (opened.creaseDegrees !== store.state.model.creaseDegrees) await this.readAgain();
    });
  }

  async openDropped(transfer: DataTransfer): Promise<void> {
    await this.open(await this.reporting(() => droppedFiles(transfer)));
  }

  save(format: WriteFormat): Promise<void> {
    return this.reporting(async () => {
      const { writeModel } = await import('../formats/write/write-model.js');
      this.display.draw();
      const { state, opened } = this.stage;
      const name = opened
        ? `${baseName(opened.name).replace(/\.[^.]*(\.gz)?$/, '')}-lit`
        : state.scene;
      const losses = new Set<string>(),
        onWarning = (text: string): void => void losses.add(text);
      const files = await writeModel(bake(this.stage, format, onWarning), format, {
        name,
        baked: true,
        onWarning,
      });
      if (losses.size > 0) this.layout.showNotice(`Saved, but note: ${[...losses].join('; ')}.`);
      for (const file of files) download(new Blob([file.bytes]), file.name);
    });
  }

  private show(opened: OpenModel): void {
    const { store, stage, actions } = this,
      { transform, camera, animation, model: defaults } = DEFAULT_STATE;
    const awaited = store.state.scene === 'model' ? actions.awaitingModel : undefined;
    actions.awaitingModel = undefined;
    stage.model = opened;
    this.layout.showNotice(undefined);
    const hasCamera = awaited !== undefined && awaited.camera !== camera;
    if (!hasCamera && (awaited?.model ?? defaults) === defaults) {
      const { format } = opened.model,
        { creaseDegrees } = store.state.model,
        up = format === 'stl' || format === 'patches' ? 'z' : 'y';
      store.update({
        scene: 'model',
        preset: 'none',
        model: { ...defaults, creaseDegrees, up },
        transform,
        camera,
        animation: awaited?.animation ?? animation,
        inspect: { vertex: -1 },
      });
    }
    if (!hasCamera) actions.fit();
    this.display.draw();
  }

  private readAgain(): Promise<void> {
    return this.reporting(async () => {
      const { stage, store, opener } = this;
      if (!stage.model) return;
      stage.model = await opener.read(stage.model.origin, store.state.model.creaseDegrees);
      this.display.invalidate();
    });
  }

  private async reporting<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof Error && error.name !== 'AbortError')
        this.layout.showNotice(error.message);
      throw error;
    }
  }
}
