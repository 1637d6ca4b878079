import type { Figure, Size } from '../../charts/figure'
import { formatNumber } from '../../charts/format'
import type { Point } from '../../charts/marks'
import type { Relief, ReliefDrawing } from '../../charts/relief'
import type { ChartTheme } from '../../charts/theme'

export interface Readout {
  /** The points that are read. */
  pixels: Point[]
  rows: { label: string; value: string }[]
}

/** A figure, and what it says under the pointer. */
export interface Drawing {
  figure: Figure
  read(pointer: Point, theme: ChartTheme, size: Size): Readout | undefined
}

export function reliefDrawing(
  { across, up, shades, valueAt }: Relief,
  { option, pick }: ReliefDrawing,
): Drawing {
  return {
    figure: option,
    read(pointer, theme, size) {
      const picked = pick(pointer, theme, size)
      if (!picked) return undefined
      const [i, j] = picked.node
      const rows = [
        { label: across.title, value: formatNumber(across.nodes[i]) },
        { label: up.title, value: formatNumber(up.nodes[j]) },
        { label: shades.title, value: formatNumber(valueAt(i, j), 7) },
      ]
      return { pixels: [picked.pixel], rows }
    },
  }
}
