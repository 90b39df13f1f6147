/** One contender's way of doing a job, ready to be timed. */
export interface Trial {
  run(): unknown;
  /** Whether `run` returns a promise, which is then awaited within the time. */
  isAsync?: boolean;
  /** What the first `run` produced, laid out as the job's reference is. It is not timed. */
  output(): ArrayLike<number>;
}

/** Loads a library, and puts the job's inputs in the form that it is fastest with. */
export type Preparation = () => Trial | Promise<Trial>;

/** A workload at one size. Its inputs are seeded, so every worker builds the same ones. */
export interface Job<Name extends string = string> {
  /** How many items one run handles. A mesh can only come near the size that was asked for. */
  items: number;
  /** The bytes that one run must read and write. */
  bytes: number;
  /** The right output, in doubles or from a closed form, and by no contender's code. */
  reference(): ArrayLike<number>;
  contenders: Record<Name, Preparation>;
}

export interface Workload<Name extends string = string> {
  id: string;
  title: string;
  /** What an item is, in the plural. */
  unit: string;
  size: number;
  /** Whether `--size` and `--sweep` leave this workload alone. */
  isFixedSize?: boolean;
  /** A file reader. It has no WebAssembly, takes seconds, and so runs only when a filter names it. */
  isReading?: boolean;
  /** Done once and not in every frame. It is not paced. */
  isOneOff?: boolean;
  /** Whether the call takes no `out`, so that there is no timing with and without one. */
  hasNoOut?: boolean;
  /** The largest error, relative to the largest number in the reference. Default 1e-5. */
  tolerance?: number;
  /** Who competes besides the core, each with what it does differently, or with ''. */
  rivals: Record<Exclude<Name, CoreContender>, string>;
  /** The rivals whose API must allocate its results. They are compared with our call with no `out`. */
  allocating?: NoInfer<Name>[];
  create(size: number): Job<NoInfer<Name>>;
}

export const HEAP = 'wasm, heap';
export const ORDINARY = 'wasm, ordinary';
export const TYPESCRIPT = 'typescript';
export const NO_OUT = 'wasm, no out';
export const TYPESCRIPT_NO_OUT = 'typescript, no out';
export const SCALAR = 'wasm, scalar';
export const COPY = 'memory copy';
export type CoreContender =
  typeof HEAP | typeof ORDINARY | typeof TYPESCRIPT | typeof NO_OUT | typeof TYPESCRIPT_NO_OUT;

/** Where no library offers a job, the rival is a loop that we wrote, and is named as one. */
export const OUR_LOOP = 'our loop on gl-matrix';

/** Makes the compiler check that a workload prepares exactly the rivals that it lists. */
export function defineWorkload<Rival extends string>(
  workload: Omit<Workload<NoInfer<Rival> | CoreContender>, 'rivals'> & {
    rivals: Record<Rival, string>;
  },
): Workload {
  return workload;
}

/** The same rivals, each with one more difference in its work. */
export function alsoNoting<Name extends string>(
  note: string,
  rivals: Record<Name, string>,
): Record<Name, string> {
  const entries = Object.entries(rivals).map(([name, own]) => [
    name,
    own ? `${note}; ${own}` : note,
  ]);
  return Object.fromEntries(entries);
}
