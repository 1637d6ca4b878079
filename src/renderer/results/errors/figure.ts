import { type Norm, NORM_NAMES } from '../../../solver/analysis/errors/norms'
import type { Comparison } from '../../../solver/analysis/errors/paper'
import type { ErrorTable } from '../../../solver/analysis/errors/table'
import { seriesLabel } from '../../../solver/analysis/errors/table-sheet'
import type { Figure } from '../../charts/figure'
import { dotMark } from '../../charts/marks'
import { layOutPlane, type Plane, planeOption } from '../../charts/plane'
import { fitScale } from '../../charts/scale'
import { colourOf } from '../../charts/theme'

interface Line {
  label: string
  x: Float64Array
  y: Float64Array
  /** Where the dots lie, at the same x. */
  dots: Float64Array
}

const MOST_IN_LEGEND = 12

function logLogFigure(lines: Line[], xTitle: string, yTitle: string, dotLabel?: string): Figure | undefined {
  if (!lines.some(({ y }) => y.filter((value) => value > 0).length > 1)) return undefined
  const x = {
    title: xTitle,
    scale: fitScale(
      lines.map((line) => line.x),
      true,
    ),
  }
  const y = {
    title: yTitle,
    scale: fitScale(
      lines.flatMap((line) => [line.y, line.dots]),
      true,
    ),
  }
  return (theme, size) => {
    const curves = lines.map((line, k) => ({ ...line, pen: { colour: colourOf(theme, k, lines.length) } }))
    const fits = theme.medium === 'print' || lines.length <= MOST_IN_LEGEND
    const pen = { colour: theme.muted }
    const legend = [
      ...(fits ? curves.map((curve) => ({ ...curve, dot: !curve.y.some((value) => value > 0) })) : []),
      ...(dotLabel
        ? [
            { label: 'computed', pen },
            { label: dotLabel, pen, dot: true },
          ]
        : []),
    ]
    const plane: Plane = { x, panels: [{ y, curves }], legend }
    const [{ left, top, width, height }] = layOutPlane(plane, theme, size).frames
    const dots = curves.flatMap((curve) =>
      Array.from(
        curve.dots,
        (value, k) =>
          [left + width * x.scale.place(curve.x[k]), top + height * (1 - y.scale.place(value))] as const,
      )
        .filter((at) => at.every(Number.isFinite))
        .map((at) => dotMark(at, curve.pen.colour)),
    )
    const option = planeOption(plane, theme, size)
    return { ...option, graphic: [option.graphic ?? [], dots].flat() }
  }
}

/** Errors against what is refined. Undefined if no series has two points to draw. */
export function errorFigure({ series, refined }: ErrorTable, norm: Norm): Figure | undefined {
  const lines = series
    .filter(({ rows }) => rows.some(({ error }) => error))
    .map((one) => {
      const rows = one.rows.toSorted((a, b) => (a[refined] ?? 0) - (b[refined] ?? 0))
      const y = Float64Array.from(rows, ({ error }) => error?.[norm] ?? NaN)
      return { label: seriesLabel(one), x: Float64Array.from(rows, (row) => row[refined] ?? NaN), y, dots: y }
    })
  return logLogFigure(lines, refined, NORM_NAMES[norm])
}

/** Computed errors as lines and printed ones as dots, for a table whose last row head is the one that is refined. */
export function comparisonFigure({ rowHeads, columns, rows }: Comparison): Figure | undefined {
  const refined = rowHeads.at(-1)
  const isValue = rows.some(({ cells }) => cells.some((cell) => cell?.measure === 'value'))
  if ((refined !== 'steps' && refined !== 'cells') || isValue) return undefined
  const sizes = rows.map(({ heads }) => Number(heads.at(-1)))
  // Where the sizes start over, a new block of rows begins, and a gap lifts the pen.
  const column = (read: (row: number) => number): Float64Array =>
    Float64Array.from(sizes.flatMap((size, k) => (size <= sizes[k - 1] ? [NaN, read(k)] : [read(k)])))
  const lines = columns.map((label, index) => ({
    label,
    x: column((k) => sizes[k]),
    y: column((k) => rows[k].cells[index]?.computed ?? NaN),
    dots: column((k) => Number(rows[k].cells[index]?.printed)),
  }))
  return logLogFigure(lines, refined, 'error', 'as printed')
}
