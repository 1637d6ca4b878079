import { gamma } from '../../../math/gamma'
import type { Configuration } from '../../method'

/** A_n and B_n of the published step u_(n+1) = u_n + A_n F_n − B_n F_(n−1), for one order. */
export class PublishedWeights {
  latest = 0
  earlier = 0
  private readonly scale: number
  private readonly isRestated: boolean

  constructor(
    private readonly alpha: number,
    private readonly h: number,
    { weights }: Configuration['options'],
  ) {
    this.scale = h ** alpha / gamma(alpha)
    this.isRestated = weights === 'alkahtani'
  }

  moveTo(n: number): this {
    const { alpha, h, scale, isRestated } = this
    if (alpha === 1) {
      this.latest = 1.5 * h
      this.earlier = 0.5 * h
      return this
    }
    const before = n ** alpha
    const after = (n + 1) ** alpha
    const g = ((n + 1) * after - n * before) / (isRestated ? alpha : alpha + 1)
    this.latest = scale * ((2 * after - before) / alpha + (isRestated ? g : -g))
    this.earlier = scale * (after / alpha - g)
    return this
  }

  /** A_n + B_n falls at first or not at all, and then grows. So up to a node it peaks at n = 1 or at that node. */
  moveToPeak(node: number): this {
    const last = Math.max(1, node)
    return this.moveTo(this.moveTo(1).sum > this.moveTo(last).sum ? 1 : last)
  }

  get sum(): number {
    return this.latest + this.earlier
  }
}
