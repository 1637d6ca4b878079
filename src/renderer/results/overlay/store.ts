import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { call } from '../../service/client'
import { useHistoryStore } from '../../stores/history'
import { latestOnly } from '../../stores/latest-only'
import { useModelStore } from '../../stores/model'
import { useSolutionStore } from '../../stores/solution'
import { messageOf } from '../../ui/notify'
import type { ShownRun } from '../runs'
import {
  operatorMembers,
  orderMembers,
  orderParameters,
  parseOrders,
  usualOrders,
  type Member,
} from './members'

export type OverlayMode = 'orders' | 'operators'

const PATIENCE = 400

/** The runs that the charts show: the current one or its family, and those ticked in the history. */
export const useOverlayStore = defineStore('overlay', () => {
  const document = useModelStore()
  const solution = useSolutionStore()
  const history = useHistoryStore()

  const parameters = computed(() => document.model && orderParameters(document.model))
  const chosenMode = ref<OverlayMode>()
  const mode = computed(() => parameters.value && chosenMode.value)
  const orderText = ref('')
  const parsed = computed(() => parseOrders(orderText.value))
  const family = shallowRef<{ runs: ShownRun[]; refusals: string[] }>()
  const busy = ref(false)

  function toggle(wanted: OverlayMode): void {
    chosenMode.value = mode.value === wanted ? undefined : wanted
    orderText.value ||= usualOrders(document.parameterValues[parameters.value?.[0] ?? ''] ?? 1)
  }

  const members = computed<Member[]>(() => {
    const base = solution.request?.settings
    if (!base || !document.model || !parameters.value || !mode.value) return []
    if (mode.value === 'operators') return operatorMembers(document.model, base)
    return 'orders' in parsed.value ? orderMembers(parameters.value, parsed.value.orders, base) : []
  })

  async function solveFamily(text: string, wanted: Member[], signal: AbortSignal): Promise<void> {
    const found: { runs: ShownRun[]; refusals: string[] } = { runs: [], refusals: [] }
    busy.value = true
    for (const { label, settings, exactHolds } of wanted) {
      try {
        found.runs.push({
          ...(await call('solution/preview', { text, settings }, { signal })),
          label,
          exactHolds,
        })
      } catch (refusal) {
        found.refusals.push(`${label} could not run: ${messageOf(refusal)}`)
      }
      if (signal.aborted) return
    }
    family.value = found
    busy.value = false
  }

  const solving = latestOnly(PATIENCE)
  // A new request with the same content still asks again, since the service may have restarted.
  watch([() => solution.request, () => JSON.stringify(members.value)], ([request]) => {
    const wanted = members.value
    if (request && wanted.length > 0)
      return solving.submit((signal) => solveFamily(request.text, wanted, signal))
    solving.cancel()
    busy.value = false
    family.value = undefined
  })

  watch([() => document.opened, () => solution.cancelled], ([opened, cancelled], [openedBefore]) => {
    if (opened !== openedBefore) orderText.value = ''
    if (opened !== openedBefore || cancelled) chosenMode.value = undefined
  })

  const compared = computed<ShownRun[]>(() =>
    history.compared.map(({ run, view }) => ({
      ...view,
      label: `${run.name} #${run.id}`,
      exactHolds: false,
    })),
  )
  /** The run in the editor is left out where it is also among those ticked. */
  const currentIsCompared = computed(() => history.compared.some(({ run }) => run.id === solution.record?.id))

  const runs = computed<ShownRun[]>(() => {
    if (family.value?.runs.length) return [...family.value.runs, ...compared.value]
    if (!solution.view || currentIsCompared.value) return compared.value
    const label = compared.value.length > 0 ? 'current' : ''
    return [{ ...solution.view, label, exactHolds: true }, ...compared.value]
  })

  const problems = computed(() => {
    const operator = solution.request?.settings.operator ?? document.model?.operator
    const ordersProblem =
      'problem' in parsed.value
        ? [parsed.value.problem]
        : operator === 'classical'
          ? [
              'The classical operator reads every order as 1. Choose a fractional one to see the orders differ.',
            ]
          : []
    const troubles = runs.value
      .filter(({ label }) => label)
      .flatMap(({ label, solution: { failure, warnings } }) =>
        [...new Set([...(failure ? [failure.message] : []), ...warnings])].map((text) => `${label}: ${text}`),
      )
    return [...(mode.value === 'orders' ? ordersProblem : []), ...(family.value?.refusals ?? []), ...troubles]
  })

  return { parameters, mode, orderText, parsed, busy, toggle, runs, currentIsCompared, problems }
})
