import { STARTING_POINTS } from '../state/shader-sources.js';

export interface ShaderFault {
  /** From 1, or 0 if it belongs to no line. */
  line: number;
  message: string;
}

/** For the whole page, so that a source cannot escape by being copied to another viewer with its state. */
const held: Set<string> = new Set();

/** Which source may run, and how its compiling went. It outlives a WebGL context. */
export class LearnerShader {
  /** What stands in for a source that is held or at fault. */
  lastGood: string = STARTING_POINTS.Blinn;
  /** Of the state's source, as the last frame found. */
  faults: readonly ShaderFault[] = [];

  isHeld(source: string): boolean {
    return held.has(source);
  }

  /** A shader can hang a GPU, so one that the user did not write here waits for their word. */
  hold(source: string): void {
    if (!Object.values(STARTING_POINTS).includes(source)) held.add(source);
    this.lastGood = STARTING_POINTS.Blinn;
  }

  release(source: string): void {
    held.delete(source);
  }
}
