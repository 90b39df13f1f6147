import { type Job, type Port, startWorker } from '../workers/start-worker.js';
import type { FromTracer, ToTracer } from './messages.js';

const TRACER: Job<ToTracer, FromTracer> = {
  loadSource: () => import('../generated/tracer-source.js'),
  loadModule: () => import('./tracer-worker.js'),
};

/** What the crew works for. */
export interface Employer {
  /** The next task for the worker with this number, and what it needs; or nothing for now. */
  nextWork(worker: number): Required<ToTracer> | undefined;
  onResult(result: FromTracer): void;
  onFailure(message: string): void;
}

interface Member {
  port: Port<ToTracer, FromTracer>;
  /** How many more tasks it may be sent. A second one waits there, so that it never idles. */
  room: number;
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
      for (let work; member.room > 0 && (work = this.employer.nextWork(number)); member.room--) {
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
      const member: Member = { port, room: isInPage ? 1 : 2, has: {} };
      port.onmessage = ({ data }) => {
        member.room++;
        employer.onResult(data);
        this.dispatch();
      };
      this.members.push(member);
      this.dispatch();
      if (isInPage) return;
    } while (this.members.length < navigator.hardwareConcurrency - 1);
  }
}
