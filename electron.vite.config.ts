import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { resolve } from 'node:path'
import { dependencies } from './package.json'

/** These load native code. */
const UNBUNDLED = ['better-sqlite3', 'ws']

const out = (part: string): { outDir: string; emptyOutDir: true } => ({
  outDir: resolve(process.env.LEFFLER_OUT || 'out', part),
  emptyOutDir: true,
})

export default defineConfig({
  main: {
    // Its entry point is CommonJS, from which nothing unused can be dropped.
    resolve: { alias: { 'ml-matrix': resolve('node_modules/ml-matrix/src/index.js') } },
    build: {
      ...out('main'),
      target: 'node20',
      // Finding and loading packages file by file takes longer than a solve.
      externalizeDeps: { exclude: Object.keys(dependencies).filter((name) => !UNBUNDLED.includes(name)) },
      rolldownOptions: {
        input: {
          index: 'src/main/electron/index.ts',
          cli: 'src/cli/index.ts',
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
