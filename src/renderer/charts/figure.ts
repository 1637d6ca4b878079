import type { ChartOption } from './echarts'
import type { ChartTheme } from './theme'

/** In CSS pixels, like every length in a figure. */
export interface Size {
  width: number
  height: number
}

export interface Rectangle extends Size {
  left: number
  top: number
}

/** A figure can be drawn at any size in any theme, so an export is a fresh drawing and not a screenshot. */
export type Figure = (theme: ChartTheme, size: Size) => ChartOption

export function drawFigure(figure: Figure, theme: ChartTheme, size: Size): ChartOption {
  return {
    animation: false,
    backgroundColor: theme.ground,
    textStyle: { fontFamily: theme.fontFamily },
    ...figure(theme, size),
  }
}
