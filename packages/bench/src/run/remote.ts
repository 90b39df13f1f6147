import type { Reply, Requests, Spawn, Thread } from './messages.js';

/** A worker, from the coordinator's side. It takes one request at a time, and an abort ends it at once. */
export class Remote {
  private readonly thread: Thread;
  private settle: (reply: Reply) => void = () => {};
  private readonly abort = (): void => this.settle({ error: 'cancelled' });

  constructor(
    spawn: Spawn,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.thread = spawn((reply) => this.settle(reply));
    signal?.addEventListener('abort', this.abort);
  }

  async ask<M extends keyof Requests>(
    method: M,
    ...args: Parameters<Requests[M]>
  ): Promise<Awaited<ReturnType<Requests[M]>>> {
    this.signal?.throwIfAborted();
    const reply = await new Promise<Reply>((resolve) => {
      this.settle = resolve;
      this.thread.post({ method, args });
    });
    this.signal?.throwIfAborted();
    if ('error' in reply) throw new Error(reply.error);
    return reply.value as Awaited<ReturnType<Requests[M]>>;
  }

  async stop(): Promise<void> {
    this.signal?.removeEventListener('abort', this.abort);
    await this.thread.stop();
  }
}
