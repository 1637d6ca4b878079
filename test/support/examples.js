import { readSeries } from '../../src/solver/io/data'
import { parseModel } from '../../src/solver/model/language/parse'

/** A bundled example's model, and the settings that hold its data. */
export function loadExample({ text, files }) {
  const model = parseModel(text)
  const series = model.data.map(({ name, file, options }) => [
    name,
    readSeries(new TextEncoder().encode(files[file]), options),
  ])
  return { model, settings: { data: Object.fromEntries(series) } }
}
