import { readFile } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'
import { closest, distance } from 'fastest-levenshtein'
import type { Example } from '../shared/api'
import { EXAMPLES } from '../shared/examples'
import { formatMistake, InputError } from '../solver/errors'
import { decodeText } from '../solver/io/text'
import { parseModel } from '../solver/model/language/parse'
import type { Model } from '../solver/model/model'
import { describeError, errorCode, type Io } from './io'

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

async function modelText(source: string, io: Io): Promise<string> {
  if (source === '-') return decodeText(await buffer(io.stdin))
  try {
    return decodeText(await readFile(source))
  } catch (error) {
    const isExample = EXAMPLES.some(({ name }) => name === source)
    if (errorCode(error) === 'ENOENT' || (errorCode(error) === 'EISDIR' && isExample)) {
      return exampleNamed(source, 'file or example').text
    }
    throw new InputError(`cannot read ${source}: ${describeError(error)}`)
  }
}

/** Reads a model and works on it. Mistakes in its text, whenever they are found, get the file's name. */
export async function withModel<Result>(
  source: string,
  io: Io,
  work: (model: Model, text: string) => Result | Promise<Result>,
): Promise<Result> {
  const text = await modelText(source, io)
  try {
    return await work(parseModel(text), text)
  } catch (error) {
    if (!(error instanceof InputError) || error.mistakes.length === 0) throw error
    const file = source === '-' ? '<stdin>' : source
    const lines = error.mistakes.map((mistake) => `${file}:${formatMistake(mistake)}`)
    throw new ModelMistakes(lines.join('\n'), error.mistakes)
  }
}
