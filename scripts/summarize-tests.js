// Prints the closing line of .ci/run.
//
// Usage: node summarize-tests.js <number of failed checks> <exit status of npm test>

import { existsSync, readFileSync } from 'node:fs';

/** @type {string} */
const REPORT = '.reports/tests.json';
/** @type {number[]} */
const [failedChecks, testStatus] = process.argv.slice(2).map(Number);
/** @type {{ numPassedTests?: number, numFailedTests?: number, numPendingTests?: number }} */
const report = existsSync(REPORT) ? JSON.parse(readFileSync(REPORT, 'utf8')) : {};
const { numPassedTests = 0, numFailedTests = 0, numPendingTests = 0 } = report;

// A build error or a crashed test file fails the run without failing any one test.
/** @type {number} */
const failed = failedChecks + Math.max(numFailedTests, testStatus === 0 ? 0 : 1);
console.log(
  `${numPassedTests} passed, ${failed} failed${numPendingTests > 0 ? `, ${numPendingTests} skipped` : ''}`,
);
process.exitCode = failed > 0 ? 1 : 0;
