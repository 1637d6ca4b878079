import type { Command } from 'commander'
import { solutionCsv } from '../../solver/io/csv'
import type { Solution } from '../../solver/solution'
import { solve } from '../../solver/solve'
import { wholeNumber } from '../arguments'
import { jsonChunks } from '../formats'
import { type Io, RunFailure, writeResult } from '../io'
import { withModel } from '../model-source'
import { type RunOptions, runSettings, withOutputOptions, withRunOptions } from '../options'

const DEFAULT_POINTS = 200

function solutionJson({ series, ...rest }: Solution): Iterable<string> {
  const { method, variant, t, ...measures } = rest
  const values = Object.fromEntries(series.map(({ name, values }) => [name, values]))
  return jsonChunks({ method, variant, t, values, ...measures })
}

export function addSolve(program: Command, io: Io): void {
  const command = withRunOptions(program.command('solve').description('solve a model; print CSV or JSON'))
  withOutputOptions(command, ['csv', 'json'])
    .option(
      '--points <n>',
      'without --at, auto reports at least this many times',
      wholeNumber(2),
      DEFAULT_POINTS,
    )
    .action(async (source: string, options: RunOptions) => {
      const settings = runSettings(options)
      if (!settings.at) settings.points = options.points
      const solution = await withModel(source, io, (model) => solve(model, settings))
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
