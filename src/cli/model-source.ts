import { createReadStream } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { Readable } from 'node:stream'
import { closest, distance } from 'fastest-levenshtein'
import type { Example } from '../shared/api'
import { EXAMPLES } from '../shared/examples'
import { formatMistake, InputError, type Mistake } from '../solver/errors'
import { decodeText } from '../solver/io/text'
import { MAX_MODEL_BYTES } from '../solver/limits'
import { neededData } from '../solver/model/bind-data'
import { parseModel } from '../solver/model/language/parse'
import type { Model } from '../solver/model/model'
import type { DataSeries } from '../solver/settings'
import { readDataFile } from './data-file'
import { describeError, errorCode, type Io } from './io'

type Data = Record<string, DataSeries>

/** Its message is one `file:line:column cause` a line, which editors can jump to. */
export class ModelMistakes extends InputError {}

/** `sought` says what was looked for, should there be no such example. */
export function exampleNamed(name: string, sought = 'example'): Example {
  const example = EXAMPLES.find((candidate) => candidate.name === name)
  if (example) return example
  const stem = name.toLowerCase().replace(/\.fde$/, '')
  const names = EXAMPLES.map((candidate) => candidate.name)
  const nearest = closest(stem, names)
  const likely = distance(stem, nearest) <= 2 ? nearest : names.find((other) => stem && other.includes(stem))
  const hint = likely ? `did you mean the example "${likely}"?` : '"leffler examples" lists the examples'
  throw new InputError(`there is no ${sought} named "${name}"; ${hint}`)
}

interface Source {
  text: string
  /** The bytes of a data file that the model names. */
  read(file: string): Promise<Uint8Array>
}

const inFolder =
  (folder: string): Source['read'] =>
  (file) =>
    readDataFile(resolve(folder, file))

function bundled({ text, files = {} }: Example): Source {
  const read: Source['read'] = async (file) => new TextEncoder().encode(files[file])
  return { text, read }
}

/** A stray control character is a mistake in a text; one in every fifty makes it something else. */
function isBinary(text: string): boolean {
  const controls = text.match(/[^\P{Cc}\s]/gu)?.length ?? 0
  return controls > Math.max(4, text.length / 50)
}

/** Stops at the limit, so that an endless stream is refused like a long file. */
async function textOf(stream: Readable, name: string): Promise<string> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of stream) {
    chunks.push(Buffer.from(chunk as Buffer | string))
    size += chunks[chunks.length - 1].length
    if (size > MAX_MODEL_BYTES)
      throw new InputError(
        `${name} is longer than ${MAX_MODEL_BYTES / 1e6} MB, which is the limit for a model`,
      )
  }
  const text = decodeText(Buffer.concat(chunks))
  if (isBinary(text)) throw new InputError(`${name} is not a text file; save the model as plain text`)
  return text
}

async function open(source: string, io: Io): Promise<Source> {
  if (source === '-') return { text: await textOf(io.stdin, 'the input'), read: inFolder('.') }
  try {
    return { text: await textOf(createReadStream(source), source), read: inFolder(dirname(source)) }
  } catch (error) {
    if (error instanceof InputError) throw error
    const isExample = EXAMPLES.some(({ name }) => name === source)
    if (errorCode(error) === 'ENOENT' || (errorCode(error) === 'EISDIR' && isExample)) {
      return bundled(exampleNamed(source, 'file or example'))
    }
    throw new InputError(`cannot read ${source}: ${describeError(error)}`)
  }
}

/** A file that cannot be read is an error if solving needs it, and else a warning. */
async function loadData(model: Model, { read }: Source): Promise<{ data: Data; faults: Mistake[] }> {
  const needed = neededData(model)
  const series: [string, DataSeries][] = []
  const faults: Mistake[] = []
  for (const line of model.data) {
    const { readSeries } = await import('../solver/io/data')
    try {
      series.push([line.name, readSeries(await read(line.file), line.options)])
    } catch (error) {
      if (!(error instanceof InputError) && !errorCode(error)) throw error
      const example = EXAMPLES.find(({ files = {} }) => Object.hasOwn(files, line.file))
      const hint =
        example && errorCode(error) === 'ENOENT'
          ? `; "leffler examples ${line.file}" prints the bundled one`
          : ''
      const message = `cannot read "${line.file}": ${describeError(error)}${hint}`
      faults.push({ ...line.span, severity: needed.includes(line) ? 'error' : 'warning', message })
    }
  }
  return { data: Object.fromEntries(series), faults }
}

/**
 * Reads a model and its data, and works on them. Mistakes in its text, whenever they are found, get the file's
 * name. `data` belongs in `RunSettings.data`.
 */
export async function withModel<Result>(
  source: string,
  io: Io,
  work: (model: Model, text: string, data: Data) => Result | Promise<Result>,
): Promise<Result> {
  const opened = await open(source, io)
  const located = (mistake: Mistake): string =>
    `${source === '-' ? '<stdin>' : source}:${formatMistake(mistake)}`
  try {
    const model = parseModel(opened.text)
    const { data, faults } = await loadData(model, opened)
    if (faults.some(({ severity }) => severity === 'error')) throw InputError.of(faults)
    for (const fault of faults) io.stderr.write(`warning: ${located(fault)}\n`)
    return await work(model, opened.text, data)
  } catch (error) {
    if (!(error instanceof InputError) || error.mistakes.length === 0) throw error
    throw new ModelMistakes(error.mistakes.map(located).join('\n'), error.mistakes)
  }
}
