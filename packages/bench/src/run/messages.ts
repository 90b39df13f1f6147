// What the coordinator and a worker say to each other. A worker serves one contender on one job.

import type { ColdStart } from '../report/report.js';

export interface Requests {
  /** A worker's only request: what it costs to start the core where nothing has run. */
  coldStart(): Promise<ColdStart>;
  reference(workload: string, size: number): Promise<{ items: number; output: Float32Array }>;
  /** Readies the contender, and does not run it. `missing` says how to install an absent peer. */
  prepare(workload: string, size: number, contender: string): Promise<{ missing?: string }>;
  /** Runs the contender once. */
  output(): Promise<Float32Array>;
  warmUp(milliseconds: number): Promise<void>;
  /** The median nanoseconds of a run. */
  round(milliseconds: number): Promise<number>;
  /** Does other work, which empties the caches, and then gives the nanoseconds of one run. */
  frame(): Promise<number>;
  /** In nanoseconds. */
  clockStep(): Promise<number>;
}

export interface Request {
  method: keyof Requests;
  args: unknown[];
}

export type Reply = { value: unknown } | { error: string };

/** A worker, as either platform provides it. */
export interface Thread {
  post(request: Request): void;
  stop(): Promise<unknown> | void;
}

export type Spawn = (onReply: (reply: Reply) => void) => Thread;
