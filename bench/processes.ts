import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export function outputOf(program: string, args: string[], cwd?: string, env = process.env): string {
  return execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 })
}

export const node = (...args: string[]): string => outputOf(process.execPath, args)

/** The real command line, under the same Node. */
export const leffler = (...args: string[]): string => node(join('bin', 'leffler.js'), ...args)

export const succeeds = (program: string, ...args: string[]): boolean =>
  spawnSync(program, args, { stdio: 'ignore' }).status === 0

/** Runs one of `probes/` in a fresh process, which no earlier work has warmed or slowed. */
export function probe<T>(name: string, request: unknown, nodeFlags: string[] = []): T {
  const script = fileURLToPath(new URL(`${name}.js`, import.meta.url))
  const lines = node(...nodeFlags, script, JSON.stringify(request))
    .trimEnd()
    .split('\n')
  return JSON.parse(lines[lines.length - 1])
}

/** A probe's side of that exchange. */
export async function answer<R>(respond: (request: R) => unknown): Promise<void> {
  console.log(JSON.stringify(await respond(JSON.parse(process.argv[2]))))
}

export function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'leffler-bench-'))
  try {
    return work(folder)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
