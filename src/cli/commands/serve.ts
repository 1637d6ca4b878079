import { type Command, Option } from 'commander'
import { wholeNumber } from '../arguments'
import { jsonChunks } from '../formats'
import { type Io, writeResult } from '../io'
import type { Format } from '../options'

interface ServeOptions {
  port?: number
  dataDir?: string
  open: boolean
  format: Format
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP']

/** A second signal finds no listener, and so ends the process at once. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of STOP_SIGNALS) process.off(signal, stop)
      resolve()
    }
    for (const signal of STOP_SIGNALS) process.on(signal, stop)
  })
}

export function addServe(program: Command, io: Io): void {
  program
    .command('serve')
    .description('open the workbench in a browser, on this machine only')
    .option('--port <n>', 'the port; 0 takes a free one', wholeNumber(0, 65535))
    .option('--data-dir <folder>', 'where the history is kept')
    .option('--no-open', 'print the address without opening a browser')
    .addOption(
      new Option('--format <format>', 'the form of the address').choices(['text', 'json']).default('text'),
    )
    .action(async ({ port, dataDir, open, format }: ServeOptions) => {
      // Loaded here, so that the other commands start without SQLite and the server.
      const { serve } = await import('../../main/server/serve')
      const server = await serve({ port, dataDirectory: dataDir, open })
      const stopped = stopSignal()
      try {
        const { address } = server
        await writeResult(io, undefined, format === 'json' ? jsonChunks({ address }) : [`${address}\n`])
        io.stderr.write('The workbench is at that address. Press Ctrl+C to stop it.\n')
        await stopped
      } finally {
        await server.close()
      }
    })
}
