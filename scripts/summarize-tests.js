// Prints the closing line of .ci/run.
//
// Usage: node summarize-tests.js <number of failed checks> <mode of a test run>=<its exit status>...

import { existsSync, readFileSync } from 'node:fs';

/** @type {string[]} */
const [failedChecks, ...runs] = process.argv.slice(2);
/** @type {{ passed: number, failed: number, skipped: number }} */
const sum = { passed: 0, failed: Number(failedChecks), skipped: 0 };

for (const [mode, status] of runs.map((run) => run.split('='))) {
  const path = `.reports/${mode}.json`;
  /** @type {{ numPassedTests?: number, numFailedTests?: number, numPendingTests?: number }} */
  const report = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
  sum.passed += report.numPassedTests ?? 0;
  sum.skipped += report.numPendingTests ?? 0;
  // A build error or a crashed test file fails the run without failing any one test.
  sum.failed += Math.max(report.numFailedTests ?? 0, status === '0' ? 0 : 1);
}

console.log(
  `${sum.passed} passed, ${sum.failed} failed${sum.skipped > 0 ? `, ${sum.skipped} skipped` : ''}`,
);
process.exitCode = sum.failed > 0 ? 1 : 0;
