import { build, installIfNeeded } from './setup.js'

await installIfNeeded()
await build()
