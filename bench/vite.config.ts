import { resolve } from 'node:path'
import { defineConfig } from 'vite'

export default defineConfig({
  build: {
    ssr: true,
    target: 'node20',
    outDir: resolve(process.env.LEFFLER_OUT || 'out', 'bench'),
    emptyOutDir: true,
    rolldownOptions: {
      input: {
        main: 'bench/main.ts',
        section: 'bench/probes/section.ts',
        'first-solve': 'bench/probes/first-solve.ts',
        growth: 'bench/probes/growth.ts',
      },
      // One flat folder, so that any chunk finds the others beside itself.
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
})
