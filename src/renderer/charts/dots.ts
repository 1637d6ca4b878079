import { graphic } from 'echarts/core'
import { pixelIn } from './areas'
import type { Rectangle } from './figure'
import type { Mark } from './marks'
import type { Scale } from './scale'
import type { ChartTheme } from './theme'

/** Many boxes, or the discs within them, as one element: ECharts spends far more on an element than on a shape. */
const Boxes = graphic.extendShape({
  shape: { boxes: [], round: 0 },
  buildPath(path, shape) {
    const { boxes, round } = shape as { boxes: ArrayLike<number>; round: number }
    for (let k = 0; k < boxes.length; k += 4) {
      const [left, top, width, height] = [boxes[k], boxes[k + 1], boxes[k + 2], boxes[k + 3]]
      if (round) {
        path.moveTo(left + width, top + height / 2)
        path.arc(left + width / 2, top + height / 2, width / 2, 0, 2 * Math.PI)
      } else path.rect(left, top, width, height)
    }
  },
})
graphic.registerShape('boxes', Boxes)

/** A canvas fills several short paths faster than one long one. */
const NUMBERS_PER_PATH = 4 * 1000
/** Below this width a square looks like a disc, and is much cheaper. */
const LEAST_ROUND = 2
const ABOVE_GRID = 2

/** `boxes` holds left, top, width and height of each in turn. */
export function boxMarks(boxes: readonly number[], colour: string, round = false): Mark[] {
  return Array.from({ length: Math.ceil(boxes.length / NUMBERS_PER_PATH) }, (_, k) => ({
    type: 'boxes',
    silent: true,
    z: ABOVE_GRID,
    shape: {
      boxes: Float64Array.from(boxes.slice(k * NUMBERS_PER_PATH, (k + 1) * NUMBERS_PER_PATH)),
      round: Number(round),
    },
    style: { fill: colour },
  }))
}

/** The more dots, the finer. */
const dotWidth = (count: number): number => (count <= 60 ? 5 : count <= 400 ? 3.2 : count <= 6000 ? 2.2 : 1.4)

/** A scatter of any size: dots that could not be told apart are drawn once. */
export function scatterMarks(
  { x, y }: { x: Float64Array; y: Float64Array },
  [xScale, yScale]: readonly [Scale, Scale],
  frame: Rectangle,
  theme: ChartTheme,
  colour = theme.palette[0],
): Mark[] {
  const fineness = theme.medium === 'print' ? 4 : 2
  const stride = Math.ceil((frame.top + frame.height) * fineness) + 1
  const taken = new Set<number>()
  for (let k = 0; k < x.length; k++) {
    const [across, up] = [xScale.place(x[k]), yScale.place(y[k])]
    if (!(across >= 0 && across <= 1 && up >= 0 && up <= 1)) continue
    const [left, top] = pixelIn(frame, across, up)
    taken.add(Math.round(left * fineness) * stride + Math.round(top * fineness))
  }
  const width = dotWidth(taken.size)
  const boxes: number[] = []
  for (const spot of taken) {
    const [left, top] = [Math.floor(spot / stride) / fineness, (spot % stride) / fineness]
    boxes.push(left - width / 2, top - width / 2, width, width)
  }
  return boxMarks(boxes, colour, width >= LEAST_ROUND)
}
