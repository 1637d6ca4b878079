import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { RunRequest } from '../../../shared/api'
import { sweepSize, variesOrder } from '../../../solver/analysis/sweep/grid'
import type { SweepPoint } from '../../../solver/analysis/sweep/results'
import { setParameter } from '../../../solver/model/edit'
import { call } from '../../service/client'
import { useModelStore } from '../../stores/model'
import { documentState } from '../document-state'
import { formOf, sweepOf, type Choices } from './choices'
import { createJob, useRequest } from './job'
import type { Swept } from './readings'

/** The least time between two drawings of a growing sweep, in milliseconds. */
const REDRAW_GAP = 150

export const useChoices = documentState<Choices>(() => ({ axes: [{}] }))

/** A request without what opening one of the sweep's points would change. */
function fixedPart({ text, settings }: RunRequest, { sweep, model, points }: Swept): string {
  const { order, seed, ...rest } = settings
  const names = sweep.vary.map(({ name }) => name)
  return JSON.stringify([
    names.reduce((blanked, name) => setParameter(blanked, name, '0'), text),
    names.some((name) => variesOrder(model, name)) || order,
    points.some((point) => point.seed !== undefined) || seed,
    rest,
  ])
}

export const useSweepStore = defineStore('sweep', () => {
  const document = useModelStore()
  const choices = useChoices()
  const request = useRequest()
  const job = createJob<Swept>()

  const form = computed(
    () => document.model && formOf(document.model, document.parameterValues, choices.value),
  )
  const isStale = computed(() => {
    const swept = job.result
    return swept !== undefined && fixedPart(swept.request, swept) !== fixedPart(request.value, swept)
  })

  const start = (): Promise<void> =>
    job.start(async ({ signal, onProgress }) => {
      if (!form.value || !document.model) return
      const asked = { request: request.value, model: document.model, sweep: sweepOf(form.value) }
      const points: SweepPoint[] = []
      let timer: number | undefined
      const show = (): void => {
        clearTimeout(timer)
        timer = undefined
        job.result = { ...asked, points: [...points] }
      }
      // What has arrived is shown within the abort, before anything can replace it.
      const showRest = (): void => void (timer !== undefined && show())
      signal.addEventListener('abort', showRest)
      const onPartial = (batch: SweepPoint[]): void => {
        for (const point of batch) points.push(point)
        onProgress(points.length / sweepSize(asked.sweep))
        timer ??= window.setTimeout(show, REDRAW_GAP)
      }
      await call('sweep/run', { ...asked.request, sweep: asked.sweep }, { signal, onPartial }).finally(
        showRest,
      )
    })

  /** Sets the sliders, and the order or seed if need be, to those of a point. */
  function open({ at, seed }: SweepPoint): void {
    if (!job.result) return
    const { sweep, model } = job.result
    sweep.vary.forEach(({ name }, axis) => {
      if (variesOrder(model, name)) document.settings = { ...document.settings, order: at[axis] }
      else document.setParameter(name, at[axis])
    })
    if (seed !== undefined) document.settings = { ...document.settings, seed }
  }

  return { job, form, isStale, start, open }
})
