import type { Command } from 'commander'
import { solveShares } from '../../main/pool/solve'
import { solutionCsv } from '../../solver/io/csv'
import type { Model } from '../../solver/model/model'
import type { RunSettings } from '../../solver/settings'
import type { Solution } from '../../solver/solution'
import { solveOrSplit } from '../../solver/solve'
import { wholeNumber } from '../arguments'
import { jsonChunks, nested } from '../formats'
import { type Io, RunFailure, writeResult } from '../io'
import { withModel } from '../model-source'
import { type RunOptions, runSettings, withOutputOptions, withRunOptions } from '../options'
import { poolOnDemand } from '../pool'

const DEFAULT_POINTS = 200

function solutionJson({ series, ...rest }: Solution): Iterable<string> {
  const { method, variant, t, x, y, ...measures } = rest
  const shape = [t, x, y].flatMap((axis) => (axis ? [axis.length] : []))
  const values = Object.fromEntries(series.map(({ name, values }) => [name, nested(values, shape)]))
  const sd = series[0].sd && Object.fromEntries(series.map(({ name, sd }) => [name, sd && nested(sd, shape)]))
  return jsonChunks({ method, variant, t, x, y, values, sd, ...measures })
}

async function solveOnAllCores(model: Model, text: string, settings: RunSettings): Promise<Solution> {
  const outcome = solveOrSplit(model, settings)
  if (!('shares' in outcome)) return outcome
  const pool = poolOnDemand()
  return solveShares(pool, { text, settings }, outcome.shares).finally(pool.close)
}

export function addSolve(program: Command, io: Io): void {
  const command = withRunOptions(program.command('solve').description('solve a model; print CSV or JSON'))
  withOutputOptions(command, ['csv', 'json'])
    .option(
      '--points <n>',
      `without --at, auto reports at least this many times (default: ${DEFAULT_POINTS} without space)`,
      wholeNumber(2),
    )
    .action(async (source: string, options: RunOptions) => {
      const settings = runSettings(options)
      const solution = await withModel(source, io, (model, text, data) => {
        if (!settings.at)
          settings.points = options.points ?? (model.axes.length > 0 ? undefined : DEFAULT_POINTS)
        return solveOnAllCores(model, text, { ...settings, data })
      })
      await writeResult(
        io,
        options.out,
        options.format === 'json' ? solutionJson(solution) : solutionCsv(solution),
      )
      const { warnings, failure } = solution
      for (const warning of warnings)
        if (warning !== failure?.message) io.stderr.write(`warning: ${warning}\n`)
      if (failure) throw new RunFailure(failure.message)
    })
}
