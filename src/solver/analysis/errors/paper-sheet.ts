import { listed } from '../../format'
import { tableCsv } from '../../io/csv'
import { Footnotes, type Sheet, type SheetCell } from '../../io/sheet'
import { type ComparedCell, type Comparison, countVerdicts, layoutOf, type Verdict, VERDICTS } from './paper'

const TONES: Record<Verdict, SheetCell['tone']> = {
  reproduces: 'good',
  'round-off': 'good',
  'other setting': 'doubt',
  differs: 'doubt',
}

const TALLIES = {
  reproduces: 'to the printed digits',
  'round-off': 'to round-off',
  'other setting': 'with another setting',
}

/** In the notation of the printed figure, with its digits and at least five. */
function likePrinted(value: number, printed: string): string {
  const { decimals, exponent } = layoutOf(printed)
  const size = Math.floor(Math.log10(Math.abs(value) || 1))
  if (exponent !== undefined || size < -6) return value.toExponential(Math.max(4, decimals))
  return value.toFixed(Math.max(decimals, 4 - size))
}

function tally(comparison: Comparison): string {
  const counts = countVerdicts([comparison])
  const total = VERDICTS.reduce((sum, verdict) => sum + counts[verdict], 0)
  const parts = VERDICTS.filter((verdict) => verdict !== 'differs')
    .filter((verdict) => counts[verdict] > 0)
    .map((verdict) => `${counts[verdict]} ${TALLIES[verdict]}`)
  const obtained = parts.length ? `Obtained: ${listed(parts)}.` : ''
  const missed = counts.differs ? `Not obtained: ${counts.differs}.` : ''
  return [`${total} printed figures were compared.`, obtained, missed].filter(Boolean).join(' ')
}

/** Each row of the paper becomes three: its figures, the computed ones, and the verdicts. */
export function comparisonSheet(comparison: Comparison): Sheet {
  const { paper, number, caption, rowHeads, columns, rows } = comparison
  const footnotes = new Footnotes()
  const lines: Record<string, (cell: ComparedCell) => SheetCell> = {
    printed: ({ printed }) => ({ text: printed, isNumber: true }),
    computed: ({ printed, computed }) => ({
      text: computed === undefined ? '' : likePrinted(computed, printed),
      isNumber: true,
    }),
    verdict: ({ verdict, note, problem }) => ({
      text: verdict ?? (problem ? 'failed' : 'quoted'),
      tone: verdict ? TONES[verdict] : problem ? 'bad' : 'quiet',
      mark: footnotes.mark(problem ?? note),
    }),
  }
  const sections = rows.map(({ heads, cells }) => ({
    rows: Object.entries(lines).map(([label, write], line): SheetCell[] => [
      ...heads.map((head) => ({ text: line === 0 ? head : '' })),
      { text: label, tone: 'quiet' },
      ...cells.map((cell) => (cell ? write(cell) : { text: '' })),
    ]),
  }))
  return {
    title: `${paper}, Table ${number}. ${caption}`,
    columns: [...rowHeads, 'figure', ...columns].map((head) => ({ head })),
    sections,
    notes: [{ text: tally(comparison) }, ...footnotes.with([])],
  }
}

/** A line for each printed figure. */
export function comparisonCsv({ rowHeads, columns, rows }: Comparison): string {
  const asNumber = (text: string): string | number =>
    Number.isFinite(Number(text)) && text ? Number(text) : text
  const lines = rows.flatMap(({ heads, cells }) =>
    cells.flatMap((cell, k) => {
      if (!cell) return []
      const { printed, computed = '', verdict = '', problem, note = '' } = cell
      return [[...heads.map(asNumber), columns[k], asNumber(printed), computed, verdict, problem ?? note]]
    }),
  )
  return tableCsv([...rowHeads, 'column', 'printed', 'computed', 'verdict', 'note'], lines)
}
