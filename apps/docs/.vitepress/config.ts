import { readFileSync } from 'node:fs';
import { type DefaultTheme, defineConfig, type MarkdownRenderer } from 'vitepress';

const pages = (folder: string, titles: Record<string, string>): DefaultTheme.SidebarItem[] =>
  Object.entries(titles).map(([name, text]) => ({ text, link: `/${folder}/${name}` }));

const MANUAL: DefaultTheme.SidebarItem[] = [
  {
    text: 'The core',
    items: pages('guide', {
      'getting-started': 'Getting started',
      core: 'Values and batches',
      scenes: 'Scenes and saved trees',
      shapes: 'Shape queries',
      rigs: 'Rigs and crowds',
      memory: 'Memory and zero-copy',
      twgl: 'With twgl.js',
      three: 'With three.js',
      migrating: 'From other libraries',
      limits: 'Limits and accuracy',
    }),
  },
  {
    text: 'The viewer',
    items: pages('guide', {
      viewer: 'Using it',
      embedding: 'Embedding it',
      formats: 'File formats',
    }),
  },
  {
    text: 'The benchmark',
    items: pages('guide', {
      benchmark: 'Method and advice',
      'benchmark-results': 'Results',
      'benchmark-tables': 'Tables',
    }),
  },
  {
    text: 'The math',
    items: pages('math', {
      transforms: 'Transforms and the camera',
      projection: 'Projection',
      surfaces: 'Curves, patches and spheres',
      normals: 'Normals',
      lighting: 'Lighting and shading',
      rasterization: 'Clipping and rasterization',
      'rendering-equation': 'The rendering equation',
    }),
  },
  { text: 'The project', items: pages('guide', { maintaining: 'Maintaining it' }) },
];

/** In the repository such a link opens the file itself. In the site it opens the page that shows it. */
function linkToSourcePages(markdown: MarkdownRenderer): void {
  markdown.core.ruler.push('source-links', ({ tokens }) => {
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      const path = /^\.\.\/\.\.\/\.\.\/packages\/(.+)\.ts$/.exec(token.attrGet('href') ?? '')?.[1];
      if (path) token.attrSet('href', `/source/${path}.md`);
    }
  });
}

export default defineConfig({
  title: 'Eyespace',
  description: 'The classic 3D pipeline as batch kernels in WebAssembly SIMD and in TypeScript',
  lang: 'en-GB',
  head: [
    [
      'link',
      {
        rel: 'icon',
        href: "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Cpath d='M1 8 15 1v14z' fill='%237c6cf0'/%3E%3C/svg%3E",
      },
    ],
  ],
  markdown: { math: true, config: linkToSourcePages },
  vite: { build: { target: 'es2022', chunkSizeWarningLimit: 1000 } },
  themeConfig: {
    nav: [
      { text: 'Manual', link: '/guide/getting-started', activeMatch: '^/(guide|math|source)/' },
      { text: 'API', link: '/reference/', activeMatch: '^/reference/' },
      // Pages of their own, which the site's router must leave alone.
      { text: 'Viewer', link: '/viewer/index.html', target: '_self' },
      { text: 'Benchmark', link: '/bench/index.html', target: '_self' },
    ],
    sidebar: {
      '/reference/': JSON.parse(
        readFileSync(new URL('../reference/typedoc-sidebar.json', import.meta.url), 'utf8'),
      ),
      '/': MANUAL,
    },
    outline: [2, 3],
    search: { provider: 'local' },
    footer: { message: 'Under the MIT licence.' },
  },
});
