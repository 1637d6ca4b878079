import { type Command, Option } from 'commander'
import { lyapunov } from '../../solver/analysis/chaos/lyapunov'
import { poincare } from '../../solver/analysis/chaos/poincare'
import type { Lyapunov, LyapunovOptions, Poincare, Section } from '../../solver/analysis/chaos/results'
import { DEFAULT_TRANSIENT } from '../../solver/analysis/chaos/setting'
import { InputError } from '../../solver/errors'
import { shortNumber } from '../../solver/format'
import { tableCsv } from '../../solver/io/csv'
import { number, positiveNumber, wholeNumber } from '../arguments'
import { jsonChunks, textTable } from '../formats'
import { type Io, RunFailure, writeResult } from '../io'
import { withModel } from '../model-source'
import { type RunOptions, runSettings, withOutputOptions, withRunOptions } from '../options'

type SectionOptions = {
  transient?: number
  plane?: string
  level?: number
  direction?: 'up' | 'down' | 'both'
  period?: number
}

const withTransient = (command: Command): Command =>
  command.option(
    '--transient <share>',
    `the share of the span that is left out at its start (default: ${DEFAULT_TRANSIENT})`,
    number,
  )

function finish({ stderr }: Io, { warnings, failure }: Lyapunov | Poincare): void {
  for (const warning of warnings)
    if (!failure || !warning.endsWith(failure.message)) stderr.write(`warning: ${warning}\n`)
  if (failure) throw new RunFailure(failure.message)
}

function exponentsText({ exponents, uncertainties, verdict }: Lyapunov): string {
  const rows = exponents.map((exponent, k) => [shortNumber(exponent, 5), shortNumber(uncertainties[k], 2)])
  return `${textTable([['EXPONENT', 'STANDARD ERROR'], ...rows])}\n${verdict}\n`
}

const columnsCsv = (heads: string[], t: Float64Array, columns: Float64Array[]): string =>
  tableCsv(
    ['t', ...heads],
    Array.from(t, (time, k) => [time, ...columns.map((column) => column[k])]),
  )

export function addLyapunov(program: Command, io: Io): void {
  const command = withRunOptions(
    program.command('lyapunov').description('compute Lyapunov exponents; as CSV, their convergence'),
  )
  withOutputOptions(withTransient(command), ['text', 'csv', 'json'])
    .option('--count <n>', 'how many of the largest exponents (default: all, up to 8)', wholeNumber(1))
    .action(async (source: string, options: RunOptions & LyapunovOptions) => {
      const result = await withModel(source, io, (model, _, data) =>
        lyapunov(model, { ...runSettings(options), data }, options),
      )
      const { t, estimates } = result.convergence
      const table = (): string =>
        options.format === 'csv'
          ? columnsCsv(
              estimates.map((_, k) => `exponent_${k + 1}`),
              t,
              estimates,
            )
          : exponentsText(result)
      await writeResult(io, options.out, options.format === 'json' ? jsonChunks(result) : [table()])
      finish(io, result)
    })
}

function sectionOf({ plane, level, direction, period }: SectionOptions): Section | undefined {
  if (period !== undefined) return { period }
  if (plane !== undefined) return { name: plane, level, direction }
  if (level !== undefined || direction)
    throw new InputError('--level and --direction need --plane, the name of the unknown that crosses')
  return undefined
}

export function addPoincare(program: Command, io: Io): void {
  const command = withRunOptions(
    program
      .command('poincare')
      .description('list where the solution crosses a plane, or stands at each period'),
  )
  withOutputOptions(withTransient(command), ['csv', 'json'])
    .option('--plane <name>', 'the unknown or let that crosses a level (default: the last unknown)')
    .option('--level <value>', 'that level (default: its mean)', number)
    .addOption(
      new Option('--direction <way>', 'of the crossing (default: up)').choices(['up', 'down', 'both']),
    )
    .addOption(
      new Option('--period <time>', 'sample at its multiples instead')
        .argParser(positiveNumber)
        .conflicts(['plane', 'level', 'direction']),
    )
    .action(async (source: string, options: RunOptions & SectionOptions) => {
      const chosen = { section: sectionOf(options), transient: options.transient }
      const result = await withModel(source, io, (model, _, data) =>
        poincare(model, { ...runSettings(options), data }, chosen),
      )
      const { series, ...rest } = result
      const values = Object.fromEntries(series.map(({ name, values }) => [name, values]))
      const chunks =
        options.format === 'json'
          ? jsonChunks({ ...rest, values })
          : [columnsCsv(Object.keys(values), result.t, Object.values(values))]
      await writeResult(io, options.out, chunks)
      finish(io, result)
    })
}
