// Workers run from a blob of their own source, so that they need no file and no bundler setting.

/** Either end of the line between the page and a worker. */
export interface Port<Sent, Received> {
  postMessage(message: Sent, transfer: Transferable[]): void;
  onmessage: ((event: MessageEvent<Received>) => void) | null;
}

export interface Job<Request, Reply> {
  /** A script that calls `serve`, and then posts one message to say that it runs. */
  loadSource(): Promise<{ SOURCE: string }>;
  /** The same `serve`, for a page whose content security policy forbids such a worker. */
  loadModule(): Promise<{ serve(port: Port<Reply, Request>): void }>;
}

export interface Started<Request, Reply> {
  port: Port<Request, Reply>;
  /** Whether the work is done by the page's own thread after all. */
  isInPage: boolean;
}

/** The worker ends when `signal` aborts. `onCrash` is told if it fails after it has started. */
export async function startWorker<Request, Reply>(
  job: Job<Request, Reply>,
  signal: AbortSignal,
  onCrash: (message: string) => void,
): Promise<Started<Request, Reply>> {
  const { SOURCE } = await job.loadSource(),
    url = URL.createObjectURL(new Blob([SOURCE], { type: 'text/javascript' }));
  try {
    signal.throwIfAborted();
    const worker = new Worker(url);
    signal.addEventListener('abort', () => worker.terminate());
    await new Promise((onmessage, onerror) => Object.assign(worker, { onmessage, onerror }));
    worker.onerror = ({ message }) => onCrash(message);
    return { port: worker, isInPage: false };
  } catch {
    const { serve } = await job.loadModule(),
      { port1, port2 } = new MessageChannel();
    signal.throwIfAborted();
    serve(port2);
    signal.addEventListener('abort', () => port1.close());
    return { port: port1, isInPage: true };
  } finally {
    URL.revokeObjectURL(url);
  }
}
