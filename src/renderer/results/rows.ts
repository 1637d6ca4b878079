import type { SolutionView } from '../../shared/api'
import type { Solution } from '../../solver/solution'
import { call } from '../service/client'

const ROWS_PER_PAGE = 10_000

/** Every row of a solution, a page at a time. */
export async function* pagesOf(view: SolutionView, signal?: AbortSignal): AsyncIterable<Solution> {
  for (let offset = 0; offset < view.rows;) {
    const page = await call('solution/rows', { id: view.id, offset, count: ROWS_PER_PAGE }, { signal })
    if (page.t.length === 0) throw new Error('The solution is no longer held. Run the model again.')
    offset += page.t.length
    yield page
  }
}

export async function wholeSolution(view: SolutionView, signal?: AbortSignal): Promise<Solution> {
  const t = new Float64Array(view.rows)
  const series = view.solution.series.map(({ name, kind }) => ({
    name,
    kind,
    values: new Float64Array(view.rows),
  }))
  let offset = 0
  for await (const page of pagesOf(view, signal)) {
    t.set(page.t, offset)
    page.series.forEach(({ values }, k) => series[k].values.set(values, offset))
    offset += page.t.length
  }
  return { ...view.solution, t, series }
}
