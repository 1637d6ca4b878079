import { z } from 'zod'
import { InputError, type Mistake } from '../solver/errors'
import { readSeries } from '../solver/io/data'
import { neededData } from '../solver/model/bind-data'
import { parseModel } from '../solver/model/language/parse'
import type { DataSource, Model as ParsedModel } from '../solver/model/model'
import { parameterValues } from '../solver/model/parameters'
import type { DataSeries } from '../solver/settings'
import { checkedObject } from './arguments'

declare const isParsed: unique symbol

/** What `parse` returns. It can be solved many times, but not copied: send another thread the text. */
export interface Model {
  readonly [isParsed]: true
  /** In the order of their equations. */
  readonly unknowns: readonly string[]
  /** The values that the text gives. The setting `set` replaces them for a run. */
  readonly parameters: Readonly<Record<string, number>>
  /** What is doubtful in the text, but no error. */
  readonly warnings: readonly Mistake[]
}

export interface ParseOptions {
  /** Gives the contents of a file that a `data` line names. Leffler opens no file itself. */
  readFile?: (name: string) => Uint8Array | string
}

interface Contents {
  parsed: ParsedModel
  data: Record<string, DataSeries>
}

const CONTENTS = new WeakMap<Model, Contents>()

const optionsSchema = z.strictObject({
  readFile: z.custom((value) => typeof value === 'function', 'expected a function').optional(),
})

function seriesOf({ file, options, span }: DataSource, { readFile }: ParseOptions): DataSeries {
  try {
    if (!readFile) throw new Error('parse needs the option readFile for a model with data')
    const contents = readFile(file)
    if (typeof contents === 'string')
      return readSeries(new TextEncoder().encode(contents), { ...options, encoding: 'utf-8' })
    if (contents instanceof Uint8Array) return readSeries(contents, options)
    throw new Error('readFile must return a string or a Uint8Array, and not a promise of one')
  } catch (error) {
    const message = `cannot read "${file}": ${error instanceof Error ? error.message : String(error)}`
    throw InputError.of([{ ...span, severity: 'error', message }])
  }
}

/**
 * Reads a model's text, and the data files that its equations use.
 * @throws {InputError} with every mistake in the text.
 */
export function parse(text: string, options: ParseOptions = {}): Model {
  if (typeof text !== 'string')
    throw new InputError('parse takes the text of a model as a string; read a file with the encoding "utf8"')
  checkedObject('options', optionsSchema, options)
  const parsed = parseModel(text)
  const data = Object.fromEntries(neededData(parsed).map((line) => [line.name, seriesOf(line, options)]))
  const values = parameterValues(parsed)
  const model = Object.freeze({
    unknowns: Object.freeze(parsed.unknowns.map(({ name }) => name)),
    parameters: Object.freeze(Object.fromEntries(parsed.parameters.map(({ name }, i) => [name, values[i]]))),
    warnings: Object.freeze([...parsed.warnings]),
  }) as Model
  CONTENTS.set(model, { parsed, data })
  return model
}

export function contentsOf(model: Model): Contents {
  const contents = CONTENTS.get(model)
  if (!contents) throw new InputError('the model must be the value that parse(text) returned')
  return contents
}
