/** How many boundary conditions a system needs along one axis. */
import { type Expr, postOrder } from './expression'

/** Entry i maps each unknown in equation i to its highest derivative there along the axis. */
export type Orders = Map<number, number>[]

export function ordersAlong(axis: number, equations: Expr[][]): Orders {
  return equations.map((roots, i) => {
    const orders = new Map([[i, 0]])
    for (const node of postOrder(roots)) {
      if (node.op === 'unknown')
        orders.set(node.index, Math.max(orders.get(node.index) ?? 0, node.space?.[axis] ?? 0))
    }
    return orders
  })
}

export const highestOf = (orders: Orders, unknown: number): number =>
  orders.reduce((highest, row) => Math.max(highest, row.get(unknown) ?? 0), 0)

/** Whether another unknown's equation holds a derivative of this one. */
export const isCoupled = (orders: Orders, unknown: number): boolean =>
  orders.some((row, i) => i !== unknown && !!row.get(unknown))

/**
 * The order of the whole system: the greatest sum of orders over all ways to pair the equations with the
 * unknowns (Jacobi's bound). Each equation in turn is paired along the best alternating path.
 */
export function systemOrder(orders: Orders): number {
  const equationOf = new Map<number, number>()
  let total = 0
  orders.forEach((first, start) => {
    const paths = new Map([...first].map(([unknown, gain]) => [unknown, { gain, from: -1 }]))
    const queue = new Set(paths.keys())
    for (const from of queue) {
      queue.delete(from)
      const row = orders[equationOf.get(from) ?? -1] as Orders[number] | undefined
      const released = (paths.get(from)?.gain ?? 0) - (row?.get(from) ?? 0)
      for (const [unknown, order] of row ?? []) {
        if (released + order <= (paths.get(unknown)?.gain ?? -Infinity)) continue
        paths.set(unknown, { gain: released + order, from })
        queue.add(unknown)
      }
    }
    const [[end, { gain }]] = [...paths]
      .filter(([unknown]) => !equationOf.has(unknown))
      .sort(([, a], [, b]) => b.gain - a.gain)
    total += gain
    for (let unknown = end; unknown >= 0;) {
      const from = paths.get(unknown)?.from ?? -1
      equationOf.set(unknown, equationOf.get(from) ?? start)
      unknown = from
    }
  })
  return total
}
