import { toRaw } from 'vue'
import type { RunRequest } from '../../shared/api'
import { neededData } from '../../solver/model/bind-data'
import { checkModel } from '../../solver/model/language/parse'
import type { DataSeries } from '../../solver/settings'

/** A longer series would take seconds to write out at every key that is pressed. */
const LONGEST_WRITTEN = 20_000

const numbers = new WeakMap<DataSeries, number>()
const numbered: WeakRef<DataSeries>[] = []

const isLong = (value: unknown): value is DataSeries =>
  value instanceof Object && 't' in value && Array.isArray(value.t) && value.t.length > LONGEST_WRITTEN

/** JSON by which to tell whether a request has changed. A long series, which never does, stands as a number. */
export function requestText(request: unknown): string {
  return JSON.stringify(request, (_, value: unknown) => {
    if (!isLong(value)) return value
    const series = toRaw(value)
    if (!numbers.has(series)) numbers.set(series, numbered.push(new WeakRef(series)) - 1)
    return { longSeries: numbers.get(series) }
  })
}

/** A plain copy of the request behind `requestText`, which shares its long series. */
export function requestFrom(text: string): RunRequest {
  return JSON.parse(text, (_, value: unknown) =>
    value instanceof Object && 'longSeries' in value && typeof value.longSeries === 'number'
      ? numbered[value.longSeries]?.deref()
      : value,
  ) as RunRequest
}

/** Without the long series that are only observed, which a preview never reads. */
export function forPreview(request: RunRequest): RunRequest {
  const all = Object.entries(request.settings.data ?? {})
  const model = all.some(([, series]) => isLong(series)) && checkModel(request.text).model
  if (!model) return request
  const needed = neededData(model).map(({ name }) => name)
  const data = Object.fromEntries(all.filter(([name, series]) => needed.includes(name) || !isLong(series)))
  return { ...request, settings: { ...request.settings, data } }
}
