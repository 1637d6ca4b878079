import { listed, shortNumber } from '../../format'
import { tableCsv } from '../../io/csv'
import { Footnotes, type Sheet, type SheetCell } from '../../io/sheet'
import { type Norm, NORM_NAMES, NORMS } from './norms'
import { type Size, SIZES } from './resolutions'
import type { ErrorRow, ErrorSeries, ErrorTable } from './table'

const LIMITS = {
  rounding: 'This error is at the level of rounding, so no order is taken from it.',
  reference:
    'The reference limits this figure: it is under ten times the reference’s own estimated error. No order is taken from it.',
}

export const seriesLabel = ({ scheme, equation }: ErrorSeries): string =>
  [scheme, equation].filter(Boolean).join(', ')

const sizesIn = ({ series }: ErrorTable): Size[] => SIZES.filter((name) => name in series[0].rows[0])

function duration(seconds?: number): string {
  if (seconds === undefined) return ''
  return seconds < 1 ? `${(1000 * seconds).toFixed(seconds < 0.01 ? 1 : 0)} ms` : `${seconds.toFixed(1)} s`
}

function errorCells(row: ErrorRow, norm: Norm, footnotes: Footnotes): SheetCell[] {
  const { error, order, problem, limitedBy } = row
  if (!error)
    return [{ text: problem?.kind ?? '', tone: 'bad', mark: footnotes.mark(problem?.message) }, { text: '' }]
  return [
    {
      text: error[norm].toExponential(3),
      isNumber: true,
      mark: footnotes.mark(limitedBy && LIMITS[limitedBy]),
    },
    { text: order[norm]?.toFixed(2) ?? '', isNumber: true, tone: 'quiet' },
  ]
}

function truthOf({ series }: ErrorTable): string {
  const estimates = series.flatMap(({ referenceError }) => referenceError ?? [])
  const own = estimates.length ? `, whose own error is about ${shortNumber(Math.max(...estimates), 1)}` : ''
  const truths = series.map(({ against }) => (against === 'exact' ? 'the exact solution' : `auto${own}`))
  return [...new Set(truths)].join(' or ')
}

/** Each warning once, with the series that it concerns unless it concerns all. */
export function tableRemarks({ series, notes }: ErrorTable): string[] {
  const warnings = [...new Set(series.flatMap(({ warnings }) => warnings))].map((warning) => {
    const labels = series.filter(({ warnings }) => warnings.includes(warning)).map(seriesLabel)
    return labels.length === series.length ? warning : `${listed(labels, 3)}: ${warning}`
  })
  return [...notes, ...warnings]
}

/** With a norm, the schemes stand side by side; without, each has a section with every norm and the time. */
export function errorSheet(table: ErrorTable, norm?: Norm): Sheet {
  const footnotes = new Footnotes()
  const refined = sizesIn(table)
  const sizes = (row: ErrorRow): SheetCell[] =>
    refined.map((name) => ({ text: String(row[name]), isNumber: true }))
  const leading = refined.map((head) => ({ head }))
  const subject = norm ? NORM_NAMES[norm].replace(/^./, (first) => first.toUpperCase()) : 'Errors'
  const basis = refined.length > 1 ? ` Orders are in the number of ${table.refined}.` : ''
  const title = `${table.title ? `${table.title}. ` : ''}${subject} against ${truthOf(table)}.${basis}`

  if (!norm) {
    const sections = table.series.map((series) => ({
      heading: seriesLabel(series),
      rows: series.rows.map((row) => [
        ...sizes(row),
        ...NORMS.flatMap((one, k) =>
          k > 0 && !row.error ? [{ text: '' }, { text: '' }] : errorCells(row, one, footnotes),
        ),
        { text: duration(row.seconds), tone: 'quiet' as const },
      ]),
    }))
    const heads = [...NORMS.flatMap((one) => [NORM_NAMES[one], 'order']), 'time']
    const columns = [...leading, ...heads.map((head) => ({ head }))]
    return { title, columns, sections, notes: footnotes.with(tableRemarks(table)) }
  }

  const byEquation = [...new Set(table.series.map(({ equation }) => equation))].map((heading) => ({
    heading,
    members: table.series.filter(({ equation }) => equation === heading),
  }))
  const sections = byEquation.map(({ heading, members }) => ({
    heading,
    rows: members[0].rows.map((row, k) => [
      ...sizes(row),
      ...members.flatMap(({ rows }) => errorCells(rows[k], norm, footnotes)),
    ]),
  }))
  const pairs = byEquation[0].members.flatMap(({ scheme }) =>
    ['error', 'order'].map((head) => ({ head, group: scheme })),
  )
  return { title, columns: [...leading, ...pairs], sections, notes: footnotes.with(tableRemarks(table)) }
}

/** A line for each run, at full precision. */
export function errorCsv(table: ErrorTable): string {
  const refined = sizesIn(table)
  const namesIn = (key: 'options' | 'set'): string[] => [
    ...new Set(table.series.flatMap(({ settings }) => Object.keys(settings[key] ?? {}))),
  ]
  const [options, parameters] = [namesIn('options'), namesIn('set')]
  const hasOrders = table.series.some(({ settings }) => settings.order !== undefined)
  const heads = [
    ...['method', 'variant', ...options.map((name) => `option_${name}`)],
    ...[...(hasOrders ? ['order'] : []), ...parameters.map((name) => `set_${name}`), ...refined],
    ...NORMS.flatMap((norm) => [norm, `${norm}_order`]),
    ...['seconds', 'against', 'limited_by', 'problem'],
  ]
  const lines = table.series.flatMap(({ settings, against, rows }) =>
    rows.map((row) =>
      [
        ...[settings.method, settings.variant, ...options.map((name) => settings.options?.[name])],
        ...[...(hasOrders ? [settings.order] : []), ...parameters.map((name) => settings.set?.[name])],
        ...refined.map((name) => row[name]),
        ...NORMS.flatMap((norm) => [row.error?.[norm], row.order[norm]]),
        ...[row.seconds, against, row.limitedBy, row.problem?.message],
      ].map((cell) => cell ?? ''),
    ),
  )
  return tableCsv(heads, lines)
}
