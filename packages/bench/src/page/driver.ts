// The bare page that `eyespace-bench --engine` drives.

import type { Host } from '../run/host.js';
import type { Choices } from '../run/plan.js';
import { runInPage } from './host.js';

export interface Driver {
  /** The report, as JSON. */
  run(choices: Choices): Promise<string>;
}

/** The command puts these in the page. */
declare const onProgress: Host['onProgress'];
declare const pin: Host['pin'];

const driver: Driver = {
  run: async (choices) => JSON.stringify(await runInPage(choices, { onProgress, pin })),
};
Object.assign(globalThis, driver);
