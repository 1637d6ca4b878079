import { PassThrough } from 'node:stream'
import { type Command, InvalidArgumentError } from 'commander'
import { sweepOn } from '../../main/pool/sweep'
import type { RunRequest } from '../../shared/api'
import { checkSweep } from '../../solver/analysis/sweep/check'
import { shardOf, spaced } from '../../solver/analysis/sweep/grid'
import {
  DEFAULT_TIME_LIMIT,
  DEFAULT_TRANSIENT,
  type Sweep,
  type SweepAxis,
  type SweepPoint,
} from '../../solver/analysis/sweep/results'
import { sweepTable } from '../../solver/analysis/sweep/table'
import { InputError } from '../../solver/errors'
import { csvLine } from '../../solver/io/csv'
import type { Model } from '../../solver/model/model'
import { planFor } from '../../solver/plan'
import { assignment, number, numberList, positiveNumber, wholeNumber } from '../arguments'
import { type Io, RunFailure, writeResult } from '../io'
import { withModel } from '../model-source'
import { type RunOptions, runSettings, withOutputOptions, withRunOptions } from '../options'
import { poolOnDemand } from '../pool'

const MOST_JOBS = 1024

type SweepOptions = RunOptions & Sweep & { shard?: [number, number]; jobs?: number }
type Request = RunRequest & { sweep: Sweep }

interface Layout {
  opening: string
  entry(point: SweepPoint, isFirst: boolean): string
  closing: string
}

function valuesIn(text: string): number[] {
  const parts = text.split(':')
  if (parts.length === 1) return numberList(text)
  if (parts.length !== (parts.at(-1) === 'log' ? 4 : 3))
    throw new InvalidArgumentError('Write a range as FROM:TO:COUNT or FROM:TO:COUNT:log.')
  return spaced(number(parts[0]), number(parts[1]), number(parts[2]), parts.length === 4)
}

function axes(text: string, earlier: SweepAxis[] = []): SweepAxis[] {
  const [[name, values]] = Object.entries(assignment(valuesIn)(text))
  return [...earlier, { name, values }]
}

function shard(text: string): [number, number] {
  const [own, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number)
  if (own >= 1 && own <= count && Number.isSafeInteger(count)) return [own, count]
  throw new InvalidArgumentError('Write it as i/n, with i from 1 to n.')
}

function csvLayout(model: Model, { settings, sweep }: Request): Layout {
  const { heads, row } = sweepTable(model, sweep, planFor(model, settings))
  return { opening: csvLine(heads), entry: (point) => csvLine(row(point)), closing: '' }
}

function jsonLayout({ unknowns }: Model, { sweep }: Request): Layout {
  const named = (values?: number[]): Record<string, number> | undefined =>
    values && Object.fromEntries(unknowns.map(({ name }, i) => [name, values[i]]))
  return {
    opening: `{"vary":${JSON.stringify(sweep.vary)},"points":[`,
    entry({ index, at, final, min, max, estimate, ...rest }, isFirst) {
      const parameters = Object.fromEntries(sweep.vary.map(({ name }, axis) => [name, at[axis]]))
      const measures = { final: named(final), min: named(min), max: named(max), error: { estimate } }
      return (isFirst ? '' : ',') + JSON.stringify({ index, parameters, ...measures, ...rest })
    },
    closing: ']}\n',
  }
}

/** Prints each point as soon as those before it are done, and returns the ones with something to remark. */
async function print(model: Model, request: Request, options: SweepOptions, io: Io): Promise<SweepPoint[]> {
  const layout = (options.format === 'json' ? jsonLayout : csvLayout)(model, request)
  const indices = shardOf(request.sweep, ...(options.shard ?? []))
  const chunks = new PassThrough({ encoding: 'utf8' })
  // The writer hears of an error by reading, unless it has failed first.
  chunks.on('error', () => undefined)
  const early = new Map<number, SweepPoint>()
  const remarkable: SweepPoint[] = []
  let printed = 0
  function onPoints(points: SweepPoint[]): void {
    for (const point of points) early.set(point.index, point)
    let chunk = ''
    for (let next = early.get(indices[printed]); next; next = early.get(indices[++printed])) {
      early.delete(next.index)
      chunk += layout.entry(next, printed === 0)
      if (next.failure || next.warnings.length > 0) remarkable.push(next)
    }
    chunks.write(chunk)
  }

  const pool = poolOnDemand(options.jobs)
  chunks.write(layout.opening)
  sweepOn(pool, request, { indices, onPoints }).then(
    () => chunks.end(layout.closing),
    (error: Error) => chunks.destroy(error),
  )
  await writeResult(io, options.out, chunks).finally(pool.close)
  return remarkable
}

/** A sweep with no point that worked is a failure, or bad input if none even started. A shard cannot tell. */
function remark(points: SweepPoint[], { vary, shard }: SweepOptions, { stderr }: Io): void {
  const total = shardOf({ vary }, ...(shard ?? [])).length
  const where = ({ at }: SweepPoint): string => vary.map(({ name }, k) => `${name} = ${at[k]}`).join(', ')
  const failed = points.filter(({ failure }) => failure)
  const warned = points.filter(({ failure }) => !failure)
  if (warned.length > 0) {
    stderr.write(
      `warning: ${warned.length} of ${total} points came with a warning. At ${where(warned[0])}: ${warned[0].warnings[0]}\n`,
    )
  }
  if (failed.length === 0) return
  const message = `${failed.length} of ${total} points failed. At ${where(failed[0])}: ${failed[0].failure?.message}`
  if (shard || failed.length < total) return void stderr.write(`warning: ${message}\n`)
  const isRefused = failed.every(({ failure }) => failure?.cause === 'refused')
  throw isRefused ? new InputError(message) : new RunFailure(message)
}

export function addSweep(program: Command, io: Io): void {
  const command = program.command('sweep').description('solve over one or two parameters; print a row each')
  withOutputOptions(withRunOptions(command), ['csv', 'json'])
    .requiredOption(
      '--vary <name=values>',
      'a parameter or "order", as a=0:1:50, a=0.01:10:50:log or a=1,2,5; once or twice',
      axes,
    )
    .option('--transient <share>', 'the share of the span that measures leave out', number, DEFAULT_TRANSIENT)
    .option('--maxima <series>', 'add the local maxima of a series, for a bifurcation diagram')
    .option('--stability', 'add the stability of the equilibrium that is nearest to the solution')
    .option('--lyapunov', 'add the largest Lyapunov exponent')
    .option('--time-limit <seconds>', 'stop a point that takes longer', positiveNumber, DEFAULT_TIME_LIMIT)
    .option('--shard <i/n>', 'run the i-th of n shares of the points', shard)
    .option('--jobs <n>', 'the number of workers (default: one a core)', wholeNumber(1, MOST_JOBS))
    .action(async (source: string, options: SweepOptions) => {
      const { vary, transient, maxima, stability, lyapunov, timeLimit } = options
      const sweep = { vary, transient, maxima, stability, lyapunov, timeLimit }
      if (options.at ?? options.atX ?? options.atY)
        io.stderr.write('warning: A sweep measures whole runs, so --at, --at-x and --at-y have no effect.\n')
      const remarkable = await withModel(source, io, (model, text, data) => {
        const settings = { ...runSettings(options), data }
        checkSweep(model, settings, sweep)
        return print(model, { text, settings, sweep }, options, io)
      })
      remark(remarkable, options, io)
    })
}
