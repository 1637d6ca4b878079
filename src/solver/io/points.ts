import type { Solution } from '../solution'

export type Grid = Pick<Solution, 't' | 'x' | 'y'>

export interface Coordinate {
  name: 't' | 'x' | 'y'
  /** Its value at a point, which is an index into a series' values. */
  at: (point: number) => number
}

/** How many values a series has at one time. */
export function placeCount({ x, y }: Grid): number {
  return (x?.length ?? 1) * (y?.length ?? 1)
}

/** How many values a series has. */
export function pointCount(grid: Grid): number {
  return grid.t.length * placeCount(grid)
}

/** Time, and then the directions of space that there are. */
export function coordinates(grid: Grid): Coordinate[] {
  const strides = { t: placeCount(grid), x: grid.y?.length ?? 1, y: 1 }
  return (['t', 'x', 'y'] as const).flatMap((name) => {
    const [nodes, stride] = [grid[name], strides[name]]
    return nodes ? [{ name, at: (point: number) => nodes[Math.floor(point / stride) % nodes.length] }] : []
  })
}
