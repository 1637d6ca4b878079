import type { LineSeriesOption } from './echarts'
import type { Figure } from './figure'
import type { Mark } from './marks'

/** For each colour of the palette but the first, which stays solid. Each shows whole in a legend's sample. */
const PATTERNS = [
  [8, 3],
  [1.75, 2],
  [7, 2, 1.75, 2],
  [3.5, 2.5],
  [6, 2, 1.75, 2, 1.75, 2],
  [13, 3],
  [1.75, 5],
]

/** The figure with a pattern of dashes for each colour, so that its curves can be told apart in grey. */
export const withDashes =
  (figure: Figure): Figure =>
  (theme, size) => {
    const option = figure(theme, size)
    const patternOf = (colour: unknown, opacity: unknown): number[] | undefined =>
      opacity === 1 ? PATTERNS[theme.palette.indexOf(String(colour)) - 1] : undefined
    const series = ((option.series ?? []) as LineSeriesOption[]).map((line) => {
      const { lineStyle } = line
      const type = lineStyle?.type === 'solid' && patternOf(lineStyle.color, lineStyle.opacity)
      return type ? { ...line, lineStyle: { ...lineStyle, type } } : line
    })
    const graphic = ((option.graphic ?? []) as Mark[]).map((mark) => {
      const { type, style } = mark
      const lineDash = type === 'line' && !style.lineDash && patternOf(style.stroke, style.opacity)
      return lineDash ? { ...mark, style: { ...style, lineDash } } : mark
    })
    return { ...option, series, graphic }
  }
