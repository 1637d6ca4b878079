import { join } from 'node:path'
import { vi } from 'vitest'
import { outDirectory } from '../../bin/runtime.js'

// Source that runs inside a test has no bundles beside it, so its workers come from the build.
vi.mock('../../src/main/paths', async (original) => ({
  ...(await original()),
  bundled: (path) => join(outDirectory, 'main', path),
}))
