import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../bin/runtime.js'

export function hasDisplay() {
  const { platform, env } = process
  return platform === 'win32' || platform === 'darwin' || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY)
}

/** Electron's binary if it is installed. Importing the package to ask would start a download. */
export function electronBinary() {
  const folder = join(root, 'node_modules', 'electron')
  const pointer = join(folder, 'path.txt')
  const binary = existsSync(pointer) && join(folder, 'dist', readFileSync(pointer, 'utf8'))
  return binary && existsSync(binary) ? binary : undefined
}
