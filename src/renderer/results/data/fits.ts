import { defineStore } from 'pinia'
import { computed, shallowReactive } from 'vue'
import type { Output, RunRequest } from '../../../shared/api'
import type { Fit } from '../../../solver/analysis/fit/results'
import { setOperator, setParameter } from '../../../solver/model/edit'
import type { Operator } from '../../../solver/model/model'
import { call, type CallOptions } from '../../service/client'
import { requestText } from '../../service/request-text'
import { useModelStore } from '../../stores/model'
import { createJob, type Job } from '../common/job'
import { useHoldout } from './state'

interface Results {
  fit: Output<'fit/run'>
  operators: Output<'fit/operators'>
  forecast: Output<'fit/forecast'>
}

export type Task = keyof Results
/** A result, and what it depends on. */
type Jobs = { [T in Task]: Job<{ found: Results[T]; subject: string }> }

const WRITTEN_DIGITS = 8

/** The estimates as they go into the text. Rounding must not carry one past its bound. */
const roundedValues = ({ parameters }: Fit): [string, number][] =>
  Object.entries(parameters).map(([name, { value, lower, upper }]) => [
    name,
    Math.min(upper ?? Infinity, Math.max(lower ?? -Infinity, Number(value.toPrecision(WRITTEN_DIGITS)))),
  ])

/** Fits go on, and their results stay, while other tabs are in view. */
export const useFitStore = defineStore('fits', () => {
  const document = useModelStore()
  const holdout = useHoldout()
  const jobs: Jobs = { fit: createJob(), operators: createJob(), forecast: createJob() }
  const lastAsked = shallowReactive(new Map<Task, string>())

  const fitted = computed(() => {
    const { parameters = [], fitted = [] } = document.model ?? {}
    return fitted.map((index) => parameters[index].name)
  })

  /** What a task's result depends on. The fitted values, and the operator in a ranking, are only where it starts. */
  function subjectOf(task: Task): string {
    const text = fitted.value.reduce((now, name) => setParameter(now, name, '0'), document.soundText)
    return requestText([
      task === 'operators'
        ? text
            .replace(/^operator\s+\w+\s*$/m, '')
            .replace(/\s+/g, ' ')
            .trim()
        : text,
      document.runSettings,
      task === 'forecast' && holdout.value,
    ])
  }

  function ask(task: Task, request: RunRequest, options: CallOptions): Promise<Results[Task]> {
    if (task === 'forecast')
      return call('fit/forecast', { ...request, holdout: holdout.value / 100 }, options)
    return task === 'fit' ? call('fit/run', request, options) : call('fit/operators', request, options)
  }

  function start(task: Task): Promise<void> {
    const job: Job<{ found: Results[Task]; subject: string }> = jobs[task]
    return job.start(async (control) => {
      const subject = subjectOf(task)
      lastAsked.set(task, subject)
      const request = { text: document.soundText, settings: document.runSettings }
      job.result = { subject, found: await ask(task, request, control) }
    })
  }

  const isStale = (task: Task): boolean => !document.sound || jobs[task].result?.subject !== subjectOf(task)

  /** Why the task failed, until what it depends on changes. */
  const problemOf = (task: Task): string | undefined =>
    lastAsked.get(task) === subjectOf(task) ? jobs[task].problem : undefined

  const isApplied = (fit: Fit, operator?: Operator): boolean =>
    roundedValues(fit).every(([name, value]) => document.parameterValues[name] === value) &&
    (!operator || operator === document.model?.operator)

  function apply(fit: Fit, operator?: Operator): void {
    const { set = {} } = document.settings
    const changes = operator && operator !== document.model?.operator
    document.text = roundedValues(fit).reduce(
      (text, [name, value]) => setParameter(text, name, String(value)),
      changes ? setOperator(document.text, operator) : document.text,
    )
    // Run settings would hide what was just written.
    for (const name of Object.keys(fit.parameters)) Reflect.deleteProperty(set, name)
    if (operator) delete document.settings.operator
  }

  return { jobs, fitted, start, isStale, problemOf, isApplied, apply }
})
