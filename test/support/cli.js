import { Readable, Writable } from 'node:stream'
import { main } from '../../src/cli/main'

function collector() {
  const chunks = []
  const stream = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk)
      done()
    },
  })
  return { stream, text: () => Buffer.concat(chunks).toString() }
}

/** Runs the command line in this process. `streams` replaces any of the three standard ones. */
export async function leffler(args, input = '', streams = {}) {
  const stdout = collector()
  const stderr = collector()
  const stdin = Readable.from([Buffer.from(input)])
  const status = await main(args, { stdin, stdout: stdout.stream, stderr: stderr.stream, ...streams })
  return { status, stdout: stdout.text(), stderr: stderr.text() }
}

/** The JSON of a solve that must succeed. */
export async function solveJson(model, args = []) {
  const { status, stdout, stderr } = await leffler(['solve', '-', '--format', 'json', ...args], model)
  if (status !== 0) throw new Error(`exit status ${status}: ${stderr}`)
  return JSON.parse(stdout)
}
