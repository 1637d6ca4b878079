import { parseModel } from '../../src/solver/model/language/parse'
import { solve } from '../../src/solver/solve'

/** Solves a model whose statements are parted by semicolons or line breaks. */
export const run = (text, settings) => solve(parseModel(text.replaceAll(';', '\n')), settings)

export const valuesOf = (solution, name) => solution.series.find((series) => series.name === name).values

export const finalValue = (solution, name) => valuesOf(solution, name).at(-1)

/** The largest error against the exact lines, at the reported times after the start: plain, and over 1 + |y|. */
export function trueErrors({ series }) {
  const errors = { absolute: 0, mixed: 0, size: 0 }
  for (const { values, exact } of series.filter(({ exact }) => exact)) {
    for (let k = 1; k < values.length; k++) {
      const gap = Math.abs(values[k] - exact[k])
      errors.absolute = Math.max(errors.absolute, gap)
      errors.mixed = Math.max(errors.mixed, gap / (1 + Math.abs(exact[k])))
      errors.size = Math.max(errors.size, Math.abs(exact[k]))
    }
  }
  return errors
}
