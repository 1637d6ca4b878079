import { type Command, InvalidArgumentError, Option } from 'commander'
import { trialsOn } from '../../main/pool/trials'
import { printedTable } from '../../shared/printed-tables'
import { type Norm, NORMS } from '../../solver/analysis/errors/norms'
import { compareTable } from '../../solver/analysis/errors/paper'
import { comparisonCsv, comparisonSheet } from '../../solver/analysis/errors/paper-sheet'
import { REFINEMENTS, type Study } from '../../solver/analysis/errors/study'
import { buildErrorTable, type ErrorTable } from '../../solver/analysis/errors/table'
import { errorCsv, errorSheet, tableRemarks } from '../../solver/analysis/errors/table-sheet'
import type { Runner } from '../../solver/analysis/errors/trial'
import { InputError } from '../../solver/errors'
import type { Sheet } from '../../solver/io/sheet'
import { sheetLatex } from '../../solver/io/sheet-latex'
import { sheetMarkdown, sheetText } from '../../solver/io/sheet-text'
import { type Model, OPERATORS } from '../../solver/model/model'
import { planFor } from '../../solver/plan'
import { type Variant, VARIANTS } from '../../solver/settings'
import { assignment, number, numberOrWord, positiveNumber, wholeNumber } from '../arguments'
import { jsonChunks } from '../formats'
import { type Io, RunFailure, writeResult } from '../io'
import { exampleNamed, withModel } from '../model-source'
import { poolOnDemand } from '../pool'

const WRITERS = { text: sheetText, markdown: sheetMarkdown, latex: sheetLatex }

interface ErrorsOptions extends Pick<Study, 'steps' | 'cells' | 'refine' | 'set' | 'operator' | 'tol'> {
  method?: string[]
  variant?: Variant[]
  option?: Study['options']
  order?: number[]
  dt?: number[]
  norm?: Norm
  table?: string
  format: keyof typeof WRITERS | 'csv' | 'json'
  out?: string
}

/** Values between commas; a repeated option adds to the list. */
function listOf<T>(read: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, ...text.split(',').map((item) => read(item.trim()))]
}

/** NAME=A,B; a repeated name adds to its list. */
function namedLists<T>(
  read: (text: string) => T,
): (text: string, earlier?: Record<string, T[]>) => Record<string, T[]> {
  return (text, earlier = {}) => {
    const [[name, values]] = Object.entries(assignment(listOf(read))(text))
    return { ...earlier, [name]: [...(Object.hasOwn(earlier, name) ? earlier[name] : []), ...values] }
  }
}

function variantNamed(text: string): Variant {
  const variant = VARIANTS.find((known) => known === text)
  if (!variant) throw new InvalidArgumentError(`The variants are ${VARIANTS.join(' and ')}.`)
  return variant
}

function studyOf(model: Model, options: ErrorsOptions): Study {
  const { method, variant, option, order, dt, steps, cells, refine, set = {}, operator, tol } = options
  const study = {
    methods: method,
    variants: variant,
    options: option,
    orders: order,
    steps,
    cells,
    refine,
    set,
    operator,
    tol,
  }
  if (!dt) return study
  const first = Object.fromEntries(Object.entries(set).map(([name, [value]]) => [name, value]))
  return { ...study, steps: dt.map((h) => planFor(model, { method: 'trapezoid', dt: h, set: first }).steps) }
}

function write(
  io: Io,
  { format, out }: ErrorsOptions,
  data: object,
  csv: string,
  sheet: Sheet,
): Promise<void> {
  if (format === 'json') return writeResult(io, out, jsonChunks(data))
  return writeResult(io, out, [format === 'csv' ? csv : WRITERS[format](sheet)])
}

/** A table with no figure in it is a failure, or bad input if no run even started. */
function requireFigures({ series }: ErrorTable): void {
  const rows = series.flatMap(({ rows }) => rows)
  if (rows.some(({ error }) => error)) return
  const reasons = [...new Set(series.map(({ rows }) => rows.at(-1)?.problem?.message))].join('\n')
  throw rows.every(({ problem }) => problem?.kind === 'refused')
    ? new InputError(reasons)
    : new RunFailure(reasons)
}

async function study(source: string, options: ErrorsOptions, runner: Runner, io: Io): Promise<void> {
  const table = await withModel(source, io, (model, text, data) =>
    buildErrorTable(text, { ...studyOf(model, options), data }, runner),
  )
  requireFigures(table)
  await write(io, options, table, errorCsv(table), errorSheet(table, options.norm))
  if (options.format === 'csv')
    for (const remark of tableRemarks(table)) io.stderr.write(`warning: ${remark}\n`)
}

async function reproduce(
  example: string,
  number: string,
  options: ErrorsOptions,
  runner: Runner,
  io: Io,
): Promise<void> {
  const table = printedTable(example, number)
  const comparison = await compareTable(exampleNamed(example).text, table, runner)
  await write(io, options, comparison, comparisonCsv(comparison), comparisonSheet(comparison))
}

export function addErrors(program: Command, io: Io): void {
  const command = program
    .command('errors')
    .description('print an error table with observed orders, or compute a table of a paper')
    .argument('<model>', 'a file, - for standard input, or the name of an example')
    .option('--steps <list>', 'numbers of time steps, such as 10,20,40', listOf(wholeNumber(1)))
    .addOption(
      new Option('--dt <list>', 'time steps, such as 1/10,1/20')
        .argParser(listOf(positiveNumber))
        .conflicts('steps'),
    )
    .option('--cells <list>', 'space intervals in each direction', listOf(wholeNumber(1)))
    .addOption(
      new Option('--refine <what>', 'what a model with space refines, where no list says').choices(
        REFINEMENTS,
      ),
    )
    .option('--method <list>', "fixed-step methods (default: the model's, or trapezoid)", listOf(String))
    .option('--variant <list>', 'repaired, published or both', listOf(variantNamed))
    .option(
      '--option <name=list>',
      "a method's own option, such as k=1,8; may be repeated",
      namedLists(numberOrWord),
    )
    .option('--order <list>', 'orders of every D^…', listOf(positiveNumber))
    .option('--set <name=list>', "a parameter's values; may be repeated", namedLists(number))
    .addOption(new Option('--operator <operator>', "in place of the model's").choices(OPERATORS))
    .option('--tol <e>', 'the accuracy asked of the reference (default: as the table needs)', positiveNumber)
    .addOption(new Option('--norm <norm>', 'show one error, with the methods side by side').choices(NORMS))
  const ofStudies = command.options.map((option) => option.attributeName())
  const formats = [...Object.keys(WRITERS), 'csv', 'json']
  command
    .addOption(
      new Option('--table <n>', "this table of the example's paper, beside its printed figures").conflicts(
        ofStudies,
      ),
    )
    .addOption(new Option('--format <format>', 'the form of the result').choices(formats).default('text'))
    .option('--out <file>', 'write the result to a file')
    .option('--seed <n>', 'no effect: a table turns noise off', wholeNumber(0))
    .option('--paths <n>', 'no effect, likewise', wholeNumber(1))
    .option('--no-audit', 'no effect: the table is its own audit')
    .action(async (source: string, options: ErrorsOptions) => {
      const pool = poolOnDemand()
      try {
        if (options.table === undefined) await study(source, options, trialsOn(pool), io)
        else await reproduce(source, options.table, options, trialsOn(pool), io)
      } finally {
        pool.close()
      }
    })
}
