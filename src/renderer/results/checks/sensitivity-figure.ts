import type { Figure } from '../../charts/figure'
import { formatNumber, symbolOf } from '../../charts/format'
import { areaMark, lineMark, shortened, textMark, textWidth, titleMark, type Mark } from '../../charts/marks'
import { horizontalTicks } from '../../charts/plane'
import { fitScale } from '../../charts/scale'

export const BAR_ROW = 26
/** The height of the figure beside its rows. */
export const BAR_SURROUND = 58
const [TOP, VALUE_ROOM, THICKEST] = [10, 56, 18]

/** A bar for each parameter, in the order given. */
export function sensitivityFigure(indices: [string, number][]): Figure {
  const scale = fitScale([Float64Array.of(0, ...indices.map(([, index]) => index))])
  return (theme, size) => {
    const names = indices.map(([name]) => shortened(theme, symbolOf(name), size.width / 4))
    const nameEnd = 20 + Math.max(...names.map((name) => textWidth(theme, name)))
    const left = nameEnd + (indices.some(([, index]) => index < 0) ? VALUE_ROOM : 8)
    const width = size.width - left - VALUE_ROOM
    const across = (value: number): number => left + width * scale.place(value)
    const row = (size.height - BAR_SURROUND) / indices.length
    const bottom = TOP + row * indices.length
    const grid = horizontalTicks(theme, scale, width).flatMap(({ at, label }) => [
      lineMark([left + at * width, TOP], [left + at * width, bottom], { colour: theme.grid, width: 1 }),
      textMark(theme, label, [left + at * width, bottom + 12], { colour: theme.muted }),
    ])
    const bars = indices.flatMap(([, index], k): Mark[] => {
      const [y, half] = [TOP + (k + 0.5) * row, Math.min(THICKEST, 0.65 * row) / 2]
      const [from, to] = [across(0), across(index)]
      return [
        titleMark(theme, names[k], [nameEnd, y], { align: 'right' }),
        areaMark(
          [
            [from, y - half],
            [to, y - half],
            [to, y + half],
            [from, y + half],
          ],
          theme.palette[index < 0 ? 0 : 1],
          0.9,
        ),
        textMark(theme, formatNumber(index, 3), [to + (index < 0 ? -6 : 6), y], {
          align: index < 0 ? 'right' : 'left',
        }),
      ]
    })
    return {
      graphic: [
        ...grid,
        ...bars,
        lineMark([across(0), TOP], [across(0), bottom], { colour: theme.frame, width: 1 }),
        textMark(theme, 'sensitivity index of R₀', [left + width / 2, bottom + 33]),
      ],
    }
  }
}
