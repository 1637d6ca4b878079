import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { Lyapunov, Poincare, Section } from '../../../solver/analysis/chaos/results'
import { DEFAULT_TRANSIENT } from '../../../solver/analysis/chaos/setting'
import { call } from '../../service/client'
import { useModelStore } from '../../stores/model'
import { createJob, useRequest } from '../common/job'
import { documentState } from '../document-state'

export interface Choices {
  view: 'exponents' | 'section'
  /** The series whose level makes the plane; the last unknown by default. */
  name?: string
  isPeriodic: boolean
  level?: number
  direction: 'up' | 'down' | 'both'
  period: number
  /** A percentage of the span. */
  transient: number
  across?: string
  up?: string
}

export const useChoices = documentState<Choices>(() => ({
  view: 'exponents',
  isPeriodic: false,
  direction: 'up',
  period: 2 * Math.PI,
  transient: 100 * DEFAULT_TRANSIENT,
}))

export const useChaosStore = defineStore('chaos', () => {
  const document = useModelStore()
  const choices = useChoices()
  const request = useRequest()
  const exponents = createJob<{ found: Lyapunov; source: string }>()
  const crossings = createJob<{ found: Poincare; source: string }>()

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

  const questions = computed(() => {
    const transient = choices.value.transient / 100
    return {
      exponents: { ...request.value, options: { transient } },
      section: { ...request.value, options: { transient, section: section.value } },
    }
  })

  const findExponents = (): Promise<void> =>
    exponents.start(async (control) => {
      const asked = questions.value.exponents
      exponents.result = {
        source: JSON.stringify(asked),
        found: await call('chaos/lyapunov', asked, control),
      }
    })

  const findCrossings = (): Promise<void> =>
    crossings.start(async (control) => {
      const asked = questions.value.section
      crossings.result = {
        source: JSON.stringify(asked),
        found: await call('chaos/poincare', asked, control),
      }
    })

  /** The job of the view that is chosen, and what follows goes for that. */
  const job = computed(() => (choices.value.view === 'section' ? crossings : exponents))
  const start = (): Promise<void> => (job.value === crossings ? findCrossings() : findExponents())
  const isStale = computed(
    () => !document.sound || job.value.result?.source !== JSON.stringify(questions.value[choices.value.view]),
  )

  return { exponents, crossings, names, section, job, isStale, start, findExponents }
})
