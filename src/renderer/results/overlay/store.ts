import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { METHODS } from '../../../solver/methods/registry'
import { call } from '../../service/client'
import { requestText } from '../../service/request-text'
import { latestOnly } from '../../stores/latest-only'
import { useModelStore } from '../../stores/model'
import { useSolutionStore } from '../../stores/solution'
import { steadyList } from '../../stores/steady'
import { messageOf } from '../../ui/notify'
import type { ShownRun } from '../runs'
import { useComparisonStore } from './comparison'
import { labelsFrom } from './differences'
import {
  operatorMembers,
  orderCaveats,
  orderMembers,
  orderParameters,
  parseOrders,
  truthMember,
  usualOrders,
  type Member,
} from './members'

export type OverlayMode = 'orders' | 'operators' | 'truth'

const PATIENCE = 400

/** The runs that the charts show: the current one or its family, and those ticked in the history. */
export const useOverlayStore = defineStore('overlay', () => {
  const document = useModelStore()
  const solution = useSolutionStore()
  const comparison = useComparisonStore()

  const parameters = computed(() => document.model && orderParameters(document.model))
  const chosenMode = ref<OverlayMode>()
  const scheme = computed(() =>
    METHODS.find(({ id, stepping }) => id === solution.view?.solution.method && stepping !== 'adaptive'),
  )
  const offered = computed<Record<OverlayMode, boolean>>(() => ({
    orders: parameters.value !== undefined,
    // A piecewise model's operators belong to its phases.
    operators: parameters.value !== undefined && document.model?.phases.length === 0,
    truth: scheme.value !== undefined,
  }))
  const mode = computed(() =>
    chosenMode.value && offered.value[chosenMode.value] ? chosenMode.value : undefined,
  )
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
    if (base && mode.value === 'truth') return [truthMember(base, document.hasNoise)]
    if (!base || !document.model || !parameters.value || !mode.value) return []
    if (mode.value === 'operators') return operatorMembers(document.model, base)
    return 'orders' in parsed.value ? orderMembers(parameters.value, parsed.value.orders, base) : []
  })

  async function solveFamily(text: string, wanted: Member[], signal: AbortSignal): Promise<void> {
    const found: { runs: ShownRun[]; refusals: string[] } = { runs: [], refusals: [] }
    busy.value = true
    for (const { settings, ...member } of wanted) {
      try {
        found.runs.push({
          ...(await call('solution/preview', { text, settings }, { signal })),
          ...member,
        })
      } catch (refusal) {
        found.refusals.push(`${member.label} could not run: ${messageOf(refusal)}`)
      }
      if (signal.aborted) return
    }
    family.value = found
    busy.value = false
  }

  const solving = latestOnly(PATIENCE)
  watch(
    [() => document.opened, () => document.model?.show?.orders?.join(', ')],
    ([, shown]) => {
      orderText.value = shown ?? ''
      chosenMode.value = shown ? 'orders' : undefined
    },
    { immediate: true },
  )
  watch(
    () => solution.cancelled,
    (cancelled) => cancelled && (chosenMode.value = undefined),
  )

  // A new request with the same content still asks again, since the service may have restarted.
  watch(
    [() => solution.request, () => requestText(members.value)],
    ([request]) => {
      const wanted = members.value
      if (request && wanted.length > 0)
        return solving.submit((signal) => solveFamily(request.text, wanted, signal))
      solving.cancel()
      busy.value = false
      family.value = undefined
    },
    { immediate: true },
  )

  const labels = computed(() => (mode.value ? undefined : labelsFrom(comparison.rows)))
  const compared = steadyList<ShownRun>(() =>
    comparison.ticked.map(({ run, view }, k, all) => ({
      ...view,
      label: labels.value?.at(k - all.length) ?? `#${run.id} ${run.name}`,
      exactHolds: false,
    })),
  )

  const runs = computed<ShownRun[]>(() => {
    const { view } = solution
    const found = family.value?.runs.filter(comparison.sharesAxes) ?? []
    if (view && found.at(0)?.isTruth) {
      const label = [scheme.value?.name, scheme.value?.repair && view.solution.variant]
        .filter(Boolean)
        .join(', ')
      return [{ ...view, label, exactHolds: true }, ...found, ...compared.value]
    }
    if (found.length > 0) return [...found, ...compared.value]
    if (!view || comparison.currentIsTicked) return compared.value
    const label = compared.value.length > 0 ? (labels.value?.[0] ?? 'current') : ''
    return [{ ...view, label, exactHolds: true }, ...compared.value]
  })

  const orderProblems = computed(() => {
    if (mode.value !== 'orders' || !document.model) return []
    if ('problem' in parsed.value) return [parsed.value.problem]
    return orderCaveats(document.model, parameters.value ?? [], solution.request?.settings ?? {})
  })

  const problems = computed(() => {
    // The status line has the current run's warnings, and the true solution would only repeat them.
    const told = new Set(solution.view?.solution.warnings)
    const troubles = runs.value
      .filter(({ label }) => label)
      .flatMap(({ id, label, solution: { failure, warnings } }) =>
        [...new Set([...(failure ? [failure.message] : []), ...warnings])]
          .filter((text) => !(told.has(text) && (mode.value === 'truth' || id === solution.view?.id)))
          .map((text) => `${label}: ${text}`),
      )
    return [...orderProblems.value, ...comparison.problems, ...(family.value?.refusals ?? []), ...troubles]
  })

  return { parameters, offered, mode, orderText, parsed, busy, toggle, runs, problems }
})
