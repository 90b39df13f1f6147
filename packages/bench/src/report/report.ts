// The stored form of a run. People keep these files and programs read them, so an optional field may be
// added, but any other change needs a new version and a migration in `parseReport`.

export const REPORT_FORMAT = 'eyespace-bench';
export const REPORT_VERSION = 1;

export interface Environment {
  /** Such as 'Node' or 'Firefox'. */
  engine: string;
  engineVersion: string;
  cpu: string;
  cores: number;
  platform: string;
}

export interface ColdStart {
  importMs: number;
  createMs: number;
  firstCallMs: number;
}

export interface Timing {
  name: string;
  /** What this contender does differently. */
  note?: string;
  /** Set for a rival that must allocate its results. */
  allocates?: boolean;
  /** Only one that is 'ok' was timed. The others have a `reason`. */
  status: 'ok' | 'missing' | 'wrong' | 'failed';
  reason?: string;
  /** Each round's median time for one whole batch, one process after another. */
  roundsNs: number[];
  /** The median of each process's rounds, if there were several processes. */
  processesNs?: number[];
  /** From `--paced`: for each process, the time of every call from a new worker's first. */
  framesNs?: number[][];
}

export interface Measurement {
  workload: string;
  title: string;
  unit: string;
  items: number;
  /** The peers. The fastest of them is the one that the core is compared with. */
  baselines: string[];
  /** Targets, as multiples of the baseline's speed. A file may have them; nothing reads them. */
  floors?: { heap?: number; ordinary?: number; typescript?: number };
  /** Where both back ends did this work in TypeScript. A file may have it; no workload sets it. */
  isAllTypeScript?: boolean;
  /** From `--paced`: the least step of the clock that timed the frames. */
  clockStepNs?: number;
  timings: Timing[];
}

export interface BundleSize {
  minifiedBytes: number;
  gzippedBytes: number;
}

export interface Report {
  format: typeof REPORT_FORMAT;
  version: typeof REPORT_VERSION;
  /** ISO 8601. */
  date: string;
  environment: Environment;
  /** The version of core-as, and the size of all of it in one bundle. */
  core: BundleSize & {
    version: string;
    /** A bundle of `createCoreWith` and one family, the fallback included. A file may lack it. */
    families?: (BundleSize & { name: string })[];
  };
  /** How many separate processes ran, if more than one. */
  processes?: number;
  /** In order, so the first is the coldest. */
  coldStarts: ColdStart[];
  measurements: Measurement[];
}

/** A field's type, a list of one shape, or an object of shapes. A name with ? may be absent. */
type Shape = string | [Shape] | { [field: string]: Shape };

const SHAPE: Shape = {
  date: 'string',
  environment: { engine: 'string', engineVersion: 'string', cpu: 'string' },
  core: {
    version: 'string',
    minifiedBytes: 'number',
    gzippedBytes: 'number',
    'families?': [{ name: 'string', minifiedBytes: 'number', gzippedBytes: 'number' }],
  },
  'processes?': 'number',
  coldStarts: [{ importMs: 'number', createMs: 'number', firstCallMs: 'number' }],
  measurements: [
    {
      workload: 'string',
      title: 'string',
      unit: 'string',
      items: 'number',
      baselines: ['string'],
      'clockStepNs?': 'number',
      timings: [
        {
          name: 'string',
          status: 'string',
          roundsNs: ['number'],
          'processesNs?': ['number'],
          'framesNs?': [['number']],
        },
      ],
    },
  ],
};

/** @throws `Error` that names the file, and says why it is not a report that this release can read. */
export function parseReport(text: string, fileName: string): Report {
  let report: Partial<Report> | null;
  try {
    report = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw new Error(`${fileName} is not JSON: ${cause instanceof Error ? cause.message : ''}`, {
      cause,
    });
  }
  if (report?.format !== REPORT_FORMAT)
    throw new Error(`${fileName} was not written by eyespace-bench --json`);
  if (report.version !== REPORT_VERSION) {
    throw new Error(
      `${fileName} has format version ${report.version}, but this release reads up to ${REPORT_VERSION}; upgrade eyespace-bench`,
    );
  }
  const fault = findFault(report, SHAPE, 'report');
  if (fault) throw new Error(`${fileName} is damaged: ${fault}`);
  return report as Report;
}

function findFault(value: unknown, shape: Shape, path: string): string | undefined {
  if (typeof shape === 'string')
    return typeof value === shape ? undefined : `${path} must be a ${shape}`;
  if (Array.isArray(shape)) {
    if (!Array.isArray(value)) return `${path} must be a list`;
    return value
      .map((item: unknown, i) => findFault(item, shape[0], `${path}[${i}]`))
      .find(Boolean);
  }
  if (typeof value !== 'object' || value === null) return `${path} must be an object`;
  return Object.entries(shape)
    .map(([key, part]) => {
      const field = key.replace('?', ''),
        held: unknown = Reflect.get(value, field);
      return held === undefined && field !== key
        ? undefined
        : findFault(held, part, `${path}.${field}`);
    })
    .find(Boolean);
}
