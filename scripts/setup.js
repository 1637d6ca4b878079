import { existsSync, mkdirSync, readdirSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { fail, outDirectory, packageCommand, recentNode, root, run } from '../bin/runtime.js'

const SOURCES = ['src', 'resources', 'electron.vite.config.ts', 'package.json', 'package-lock.json']
const stamp = join(outDirectory, 'built')

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

function lastChange(path) {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory()
  const inside = isFolder ? readdirSync(path).map((name) => lastChange(join(path, name))) : []
  return Math.max(changedAt(path), ...inside)
}

async function runOrExit(program, args, options) {
  const status = await run(program, args, { cwd: root, ...options })
  if (status !== 0) process.exit(status)
}

/** Runs a development tool under a Node that is recent enough for it. */
export function runTool(name, args) {
  return runOrExit(recentNode(), [packageCommand(name), ...args])
}

export async function installIfNeeded() {
  if (changedAt(join(root, 'node_modules', '.package-lock.json')) > 0 && packageCommand('electron-vite'))
    return
  const npm = process.env.npm_execpath ?? fail('Run "npm ci" first.')
  console.error('Installing dependencies…')
  await runOrExit(process.execPath, [npm, 'ci', '--include=dev', '--no-audit', '--no-fund'])
}

/** Bundles outside the checkout have to be told that they are ES modules, and where their packages are. */
function equipOutsideFolder() {
  writeFileSync(join(outDirectory, 'package.json'), '{ "type": "module" }\n')
  const packages = join(outDirectory, 'node_modules')
  if (!existsSync(packages)) symlinkSync(join(root, 'node_modules'), packages, 'junction')
}

export async function build() {
  const startedAt = new Date()
  mkdirSync(outDirectory, { recursive: true })
  if (!(outDirectory + sep).startsWith(root + sep)) equipOutsideFolder()
  writeFileSync(stamp, '')
  // Until it has succeeded a build counts as stale, and so does one whose sources changed meanwhile.
  utimesSync(stamp, 0, 0)
  await runTool('electron-vite', ['build', '--logLevel', 'warn'])
  utimesSync(stamp, startedAt, startedAt)
}

export async function buildIfStale() {
  if (SOURCES.every((source) => lastChange(join(root, source)) < changedAt(stamp))) return
  console.error('Building…')
  await build()
}
