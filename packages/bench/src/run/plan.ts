import { WORKLOADS } from '../workloads/index.js';
import type { Workload } from '../job/workload.js';

/** What to measure. */
export interface Choices {
  /** Workload names, or parts of names, separated by commas. Default: all but the file readers. */
  filter?: string;
  /** Items in a batch. Default: each workload's own size. */
  size?: number;
  /** Whether to measure every size from 1 to a million. */
  sweep?: boolean;
  /** Whether also to time one call a frame. */
  paced?: boolean;
  /** Default 7. */
  rounds?: number;
}

export interface Step {
  workload: Workload;
  size: number;
}

export const MAX_SIZE: number = 1_000_000;
export const MAX_ROUNDS: number = 100;
export const MAX_PROCESSES: number = 20;
const SWEEP_SIZES: readonly number[] = [1, 2, 4, 8, 16, 64, 256, 1000, 10_000, 100_000, MAX_SIZE];

const READING_SIZES: readonly number[] = [10_000, 100_000, MAX_SIZE, 10 * MAX_SIZE];

/** @throws `RangeError` for a part of the filter that matches no workload. */
export function plan({ filter = '', size, sweep = false }: Choices): Step[] {
  const parts = filter.split(',').map((part) => part.trim().toLowerCase());
  const stray = parts.find((part) => !WORKLOADS.some(({ id }) => id.includes(part)));
  if (stray !== undefined) {
    throw new RangeError(
      `no workload's name contains '${stray}'. The workloads are: ${WORKLOADS.map(({ id }) => id).join(', ')}`,
    );
  }
  // A whole name means that workload alone, although 'normals' is also part of 'face-normals'.
  const matches = (id: string, part: string): boolean =>
    WORKLOADS.some((each) => each.id === part) ? id === part : id.includes(part);
  return WORKLOADS.filter(({ id, isReading }) =>
    parts.some((part) => (part === '' ? !isReading : matches(id, part))),
  ).flatMap((workload) => {
    const sizes = workload.isFixedSize
      ? [workload.size]
      : sweep
        ? workload.isReading
          ? READING_SIZES
          : SWEEP_SIZES
        : [size ?? workload.size];
    return sizes.map((each) => ({ workload, size: each }));
  });
}
