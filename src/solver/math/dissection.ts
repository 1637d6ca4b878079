import type { Elimination } from './elimination'

/**
 * Nested dissection of a grid whose nodes touch their four neighbours. The cuts run along diagonals, which
 * halves the fill of straight ones: in u = i + j and v = i − j, a line of nodes is half as dense.
 */
function dissectionOrder(rows: number, columns: number): number[] {
  const order: number[] = []
  const diagonals = [1, -1].map((sign) =>
    Int32Array.from(
      { length: rows * columns },
      (_, node) => Math.floor(node / columns) + sign * (node % columns),
    ),
  )
  function dissect(nodes: number[]): void {
    if (nodes.length <= 1) return void order.push(...nodes)
    const [first, second] = diagonals.map((levels) => {
      const middle = Math.round(nodes.reduce((sum, node) => sum + levels[node], 0) / nodes.length)
      return { levels, middle, cut: nodes.filter((node) => levels[node] === middle) }
    })
    const { levels, middle, cut } = first.cut.length <= second.cut.length ? first : second
    dissect(nodes.filter((node) => levels[node] < middle))
    dissect(nodes.filter((node) => levels[node] > middle))
    for (const node of cut) order.push(node)
  }
  dissect(Array.from({ length: rows * columns }, (_, node) => node))
  return order
}

/** The elimination of a five-point matrix on a grid that is numbered row by row. */
export function gridElimination(rows: number, columns: number): Elimination {
  const order = Int32Array.from(dissectionOrder(rows, columns))
  const rank = new Int32Array(order.length)
  order.forEach((node, k) => (rank[node] = k))
  const later = Array.from(order, (): number[] => [])
  // Column k has entries on the paths that lead up the elimination tree from its earlier neighbours.
  order.forEach((node, k) => {
    const column = node % columns
    const sides = [
      node - columns,
      node + columns,
      column > 0 ? node - 1 : -1,
      column < columns - 1 ? node + 1 : -1,
    ]
    for (const side of sides) {
      if (side < 0 || side >= order.length) continue
      for (let i = rank[side]; i < k && later[i].at(-1) !== k; i = later[i][0]) later[i].push(k)
    }
  })
  return { order, rank, later, work: later.reduce((sum, { length }) => sum + (length + 1) ** 2, 0) }
}
