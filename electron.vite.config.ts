import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { resolve } from 'node:path'
import type { BuildOptions } from 'vite'

const out = (part: string): BuildOptions => ({
  outDir: resolve(process.env.LEFFLER_OUT || 'out', part),
  emptyOutDir: true,
  license: { fileName: 'third-party-licences.md' },
})

export default defineConfig({
  main: {
    // Its entry point is CommonJS, from which nothing unused can be dropped.
    resolve: { alias: { 'ml-matrix': resolve('node_modules/ml-matrix/src/index.js') } },
    build: {
      ...out('main'),
      target: 'node20',
      // Finding and loading packages file by file takes longer than a solve, so only those that load native
      // code are `dependencies`. All others are `devDependencies`, which are bundled.
      externalizeDeps: true,
      rolldownOptions: {
        input: {
          index: 'src/main/electron/index.ts',
          cli: 'src/cli/index.ts',
          api: 'src/api/index.ts',
          worker: 'src/main/pool/worker.ts',
          'job-thread': 'src/main/pool/job-thread.ts',
        },
        // One flat folder, so that any chunk finds the others beside itself.
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      ...out('preload'),
      // A sandboxed preload cannot be an ES module.
      rolldownOptions: {
        input: 'src/preload/index.ts',
        output: { format: 'cjs', entryFileNames: 'index.cjs' },
      },
    },
  },
  renderer: {
    plugins: [vue()],
    build: { ...out('renderer'), minify: true, target: 'es2023', chunkSizeWarningLimit: 4000 },
  },
})
