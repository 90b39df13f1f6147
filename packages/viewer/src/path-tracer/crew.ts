import { type Job, type Port, startWorker } from '../workers/start-worker.js';
import type { FromTracer, ToTracer } from './messages.js';

const TRACER: Job<ToTracer, FromTracer> = {
  loadSource: () => import('../generated/tracer-source.js'),
  loadModule: () => import('./tracer-worker.js'),
};

export interface Work extends Required<ToTracer> {
  onDone(result: FromTracer): void;
}

/** What the crew works for. */
export interface Employer {
  /** The next task for the worker with this number, and what it needs; or nothing for now. */
  nextWork(worker: number): Work | undefined;
  onFailure(message: string): void;
}

interface Member {
  port: Port<ToTracer, FromTracer>;
  /** How many tasks it may have. A second one waits there, so that it never idles. */
  room: number;
  queue: Work[];
  has: Partial<Omit<ToTracer, 'task'>>;
}

/** A worker for each spare core. They share nothing, so the page needs no special headers. */
export class Crew {
  private readonly members: Member[] = [];
  private readonly lifetime: AbortController = new AbortController();

  constructor(private readonly employer: Employer) {
    this.hire().catch(
      (error: unknown) => this.lifetime.signal.aborted || employer.onFailure(String(error)),
    );
  }

  get size(): number {
    return this.members.length;
  }

  dispatch(): void {
    this.members.forEach((member, number) => {
      for (
        let work;
        member.queue.length < member.room && (work = this.employer.nextWork(number));
      ) {
        member.queue.push(work);
        const { has } = member,
          { task, geometry, settings } = work;
        member.port.postMessage(
          {
            task,
            ...(has.geometry !== geometry && { geometry }),
            ...(has.settings !== settings && { settings }),
          },
          [],
        );
        member.has = { geometry, settings };
      }
    });
  }

  dismiss(): void {
    this.lifetime.abort();
  }

  private async hire(): Promise<void> {
    const { employer } = this;
    do {
      const { port, isInPage } = await startWorker(TRACER, this.lifetime.signal, (message) =>
        employer.onFailure(message),
      );
      const member: Member = { port, room: isInPage ? 1 : 2, queue: [], has: {} };
      port.onmessage = ({ data }) => {
        member.queue.shift()?.onDone(data);
        this.dispatch();
      };
      this.members.push(member);
      this.dispatch();
      if (isInPage) return;
    } while (this.members.length < navigator.hardwareConcurrency - 1);
  }
}
