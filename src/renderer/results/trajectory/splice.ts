import type { Solution } from '../../../solver/solution'
import { lowerBound } from '../../charts/scale'

/** `coarse` with the stretch that `fine` covers replaced by it, so that a pan never meets an empty chart. */
export function spliced(coarse: Solution, fine: Solution): Solution {
  if (fine.t.length === 0) return coarse
  const last = fine.t[fine.t.length - 1]
  const before = lowerBound(coarse.t, fine.t[0])
  let after = lowerBound(coarse.t, last)
  while (coarse.t[after] === last) after++
  const join = (outer: Float64Array, inner: Float64Array): Float64Array => {
    const joined = new Float64Array(before + inner.length + outer.length - after)
    joined.set(outer.subarray(0, before))
    joined.set(inner, before)
    joined.set(outer.subarray(after), before + inner.length)
    return joined
  }
  const series = coarse.series.map((outer, k) => {
    const { values, exact, sd, samples } = fine.series[k]
    return {
      ...outer,
      values: join(outer.values, values),
      exact: outer.exact && exact && join(outer.exact, exact),
      sd: outer.sd && sd && join(outer.sd, sd),
      samples: samples && outer.samples?.map((path, j) => join(path, samples[j])),
    }
  })
  return { ...coarse, t: join(coarse.t, fine.t), series }
}
