import { type Command, InvalidArgumentError, Option } from 'commander'
import { InputError } from '../../solver/errors'
import { solutionCsv } from '../../solver/io/csv'
import { withFlags } from '../../solver/io/data/messages'
import { DATE_ORDERS, DECIMAL_MARKS, type ReadOptions, TIME_UNITS } from '../../solver/io/data/options'
import type { DataSeries } from '../../solver/settings'
import { readDataFile, readDataStream } from '../data-file'
import { jsonChunks } from '../formats'
import { describeError, type Io, writeResult } from '../io'
import { type OutputOptions, withOutputOptions } from '../options'

function condition(text: string, earlier: ReadOptions['where'] = []): ReadOptions['where'] {
  const equals = text.indexOf('=')
  if (equals < 1) throw new InvalidArgumentError('Write it as COLUMN=TEXT.')
  return [...earlier, { column: text.slice(0, equals).trim(), text: text.slice(equals + 1) }]
}

async function seriesIn(path: string, io: Io, options: ReadOptions): Promise<DataSeries> {
  const bytes = await (path === '-' ? readDataStream(io.stdin) : readDataFile(path)).catch(
    (error: unknown) => {
      throw new InputError(`cannot read ${path === '-' ? 'standard input' : path}: ${describeError(error)}`)
    },
  )
  // The parsers load only here, so that other commands start no slower.
  const { readSeries } = await import('../../solver/io/data')
  try {
    const series = readSeries(bytes, options)
    return { ...series, warnings: series.warnings.map(withFlags) }
  } catch (error) {
    throw error instanceof InputError ? new InputError(withFlags(error.message)) : error
  }
}

export function addData(program: Command, io: Io): void {
  const command = program
    .command('data')
    .description('show how a data file is read')
    .argument('<file>', 'a text table or an .xlsx workbook, or - for standard input')
    .option('--time <column>', 'the column of times (default: the first)')
    .option('--value <column>', 'the column of values (default: the second)')
    .option('--where <column=text>', 'keep only these rows; repeatable', condition)
    .option('--origin <date>', 'the date at t = 0 (default: the first)')
    .addOption(new Option('--unit <unit>', 'what dates count in (default: days)').choices(TIME_UNITS))
    .addOption(new Option('--dates <order>', 'the order of day, month and year').choices(DATE_ORDERS))
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(DECIMAL_MARKS))
    .option('--encoding <name>', 'the encoding of a text file, such as windows-1251')
    .option('--sheet <name>', 'the sheet of a workbook')
  withOutputOptions(command, ['csv', 'json']).action(
    async (path: string, { format, out, ...options }: OutputOptions & ReadOptions) => {
      const { origin, warnings, ...series } = await seriesIn(path, io, options)
      const [t, values] = [Float64Array.from(series.t), Float64Array.from(series.values)]
      await writeResult(
        io,
        out,
        format === 'json'
          ? jsonChunks({ t, values, origin, warnings })
          : solutionCsv({ t, series: [{ name: 'value', kind: 'unknown', values }] }),
      )
      for (const warning of warnings) io.stderr.write(`warning: ${warning}\n`)
    },
  )
}
