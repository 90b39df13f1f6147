// The script inside the file that `--html` writes.

import type { Report } from '../report/report.js';
import { reportView } from './report-view.js';
import { addStyle } from './style.js';

addStyle();
const { report, earlier }: { report: Report; earlier?: Report } = JSON.parse(
  document.getElementById('data')?.textContent ?? '',
);
const heading: HTMLElement | null = document.querySelector('h1');
heading?.after(reportView(report, heading.clientWidth, earlier));
