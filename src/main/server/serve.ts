import { spawn } from 'node:child_process'
import { resolve } from 'node:path'
import { bundled, defaultDataDirectory } from '../paths'
import { forkWorkers } from '../pool/fork'
import { startService } from '../service'
import { listen, type RunningServer } from './server'

export interface ServeOptions {
  port?: number
  dataDirectory?: string
  /** Whether to open the address in the user's browser. */
  open: boolean
}

/** A failure is of no account, since the address is printed too. */
function openInBrowser(address: string): void {
  const { platform, env } = process
  const opener = platform === 'win32' ? 'explorer.exe' : platform === 'darwin' ? 'open' : 'xdg-open'
  if (opener === 'xdg-open' && !env.DISPLAY && !env.WAYLAND_DISPLAY) return
  spawn(opener, [address], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref()
}

/** The browser shell. */
export async function serve({ port = 0, dataDirectory, open }: ServeOptions): Promise<RunningServer> {
  const service = startService(resolve(dataDirectory ?? defaultDataDirectory()), forkWorkers())
  try {
    const server = await listen(service, bundled('../renderer'), port)
    if (open) openInBrowser(server.address)
    return { address: server.address, close: () => server.close().finally(service.close) }
  } catch (error) {
    await service.close()
    throw error
  }
}
