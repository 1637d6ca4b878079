import type { Command } from 'commander'
import { readFile } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'
import { version } from '../../../package.json'
import { solveOn } from '../../main/pool/solve'
import { agreementOf, type SolveAt } from '../../main/solutions/agreement'
import { readRunFile } from '../../main/store/run-file'
import { InputError } from '../../solver/errors'
import { jsonChunks } from '../formats'
import { describeError, type Io, RunFailure, writeResult } from '../io'
import { type OutputOptions, withOutputOptions } from '../options'
import { poolOnDemand } from '../pool'

function bytesOf(file: string, io: Io): Promise<Uint8Array> {
  if (file === '-') return buffer(io.stdin)
  return readFile(file).catch((error) => {
    throw new InputError(`cannot read ${file}: ${describeError(error)}`)
  })
}

export function addRepeat(program: Command, io: Io): void {
  const command = program
    .command('repeat')
    .description('solve an exported run again, and compare with its stored result')
    .argument('<file>', 'a run file, or - for standard input')
  withOutputOptions(command, ['text', 'json']).action(
    async (file: string, { format, out }: OutputOptions) => {
      const { name, text, settings, solution, programVersion } = readRunFile(file, await bytesOf(file, io))
      const pool = poolOnDemand()
      const solveAt: SolveAt = (points) => solveOn(pool, { text, settings: { ...settings, ...points } })
      const agreement = await solveAt({})
        .then((repeat) => agreementOf(solution, repeat, solveAt))
        .finally(pool.close)
      // The file is a stranger's, and a control character in its names could command the terminal.
      const lines = [
        `“${name}” was solved by Leffler ${programVersion}, and now by ${version}.`,
        agreement.message,
      ].map((line) => `${line.replace(/\p{Cc}/gu, ' ')}\n`)
      const result = { name, storedBy: programVersion, repeatedBy: version, ...agreement }
      await writeResult(io, out, format === 'json' ? jsonChunks(result) : lines)
      if (agreement.verdict === 'differs') throw new RunFailure('the run did not repeat')
    },
  )
}
