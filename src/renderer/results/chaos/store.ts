import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { Lyapunov, Poincare, Section } from '../../../solver/analysis/chaos/results'
import { call } from '../../service/client'
import { useModelStore } from '../../stores/model'
import { documentState } from '../document-state'
import { createJob, useRequest } from '../sweep/job'

export interface Choices {
  view: 'exponents' | 'section'
  /** The series whose level makes the plane; the last unknown by default. */
  name?: string
  isPeriodic: boolean
  level?: number
  direction: 'up' | 'down' | 'both'
  period: number
  across?: string
  up?: string
}

export const useChoices = documentState<Choices>(() => ({
  view: 'exponents',
  isPeriodic: false,
  direction: 'up',
  period: 2 * Math.PI,
}))

export const useChaosStore = defineStore('chaos', () => {
  const document = useModelStore()
  const choices = useChoices()
  const request = useRequest()
  const exponents = createJob<{ found: Lyapunov; source: string }>()
  const crossings = createJob<{ found: Poincare; source: string }>()

  const source = computed(() => JSON.stringify(request.value))
  const names = computed(() => {
    const { unknowns = [], quantities = [] } = document.model ?? {}
    return [...unknowns, ...quantities].map(({ name }) => name)
  })
  const section = computed((): Section => {
    const { isPeriodic, period, name, level, direction } = choices.value
    if (isPeriodic) return { period }
    const last = document.model?.unknowns.at(-1)?.name ?? ''
    return { name: name && names.value.includes(name) ? name : last, level, direction }
  })

  const findExponents = (): Promise<void> =>
    exponents.start(async (control) => {
      const asked = { source: source.value }
      exponents.result = {
        ...asked,
        found: await call('chaos/lyapunov', { ...request.value, options: {} }, control),
      }
    })

  const findCrossings = (): Promise<void> =>
    crossings.start(async (control) => {
      const options = { section: section.value }
      const asked = { source: source.value }
      crossings.result = {
        ...asked,
        found: await call('chaos/poincare', { ...request.value, options }, control),
      }
    })

  return { exponents, crossings, source, names, section, findExponents, findCrossings }
})
