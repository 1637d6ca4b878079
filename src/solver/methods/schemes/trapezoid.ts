import type { Memory } from '../../memory/memory'
import { LINEAR } from '../../memory/shapes'
import { chordSum } from '../concerns/response'
import type { Scheme } from '../method'
import { IntegralForm } from './integral-form'
import { productRuleOrder } from './integral-traits'

/** The product trapezoid rule, in which f is the line f_(n+1) + (f_n − f_(n+1)) u on each panel. */
export class TrapezoidRule {
  private readonly memory: Memory
  private readonly terms: Float64Array
  /** f_n. */
  private readonly last: Float64Array

  /** The form must be open. */
  constructor(private readonly form: IntegralForm) {
    this.memory = form.memory(LINEAR)
    this.terms = new Float64Array(2 * form.size)
    this.last = form.rate.slice()
  }

  /** Sets `known` to all of the next state but its terms in f_(n+1). */
  setKnown(t: number): void {
    const { form, last } = this
    const { size, known, d } = form
    const { past, newest } = this.memory
    form.setKnown(t, past)
    for (let i = 0; i < size; i++) known[i] += d[i] * newest[size + i] * last[i]
  }

  /** The factor of f_(n+1) in d I^q f. */
  endWeight(i: number): number {
    const { newest } = this.memory
    return this.form.d[i] * (newest[i] - newest[this.form.size + i])
  }

  /** Ends the panel at the form's latest node. */
  close(): void {
    const { terms, last } = this
    const { size, rate } = this.form
    for (let i = 0; i < size; i++) {
      terms[size + i] = last[i] - rate[i]
      terms[i] = last[i] = rate[i]
    }
    this.memory.push(terms)
  }
}

export const trapezoid: Scheme = {
  id: 'trapezoid',
  name: 'Product trapezoid rule',
  summary:
    'Implicit, with f linear on each step: the sound fixed-step baseline for every operator and order.',
  citation: 'Garrappa 2015, Mathematics and Computers in Simulation 110, 96–112',
  stepping: 'fixed',
  takesAnyOrder: true,
  dimensions: [0, 1, 2],
  takesNoise: true,
  options: [],
  refusal: () => undefined,
  order: (model) => productRuleOrder(model, 2),
  response: (sums, { c, weight }) => ({ direct: chordSum(sums).scaled(weight).shifted(c) }),
  solve(task) {
    const { march, noise } = task
    const form = new IntegralForm(task)
    if (!form.open('jump')) return march.finish()
    const { size, c, y, known, gains } = form
    const rule = new TrapezoidRule(form)
    for (let n = 0; n < march.steps; n++) {
      const t = march.time(n + 1)
      rule.setKnown(t)
      noise?.addNext(march.time(n), y, known)
      for (let i = 0; i < size; i++) gains[i] = c[i] + rule.endWeight(i)
      if (!form.advance(t)) break
      rule.close()
    }
    return march.finish()
  },
}
