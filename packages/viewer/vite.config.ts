import { defineConfig } from 'vite';

/** A page that is isolated gets a clock fine enough to time a small mesh. */
const headers: Record<string, string> = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default defineConfig({
  base: './',
  server: { headers },
  worker: { format: 'es' },
  build: { outDir: 'site' },
});
