import type { Range, Scale } from '../../charts/scale'

/** The narrowest and the widest view, in lengths of the axis that fits the paths. */
const [NARROWEST, WIDEST] = [1 / 500, 100]

/** The ranges between the given places of the scales in view, or those of the view if that is too far in or out. */
export function movedWindow(fitted: Scale[], view: Scale[], places: Range[]): Range[] {
  const moved = view.map((scale, k): Range => [scale.valueAt(places[k][0]), scale.valueAt(places[k][1])])
  const isUsable = moved.every(([low, high], k) => {
    const share = fitted[k].place(high) - fitted[k].place(low)
    const growth = places[k][1] - places[k][0]
    // A slider can change the fit under a window, so a way back from beyond a limit stays open.
    const isWithinLimits = (share >= NARROWEST || growth > 0.999) && (share <= WIDEST || growth < 1.001)
    return isWithinLimits && Number.isFinite(share) && high - low > 1e-12 * Math.abs(high)
  })
  return isUsable ? moved : view.map(({ range }) => range)
}
