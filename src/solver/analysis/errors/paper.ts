import { outline, setSpan } from '../../model/edit'
import type { Progress, RunSettings } from '../../settings'
import { gapsBetween, type Norm } from './norms'
import { type Outcome, type Runner, tracked } from './trial'

/** How to compute a figure. A table, its row, its column and its cell each add to the one before. */
export interface Recipe {
  settings?: RunSettings
  /** The end of the span, in place of the model's. */
  until?: number
  /** The lines of a model, in place of the example's. */
  model?: string[]
  /** An error; the first unknown's `value` at the end; or the largest `gap` to the run with `baseline` added. */
  measure?: Norm | 'value' | 'gap'
  baseline?: RunSettings
}

export interface PrintedCell extends Recipe {
  /** As text, which keeps the last digit's place. */
  printed: string
  /** A key of the table's `notes`. */
  note?: string
}

/** A table as a paper prints it. */
export interface PrintedTable extends Recipe {
  number: string
  paper: string
  caption: string
  /** How far a figure may be off beyond half a unit of its last digit. */
  slack?: number
  rowHeads: string[]
  /** A `printedOnly` column, such as another paper's results, is shown and not computed. */
  columns: (Recipe & { head: string; printedOnly?: boolean; note?: string })[]
  /** A cell that the paper leaves empty is null. */
  rows: (Recipe & { heads: string[]; cells: (string | PrintedCell | null)[] })[]
  /** A `reading` is another recipe, which is tried where the figure differs. */
  notes?: Record<string, { text: string; reading?: Recipe }>
}

export const VERDICTS = ['reproduces', 'round-off', 'other setting', 'differs'] as const
export type Verdict = (typeof VERDICTS)[number]

export interface ComparedCell {
  printed: string
  computed?: number
  verdict?: Verdict
  /** What the note's reading gives. */
  otherwise?: number
  note?: string
  /** Why nothing was computed. */
  problem?: string
  settings?: RunSettings
  measure?: Recipe['measure']
}

export interface Comparison extends Pick<PrintedTable, 'number' | 'paper' | 'caption' | 'rowHeads'> {
  columns: string[]
  rows: { heads: string[]; cells: (ComparedCell | null)[] }[]
}

const DEFAULT_SLACK = 5e-15
/** Below `size`, the last digits of an error depend on the order of the additions. */
const ROUND_OFF = { size: 1e-11, gap: 2e-14 }

/** The decimals of a printed number, and its power of ten if it has one. */
export function layoutOf(printed: string): { decimals: number; exponent?: number } {
  const [mantissa, exponent] = printed.toLowerCase().split('e')
  return { decimals: mantissa.split('.')[1]?.length ?? 0, ...(exponent && { exponent: Number(exponent) }) }
}

export function verdictOn(printed: string, computed: number, slack = DEFAULT_SLACK): Verdict {
  const gap = Math.abs(Number(printed) - computed)
  if (Math.abs(Number(printed)) < ROUND_OFF.size && gap <= ROUND_OFF.gap) return 'round-off'
  const { decimals, exponent = 0 } = layoutOf(printed)
  return gap <= 0.5 * 10 ** (exponent - decimals) + slack ? 'reproduces' : 'differs'
}

function mergedSettings(base: RunSettings = {}, added: RunSettings = {}): RunSettings {
  const [options, set] = [
    { ...base.options, ...added.options },
    { ...base.set, ...added.set },
  ]
  return { ...base, ...added, options, set }
}

function merged(...recipes: Recipe[]): Recipe {
  return recipes.reduce((base, added) => ({
    ...base,
    ...added,
    settings: mergedSettings(base.settings, added.settings),
  }))
}

/** The figure, or why there is none. */
async function compute(
  example: string,
  { settings = {}, until, model, measure = 'max', baseline }: Recipe,
  run: ReturnType<typeof tracked>,
  weight: number,
): Promise<number | string> {
  const whole = model?.join('\n') ?? example
  const text =
    until === undefined ? whole : setSpan(whole, outline(whole).span?.startText ?? '0', String(until))
  const wantsSamples = measure === 'value' || measure === 'gap'
  const own = await run({ text, settings, wantsSamples }, weight)
  const why = ({ problem }: Outcome): string => problem?.message ?? 'The model has no exact solution.'
  if (!wantsSamples) return own.gaps?.[measure] ?? why(own)
  if (!own.samples) return why(own)
  if (measure === 'value') return own.samples.values[0][own.samples.t.length - 1]
  const other = await run({ text, settings: mergedSettings(settings, baseline), wantsSamples }, 0)
  return other.samples ? gapsBetween(own.samples, other.samples).max : why(other)
}

/** Computes every figure of a printed table on the model `text`, and judges each against the print. */
export async function compareTable(
  text: string,
  table: PrintedTable,
  runner: Runner,
  progress?: Progress,
): Promise<Comparison> {
  const { number, paper, caption, rowHeads, columns, slack } = table
  const run = tracked(runner, table.rows.length * columns.filter((one) => !one.printedOnly).length, progress)

  async function compare(row: Recipe, index: number, entry: string | PrintedCell): Promise<ComparedCell> {
    const cell = typeof entry === 'string' ? { printed: entry } : entry
    const { printed } = cell
    const column = columns[index]
    const note = table.notes?.[cell.note ?? column.note ?? '']
    if (column.printedOnly) return { printed, note: note?.text }
    const recipe = merged(table, row, column, cell)
    const computed = await compute(text, recipe, run, 1)
    if (typeof computed === 'string') return { printed, problem: computed }

    const { settings, measure = 'max' } = recipe
    const verdict = verdictOn(printed, computed, slack)
    const found: ComparedCell = { printed, computed, verdict, settings, measure }
    if (!note?.reading) return { ...found, note: note?.text }
    if (verdict !== 'differs') return found
    const otherwise = await compute(text, merged(recipe, note.reading), run, 0)
    if (typeof otherwise === 'string' || verdictOn(printed, otherwise, slack) === 'differs') return found
    return { ...found, verdict: 'other setting', otherwise, note: note.text }
  }

  const rows = table.rows.map(async (row) => ({
    heads: row.heads,
    cells: await Promise.all(
      row.cells.map(async (cell, k) => (cell === null ? null : compare(row, k, cell))),
    ),
  }))
  return {
    number,
    paper,
    caption,
    rowHeads,
    columns: columns.map(({ head }) => head),
    rows: await Promise.all(rows),
  }
}

export function countVerdicts(comparisons: readonly Comparison[]): Record<Verdict, number> {
  const counts = { reproduces: 0, 'round-off': 0, 'other setting': 0, differs: 0 }
  for (const cell of comparisons.flatMap(({ rows }) => rows.flatMap(({ cells }) => cells)))
    if (cell?.verdict) counts[cell.verdict]++
  return counts
}
