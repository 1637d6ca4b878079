import { type Expr, postOrder, rewrite } from '../model/expression'
import type { Layout, Side, SpaceDerivative } from './layout'
import { pointwise, type PointwiseFunction } from './pointwise'

/** A field that the equations read: a component, or a derivative of one in space. */
export interface Input {
  values: Float64Array
  /** Absent for a field that the phase before has left, which is fixed. */
  component?: number
  orders?: readonly [number, number]
  derivative?: SpaceDerivative
}

/** The leaf that stands for a field that the phase before has left. */
export const inherited = (column: number): Expr => ({ op: 'state', index: -1 - column })

/** Works out, from a state, every field that some expressions read. */
export class GridValues {
  readonly values: Float64Array
  /** The components come first, under their own numbers. */
  readonly inputs: Input[]
  readonly fields: Float64Array[]
  /** Makes each leaf of an expression the `state` that numbers its input. */
  readonly located: (expr: Expr) => Expr
  private readonly conditions: { side: Side; evaluate: (t: number) => Float64Array[] }[]

  constructor(
    readonly layout: Layout,
    private readonly past: Float64Array = new Float64Array(),
  ) {
    const { points } = layout
    this.values = new Float64Array(layout.valueCount)
    this.inputs = layout.extents.map((_, component) => ({
      component,
      values: this.values.subarray(component * points, (component + 1) * points),
    }))
    this.fields = this.inputs.map(({ values }) => values)
    const numbers = new Map<string, number>()
    this.located = rewrite((leaf) => {
      const isInherited = leaf.op === 'state' && leaf.index < 0
      if (leaf.op !== 'unknown' && !isInherited) return undefined
      if (leaf.op === 'unknown' && !leaf.space) return { op: 'state', index: leaf.index }
      const orders = leaf.op === 'unknown' ? leaf.space : undefined
      const key = `${leaf.index} ${orders}`
      if (!numbers.has(key)) numbers.set(key, this.addInput(leaf.index, orders))
      return { op: 'state', index: numbers.get(key) as number }
    })
    this.conditions = layout.sides.map((side) => ({
      side,
      evaluate: this.onSide([this.located(side.value)], side),
    }))
  }

  /** A function that evaluates located expressions on the nodes of a side. */
  onSide(exprs: readonly Expr[], { nodes, places }: Side): (t: number) => Float64Array[] {
    const evaluate: PointwiseFunction = pointwise(exprs, places)
    const read = postOrder(exprs).flatMap((node) => (node.op === 'state' ? [node.index] : []))
    const inputs: Float64Array[] = []
    for (const index of read) inputs[index] = new Float64Array(nodes.length)
    const outputs = exprs.map(() => new Float64Array(nodes.length))
    return (t) => {
      for (const index of read)
        for (let k = 0; k < nodes.length; k++) inputs[index][k] = this.fields[index][nodes[k]]
      evaluate(t, inputs, outputs)
      return outputs
    }
  }

  /** Sets the components at every node, and the boundary values. */
  spread(t: number, state: Float64Array): void {
    const { values } = this
    const { stateOf } = this.layout
    for (let k = 0; k < stateOf.length; k++) if (stateOf[k] >= 0) values[k] = state[stateOf[k]]
    for (const { side, evaluate } of this.conditions) {
      const [given] = evaluate(t)
      for (let k = 0; k < given.length; k++) values[side.targets[k]] = given[k]
    }
  }

  /** Sets the first `count` inputs. */
  update(t: number, state: Float64Array, count: number): void {
    this.spread(t, state)
    const { values } = this
    for (let index = 0; index < count; index++) {
      const { derivative, values: out } = this.inputs[index]
      if (!derivative) continue
      const { rowStart, columns, weights } = derivative
      for (let node = 0, p = 0; node < out.length; node++) {
        let sum = 0
        for (const end = rowStart[node + 1]; p < end; p++) sum += weights[p] * values[columns[p]]
        out[node] = sum
      }
    }
  }

  private addInput(index: number, orders?: readonly [number, number]): number {
    const { layout } = this
    const { points } = layout
    let derivative: SpaceDerivative | undefined
    const input: Input = orders
      ? {
          component: index,
          orders,
          // A scheme with a stencil of its own never reads it.
          get derivative(): SpaceDerivative {
            return (derivative ??= layout.derivative(index, orders))
          },
          values: new Float64Array(points),
        }
      : { values: this.past.slice((-1 - index) * points, -index * points) }
    this.fields.push(input.values)
    return this.inputs.push(input) - 1
  }
}
