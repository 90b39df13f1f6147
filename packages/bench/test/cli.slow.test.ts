import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import { useSite } from '../../core-as/test/support/page.js';
import { WORKLOADS } from '../dist/workloads/index.js';

const PACKAGE = fileURLToPath(new URL('..', import.meta.url));
const VERSION_1 = join(PACKAGE, 'test/fixtures/version-1.json');
const folder = mkdtempSync(join(tmpdir(), 'eyespace-bench-'));
afterAll(() => rmSync(folder, { recursive: true }));

const bench = (...flags) =>
  spawnSync(process.execPath, [join(PACKAGE, 'dist/cli.js'), ...flags], {
    cwd: folder,
    encoding: 'utf8',
  });

const QUICK = ['--filter', 'multiply-few', '--rounds', '1'];

it('runs every contender of every workload, and finds each one right', () => {
  const { status, stdout } = bench(
    '--filter',
    WORKLOADS.map(({ id }) => id).join(),
    '--size',
    '301',
    '--rounds',
    '1',
    '--json',
  );
  const report = JSON.parse(stdout);
  expect(report.measurements.map(({ workload }) => workload)).toEqual(
    WORKLOADS.map(({ id }) => id),
  );
  const timings = report.measurements.flatMap((measurement) => measurement.timings);
  expect(timings.filter((timing) => timing.status !== 'ok' || !(timing.roundsNs[0] > 0))).toEqual(
    [],
  );
  expect(report.environment).toMatchObject({
    engine: 'Node',
    engineVersion: process.versions.node,
  });
  expect(report.core.families).toHaveLength(10);
  for (const { gzippedBytes } of report.core.families)
    expect(gzippedBytes).toBeLessThan(report.core.gzippedBytes);
  expect(status).toBe(0);
}, 300_000);

const site = useSite(folder);

it('compares with a stored version 1 file, and writes a page that needs no other file', async () => {
  const hostile = JSON.parse(readFileSync(VERSION_1, 'utf8'));
  hostile.environment.cpu = '</script><img src=x>';
  writeFileSync(join(folder, 'old.json'), JSON.stringify(hostile));
  const { stdout } = bench(
    ...QUICK,
    '--compare',
    'old.json',
    '--html',
    'report.html',
    '--json',
    'new.json',
  );
  expect(stdout).toMatch(/Against the earlier run[^]*multiply-few +16 +wasm, heap/);
  expect(JSON.parse(readFileSync(join(folder, 'new.json'), 'utf8')).version).toBe(1);

  const page = await site.open('/report.html');
  expect(await page.locator('svg rect').count()).toBe(13);
  expect(await page.locator('main').textContent()).toContain('</script><img src=x>');
  expect(await page.evaluate("performance.getEntriesByType('resource').length")).toBe(0);
  expect(page.errors).toEqual([]);
});

it('paces the calls in separate processes, and plots the first hundred', async () => {
  const { stdout } = bench(
    ...QUICK,
    '--paced',
    '--processes',
    '2',
    '--json',
    'paced.json',
    '--html',
    'paced.html',
  );
  expect(stdout).toMatch(/typescript +[▁-█]{100}\n/);
  expect(stdout).toMatch(/First call +Median +95th percentile +Worst/);
  const { processes, measurements } = JSON.parse(readFileSync(join(folder, 'paced.json'), 'utf8'));
  const [{ processesNs, framesNs }] = measurements[0].timings;
  expect([processes, processesNs.length, framesNs.map(({ length }) => length)]).toEqual([
    2,
    2,
    [120, 120],
  ]);

  const page = await site.open('/paced.html');
  const plot = page.getByRole('img', { name: /first hundred calls/ });
  expect([await plot.locator('[aria-label=line] path').count(), page.errors]).toEqual([2, []]);
});

it('drives Chromium', () => {
  const report = JSON.parse(bench(...QUICK, '--engine', 'chromium', '--json').stdout);
  expect(report.environment.engine).toBe('Chromium');
  expect(report.measurements[0].timings.filter(({ status }) => status !== 'ok')).toEqual([]);
});

it.each([
  [['--speed'], "unknown option '--speed'"],
  [['--size', '1.5'], 'an integer from 1 to 1000000'],
  [['--processes', '0'], 'an integer from 1 to 20'],
  [['--size', '8', '--sweep'], 'cannot be used with'],
  [['--engine', 'safari'], 'node, chromium, firefox'],
  [['--filter', 'teacup'], "no workload's name contains 'teacup'"],
  [['--json', 'absent/out.json'], 'its folder does not exist'],
  [['--compare', 'absent.json'], 'absent.json'],
  [['--compare', join(PACKAGE, 'package.json')], 'was not written by eyespace-bench'],
])('refuses %j before it measures anything', (flags, message) => {
  const { status, stderr } = bench(...flags);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('cold start');
  expect(status).toBe(1);
});
