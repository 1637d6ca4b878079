import { existsSync, mkdirSync, readdirSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { fail, outDirectory, packageCommand, recentNode, root, run } from '../bin/runtime.js'

const SOURCES = ['src', 'resources', 'electron.vite.config.ts', 'package.json', 'package-lock.json']
/** Standard output is left to the command that was asked for, such as `npm pack --json`. */
const ASIDE = { stdio: ['inherit', process.stderr, 'inherit'] }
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
export function runTool(name, args, options) {
  return runOrExit(recentNode(), [packageCommand(name), ...args], options)
}

export const isInstalled = (folder) => existsSync(join(folder, 'node_modules', '.package-lock.json'))

/** Installs what a folder's lock file lists, whatever flags the npm that runs this script was given. */
export function install(folder) {
  const npm = process.env.npm_execpath ?? fail('Run this script through npm.')
  const flags = [
    '--include=dev',
    '--include=optional',
    '--no-global',
    '--no-dry-run',
    '--no-json',
    '--no-audit',
    '--no-fund',
  ]
  console.error('Installing dependencies…')
  return runOrExit(process.execPath, [npm, 'ci', ...flags], { cwd: folder, ...ASIDE })
}

export async function installIfNeeded() {
  if (!isInstalled(root) || !packageCommand('electron-vite')) await install(root)
}

/** Bundles outside the checkout have to be told where their packages are. */
function linkPackages() {
  const packages = join(outDirectory, 'node_modules')
  if (!existsSync(packages)) symlinkSync(join(root, 'node_modules'), packages, 'junction')
}

export async function build() {
  const startedAt = new Date()
  mkdirSync(outDirectory, { recursive: true })
  if (!(outDirectory + sep).startsWith(root + sep)) linkPackages()
  // Outside the checkout, or unpacked from the desktop app's archive, nothing else marks them as ES modules.
  writeFileSync(join(outDirectory, 'package.json'), '{ "type": "module" }\n')
  writeFileSync(stamp, '')
  // Until it has succeeded a build counts as stale, and so does one whose sources changed meanwhile.
  utimesSync(stamp, 0, 0)
  await runTool('electron-vite', ['build', '--logLevel', 'warn'], ASIDE)
  utimesSync(stamp, startedAt, startedAt)
}

export async function buildIfStale() {
  if (SOURCES.every((source) => lastChange(join(root, source)) < changedAt(stamp))) return
  console.error('Building…')
  await build()
}

/** The API's declarations as one file. Only a package needs them, so other builds are spared the time. */
export function buildTypes(folder = outDirectory) {
  const flags = [
    '--project=tsconfig.api.json',
    '--export-referenced-types=false',
    '--no-check',
    '--no-banner',
    '--silent',
  ]
  return runTool(
    'dts-bundle-generator',
    [...flags, '-o', join(folder, 'api.d.ts'), 'src/api/index.ts'],
    ASIDE,
  )
}
