import { type Command, Option } from 'commander'
import { fittingOn } from '../../main/pool/fit'
import { FitFailure, fitModel, type FitRunner } from '../../solver/analysis/fit/fit'
import { forecast } from '../../solver/analysis/fit/forecast'
import { rankOperators } from '../../solver/analysis/fit/operators'
import {
  DEFAULT_STARTS,
  type Fit,
  type FitOptions,
  type Forecast,
  type OperatorRanking,
} from '../../solver/analysis/fit/results'
import type { FitRequest } from '../../solver/analysis/fit/study'
import { shortNumber } from '../../solver/format'
import { MAX_FIT_STARTS } from '../../solver/limits'
import { positiveNumber, wholeNumber } from '../arguments'
import { jsonChunks, textTable } from '../formats'
import { type Io, RunFailure, writeResult } from '../io'
import { withModel } from '../model-source'
import { type RunOptions, runSettings, withOutputOptions, withRunOptions } from '../options'
import { poolOnDemand } from '../pool'

type Options = RunOptions & FitOptions & { compareOperators?: boolean; holdout?: number }

/** The JSON always has a fit's keys at its top: that of the best operator, or that behind the forecast. */
interface Report {
  json: Fit & Partial<OperatorRanking> & { forecast?: Omit<Forecast, 'fit'> }
  text: string
}

const cell = (value: number | null, digits = 6): string => (value === null ? '-' : shortNumber(value, digits))

function fitText({ parameters, correlations, sse, rmse, points, aic, aicc, starts }: Fit): string {
  const names = Object.keys(parameters)
  const estimates = Object.entries(parameters).map(([name, { value, stderr, atBound }]) => [
    name,
    cell(value, 9),
    atBound ? `on its ${atBound} bound` : cell(stderr),
  ])
  const matrix = correlations.map((row, i) => [names[i], ...row.map((value) => value?.toFixed(4) ?? '-')])
  const measures = [
    ['data points', String(points)],
    ['SSE', cell(sse, 9)],
    ['RMSE', cell(rmse)],
    ['AIC', cell(aic)],
    ['AICc', cell(aicc)],
    ...(names.length > 0 ? [['starts that agree', `${starts.agreed} of ${starts.count}`]] : []),
  ]
  return [
    ...(names.length > 0 ? [[['parameter', 'value', 'standard error'], ...estimates]] : []),
    ...(names.length > 1 ? [[['correlation', ...names], ...matrix]] : []),
    measures,
  ]
    .map(textTable)
    .join('\n')
}

function rankingReport({ operators, warnings }: OperatorRanking): Report {
  const ranked = operators.filter((entry) => entry.fit !== undefined)
  const rows = ranked.map(({ operator, fit, deltaAic }) => [
    operator,
    cell(fit.aic),
    deltaAic.toFixed(2),
    cell(fit.sse),
    Object.entries(fit.parameters)
      .map(([name, { value }]) => `${name} = ${cell(value)}`)
      .join(', '),
  ])
  const refusals = operators.flatMap((entry) =>
    entry.fit ? [] : [`${entry.operator} cannot run: ${entry.reason}\n`],
  )
  const own = ranked.flatMap(({ operator, fit }) => fit.warnings.map((warning) => `${operator}: ${warning}`))
  const [best] = ranked
  return {
    json: { ...best.fit, operators, warnings: [...warnings, ...own] },
    text: [
      textTable([['operator', 'AIC', 'difference', 'SSE', 'parameters'], ...rows]),
      ...refusals,
      `The fit under ${best.operator}:\n`,
      fitText(best.fit),
    ].join('\n'),
  }
}

function forecastReport({ fit, ...rest }: Forecast): Report {
  const { cut, series, warnings } = rest
  const scored = series.length > 1 ? [...series, { ...rest, label: 'all' }] : series
  const rows = scored.map(({ label, model, naive, skill }) => [
    label,
    ...[model.mae, model.rmse, naive.mae, naive.rmse].map((value) => cell(value)),
    cell(skill, 3),
  ])
  return {
    json: { ...fit, forecast: rest, warnings: [...fit.warnings, ...warnings] },
    text: [
      `On the data up to t = ${cell(cut)}:\n`,
      fitText(fit),
      'On the held-out data, beside the naive forecast, which repeats the last value:\n',
      textTable([['observed', 'MAE', 'RMSE', 'naive MAE', 'naive RMSE', 'skill'], ...rows]),
    ].join('\n'),
  }
}

async function reportOn(
  request: FitRequest & FitOptions,
  options: Options,
  runner: FitRunner,
): Promise<Report> {
  const { compareOperators, holdout } = options
  if (compareOperators) return rankingReport(await rankOperators(request, runner))
  if (holdout !== undefined) return forecastReport(await forecast({ ...request, holdout }, runner))
  const fit = await fitModel(request, runner)
  return { json: fit, text: fitText(fit) }
}

export function addFit(program: Command, io: Io): void {
  const command = program.command('fit').description("fit the model's fit parameters to its observe lines")
  const compare = new Option('--compare-operators', 'fit under each operator, and rank them by AIC')
  withOutputOptions(withRunOptions(command), ['text', 'json'])
    .option(
      '--starts <n>',
      `the number of searches (default: ${DEFAULT_STARTS})`,
      wholeNumber(1, MAX_FIT_STARTS),
    )
    .addOption(compare.conflicts(['holdout', 'operator']))
    .option('--holdout <n>', 'forecast the last n data times, or a share of them such as 0.2', positiveNumber)
    .action(async (source: string, options: Options) => {
      const pool = poolOnDemand()
      try {
        const { json, text } = await withModel(source, io, (_, modelText, data) => {
          const request = {
            text: modelText,
            settings: { ...runSettings(options), data },
            starts: options.starts,
          }
          return fittingOn(pool, (runner) => reportOn(request, options, runner))
        })
        await writeResult(io, options.out, options.format === 'json' ? jsonChunks(json) : [text])
        for (const warning of json.warnings) io.stderr.write(`warning: ${warning}\n`)
      } catch (error) {
        throw error instanceof FitFailure ? new RunFailure(error.message) : error
      } finally {
        pool.close()
      }
    })
}
