import { defineConfig, type UserConfig } from 'vite';
import { ISOLATION_HEADERS } from './src/run/isolation.js';

const page: UserConfig = {
  base: './',
  worker: { format: 'es' },
  preview: { headers: ISOLATION_HEADERS },
  build: {
    outDir: 'site',
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { input: ['index.html', 'driver.html'] },
  },
};

/** One script with no imports, for `--html` to inline. */
const savedReport: UserConfig = {
  build: {
    outDir: 'site',
    emptyOutDir: false,
    lib: {
      entry: 'src/page/saved-report.ts',
      formats: ['iife'],
      name: 'report',
      fileName: () => 'saved-report.js',
    },
  },
};

export default defineConfig(({ mode }) => (mode === 'saved-report' ? savedReport : page));
