/**
 * A large piece of working memory, kept for the next call but only weakly: a frame loop reuses it, and
 * the collector takes it back once the loop has stopped.
 */
export class WeakCache<T extends object> {
  private held: WeakRef<T> | undefined;
  private bytes: number = 0;

  constructor(private readonly create: (bytes: number) => T) {}

  withAtLeast(bytes: number): T {
    const held = this.held?.deref();
    if (held !== undefined && bytes <= this.bytes) return held;
    // A weak target lives until the current task ends, so many small steps up would pile up.
    const generous = bytes < 2 ** 30 ? 2 ** Math.ceil(Math.log2(bytes)) : bytes;
    const created = this.create(generous);
    this.held = new WeakRef(created);
    this.bytes = generous;
    return created;
  }
}
