import type { Memory } from '../../memory/memory'
import { LINEAR, QUADRATIC } from '../../memory/shapes'
import type { SchemeTask } from '../method'
import type { IntegralForm } from './integral-form'

/**
 * The steps of the schemes that replace f on the coming panel by the line or the parabola through its latest
 * values. Their published forms take the term c f at the latest node, and the repaired ones solve for it.
 */
export class Extrapolation {
  private readonly memory: Memory
  private readonly terms: Float64Array
  /** The latest f, and its backward differences. The second stays 0 for a line. */
  private readonly last: Float64Array
  private readonly first: Float64Array
  private readonly second: Float64Array

  /** The form must be open. Before the start, f counts as constant. */
  constructor(
    private readonly task: SchemeTask,
    private readonly form: IntegralForm,
    private readonly curve: 'line' | 'parabola',
  ) {
    this.memory = form.memory(curve === 'line' ? LINEAR : QUADRATIC)
    this.terms = new Float64Array(3 * form.size)
    this.last = form.rate.slice()
    this.first = new Float64Array(form.size)
    this.second = new Float64Array(form.size)
    if (task.variant === 'repaired') form.gains.set(form.c)
  }

  /** Takes f at one more node. */
  note(rate: Float64Array): void {
    const { last, first, second } = this
    const isParabola = this.curve === 'parabola'
    for (let i = 0; i < last.length; i++) {
      const difference = rate[i] - last[i]
      if (isParabola) second[i] = difference - first[i]
      first[i] = difference
      last[i] = rate[i]
    }
  }

  /** Adds to the past the curve's panel that ends `end` steps after the latest node. */
  pushPanel(end: number): void {
    this.describePanel(end)
    this.memory.push(this.terms)
  }

  /** Computes node n + 1, with or without the integral over the panel that leads to it. False on failure. */
  step(n: number, integrates = true): boolean {
    const { form, memory, terms, last } = this
    const { march, noise, variant } = this.task
    const { size, c, d, known } = form
    const t = march.time(n + 1)
    form.setKnown(t, memory.past)
    if (integrates) {
      this.describePanel(1)
      const { newest } = memory
      for (let at = 0; at < newest.length; at += size) {
        for (let i = 0; i < size; i++) known[i] += d[i] * newest[at + i] * terms[at + i]
      }
      memory.push(terms)
    }
    if (variant === 'published') for (let i = 0; i < size; i++) known[i] += c[i] * last[i]
    noise?.addNext(march.time(n), form.y, known)
    if (!form.advance(t)) return false
    this.note(form.rate)
    return true
  }

  /** Computes all nodes after node n. */
  runFrom(n: number): void {
    while (n < this.task.march.steps && this.step(n)) n++
  }

  /** Newton's backward form f + x ∇f + x (x + 1) ∇²f / 2, in powers of u = end − x. */
  private describePanel(end: number): void {
    const { terms, last, first, second } = this
    const size = last.length
    for (let i = 0; i < size; i++) {
      terms[i] = last[i] + end * (first[i] + 0.5 * (end + 1) * second[i])
      terms[size + i] = -first[i] - (end + 0.5) * second[i]
      terms[2 * size + i] = 0.5 * second[i]
    }
  }
}
