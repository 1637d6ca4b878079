import type { Failure } from '../solution'

/** The x, and perhaps the y, of a grid. Its points are numbered with the last coordinate running fastest. */
export type Coordinates = readonly Float64Array[]

export const pointCount = (grid: Coordinates): number => grid.reduce((count, { length }) => count * length, 1)

/** A solution in time and space. */
export interface Field {
  /** The times and the grid that are reported unless others are asked for. */
  nodes: Float64Array
  grid: Coordinates
  /** A function that writes each unknown and then each quantity over the given grid, as many as `out` holds. */
  on(grid: Coordinates): (t: number, out: Float64Array) => void
  steps: number
  warnings: string[]
  failure?: Failure
}
