// The Markdown as a reader of the repository sees it, with no site around it.

import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { markdownFiles, ROOT, withSamples } from '../scripts/samples.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

// What the site's build writes is on the disk too, but is not there for a reader.
const files = execFileSync('git', ['ls-files', '--cached', '--others', '--exclude-standard'], {
  cwd: ROOT,
  encoding: 'utf8',
}).split('\n');
const exists = (path) => files.some((file) => file === path || file.startsWith(`${path}/`));

describe.each(markdownFiles())('%s', (path) => {
  const page = read(path);

  it('has its samples as they are tested (npm run docs:samples)', () => {
    expect(page).toBe(withSamples(page));
  });

  it('has no other code, and nothing that only the site can include', () => {
    expect(page.match(/(?<!<!-- sample: \S+ -->\n\n)```(?!sh|text)\w+|^<<<.*|^:::.*/gm)).toBeNull();
  });

  it('links only to files in the repository', () => {
    const targets = [...page.matchAll(/(?:\]\(|<img src=")(?!https?:|#)([^)#"]+)/g)];
    const dead = targets.filter(([, target]) => !exists(posix.join(posix.dirname(path), target)));
    expect(dead.map(([, target]) => target)).toEqual([]);
  });
});

it('shows every sample in a page', () => {
  const text = markdownFiles().map(read).join('\n');
  const samples = readdirSync(join(ROOT, 'apps/docs/samples'), { recursive: true });
  const unshown = samples.filter(
    (name) => name.includes('.') && !text.includes(`<!-- sample: ${name} -->`),
  );
  expect(unshown).toEqual([]);
});

it('replaces stale code, and refuses a region that is not there', () => {
  const stale = '<!-- sample: rays.ts -->\n\n```ts\nold();\n```\n';
  expect(withSamples(stale)).toBe(stale.replace('old();\n', read('apps/docs/samples/rays.ts')));
  expect(() => withSamples('<!-- sample: rays.ts#nowhere -->')).toThrow('no region named nowhere');
});
