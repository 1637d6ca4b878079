import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { RunRequest } from '../../../shared/api'
import { sweepSize, variesOrder } from '../../../solver/analysis/sweep/grid'
import type { SweepPoint } from '../../../solver/analysis/sweep/results'
import { setParameter } from '../../../solver/model/edit'
import { call } from '../../service/client'
import { requestText } from '../../service/request-text'
import { useModelStore } from '../../stores/model'
import { createJob, useRequest } from '../common/job'
import { documentState } from '../document-state'
import { formOf, sweepOf, type AxisForm, type Choices } from './choices'
import type { Swept } from './readings'

/** The least time between two drawings of a growing sweep, in milliseconds. */
const REDRAW_GAP = 150

export const useChoices = documentState<Choices>(() => ({ axes: [{}] }))

/** A request without what opening one of the sweep's points would change. */
function fixedPart({ text, settings }: RunRequest, { sweep, model, points }: Swept): string {
  const { order, seed, ...rest } = settings
  const names = sweep.vary.map(({ name }) => name)
  return requestText([
    names.reduce((blanked, name) => setParameter(blanked, name, '0'), text),
    names.some((name) => variesOrder(model, name)) || order,
    points.some((point) => point.seed !== undefined) || seed,
    rest,
  ])
}

const axesKey = (axes: AxisForm[]): string =>
  JSON.stringify(axes.map(({ name, from, to, count, log = false }) => [name, from, to, count, log]))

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
    if (!swept) return false
    return !document.sound || fixedPart(swept.request, swept) !== fixedPart(request.value, swept)
  })
  /** Whether the ranges or the transient are no longer those of the result. */
  const isSuperseded = computed(() => {
    const [swept, now] = [job.result, form.value]
    if (!swept || !now) return false
    const skipsOther = now.measure !== 'final' && now.transient / 100 !== swept.sweep.transient
    return skipsOther || axesKey(now.axes) !== axesKey(swept.axes)
  })

  const start = (): Promise<void> =>
    job.start(async ({ signal, onProgress }) => {
      if (!form.value?.axes.length || !document.model) return
      const { axes } = form.value
      const asked = { request: request.value, model: document.model, axes, sweep: sweepOf(form.value) }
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

  function sweepOver(axes: AxisForm[], wider: AxisForm[][]): void {
    if (!document.sound || document.isReading) return
    choices.value = { ...choices.value, axes, wider }
    void start()
  }

  function zoomIn(axes: AxisForm[]): void {
    const drawn = job.result?.axes
    if (!drawn || axesKey(drawn) === axesKey(axes)) return
    // Points and spacing that were chosen since the drawing hold for the new range.
    const chosen = axes.map((axis) => {
      const { count, log } = form.value?.axes.find(({ name }) => name === axis.name) ?? axis
      return { ...axis, count, log: log && axis.from > 0 }
    })
    sweepOver(chosen, [...(choices.value.wider ?? []), drawn])
  }

  function zoomOut(): void {
    const { wider = [] } = choices.value
    if (wider.length > 0) sweepOver(wider[wider.length - 1], wider.slice(0, -1))
  }

  return { job, form, isStale, isSuperseded, start, open, zoomIn, zoomOut }
})
