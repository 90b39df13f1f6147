import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { useSite } from '../../core-as/test/support/page.js';
import { parseReport } from '../dist/report/report.js';

const site = useSite(fileURLToPath(new URL('../site', import.meta.url)));

it('runs in workers, can be cancelled, plots its results and offers them as JSON', async () => {
  const page = await site.open();
  const button = (name) => page.getByRole('button', { name });
  const status = (text) =>
    page.getByRole('status').filter({ hasText: text }).waitFor({ timeout: 90_000 });

  await button('Run').click();
  await status('Measuring multiply');
  await expect.poll(() => page.workers().length).toBeGreaterThan(1);
  await button('Cancel').click();
  await status('Cancelled');
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);

  await page.locator('#workload').selectOption('lighting');
  await page.locator('#size').selectOption('1000');
  await button('Run').click();
  await status('Done.');
  expect(await page.locator('svg rect').count()).toBe(8);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button('Download JSON').click(),
  ]);
  const report = parseReport(readFileSync(await download.path(), 'utf8'), 'download');
  expect(report.measurements).toMatchObject([{ workload: 'lighting', items: 1000 }]);
  expect(page.errors).toEqual([]);
});
